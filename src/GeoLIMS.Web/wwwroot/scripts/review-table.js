// Ties each point of a review table's plot to its row. Pointing at either one shows the other.
(() => {
  const watchedCanvases = new WeakSet();
  let pointedRow;

  const markRow = (canvas, id) => {
    const link = canvas.closest(".review-table").querySelector(`[data-point="${id}"]`);
    pointedRow?.removeAttribute("data-pointed");
    pointedRow = link?.closest("tr");
    pointedRow?.setAttribute("data-pointed", "");
  };

  document.addEventListener("figuredrawn", ({ target: canvas }) => {
    if (canvas.closest(".review-table") && !watchedCanvases.has(canvas)) {
      watchedCanvases.add(canvas);
      canvas.on("plotly_hover", event => markRow(canvas, event.points[0].customdata));
      canvas.on("plotly_unhover", () => markRow(canvas, undefined));
    }
  });

  const showPointOfRow = ({ target }) => {
    const canvas = target.closest?.(".review-table")?.querySelector(".canvas[data-state=drawn]");
    if (!canvas || canvas.contains(target)) {
      return;
    }

    const id = target.closest("tr")?.querySelector("[data-point]")?.dataset.point;
    const curveNumber = canvas.data.findIndex(trace => trace.customdata?.includes(id));
    if (curveNumber < 0) {
      Plotly.Fx.unhover(canvas);
    } else {
      Plotly.Fx.hover(canvas, [{ curveNumber, pointNumber: canvas.data[curveNumber].customdata.indexOf(id) }]);
    }

    markRow(canvas, id);
  };

  document.addEventListener("mouseover", showPointOfRow);
  document.addEventListener("focusin", showPointOfRow);
})();
