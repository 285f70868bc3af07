// Keeps what was typed while the server cannot be reached. A page that is taken up again is told of it; one that must be
// loaded afresh gets it back, each field as it appears.
(() => {
  const store = "geolims.typed";
  const unnoticed = 60_000; // A dead connection can take this long to show.
  const edited = new Map();
  let waiting = [];
  let isCutOff = false;

  const isKept = field => field.matches("input, select, textarea") && !field.matches("[type=password], [type=file], [type=search], [autocomplete=one-time-code]");
  const keyOf = field => [field.closest("[role=dialog]")?.querySelector(".mud-dialog-title")?.textContent, field.closest("[role=group]")?.ariaLabel, field.ariaLabel ?? field.name, field.type === "checkbox" && field.value].join("|");
  const stateOf = field => field.type === "checkbox" ? field.checked : field.value;
  const present = () => [...edited].filter(([field]) => field.isConnected);
  const keep = () => sessionStorage.setItem(store, JSON.stringify({ path: location.pathname, fields: present().map(([field, { state }]) => [keyOf(field), state]) }));

  const type = (field, state) => {
    field[field.type === "checkbox" ? "checked" : "value"] = state;
    field.dispatchEvent(new Event("change", { bubbles: true }));
  };

  for (const name of ["input", "change"]) {
    document.addEventListener(name, ({ target }) => {
      if (isKept(target)) {
        edited.forEach((_, field) => (field === target || !field.isConnected) && edited.delete(field));
        edited.set(target, { state: stateOf(target), at: Date.now() });
        isCutOff && keep();
      }
    }, true);
  }

  let since;
  document.getElementById("components-reconnect-modal").addEventListener("components-reconnect-state-changed", ({ detail: { state } }) => {
    since = isCutOff ? since : Date.now() - unnoticed;
    isCutOff = state !== "hide";
    if (isCutOff) {
      keep();
    } else {
      present().filter(([, { at }]) => at > since).forEach(([field, { state }]) => type(field, state));
      recall(present().length > 0);
    }
  });

  const restore = new MutationObserver(() => {
    const fields = [...document.querySelectorAll("input, select, textarea")].filter(isKept);
    waiting = waiting.filter(({ path, key, state }) => {
      const field = fields.find(each => keyOf(each) === key && (!each.options || [...each.options].some(option => option.value === state)));
      path === location.pathname && field && type(field, state);
      return path === location.pathname && !field;
    });
    waiting.length || restore.disconnect();
  });

  const recall = isOnThePage => {
    const { path, fields = [] } = JSON.parse(sessionStorage.getItem(store)) ?? {};
    sessionStorage.removeItem(store);
    waiting = isOnThePage ? [] : fields.map(([key, state]) => ({ path, key, state }));
    restore.observe(document.body, { childList: true, subtree: true });
  };

  recall(false);
})();
