// Draws the server's figures with Plotly, in the page's colours.
(() => {
  const shown = new Map();
  let library;

  const loadLibrary = () => library ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = document.querySelector("meta[name=plotly]").content;
    script.onload = resolve;
    script.onerror = fault => { library = undefined; reject(fault); };
    document.head.append(script);
  });

  const paint = (canvas, { data, layout, equalScales }) => {
    const { color: ink, borderTopColor: grid, fontFamily: family } = getComputedStyle(canvas);
    const axis = own => ({
      ...structuredClone(own),
      title: { ...own.title, standoff: 8, font: { size: 14 } },
      automargin: true, showline: true, mirror: true, linecolor: ink, ticks: "inside", ticklabelstandoff: 3, tickcolor: ink, gridcolor: grid, zeroline: false, exponentformat: "power", minexponent: 5,
    });
    return Plotly.react(canvas, data.map(trace => ({ ...trace })), {
      ...layout,
      xaxis: { ...axis(layout.xaxis), ...equalScales && { constraintoward: "left" } },
      yaxis: { ...axis(layout.yaxis), ...equalScales && { scaleanchor: "x", constraintoward: "bottom" } },
      font: { family, color: ink, size: 12 },
      paper_bgcolor: "transparent",
      plot_bgcolor: "transparent",
      margin: { l: 58, r: 14, t: 26, b: layout.annotations.length ? 66 : 46 },
      legend: { orientation: "h", x: 1, xanchor: "right", y: 1, yanchor: "bottom" },
      hovermode: "closest",
    }, { displayModeBar: false, showTips: false, doubleClick: "reset" });
  };

  const sizes = new ResizeObserver(entries => {
    for (const { target } of entries) {
      if (!target.isConnected) {
        sizes.unobserve(target);
        shown.delete(target);
        Plotly.purge(target);
      } else if (["clientWidth", "clientHeight"].some(side => Math.abs(target[side] - target.querySelector("svg")[side]) > 1)) {
        Plotly.Plots.resize(target);
      }
    }
  });

  // A point that belongs to a lab leads to that lab's page.
  const leadOn = canvas => {
    const addressOf = ({ points: [{ customdata: lab }] }) => lab && canvas.dataset.leadsTo?.replace("{lab}", encodeURIComponent(lab));
    canvas.on("plotly_click", event => addressOf(event) && Blazor.navigateTo(addressOf(event)));
    canvas.on("plotly_hover", event => canvas.toggleAttribute("data-leading", Boolean(addressOf(event))));
    canvas.on("plotly_unhover", () => canvas.toggleAttribute("data-leading", false));
  };

  // A long log is drawn thinned. Zooming in fetches every row of what is in view.
  const sharpen = canvas => {
    let pending;
    canvas.on("plotly_relayout", async change => {
      const { hasDetail, data, layout, address } = shown.get(canvas);
      if (!hasDetail || !Object.keys(change).some(key => key.includes("range"))) {
        return;
      }

      const [x, y] = [canvas.layout.xaxis.range, canvas.layout.yaxis.range];
      const isWhole = (range, whole) => Math.abs(range[1] - range[0]) >= 0.95 * Math.abs(whole[1] - whole[0]);
      pending?.abort();
      const { signal } = pending = new AbortController();
      canvas.dataset.detail = "coming";
      try {
        const traces = isWhole(x, layout.xaxis.range) && isWhole(y, layout.yaxis.range) ? data : (await (await fetch(`${address}&zoom=${encodeURIComponent([...x, ...y])}`, { signal })).json()).data;
        await Plotly.restyle(canvas, { x: traces.map(trace => trace.x), y: traces.map(trace => trace.y) });
        canvas.dataset.detail = traces === data ? "thinned" : "full";
      } catch {
        canvas.dataset.detail = signal.aborted ? canvas.dataset.detail : "thinned";
      }
    });
  };

  // A figure comes from its address, unless the page has it at hand.
  const draw = async (canvas, address, drawing) => {
    const wanted = canvas.wanted = Symbol();
    delete canvas.dataset.state;
    try {
      const [figure] = await Promise.all([drawing ? JSON.parse(drawing) : fetch(address).then(response => response.json()), loadLibrary()]);
      if (canvas.wanted === wanted && canvas.isConnected) {
        await paint(canvas, figure);
        if (!shown.has(canvas)) {
          leadOn(canvas);
          sharpen(canvas);
        }
        shown.set(canvas, { ...figure, address });
        sizes.observe(canvas);
        canvas.dataset.state = "drawn";
      }
    } catch {
      canvas.dataset.state = "failed";
    }
  };

  // The picture is the SVG for print, at three times its size, whatever the page's theme.
  const savePicture = async (canvas, address) => {
    const image = new Image();
    image.src = address;
    await image.decode();
    const sheet = new OffscreenCanvas(3 * image.width, 3 * image.height);
    sheet.getContext("2d").drawImage(image, 0, 0, sheet.width, sheet.height);
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(await sheet.convertToBlob()), download: shown.get(canvas).pictureName });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };

  const repaint = () => shown.forEach((figure, canvas) => paint(canvas, figure));
  new MutationObserver(repaint).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint);

  // None is awaited by the server, and a figure that fails must not end the page.
  window.geolims = {
    ...window.geolims,
    prepareFigures: () => { loadLibrary().catch(() => { }); },
    drawFigure: (canvas, address, drawing) => { canvas && draw(canvas, address, drawing); },
    savePicture: (canvas, address) => { savePicture(canvas, address); },
  };
})();
