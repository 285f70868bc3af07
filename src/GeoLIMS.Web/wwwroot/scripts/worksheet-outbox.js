// Keeps each edit of a worksheet's cell in the browser's storage until the server has saved it. An edit has an id, so
// sending it twice does no harm. An edit that the server refuses stays here until the user corrects or discards it.
(() => {
  const maxEditsInRequest = 200;

  // These times are in milliseconds.
  const retryDelay = 1_500;
  const requestTimeLimit = 15_000;

  // crypto.randomUUID needs HTTPS, and many labs reach their server over plain HTTP.
  const newId = () => {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    const digits = [...bytes].map(byte => byte.toString(16).padStart(2, "0")).join("");
    return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  };

  const cellKey = ({ specimen, row, column }) => `${specimen} ${row} ${column}`;

  // If the storage is full or forbidden, the edits are still kept for as long as the page is open.
  const storage = {
    write(key, value) {
      try {
        localStorage.setItem(key, JSON.stringify(value));
      } catch (error) {
        console.warn(error);
      }
    },
    remove(key) {
      try {
        localStorage.removeItem(key);
      } catch (error) {
        console.warn(error);
      }
    },
    readAll(prefix) {
      try {
        const keys = Object.keys(localStorage).filter(key => key.startsWith(prefix));
        return keys.map(key => JSON.parse(localStorage.getItem(key)));
      } catch {
        return [];
      }
    },
  };

  /** One person's edits. A colleague who signs in at the same bench never sends them under another name. */
  class Outbox {
    /** Oldest first. Each is { id, order, sheet, specimen, row, column, typed, seen, place, refusal, isClash }. */
    #edits;
    #prefix;
    #isSending = false;
    #retryTimer;

    /** By sheet, why its last request failed. The text is empty if the server gave no reason. */
    failures = new Map();

    /** Called after every change, with the edits that the server has just answered. */
    onChange = () => {};

    constructor(userId) {
      this.#prefix = `geolims.worksheet.${userId}.`;
      this.#edits = storage.readAll(`${this.#prefix}edit.`).sort((first, second) => first.order - second.order);
      this.#send();
    }

    editsOf(sheet) {
      return this.#edits.filter(edit => edit.sheet === sheet);
    }

    /** A new edit takes the place of a refused one in the same cell. */
    add(edits) {
      const keys = new Set(edits.map(cellKey));
      for (const refused of this.#edits.filter(edit => edit.refusal && keys.has(cellKey(edit)))) {
        this.#remove(refused);
      }

      for (const edit of edits) {
        const order = Math.max(Date.now(), (this.#edits.at(-1)?.order ?? 0) + 1);
        this.#edits.push({ ...edit, id: newId(), order, refusal: null });
        this.#store(this.#edits.at(-1));
      }

      this.onChange([]);
      this.#send();
    }

    discard(edit) {
      this.#remove(edit);
      this.onChange([]);
    }

    /** The text of the one cell that is being typed in, which a reload would otherwise lose. */
    readDraft(sheet) {
      return storage.readAll(`${this.#prefix}draft.${sheet}`)[0];
    }

    keepDraft(edit) {
      storage.write(`${this.#prefix}draft.${edit.sheet}`, edit);
    }

    forgetDraft(sheet) {
      storage.remove(`${this.#prefix}draft.${sheet}`);
    }

    #store(edit) {
      storage.write(`${this.#prefix}edit.${edit.id}`, edit);
    }

    #remove(edit) {
      this.#edits = this.#edits.filter(other => other !== edit);
      storage.remove(`${this.#prefix}edit.${edit.id}`);
    }

    #waiting() {
      return this.#edits.filter(edit => !edit.refusal);
    }

    async #send() {
      if (this.#isSending) {
        return;
      }

      this.#isSending = true;
      clearTimeout(this.#retryTimer);
      const failedSheets = new Set();
      const nextEdit = () => this.#waiting().find(edit => !failedSheets.has(edit.sheet));
      try {
        for (let edit = nextEdit(); edit; edit = nextEdit()) {
          if (!(await this.#sendSome(edit.sheet))) {
            failedSheets.add(edit.sheet);
          }
        }
      } finally {
        this.#isSending = false;
        if (this.#waiting().length > 0) {
          this.#retryTimer = setTimeout(() => this.#send(), retryDelay);
        }
      }
    }

    // A cell's second edit waits for the answer to its first, which says what the cell then holds.
    async #sendSome(sheet) {
      const firstInEachCell = new Map();
      for (const edit of this.#waiting()) {
        if (edit.sheet === sheet && !firstInEachCell.has(cellKey(edit))) {
          firstInEachCell.set(cellKey(edit), edit);
        }
      }

      const edits = [...firstInEachCell.values()].slice(0, maxEditsInRequest);
      const { answers, failure } = await post(sheet, edits);
      if (!answers) {
        this.failures.set(sheet, failure);
        this.onChange([]);
        return false;
      }

      this.failures.delete(sheet);
      const answered = edits.map((edit, index) => ({ edit, answer: answers[index] }));
      answered.forEach(({ edit, answer }) => this.#settle(edit, answer));
      this.onChange(answered);
      return true;
    }

    #settle(edit, answer) {
      const next = this.#waiting().find(other => other !== edit && cellKey(other) === cellKey(edit));
      if (next) {
        next.seen = answer.refusal ? edit.seen : answer.value;
        this.#store(next);
      }

      if (answer.refusal && !next) {
        Object.assign(edit, { refusal: answer.refusal, isClash: answer.is_clash, theirs: answer.value });
        this.#store(edit);
      } else {
        this.#remove(edit);
      }
    }
  }

  /** Resolves to { answers }, with one for each edit, or else to { failure }. */
  const post = async (sheet, edits) => {
    const cells = edits.map(({ id, specimen, row, column, typed, seen }) => {
      return { id, specimen_id: specimen, row, column, typed, seen };
    });
    try {
      const response = await fetch(`worksheets/${sheet}/cells?language=${document.documentElement.lang}`, {
        method: "POST",
        headers: {
          "Content-Type": "application/json",
          RequestVerificationToken: document.querySelector("meta[name=antiforgery]").content,
        },
        body: JSON.stringify(cells),
        redirect: "manual",
        signal: AbortSignal.timeout(requestTimeLimit),
      });
      const body = await response.json();
      return response.ok && body.length === edits.length ? { answers: body } : { failure: body.detail ?? "" };
    } catch {
      return { failure: "" };
    }
  };

  let outbox;

  /** The outbox goes on sending after the user has left the worksheet's page. */
  const outboxOf = userId => (outbox ??= new Outbox(userId));

  window.geolims = { ...window.geolims, outboxOf, cellKey };
})();
