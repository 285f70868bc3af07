// Sends dropped files over plain HTTP, one after another, and tells the page only their ids.
(() => {
  const send = (zone, address, file) => new Promise(resolve => {
    if (file.size > Number(zone.dataset.limit)) {
      return resolve({ refusal: `${file.name}: ${zone.dataset.tooLarge}` });
    }

    // fetch cannot report an upload's progress.
    const request = new XMLHttpRequest();
    request.open("POST", `${address}?name=${encodeURIComponent(file.name)}&language=${document.documentElement.lang}`);
    request.setRequestHeader("RequestVerificationToken", document.querySelector("meta[name=antiforgery]").content);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => { zone.querySelector("progress").value = total ? loaded / total : 0; };
    request.onloadend = () => resolve(request.status === 201
      ? { ids: request.response.ids }
      : { refusal: request.response?.detail ?? `${file.name}: ${zone.dataset.lost}` });
    request.send(file);
  });

  const acceptFiles = (zone, address, component) => {
    if (!zone) {
      return;
    }

    const [input, progress] = [zone.querySelector("input"), zone.querySelector("progress")];
    const upload = async files => {
      const answers = [];
      progress.hidden = false;
      for (const file of input.multiple ? files : files.slice(0, 1)) {
        answers.push(await send(zone, address, file));
      }

      progress.hidden = true;
      input.value = "";
      if (zone.isConnected) {
        await component.invokeMethodAsync("Finished", answers.flatMap(answer => answer.ids ?? []), answers.flatMap(answer => answer.refusal ?? []));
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

    // A result is the next thing that this user will look at.
    geolims.prepareFigures();
  };

  // A file dropped beside the zone would otherwise replace the page, and with it what was typed.
  for (const name of ["dragover", "drop"]) {
    document.addEventListener(name, event => event.dataTransfer.types.includes("Files") && event.preventDefault());
  }

  // Dragging across a log's plot fills in the two fields that trim it, as if they had been typed.
  document.addEventListener("pointerdown", down => {
    const plot = down.target.closest?.("[data-trim]");
    if (!plot || down.button !== 0) {
      return;
    }

    const [first, last] = plot.dataset.trim.split(" ").map(Number);
    const { left, width } = plot.getBoundingClientRect();
    const shares = event => [down, event].map(({ clientX }) => Math.min(1, Math.max(0, (clientX - left) / width))).sort((one, other) => one - other);
    const dragging = new AbortController();
    const on = (name, act) => plot.addEventListener(name, act, { signal: dragging.signal });
    plot.setPointerCapture(down.pointerId);
    on("pointermove", event => shares(event).forEach((share, end) => plot.style.setProperty(end ? "--dragged-to" : "--dragged-from", `${100 * share}%`)));
    on("pointerup", event => Math.abs(event.clientX - down.clientX) > 4 && shares(event).forEach((share, end) => {
      const field = plot.closest("details").querySelector(`[name=${end ? "ToLine" : "FromLine"}]`);
      field.value = share === end ? "" : Math.round(first + share * (last - first));
      field.dispatchEvent(new Event("change", { bubbles: true }));
    }));
    on("lostpointercapture", () => {
      ["--dragged-from", "--dragged-to"].forEach(name => plot.style.removeProperty(name));
      dragging.abort();
    });
  });

  window.geolims = { ...window.geolims, acceptFiles };
})();
