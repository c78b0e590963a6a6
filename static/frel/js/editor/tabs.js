// The buttons that choose a table. Uses `press` of site.js.
import { form, make, setup, titleOf } from "./page.js";
import { paint, show, view } from "./sheet.js";
import { changesSince, isFilled, viewOf } from "./tables.js";

const tabs = document.getElementById("table-tabs");
// The tables before the last edit, while what it changed is marked.
let markedSince = null;

// Gives the first cell that differs from `before`.
export function openTable(name, before = markedSince) {
  const first = show(name, before);
  press(tabs.querySelector(`[value="${name}"]`));
  for (const hint of form.querySelectorAll("[data-hint]")) hint.hidden = hint.dataset.hint !== name;
  for (const button of form.querySelectorAll("[data-needs-rows]")) button.disabled = !view.hasOwnRows;
  describeTabs(before);
  return first;
}

export function describeTabs(before) {
  markedSince = before;
  for (const tab of tabs.children) {
    const count = viewOf(tab.value).rows().filter(isFilled).length;
    tab.lastChild.textContent = count ? ` ${count}` : "";
    tab.classList.toggle("changed", before !== null && changesSince(before, tab.value).first !== null);
  }
}

document.addEventListener("htmx:afterSettle", () => {
  const fault = document.querySelector("#verdict [data-table]")?.dataset.table;
  for (const tab of tabs.children) tab.classList.toggle("wrong", tab.value === fault);
  paint();
});

for (const name of setup.tabs) {
  const onclick = () => openTable(name);
  tabs.append(make("button", { type: "button", value: name, ariaPressed: "false", onclick }, titleOf(name), make("small")));
}
