// What every page does without the server: language, theme, copying, downloads, and guards against double clicks.
(() => {
  const html = document.documentElement;

  // The language and the theme are kept in cookies, so that the server can render the next page with them.
  const setCookie = (name, value) => {
    document.cookie = `geolims.${name}=${value}; path=/; max-age=31536000; samesite=lax`;
  };

  const useLanguage = code => {
    setCookie("language", code);
    html.lang = code;
  };

  const switchTheme = () => {
    const systemTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const currentTheme = html.dataset.theme || systemTheme;
    html.dataset.theme = currentTheme === "dark" ? "light" : "dark";
    setCookie("theme", html.dataset.theme);
  };

  // navigator.clipboard needs HTTPS, and many labs reach their server over plain HTTP.
  const copyFieldBefore = button => {
    button.previousElementSibling.select();
    const isCopied = document.execCommand("copy");
    if (isCopied) {
      button.textContent = button.dataset.copied;
    }
  };

  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (button?.dataset.reloadIn) {
      useLanguage(button.dataset.reloadIn);
      location.assign(location.href);
    } else if (button?.hasAttribute("data-switch-theme")) {
      switchTheme();
    } else if (button?.hasAttribute("data-reload")) {
      location.reload();
    } else if (button?.hasAttribute("data-skip")) {
      document.querySelector("main").focus();
    } else if (button?.hasAttribute("data-copy")) {
      copyFieldBefore(button);
    }
  });

  // Posting a form twice would discard the first response, with its cookie or its recovery codes. After this many
  // milliseconds the first request may have been stopped or lost, so the form can be posted again.
  const repostDelay = 15_000;
  const postedAt = new Map();
  document.addEventListener("submit", event => {
    const form = event.target;
    if (form.method !== "post" || event.defaultPrevented) {
      return;
    }

    if (postedAt.has(form) && Date.now() - postedAt.get(form) < repostDelay) {
      event.preventDefault();
    } else {
      postedAt.set(form, Date.now());
    }
  });
  window.addEventListener("pageshow", () => postedAt.clear());

  // On a quick server the second half of a double click lands on the next page, and could dismiss the recovery codes.
  document.addEventListener("click", event => {
    if (event.detail > 1 && event.target.closest("[data-single-click]")) {
      event.preventDefault();
    }
  });

  /** Moves the focus to the first invalid field of the form that failed, or else to its submit button. */
  const pointOutFault = () => {
    const failedForm = [...document.forms].findLast(form => form.querySelector("[aria-invalid], [role=alert]"));
    const target = failedForm?.querySelector("[aria-invalid]") ?? failedForm?.querySelector("[type=submit]");
    target?.focus();
  };

  const downloadBlob = (fileName, blob) => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(blob);
    link.download = fileName;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };

  /** Downloads a stream that the server sends over the page's connection. */
  const save = async (fileName, stream) => {
    const content = await stream.arrayBuffer();
    downloadBlob(fileName, new Blob([content]));
  };

  // The field has the pasted text only after this event.
  document.addEventListener("paste", ({ target }) => {
    if (target.matches?.("[data-preview-on-paste]")) {
      setTimeout(() => target.form.querySelector("[data-preview] button").click());
    }
  });

  /** Lets the server read a long text as a stream. The line end is added because a stream cannot be empty. */
  const textAsBlob = field => new Blob([field.value, "\n"]);

  window.geolims = { ...window.geolims, useLanguage, pointOutFault, downloadBlob, save, textAsBlob };
})();
