// While a model is typed: redraws each density and the example β, tints the correlations, and asks before it is left.
"use strict";

const PLOTTED = ["quantity", "distribution", "mean", "cov", "std", "scope"];
const PAUSE_MILLISECONDS = 200;
const requests = new WeakMap();

// An element's newest request is the only one that is answered.
function signalFor(element) {
  requests.get(element)?.abort();
  requests.set(element, new AbortController());
  return requests.get(element).signal;
}

async function redraw(row, url) {
  const query = new URLSearchParams(PLOTTED.map((name) => [name, row.querySelector(`[name$="-${name}"]`).value]));
  const plot = row.querySelector(".field-density p");
  try {
    const response = await fetch(`${url}?${query}`, { signal: signalFor(row), redirect: "error" });
    plot.innerHTML = response.ok ? await response.text() : "";
  } catch (error) {
    if (error.name !== "AbortError") plot.textContent = "No plot: the site does not answer.";
  }
}

async function showEffect(panel, form) {
  const body = new URLSearchParams(new FormData(form));
  // The page's own token is void after a login in another tab.
  body.set("csrfmiddlewaretoken", document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "");
  const options = { method: "POST", body, headers: { "HX-Request": "true" }, signal: signalFor(panel) };
  try {
    const response = await fetch(panel.dataset.url, { ...options, redirect: "error" });
    if (!response.ok || response.headers.has("HX-Redirect")) throw new Error("refused");
    const html = await response.text();
    const ticked = new FormData(form).getAll("confirmed");
    panel.innerHTML = html;
    for (const box of panel.querySelectorAll("input")) box.checked = ticked.includes(box.value);
  } catch (error) {
    if (error.name === "AbortError") return;
    panel.textContent = "No example β: the site does not answer, or your login has ended. What you typed is still here.";
  }
  panel.ariaBusy = "false";
}

function followEffect(panel, form) {
  let pause;
  function soon() {
    requests.get(panel)?.abort();
    panel.ariaBusy = "true";
    clearTimeout(pause);
    pause = setTimeout(showEffect, PAUSE_MILLISECONDS, panel, form);
  }
  form.addEventListener("input", (event) => event.target.closest("#variables, #correlations") && soon());
  document.addEventListener("formset:removed", soon);
}

// A form that comes back refused is unsaved from the start.
function guard(form) {
  let unsaved = form.querySelector(".errornote") !== null;
  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}

function tint(cell) {
  const value = Math.max(-1, Math.min(1, Number(cell.value.replace(",", ".").replace("−", "-")) || 0));
  cell.style.backgroundColor = value ? `rgb(${value > 0 ? "86 180 233" : "230 159 0"} / ${0.1 + 0.6 * Math.abs(value)})` : "";
}

document.addEventListener("DOMContentLoaded", () => {
  const variables = document.getElementById("variables");
  if (!variables) return;
  const form = variables.closest("form");
  guard(form);
  followEffect(document.getElementById("effect"), form);
  variables.addEventListener("input", (event) => {
    if (PLOTTED.some((name) => event.target.name.endsWith(`-${name}`))) {
      redraw(event.target.closest("tr"), variables.dataset.densityUrl);
    }
  });
  for (const cell of document.querySelectorAll("#correlations input")) {
    tint(cell);
    cell.addEventListener("input", () => tint(cell));
  }
});
