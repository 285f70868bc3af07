// Sends the ticks of a project's grid to the server, and moves between its boxes with the keyboard.
(() => {
  const boxSelector = "input[type=checkbox]";

  /** Returns the next box in the same column or row. A borehole's row has only its first box, so others skip it. */
  const findNeighbour = (table, box, key) => {
    const cell = box.closest("th, td");
    const row = cell.parentElement;
    const inColumn = () => [...table.rows].map(each => each.cells[cell.cellIndex]?.querySelector(boxSelector));
    const line = key === "ArrowUp" || key === "ArrowDown" ? inColumn() : row.querySelectorAll(boxSelector);
    const boxes = [...line].filter(Boolean);
    const step = key === "ArrowUp" || key === "ArrowLeft" ? -1 : 1;
    return boxes[boxes.indexOf(box) + step];
  };

  // A header's box stands for many cells, so a range of single cells stops before it.
  const isSameKind = (box, other) =>
    (box.value === "") === (other.value === "") &&
    box.closest("tr").className === other.closest("tr").className &&
    (box.closest("thead") === null) === (other.closest("thead") === null);

  const tick = box => {
    if (!box.checked) {
      box.click();
    }
  };

  const onKeyDown = (event, table) => {
    const box = event.target.closest(boxSelector);
    if (box && event.key === "Enter") {
      box.parentElement.querySelector("a[href]")?.click();
    } else if (box && event.key.startsWith("Arrow") && !event.altKey) {
      event.preventDefault();
      const next = findNeighbour(table, box, event.key);
      if (next && event.shiftKey && isSameKind(box, next)) {
        tick(box);
        tick(next);
      }

      next?.focus();
    }
  };

  const workAsAnOrderGrid = (table, component) => {
    if (!table) {
      return;
    }

    // A change does not say whether Shift was held, but the click before it does.
    let extendsRange = false;
    const send = box => {
      const rowKey = box.closest("tr").dataset.key ?? null;
      component.invokeMethodAsync("Ticked", rowKey, box.value || null, box.checked, extendsRange);
      extendsRange = false;
    };

    // A click anywhere in a cell, except on its link, goes to its box.
    table.addEventListener("click", ({ target, shiftKey }) => {
      const box = target.closest("th, td")?.querySelector(boxSelector);
      if (target === box) {
        extendsRange = shiftKey;
      } else if (box && !target.closest("a[href]")) {
        box.focus();
        box.dispatchEvent(new MouseEvent("click", { bubbles: true, shiftKey }));
      }
    });
    table.addEventListener("change", ({ target }) => send(target));
    table.addEventListener("keydown", event => onKeyDown(event, table));

    // These were ticked before this script was listening.
    table.querySelectorAll(`${boxSelector}:checked`).forEach(send);
    table.toggleAttribute("data-working", true);
  };

  // An order whose test starts with a data file has a button that opens the file chooser of the sample's page.
  document.addEventListener("click", ({ target }) => {
    if (target.closest?.("[data-choose-data-file]")) {
      document.querySelector(".drop-zone input[type=file]")?.click();
    }
  });

  window.geolims = { ...window.geolims, workAsAnOrderGrid };
})();
