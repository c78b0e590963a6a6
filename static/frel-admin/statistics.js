// Redraws a variable's density while it is typed, and tints each correlation by its sign and size.
"use strict";

const PLOTTED = ["quantity", "distribution", "mean", "cov", "std", "scope"];
const requests = new WeakMap();

async function redraw(row, url) {
  requests.get(row)?.abort();
  const request = new AbortController();
  requests.set(row, request);
  const query = new URLSearchParams(PLOTTED.map((name) => [name, row.querySelector(`[name$="-${name}"]`).value]));
  const plot = row.querySelector(".field-density p");
  try {
    const response = await fetch(`${url}?${query}`, { signal: request.signal, redirect: "error" });
    plot.innerHTML = response.ok ? await response.text() : "";
  } catch (error) {
    if (error.name !== "AbortError") plot.textContent = "No plot: the site does not answer.";
  }
}

function tint(cell) {
  const value = Math.max(-1, Math.min(1, Number(cell.value.replace(",", ".").replace("−", "-")) || 0));
  cell.style.backgroundColor = value ? `rgb(${value > 0 ? "86 180 233" : "230 159 0"} / ${0.1 + 0.6 * Math.abs(value)})` : "";
}

document.addEventListener("DOMContentLoaded", () => {
  const variables = document.getElementById("variables");
  variables?.addEventListener("input", (event) => {
    if (PLOTTED.some((name) => event.target.name.endsWith(`-${name}`))) {
      redraw(event.target.closest("tr"), variables.dataset.densityUrl);
    }
  });
  for (const cell of document.querySelectorAll("#correlations input")) {
    tint(cell);
    cell.addEventListener("input", () => tint(cell));
  }
});
