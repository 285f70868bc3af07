// The keys of the top bar's search box: "/" or Ctrl+K moves to it, and Escape returns to where the user was.
(() => {
  const findBox = () => document.querySelector(".top-search input");
  let focusedBefore = null;

  const isShortcut = event => {
    if (event.ctrlKey || event.metaKey) {
      return event.code === "KeyK" && !event.altKey && !event.shiftKey;
    }

    return event.key === "/" && !event.target.closest("input, select, textarea, [contenteditable], [role=combobox]");
  };

  document.addEventListener("keydown", event => {
    const box = findBox();
    if (!box || event.isComposing || document.querySelector("[role=dialog]")) {
      return;
    }

    if (isShortcut(event)) {
      event.preventDefault();
      focusedBefore = document.activeElement;
      box.select();
      box.focus();
    } else if (event.key === "Escape" && event.target === box) {
      box.blur();
      focusedBefore?.focus();
    }
  });

  // On a phone the box covers the top bar, and its keyboard covers the results, until it loses the focus.
  document.addEventListener("submit", ({ target }) => {
    if (target.matches(".top-search") && matchMedia("(max-width: 760px)").matches) {
      findBox().blur();
    }
  });
})();
