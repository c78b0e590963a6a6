// Small behaviours that templates ask for with data- attributes. The content security policy forbids inline scripts.
"use strict";

function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const target = event.target.closest?.(selector);
    if (target) handle(target, event);
  });
}

function press(button) {
  for (const other of button.parentElement.querySelectorAll("[aria-pressed]")) {
    other.setAttribute("aria-pressed", other === button);
  }
}

// Posts fields in the background, and gives the site's JSON, or an `error` that ends "so nothing was <outcome>".
async function askSite(url, fields, outcome) {
  const body = new URLSearchParams(fields);
  body.set("csrfmiddlewaretoken", csrfToken());
  try {
    const response = await fetch(url, { method: "POST", body, headers: { "HX-Request": "true" } });
    if (response.headers.has("HX-Redirect")) return { error: `Your login has ended, so nothing was ${outcome}.` };
    return await response.json();
  } catch {
    return { error: `The site did not answer, so nothing was ${outcome}.` };
  }
}

// The page's own token is void after a login in another tab.
const csrfToken = () => document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";

on("submit", "form", (form, event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

on("change", "[data-submit-on-change] select", (select) => select.form.requestSubmit());

// The browser cannot point at a wrong field that is folded away.
addEventListener("invalid", (event) => event.target.closest("details")?.setAttribute("open", ""), true);

on("click", "html", (_, event) => {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.firstElementChild.contains(event.target)) menu.open = false;
  }
  const opened = event.target.closest(".menu");
  opened?.classList.toggle("from-left", opened.getBoundingClientRect().right < 230);
});

on("keydown", ".menu[open]", (menu, event) => {
  if (event.key !== "Escape") return;
  menu.open = false;
  menu.firstElementChild.focus();
});

on("click", "[data-copy]", async (button) => {
  const field = document.getElementById(button.dataset.copy);
  field.select();
  // The clipboard API exists only on HTTPS and localhost, and a lab's server may be neither.
  if (navigator.clipboard) await navigator.clipboard.writeText(field.value).catch(() => document.execCommand("copy"));
  else document.execCommand("copy");
  button.textContent = "Copied";
});

// Ticks: "Compare" waits for two of them.
function countTicks(form) {
  const count = form.querySelectorAll("tbody .tick input:checked").length;
  for (const button of form.querySelectorAll("[data-needs-ticks]")) button.disabled = count < 2;
  for (const text of form.querySelectorAll("[data-tick-count]")) {
    text.textContent = count ? `${count} ticked` : "Tick two or more to compare them.";
  }
}

on("change", ".tick input", (box) => {
  if (box.closest("thead")) {
    for (const other of box.form.querySelectorAll("tbody .tick input")) other.checked = box.checked;
  }
  countTicks(box.form);
});

addEventListener("pageshow", () => {
  for (const button of document.querySelectorAll("[data-needs-ticks]")) countTicks(button.form);
});

// A drawing shows one overlay at a time, and a live one keeps it when it is redrawn.
let chosenLayer = null;

function showLayer(button) {
  press(button);
  for (const layer of button.closest("figure").querySelectorAll("[data-layer]")) {
    layer.setAttribute("display", layer.dataset.layer === button.dataset.showLayer ? "inline" : "none");
  }
}

on("click", "[data-show-layer]", (button) => {
  chosenLayer = button.dataset.showLayer;
  showLayer(button);
});

on("htmx:afterSwap", "body", () => {
  const button = document.querySelector(`[data-show-layer="${chosenLayer}"]`);
  if (button) showLayer(button);
});

// A live page that has lost its server must not look as if nothing were happening.
for (const [type, lost] of [["htmx:sendError", true], ["htmx:responseError", true], ["htmx:beforeOnLoad", false]]) {
  on(type, "body", () => (document.getElementById("connection-lost").hidden = !lost));
}

// A refresh must not scroll a wide table back under the reader.
let scrolledTables = [];
on("htmx:beforeSwap", "body", () => {
  scrolledTables = [...document.querySelectorAll(".scroll[id]")].map((table) => [table.id, table.scrollLeft]);
});
on("htmx:afterSwap", "body", () => {
  for (const [id, left] of scrolledTables) document.getElementById(id)?.scrollTo({ left });
});
