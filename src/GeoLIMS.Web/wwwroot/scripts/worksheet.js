// Makes a worksheet work like a spreadsheet. The server draws the table, and puts each cell's saved value in its
// data-value. This script owns the text in the fields and the cursor, so no answer from the server can disturb typing.
(() => {
  const { cellKey, worksheetCursor: cursor } = geolims;

  const cursorStorageKey = "geolims.worksheet.cursor";

  // These times are in milliseconds.
  const timeToWaitForSaving = 5_000;
  const checkInterval = 20;

  const format = (pattern, ...values) => pattern.replace(/\{(\d)\}/g, (_, index) => values[index]);
  const isCell = element => element instanceof Element && element.hasAttribute("data-specimen");

  class Worksheet {
    #root;
    #table;
    #outbox;
    #sheet;
    #unstable;

    /** By cell, the server's last answer. It can be newer than the table. */
    #answers = new Map();

    /** By cell, its field. */
    #fields = new Map();

    /** The field that has the cursor, and its saved value when the cursor arrived. */
    #current = null;
    #seen = "";

    /** The edit that is being typed in the current field. Null until the first keystroke. */
    #draft = null;

    /** The column where a row was begun with Tab. Enter returns to it. */
    #firstColumnOfRow = null;

    /** The field that Enter last returned to. Its row goes on in the same way, even if that cell stays empty. */
    #startOfRow = null;

    #message = "";
    #listedRefusals = "";

    constructor(root) {
      this.#root = root;
      this.#table = root.querySelector("table");
      this.#sheet = root.dataset.sheet;
      this.#unstable = new RegExp(root.dataset.unstablePattern, "i");
      this.#outbox = geolims.outboxOf(root.dataset.user);
      this.#outbox.onChange = answered => this.#onAnswers(answered);

      this.#table.addEventListener("mousedown", event => this.#onMouseDown(event));
      this.#table.addEventListener("focusin", event => this.#onFocus(event));
      this.#table.addEventListener("focusout", event => this.#onLeave(event));
      this.#table.addEventListener("input", event => this.#onInput(event));
      this.#table.addEventListener("keydown", event => this.#onKey(event));
      this.#table.addEventListener("paste", event => this.#onPaste(event));
      this.#table.addEventListener("click", ignoreSecondClickOnButton);
      const attributeFilter = ["data-value", "data-number", "data-note", "readonly"];
      const observer = new MutationObserver(() => this.#showAll());
      observer.observe(this.#table, { subtree: true, childList: true, attributeFilter });

      this.#showAll();
      this.#placeCursor();
      root.toggleAttribute("data-working", true);
    }

    #placeCursor() {
      const draft = this.#outbox.readDraft(this.#sheet);
      const field = draft && this.#fields.get(cellKey(draft));
      if (field && !field.readOnly) {
        field.focus();
        field.value = draft.typed;
        this.#draft = draft;
        this.#seen = draft.seen;
        this.#show();
        return;
      }

      this.#draft = draft ?? null;
      this.#commit();
      const hasSamples = this.#table.tBodies.length > 0;
      (hasSamples ? this.#cellToFill() : document.querySelector(".scanner input"))?.focus();
    }

    // After a reload, the next reading belongs where the cursor was.
    #cellToFill() {
      const lastKey = sessionStorage.getItem(cursorStorageKey);
      const last = cursor.fieldsIn(this.#table).find(field => cellKey(field.dataset) === lastKey);
      return last && !last.value && !last.readOnly ? last : cursor.firstToFill(this.#table);
    }

    // Saving

    #savedValue(field) {
      const answer = this.#answers.get(cellKey(field.dataset));
      return answer?.number > Number(field.dataset.number) ? answer.value : field.dataset.value;
    }

    #newEdit(field, typed, seen) {
      const { specimen, row, column } = field.dataset;
      return { sheet: this.#sheet, specimen, row: Number(row), column, typed, seen, place: field.ariaLabel };
    }

    /** Returns false if the text is an unstable reading. The cursor must then stay, for the balance's next one. */
    #commit() {
      const edit = this.#draft;
      if (!edit) {
        return true;
      }

      this.#draft = null;
      const isStable = !this.#unstable.test(edit.typed.normalize("NFKC"));
      if (isStable) {
        this.#outbox.add([edit]);
      } else {
        this.#message = this.#root.dataset.unstable;
      }

      this.#outbox.forgetDraft(this.#sheet);
      this.#show();
      return isStable;
    }

    #cancel(field) {
      const key = cellKey(field.dataset);
      const refused = this.#outbox.editsOf(this.#sheet).find(edit => edit.refusal && cellKey(edit) === key);
      if (refused && !this.#draft) {
        this.#outbox.discard(refused);
      }

      this.#draft = null;
      this.#outbox.forgetDraft(this.#sheet);
      this.#seen = this.#savedValue(field);
      this.#show();
      field.select?.();
    }

    #onAnswers(answered) {
      for (const { edit, answer } of answered) {
        this.#answers.set(cellKey(edit), answer);
        if (this.#current && !answer.refusal && cellKey(edit) === cellKey(this.#current.dataset)) {
          this.#seen = answer.value;
        }
      }

      if (this.#draft) {
        this.#draft.seen = this.#seen;
      }

      this.#show();
    }

    // Events

    // A first click selects the cell's text, so that a balance replaces it. A second click puts the caret in it.
    // A cell that spans a sample's rows is taller than its field, and a click below the field counts too.
    #onMouseDown(event) {
      if (isCell(event.target) && event.target.matches("input:not(:focus)")) {
        event.preventDefault();
        event.target.focus();
      } else if (event.target.matches("td.cell")) {
        event.preventDefault();
        event.target.querySelector("[data-specimen]").focus();
      }

      this.#firstColumnOfRow = null;
    }

    #onFocus({ target }) {
      if (!isCell(target) || (target === this.#current && this.#draft)) {
        return;
      }

      this.#commit();
      this.#current = target;
      sessionStorage.setItem(cursorStorageKey, cellKey(target.dataset));
      this.#seen = this.#savedValue(target);
      target.select?.();
      target.scrollIntoView({ block: "nearest", inline: "nearest" });
      this.#showBar();
    }

    // A field also loses the focus when another window gets it, or when the page is drawn anew after a restart. Half
    // a number is not saved then.
    #onLeave({ target }) {
      queueMicrotask(() => {
        if (target === this.#current && document.activeElement !== target && this.#root.isConnected) {
          this.#commit();
        }
      });
    }

    #onInput({ target }) {
      if (!isCell(target)) {
        return;
      }

      this.#message = "";
      this.#draft = this.#newEdit(target, target.value, this.#seen);
      this.#outbox.keepDraft(this.#draft);
      if (target.matches("select")) {
        this.#commit();
      }

      this.#showBar();
    }

    #onKey(event) {
      const field = event.target;
      if (!isCell(field) || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) {
        return;
      }

      if (event.key === "Escape") {
        this.#cancel(field);
      } else if (event.key === "F2") {
        field.setSelectionRange?.(field.value.length, field.value.length);
      } else if (event.key === "F4") {
        event.preventDefault();
        field.closest("tr").querySelector("button")?.focus();
      } else if (isMove(event)) {
        this.#move(event);
      }
    }

    #move(event) {
      const field = event.target;
      const target = this.#targetOf(event);
      const wasTypedIn = this.#draft !== null;
      const mayLeave = this.#commit();
      const leavesTable = mayLeave && !target && event.key === "Tab";
      if (!leavesTable) {
        event.preventDefault();
      }

      // If the cursor stayed in the last cell, one weighing too many would replace its reading.
      if (mayLeave && !target && wasTypedIn && event.key === "Enter") {
        this.#message = this.#root.dataset.lastCell;
        field.blur();
        this.#showBar();
        return;
      }

      if (!mayLeave || !target) {
        field.select?.();
        return;
      }

      const goesAlongRow = event.key === "Tab" && !event.shiftKey;
      const startsRow = wasTypedIn || field === this.#startOfRow;
      const startColumn = this.#firstColumnOfRow ?? (startsRow ? field.dataset.column : null);
      this.#startOfRow = event.key === "Enter" && this.#firstColumnOfRow ? target : null;
      this.#firstColumnOfRow = goesAlongRow && target.closest("tr") === field.closest("tr") ? startColumn : null;
      target.focus();
    }

    #targetOf({ key, shiftKey, target: field }) {
      const table = this.#table;
      const step = shiftKey ? -1 : 1;
      switch (key) {
        case "Enter":
          return this.#firstColumnOfRow && !shiftKey
            ? cursor.inNextRow(table, field, this.#firstColumnOfRow)
            : cursor.nextDown(table, field, step);
        case "Tab":
          return cursor.nextAcross(table, field, step);
        case "ArrowDown":
        case "ArrowUp":
          return cursor.below(table, field, key === "ArrowDown" ? 1 : -1);
        default:
          return cursor.beside(field, key === "ArrowRight" ? 1 : -1);
      }
    }

    #onPaste(event) {
      const text = event.clipboardData.getData("text/plain");
      if (!isCell(event.target) || !/[\t\r\n]/.test(text)) {
        return;
      }

      event.preventDefault();
      const { cells, refusal } = cursor.placeBlock(this.#table, event.target, text);
      this.#message = refusal ? this.#root.dataset[refusal] : "";
      if (cells) {
        this.#draft = null;
        this.#outbox.forgetDraft(this.#sheet);
        this.#outbox.add(cells.map(cell => this.#newEdit(cell.field, cell.text, this.#savedValue(cell.field))));
      }

      this.#show();
    }

    // Showing

    #showAll() {
      this.#fields = new Map(cursor.fieldsIn(this.#table).map(field => [cellKey(field.dataset), field]));
      this.#show(this.#fields.keys());
    }

    /** Shows these cells, and those that are being edited. A sheet can have too many to visit after every key. */
    #show(changedKeys = []) {
      if (!this.#root.isConnected) {
        return;
      }

      // If a colleague has removed or finished the row, the server refuses the text, and it is listed.
      if (this.#draft && this.#current && (!this.#current.isConnected || this.#current.readOnly)) {
        this.#commit();
      }

      const newestEdits = new Map(this.#outbox.editsOf(this.#sheet).map(edit => [cellKey(edit), edit]));
      const shownAsEdited = [this.#current, ...this.#table.querySelectorAll("[data-unsaved]")].filter(Boolean);
      const keys = [...changedKeys, ...newestEdits.keys(), ...shownAsEdited.map(field => cellKey(field.dataset))];
      for (const key of new Set(keys.filter(each => this.#fields.has(each)))) {
        this.#showField(this.#fields.get(key), newestEdits.get(key));
      }

      this.#showBar();
    }

    #showField(field, edit) {
      field.toggleAttribute("data-unsaved", edit !== undefined);
      field.ariaInvalid = edit?.refusal ? "true" : null;
      const text = edit?.typed ?? this.#savedValue(field);
      const isBeingTypedIn = this.#draft && field === this.#current;
      if (!isBeingTypedIn && field.value !== text) {
        field.value = text;
        if (field === document.activeElement) {
          field.select?.();
        }
      }
    }

    #showBar() {
      const texts = this.#root.dataset;
      const edits = this.#outbox.editsOf(this.#sheet);
      const unsavedCount = edits.length + (this.#draft ? 1 : 0);
      const failure = edits.some(edit => !edit.refusal) ? this.#outbox.failures.get(this.#sheet) : undefined;
      const count = unsavedCount === 0 ? texts.saved : format(texts.unsaved, unsavedCount);
      const saving = this.#root.querySelector(".saving");
      saving.textContent = failure === undefined ? count : `${count} · ${failure || texts.offline}`;
      saving.dataset.state = unsavedCount === 0 ? "saved" : "unsaved";

      const note = this.#root.querySelector(".cell-note");
      const current = this.#current?.isConnected ? this.#current : null;
      note.textContent = this.#message || [current?.ariaLabel, current?.dataset.note].filter(Boolean).join(": ");
      note.role = this.#message ? "alert" : null;

      const refused = edits.filter(edit => edit.refusal);
      const ids = refused.map(edit => edit.id).join();
      if (ids !== this.#listedRefusals) {
        this.#listedRefusals = ids;
        this.#root.querySelector(".unsaved").replaceChildren(...refused.map(edit => this.#describeRefusal(edit)));
      }
    }

    #describeRefusal(edit) {
      const texts = this.#root.dataset;
      const item = document.createElement("li");
      item.append(`${format(texts.notSaved, edit.place, edit.typed)} ${edit.refusal}`);
      if (edit.isClash) {
        item.append(newButton(texts.overwrite, () => this.#outbox.add([{ ...edit, seen: edit.theirs }])));
      }

      item.append(newButton(texts.discard, () => this.#outbox.discard(edit)));
      return item;
    }
  }

  // After the first click, the next sample's button may be under the pointer.
  const ignoreSecondClickOnButton = event => {
    if (event.detail > 1 && event.target.closest("button")) {
      event.stopPropagation();
    }
  };

  const newButton = (text, onClick) => {
    const button = document.createElement("button");
    Object.assign(button, { type: "button", className: "link", textContent: text });
    button.addEventListener("click", onClick);
    return button;
  };

  /** Left and right move the caret within a text, unless all of it is selected or the caret is at that end. */
  const isMove = ({ key, shiftKey, target: field }) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") {
      return ["Enter", "Tab", "ArrowUp", "ArrowDown"].includes(key);
    }

    const isAtStart = field.selectionStart === 0;
    const isAtEnd = field.selectionEnd === field.value.length;
    return !shiftKey && (field.matches("select") || (key === "ArrowLeft" ? isAtStart : isAtEnd));
  };

  const openWorksheet = root => {
    if (root) {
      new Worksheet(root);
    }
  };

  /** Waits a little for the edits that are on their way. Resolves to whether every cell of the sheet is saved. */
  const isWorksheetSaved = async sheet => {
    const outbox = geolims.outboxOf(document.querySelector(".worksheet").dataset.user);
    const deadline = Date.now() + timeToWaitForSaving;
    while (outbox.editsOf(sheet).some(edit => !edit.refusal) && Date.now() < deadline) {
      await new Promise(resolve => setTimeout(resolve, checkInterval));
    }

    return outbox.editsOf(sheet).length === 0;
  };

  /** Sends each scan to the page in turn. One that cannot be sent is put back into the field. */
  const acceptScans = (field, component) => {
    let queue = Promise.resolve();
    field?.addEventListener("keydown", ({ key, isComposing }) => {
      const text = field.value.trim();
      if (key === "Enter" && !isComposing && text) {
        field.value = "";
        queue = queue.then(() => component.invokeMethodAsync("Scanned", text)).catch(() => (field.value ||= text));
      }
    });
  };

  window.geolims = { ...window.geolims, openWorksheet, isWorksheetSaved, acceptScans };
})();
