// Draws every chart from the JSON beside it.
"use strict";

(() => {
  const CONFIG = {
    responsive: true,
    displaylogo: false,
    showSendToCloud: false,
    modeBarButtonsToRemove: ["toImage", "select2d", "lasso2d", "autoScale2d", "zoomIn2d", "zoomOut2d"],
  };
  const specs = new WeakMap();
  const DEGREES_A_PIXEL = 0.5;
  const shown = new WeakMap();
  const angles = (plot) => [...plot.closest("figure").querySelectorAll("[data-angle]")];

  // A space frame is projected here. Plotly's own 3D needs WebGL and eval, and cannot be saved as SVG.
  function present(plot, traces, layout = plot.layout) {
    shown.set(plot, traces);
    const [turn, tilt] = angles(plot).map((slider) => (slider.valueAsNumber * Math.PI) / 180);
    const flat = ({ x, y, z, ...style }) => {
      const each = (place) => x.map((value, at) => (value === null ? null : place(x[at], y[at], z[at])));
      const across = (x, y, z) => x * Math.cos(turn) + z * Math.sin(turn);
      const up = (x, y, z) => y * Math.cos(tilt) - (z * Math.cos(turn) - x * Math.sin(turn)) * Math.sin(tilt);
      return { ...style, x: each(across), y: each(up) };
    };
    return Plotly.react(plot, turn === undefined ? traces : traces.map(flat), layout, CONFIG);
  }

  function makeTurnable(plot, [turn, tilt]) {
    turn.oninput = tilt.oninput = () => present(plot, shown.get(plot));
    plot.addEventListener("pointerdown", (start) => {
      const [turned, tilted] = [turn.valueAsNumber, tilt.valueAsNumber];
      const move = ({ clientX, clientY }) => {
        turn.value = ((turned + (clientX - start.clientX) * DEGREES_A_PIXEL + 900) % 360) - 180;
        tilt.value = tilted + (clientY - start.clientY) * DEGREES_A_PIXEL;
        turn.oninput();
      };
      const dragging = new AbortController();
      addEventListener("pointermove", move, { signal: dragging.signal });
      for (const end of ["pointerup", "pointercancel"]) {
        addEventListener(end, () => dragging.abort(), { signal: dragging.signal });
      }
    });
  }

  async function draw(plot) {
    const spec = JSON.parse(document.getElementById(plot.dataset.spec).textContent);
    const fresh = !specs.has(plot);
    specs.set(plot, spec);
    await present(plot, spec.data, spec.layout);
    if (fresh) {
      if (angles(plot).length) makeTurnable(plot, angles(plot));
      plot.on("plotly_click", ({ points }) => {
        if (points[0].customdata) location.assign(points[0].customdata);
      });
    }
    plot.dataset.drawn = "";
  }

  async function drawAll() {
    for (const plot of document.querySelectorAll(".plot")) {
      await draw(plot);
      await new Promise((next) => setTimeout(next));
    }
    const slider = document.querySelector("[data-step-slider]");
    if (slider) link(slider);
  }

  // The load-displacement curve, the deformed shape and the slider all show one step of the trace.
  function link(slider) {
    const [curve, shape] = ["curve", "shape"].map((key) => document.getElementById(`plot-${key}`));
    const steps = specs.get(shape).steps;
    const show = (index) => {
      slider.value = index;
      slider.setAttribute("aria-valuetext", steps[index].text);
      document.querySelector("[data-step-text]").textContent = steps[index].text;
      for (const plot of [curve, shape]) present(plot, specs.get(plot).steps[index].data);
    };
    slider.max = steps.length - 1;
    slider.oninput = () => show(slider.valueAsNumber);
    curve.on("plotly_hover", ({ points }) => {
      if (points[0].curveNumber !== 0) return;
      const gaps = steps.map((step) => Math.abs(step.point - points[0].pointIndex));
      const nearest = gaps.indexOf(Math.min(...gaps));
      if (nearest !== slider.valueAsNumber) show(nearest);
    });
    show(steps.findIndex((step) => step.first));
  }

  addEventListener("DOMContentLoaded", drawAll);
  document.addEventListener("htmx:afterSettle", ({ target }) => target.querySelector(".plot") && drawAll());
})();
