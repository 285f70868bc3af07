// Uploads dropped files one after another, in ordinary HTTP requests. The page is told only their ids.
(() => {
  const created = 201;

  /** Resolves to { ids } if the server accepts the file, and to { refusal } with a message if not. */
  const sendFile = (zone, address, file) =>
    new Promise(resolve => {
      if (file.size > Number(zone.dataset.limit)) {
        resolve({ refusal: `${file.name}: ${zone.dataset.tooLarge}` });
        return;
      }

      // This uses XMLHttpRequest because fetch cannot report an upload's progress.
      const request = new XMLHttpRequest();
      const language = document.documentElement.lang;
      request.open("POST", `${address}?name=${encodeURIComponent(file.name)}&language=${language}`);
      request.setRequestHeader("RequestVerificationToken", document.querySelector("meta[name=antiforgery]").content);
      request.setRequestHeader("Content-Type", "application/octet-stream");
      request.responseType = "json";
      request.upload.onprogress = ({ loaded, total }) => {
        zone.querySelector("progress").value = total ? loaded / total : 0;
      };
      request.onloadend = () => {
        if (request.status === created) {
          resolve({ ids: request.response.ids });
        } else {
          resolve({ refusal: request.response?.detail ?? `${file.name}: ${zone.dataset.lost}` });
        }
      };
      request.send(file);
    });

  const acceptFiles = (zone, address, component) => {
    if (!zone) {
      return;
    }

    const input = zone.querySelector("input");
    const progress = zone.querySelector("progress");
    const upload = async files => {
      const filesToSend = input.multiple ? files : files.slice(0, 1);
      const results = [];
      progress.hidden = false;
      for (const file of filesToSend) {
        results.push(await sendFile(zone, address, file));
      }

      progress.hidden = true;
      input.value = "";
      if (zone.isConnected) {
        const ids = results.flatMap(result => result.ids ?? []);
        const refusals = results.flatMap(result => result.refusal ?? []);
        await component.invokeMethodAsync("Finished", ids, refusals);
      }
    };

    input.addEventListener("change", () => upload([...input.files]));
    zone.addEventListener("dragover", () => zone.toggleAttribute("data-over", true));
    zone.addEventListener("dragleave", () => zone.toggleAttribute("data-over", false));
    zone.addEventListener("drop", event => {
      zone.toggleAttribute("data-over", false);
      upload([...event.dataTransfer.files]);
    });
    zone.toggleAttribute("data-listening", true);

    // The user will look at a result next, so Plotly starts to load now.
    geolims.prepareFigures();
  };

  // Without this, a file dropped beside the zone would replace the page, and what the user has typed would be lost.
  const stopBrowserOpeningFiles = event => {
    if (event.dataTransfer.types.includes("Files")) {
      event.preventDefault();
    }
  };
  document.addEventListener("dragover", stopBrowserOpeningFiles);
  document.addEventListener("drop", stopBrowserOpeningFiles);

  // Pasted cells go to the file field beside them as a file, so they are stored and read as any other file is.
  const pastedName = "pasted.txt";
  const handOverPaste = scope => {
    const text = scope.querySelector("[data-paste]").value;
    const input = scope.querySelector("input[type=file]");
    const transfer = new DataTransfer();
    if (text.trim() !== "") {
      transfer.items.add(new File([text], pastedName));
    } else if (input.files[0]?.name !== pastedName) {
      return;
    }

    input.files = transfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  };

  // A double click must not send the cells twice.
  document.addEventListener("click", ({ target, detail }) => {
    if (target.closest?.("[data-send-paste] button") && detail < 2) {
      handOverPaste(target.closest("[data-takes-paste]"));
    }
  });
  document.addEventListener("change", ({ target }) => {
    const scope = target.closest?.("[data-takes-paste]");
    if (target.matches?.("[data-paste=at-once]")) {
      handOverPaste(scope);
    } else if (scope && target.type === "file" && target.files[0]?.name !== pastedName) {
      scope.querySelector("[data-paste]").value = "";
    }
  });

  window.geolims = { ...window.geolims, acceptFiles };
})();
