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
      ? { id: request.response.id }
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
        await component.invokeMethodAsync("Finished", answers.flatMap(answer => answer.id ?? []), answers.flatMap(answer => answer.refusal ?? []));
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

  window.geolims = { ...window.geolims, acceptFiles };
})();
