// The public page's check of a PDF. The server compares it: a browser hashes only on HTTPS, which not every lab has.
(() => {
  const [zone, finding] = [document.querySelector("[data-check]"), document.getElementById("finding")];
  const input = zone.querySelector("input");
  const tones = { issued: "good", superseded: "warning" };
  let newest;

  const ask = async file => {
    if (file.size > Number(zone.dataset.limit)) {
      return ["error", zone.dataset.other];
    }
    try {
      const response = await fetch(`${zone.dataset.check}?language=${document.documentElement.lang}`, { method: "POST", body: file });
      const answer = await response.json();
      return response.ok ? [tones[answer.state] ?? "error", answer.finding] : ["", zone.dataset.lost];
    } catch {
      return ["", zone.dataset.lost];
    }
  };

  const check = async file => {
    [newest, finding.hidden] = [file, true];
    const [tone, words] = await ask(file);
    if (file === newest) {
      Object.assign(finding, { className: `notice ${tone}`, textContent: `${file.name}: ${words}`, hidden: false });
      input.value = "";
    }
  };

  input.addEventListener("change", () => input.files[0] && check(input.files[0]));
  document.addEventListener("dragover", event => {
    event.preventDefault();
    zone.toggleAttribute("data-over", true);
  });
  document.addEventListener("dragleave", () => zone.toggleAttribute("data-over", false));
  document.addEventListener("drop", event => {
    event.preventDefault();
    zone.toggleAttribute("data-over", false);
    if (event.dataTransfer.files[0]) {
      check(event.dataTransfer.files[0]);
    }
  });
  zone.toggleAttribute("data-listening", true);
})();
