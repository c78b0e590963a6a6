// Draws one view as a sheet of inputs. Of a long one, only the rows near the window are drawn.
import { make, setup } from "./page.js";
import { active, corner, isOneCell, range, setSelection } from "./selection.js";
import { changesSince, tables, viewOf } from "./tables.js";
import { showUnits } from "./units.js";

const SPARE_ROWS = 20;
const DRAWN_WHOLE = 150;
const WIDEST_COLUMN = 22;
const NARROW = /^(z|fz|wz|web|axis|pinned|type)$/;

export const sheet = document.getElementById("sheet");
export let view;
export let rows = [];
let body;
let drawn = new Map();
let marked = new Map();

// A table ends in an empty row to type into.
export const rowCount = () => rows.length + view.hasOwnRows;
export const textAt = (row, column) => rows[row]?.[column] ?? "";
export const inputAt = ({ row, column }) => drawn.get(row)?.cells[column + 1].firstChild;
export const hasFocus = () => sheet.contains(document.activeElement);
const rowHeight = () => drawn.get(active.row)?.getBoundingClientRect().height || 32;

// A heading has no row, and a row's number has the column -1.
export function placeOf(element) {
  const cell = element.closest("td, th");
  return { row: Number(cell.parentElement.dataset.row), column: cell.cellIndex - 1 };
}

function suggestions(column) {
  const named = (tables[setup.references[column]] ?? []).map((row) => row[0]).filter(Boolean);
  return [...named, ...(setup.choices[column] ?? [])];
}

const hasSuggestions = (column) => column in setup.references || column in setup.choices;

function build() {
  const lists = view.columns.filter(hasSuggestions).map((column) => {
    const list = make("datalist", { id: `list-${column}` });
    for (const value of suggestions(column)) list.append(make("option", { value }));
    return list;
  });
  const headings = view.columns.map((column) => {
    const unit = make("span");
    unit.dataset.unitOf = column;
    return make("th", { scope: "col" }, `${column} `, unit);
  });
  body = make("tbody");
  drawn = new Map();
  sheet.replaceChildren(...lists, make("table", {}, make("thead", {}, make("tr", {}, make("td"), ...headings, make("td"))), body));
  sheet.scrollTo(0, 0);
  setSelection({ row: 0, column: 0 });
  showUnits();
}

function rowElement(row) {
  const cells = view.columns.map((column, place) => {
    const input = make("input", { type: "text", value: textAt(row, place), autocomplete: "off", autocapitalize: "off", spellcheck: false });
    input.ariaLabel = `${column}, row ${row + 1}`;
    input.readOnly = view.isReadOnly(place);
    input.className = NARROW.test(column) ? "narrow" : column in setup.units ? "figure" : "";
    if (hasSuggestions(column)) input.setAttribute("list", `list-${column}`);
    return make("td", {}, input);
  });
  const remove = make("button", { type: "button", className: "button small quiet", ariaLabel: `Delete row ${row + 1}` }, "×");
  const element = make("tr", {}, make("th", { scope: "row" }, `${row + 1}`), ...cells, make("td", {}, view.hasOwnRows ? remove : ""));
  element.dataset.row = row;
  return element;
}

// The active row is always among them, since it holds the focus.
function rowsToDraw(height) {
  const count = rowCount();
  const top = Math.min(count, Math.floor(sheet.scrollTop / height));
  const [first, end] = count <= DRAWN_WHOLE ? [0, count] : [top - SPARE_ROWS, top + innerHeight / height + SPARE_ROWS];
  const wanted = new Set(active.row < count ? [active.row] : []);
  for (let row = Math.max(first, 0); row < Math.min(end, count); row++) wanted.add(row);
  return wanted;
}

function draw() {
  const height = rowHeight();
  const wanted = rowsToDraw(height);
  const gap = (count) => (count ? [make("tr", { className: "gap", style: `height: ${count * height}px` })] : []);
  for (const old of body.querySelectorAll(".gap")) old.remove();
  for (const [row, element] of drawn) if (!wanted.has(row) && drawn.delete(row)) element.remove();
  // From the bottom up, and without moving a row that is there: that would take its focus.
  let [below, next] = [null, rowCount()];
  for (const row of [...wanted].sort((one, other) => other - one)) {
    if (!drawn.has(row)) drawn.set(row, body.insertBefore(rowElement(row), below));
    below = drawn.get(row);
    below.after(...gap(next - row - 1));
    next = row;
  }
  body.prepend(...gap(next));
  paint();
}

export function paint() {
  const { top, bottom, left, right } = range();
  const fault = document.querySelector("#verdict [data-table]")?.dataset ?? {};
  for (const [row, element] of drawn) {
    element.classList.toggle("wrong", fault.table === view.name && row + 1 === Number(fault.row));
    const isInRange = row >= top && row <= bottom;
    element.cells[0].classList.toggle("selected", isInRange);
    for (const column of view.columns.keys()) {
      const { classList } = element.cells[column + 1];
      classList.toggle("selected", isInRange && column >= left && column <= right && !isOneCell());
      classList.toggle("changed", marked.get(row)?.includes(column) ?? false);
    }
  }
}

// In characters. Widths come from all the rows, so that they stay as the sheet is scrolled.
function fitColumns() {
  sheet.querySelectorAll("thead th").forEach((heading, column) => {
    const longest = rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
    heading.style.minWidth = `${Math.min(longest, WIDEST_COLUMN) + 2}ch`;
  });
}

// Shows the tables as they now are, with the cells marked that differ from `before`. Gives the first of those.
export function show(name, before = null) {
  const isAnother = name !== view?.name;
  view = viewOf(name);
  if (isAnother) build();
  const changes = before && changesSince(before, name);
  refresh({ marks: changes?.cells });
  fitColumns();
  if (!changes || changes.first === null) return null;
  return { row: changes.first, column: changes.cells.get(changes.first)?.[0] ?? active.column };
}

export function refresh({ marks = new Map(), except = null } = {}) {
  const hadFocus = hasFocus();
  [rows, marked] = [view.rows(), marks];
  setSelection(inside(active), inside(corner));
  draw();
  for (const row of drawn.keys()) {
    for (const column of view.columns.keys()) {
      const [input, text] = [inputAt({ row, column }), textAt(row, column)];
      if (input === except || input.value === text) continue;
      input.value = text;
      if (input === document.activeElement) input.select();
    }
  }
  if (hadFocus && !hasFocus()) focusActive();
}

function inside({ row, column }) {
  const within = (index, count) => Math.max(0, Math.min(index, count - 1));
  return { row: within(row, rowCount()), column: within(column, view.columns.length) };
}

function focusActive() {
  inputAt(active)?.focus({ preventScroll: true });
  inputAt(active)?.select();
}

// Selects a range, and scrolls to the cell `seen`.
export function select(from, to = from, { focus = true, seen = to } = {}) {
  setSelection(inside(from), inside(to));
  draw();
  if (focus) focusActive();
  if (seen && !inputAt(inside(seen))) {
    sheet.scrollTop = inside(seen).row * rowHeight() - sheet.clientHeight / 2;
    draw();
  }
  if (seen) inputAt(inside(seen))?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

export const rowsInWindow = () => Math.max(1, Math.floor(sheet.clientHeight / rowHeight()) - 2);

sheet.addEventListener("scroll", () => rowCount() > DRAWN_WHOLE && draw());

sheet.addEventListener("focusin", ({ target }) => {
  if (!target.matches("input") || target === inputAt(active)) return;
  setSelection(placeOf(target));
  paint();
});
