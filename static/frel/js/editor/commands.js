// The edits that work on the selected range or its rows.
import { commit } from "./history.js";
import { counted, say, titleOf } from "./page.js";
import { active, isOneCell, mapRange, range } from "./selection.js";
import { rows, select, textAt, view } from "./sheet.js";
import { tables } from "./tables.js";

export const nameOfCell = ({ row, column }) => `${view.columns[column]}, row ${row + 1} of ${titleOf(view.name)}`;

function nameOfRange() {
  const { height, width } = range();
  return isOneCell() ? nameOfCell(active) : `${counted(height * width, "cell")} of ${titleOf(view.name)}`;
}

function nameOfRows(top, count) {
  return `${count === 1 ? `row ${top + 1}` : `rows ${top + 1} to ${top + count}`} of ${titleOf(view.name)}`;
}

// `doing` and `did` are forms of one verb. `text(row, column)` is each cell's new content.
export function writeRange(doing, did, text) {
  const { write } = view;
  const cells = mapRange((row, column) => [row, column, text(row, column)]).flat();
  const name = nameOfRange();
  const first = commit({ label: `${doing} ${name}`, write: (state) => write(state, cells) });
  say(first ? `${did} ${name}.` : "That changed nothing.");
}

export const clearRange = () => writeRange("clearing", "Cleared", () => "");

// A range of one row is filled from the row above it.
export function fillDown() {
  const { top, height } = range();
  const source = height > 1 ? top : Math.max(top - 1, 0);
  writeRange("filling", "Filled", (_, column) => textAt(source, column));
}

function replaceRows(label, sentence, top, count, added = []) {
  commit({ label, after: { ...tables, [view.name]: [...rows.slice(0, top), ...added, ...rows.slice(top + count)] } });
  select({ row: top, column: active.column });
  say(sentence);
}

export function insertRows() {
  const { top, height } = range();
  const name = nameOfRows(top, height);
  replaceRows(`inserting ${name}`, `Inserted ${name}.`, top, 0, Array(height).fill([]));
}

export function deleteRows({ top, height } = range()) {
  const count = Math.min(height, rows.length - top);
  const name = nameOfRows(top, count);
  if (count > 0) replaceRows(`deleting ${name}`, `Deleted ${name}.`, top, count);
}

export function clearTable() {
  const name = titleOf(view.name);
  if (rows.length) replaceRows(`clearing ${name}`, `Cleared ${name}.`, 0, rows.length);
}
