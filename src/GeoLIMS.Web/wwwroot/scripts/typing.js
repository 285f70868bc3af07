// Saves the values in the forms while the server cannot be reached, and restores them when the page works again.
//
// One field can reset another, as a column resets its unit, and some fields appear only once others are set. So it is
// not enough to set each field once. The forms are compared with the saved values again and again, until they agree.
//
// A "control" is a field or a whole grid. Its "scope" is the open dialog that it is in, or else the page.
(() => {
  const storageKey = "geolims.typed";
  const pageScopeName = "";
  const maxAttempts = 10;

  // These times are in milliseconds.
  const timeToNoticeDisconnection = 60_000;
  const checkInterval = 100;
  const retryInterval = 500;
  const timeBeforeWarning = 3_000;
  const timeBeforeGivingUp = 15_000;

  const notice = document.getElementById("typing-restored");

  // Finding the controls

  const neverSaved =
    "[type=password], [type=search], [readonly], [autocomplete=one-time-code], [type=hidden]:not([data-kept]), " +
    "[data-keeps-own-typing] *";
  const isGrid = control => control.matches("table");
  const controlOf = element => element.closest(".grid tbody")?.parentElement ?? element;
  const scopeOf = element => element.closest("[role=dialog]") ?? document.body;
  const scopeName = scope =>
    scope === document.body ? pageScopeName : `dialog ${scope.querySelector(".mud-dialog-title")?.textContent}`;
  const openScopes = () => [document.body, ...document.querySelectorAll("[role=dialog]")];

  // Every channel has a "Column" field, and every level of a round has a grid. So a control's key also names each
  // group that the control is in.
  const keyOf = control => {
    const parts = [control.name, control.ariaLabel];
    if (control.type === "checkbox") {
      parts.push(control.value, control.closest("label")?.textContent);
    }

    for (let element = control; element; element = element.parentElement) {
      if (element.matches("fieldset")) {
        parts.push(element.querySelector("legend")?.textContent);
      } else if (element.matches("[data-key], section, [role=group]")) {
        parts.push(element.dataset.key ?? element.ariaLabel);
      }
    }

    return JSON.stringify(parts);
  };

  /** Returns a map from each key in a scope to the controls that have that key. */
  const controlsByKey = scope => {
    const controls = new Map();
    for (const control of scope.querySelectorAll("input, select, textarea, table.grid")) {
      if (!control.matches(neverSaved) && controlOf(control) === control && scopeOf(control) === scope) {
        const key = keyOf(control);
        const others = controls.get(key) ?? [];
        controls.set(key, [...others, control]);
      }
    }

    return controls;
  };

  // Reading and setting a control

  const readState = control => {
    if (isGrid(control)) {
      return JSON.stringify(geolims.readGrid(control));
    }

    return control.type === "checkbox" ? control.checked : control.value;
  };

  const readStates = controls => JSON.stringify(controls.map(readState));

  const canSetState = (control, state) => {
    if (isGrid(control)) {
      return control.hasAttribute("data-working");
    }

    const isOffered = !control.options || [...control.options].some(option => option.value === state);
    return isOffered && !control.disabled && control.type !== "file";
  };

  // This tells the script's own change events from the user's.
  let isSettingState = false;
  const setState = (control, state) => {
    if (isGrid(control)) {
      geolims.fillGrid(control, JSON.parse(state));
      return;
    }

    if (control.type === "checkbox") {
      control.checked = state;
    } else {
      control.value = state;
    }

    isSettingState = true;
    control.dispatchEvent(new Event("change", { bubbles: true }));
    isSettingState = false;
  };

  // Saving

  // What each scope showed before the user began to type, and when the user last edited each control.
  const initialStates = new WeakMap();
  const editedAt = new WeakMap();

  // The values that are still to be restored, by the name of their scope. A dialog's values wait until the user opens
  // that dialog again.
  let saved = { path: location.pathname, scopes: {} };

  const recordInitialStates = scope => {
    if (initialStates.get(scope)?.path !== location.pathname) {
      const states = new Map([...controlsByKey(scope)].map(([key, controls]) => [key, readStates(controls)]));
      initialStates.set(scope, { path: location.pathname, states });
    }
  };

  const takeSnapshot = scope => {
    recordInitialStates(scope);
    const initial = initialStates.get(scope).states;
    return [...controlsByKey(scope)].map(([key, controls]) => {
      const states = readStates(controls);
      const isChanged = initial.get(key) !== states || controls.some(control => editedAt.has(control));
      return { key, states, isChanged };
    });
  };

  const saveForms = () => {
    const changedScopes = {};
    for (const scope of openScopes()) {
      const entries = takeSnapshot(scope);
      if (entries.some(entry => entry.isChanged)) {
        changedScopes[scopeName(scope)] = entries;
      }
    }

    const notYetRestored = saved.path === location.pathname ? saved.scopes : {};
    const scopes = { ...changedScopes, ...notYetRestored };
    sessionStorage.setItem(storageKey, JSON.stringify({ path: location.pathname, scopes }));
  };

  // Restoring

  // The progress in each scope that is being restored, by the scope's name.
  const restorations = new Map();
  let checkTimer;

  const showNotice = ({ hasSetAnything, isComplete }) => {
    if (hasSetAnything || !isComplete) {
      notice.dataset.state = isComplete ? "whole" : "partial";
    }
  };

  const hideNotice = () => {
    delete notice.dataset.state;
  };

  const stopRestoring = name => {
    if (restorations.has(name)) {
      showNotice(restorations.get(name));
      restorations.delete(name);
      delete saved.scopes[name];
    }
  };

  const needsRestoring = (entry, controls) => {
    const differs = readStates(controls) !== entry.states;
    if (controls.length === 0) {
      return differs && entry.isChanged;
    }

    // If the user did not change a value, and the page now opens with another, someone else has saved that value.
    entry.isChangedByOthers ??= !entry.isChanged && differs;
    return differs && !entry.isChangedByOthers;
  };

  const tryToRestore = (restoration, entry, controls) => {
    // Controls that share a key are never set, because a value in the wrong field is worse than a lost value.
    const states = JSON.parse(entry.states);
    const isUnique = controls.length === 1 && states.length === 1;
    const attempts = entry.attempts ?? 0;
    const isDue = attempts < maxAttempts && Date.now() - (entry.attemptedAt ?? 0) > retryInterval;
    if (isUnique && isDue && canSetState(controls[0], states[0])) {
      setState(controls[0], states[0]);
      entry.attempts = attempts + 1;
      entry.attemptedAt = Date.now();
      restoration.hasSetAnything = true;
      restoration.activeAt = Date.now();
    }
  };

  const restoreScope = scope => {
    const name = scopeName(scope);
    const entries = saved.scopes[name];
    const controls = controlsByKey(scope);
    if (!restorations.has(name)) {
      const hasFormAppeared = entries.some(entry => controls.has(entry.key));
      if (!hasFormAppeared) {
        return;
      }

      recordInitialStates(scope);
      restorations.set(name, { activeAt: Date.now(), hasSetAnything: false });
    }

    const restoration = restorations.get(name);
    restoration.isComplete = true;
    for (const entry of entries) {
      const matching = controls.get(entry.key) ?? [];
      if (needsRestoring(entry, matching)) {
        restoration.isComplete = false;
        tryToRestore(restoration, entry, matching);
      }
    }

    const idleTime = Date.now() - restoration.activeAt;
    const noticeDelay = restoration.isComplete ? retryInterval : timeBeforeWarning;
    if (idleTime > timeBeforeGivingUp) {
      stopRestoring(name);
    } else if (idleTime > noticeDelay) {
      showNotice(restoration);
    }
  };

  const checkForms = () => {
    if (saved.path !== location.pathname || Object.keys(saved.scopes).length === 0) {
      saved.scopes = {};
      restorations.clear();
      clearInterval(checkTimer);
      return;
    }

    for (const scope of openScopes()) {
      if (scopeName(scope) in saved.scopes) {
        restoreScope(scope);
      }
    }
  };

  const startRestoring = () => {
    saved = JSON.parse(sessionStorage.getItem(storageKey)) ?? saved;
    saved.scopes ??= {};
    sessionStorage.removeItem(storageKey);
    restorations.clear();
    clearInterval(checkTimer);
    checkTimer = setInterval(checkForms, checkInterval);
  };

  // After a reconnection the fields still show their values, but the server may not have received the last edits.
  const resendEditsSince = time => {
    const controlGroups = openScopes().flatMap(scope => [...controlsByKey(scope).values()]);
    for (const [control] of controlGroups) {
      if (editedAt.get(control) > time && canSetState(control, readState(control))) {
        setState(control, readState(control));
      }
    }
  };

  // Events

  let disconnectedAt = null;
  const reconnectionNotice = document.getElementById("components-reconnect-modal");
  reconnectionNotice.addEventListener("components-reconnect-state-changed", event => {
    const isConnected = event.detail.state === "hide";
    if (!isConnected) {
      disconnectedAt ??= Date.now();
      clearInterval(checkTimer);
      saveForms();
    } else if (disconnectedAt !== null) {
      resendEditsSince(disconnectedAt - timeToNoticeDisconnection);
      disconnectedAt = null;
      startRestoring();
    }
  });

  const beforeUserEdit = ({ target }) => {
    if (target instanceof Element) {
      recordInitialStates(scopeOf(target));
    }
  };
  for (const type of ["pointerdown", "keydown", "beforeinput", "paste", "drop", "input", "change"]) {
    document.addEventListener(type, beforeUserEdit, { capture: true });
  }

  // Once the user works in a form, nothing more is restored in it.
  const onUserEdit = ({ type, target }) => {
    if (isSettingState || !(target instanceof Element)) {
      return;
    }

    if (type === "click" && !target.closest("form button")) {
      return;
    }

    stopRestoring(scopeName(scopeOf(target)));
    if (type === "input" || type === "change") {
      editedAt.set(controlOf(target), Date.now());
    }

    if (disconnectedAt !== null) {
      saveForms();
    }
  };
  for (const type of ["input", "change", "paste", "drop", "submit", "click"]) {
    document.addEventListener(type, onUserEdit, { capture: true });
  }

  // The notice is hidden when the user closes it, submits the form or follows a link.
  document.addEventListener("submit", hideNotice);
  document.addEventListener("click", ({ target }) => {
    if (target.closest?.("a[href], #typing-restored button")) {
      stopRestoring(pageScopeName);
      hideNotice();
    }
  });

  startRestoring();
})();
