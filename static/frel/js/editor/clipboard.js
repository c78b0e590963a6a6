// Copy, cut and paste. The site reads what is pasted, by the rules of a frame's files. Uses `askSite` of site.js.
import { writeRange } from "./commands.js";
import { commit, watchers } from "./history.js";
import { isWhole } from "./keys.js";
import { counted, field, refuse, say, setup, titleOf } from "./page.js";
import { active, isOneCell, mapRange, range } from "./selection.js";
import { hasFocus, inputAt, placeOf, select, sheet, textAt, view } from "./sheet.js";
import { isFilled } from "./tables.js";
import { inTurn } from "./waiting.js";

const isForText = ({ target }) => !target.matches("input") || (isOneCell() && !isWhole(target));

function copy(event) {
  event.preventDefault();
  const quoted = (text) => (text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text);
  const lines = mapRange((row, column) => quoted(textAt(row, column))).map((cells) => `${cells.join("\t")}\n`);
  event.clipboardData.setData("text/plain", (isOneCell() && textAt(active.row, active.column)) || lines.join(""));
}

sheet.addEventListener("copy", (event) => isForText(event) || copy(event));

sheet.addEventListener("cut", (event) => {
  if (isForText(event)) return;
  copy(event);
  writeRange("cutting", "Cut", () => "");
});

sheet.addEventListener("paste", (event) => {
  const [text, html] = ["text/plain", "text/html"].map((kind) => event.clipboardData.getData(kind));
  const isTable = html.includes("<table");
  const isPlain = !isTable && !/[\t\r\n;]/.test(text);
  if (!event.target.matches("input")) return;
  if (event.target !== inputAt(active)) select(placeOf(event.target));
  if (isPlain && (!text || isForText(event))) return;
  event.preventDefault();
  if (isPlain && !event.target.readOnly) writeRange("pasting into", "Pasted into", () => text.trim());
  else paste(text, isTable ? html : "");
});

function paste(text, html) {
  const target = { view, active, ...range() };
  const since = [];
  const watcher = (edit) => since.push(edit);
  watchers.add(watcher);
  say("Pasting…");
  const haveRowsMoved = () => !since.every((edit) => edit?.write);
  inTurn(async () => {
    const answer = haveRowsMoved() || (await read(target, text, html));
    watchers.delete(watcher);
    if (haveRowsMoved()) return refuse("The rows changed meanwhile, so nothing was pasted. Paste again.");
    if (answer.error) return refuse(answer.error);
    const cells = cellsOf(answer, target);
    const problem = problemWith(cells, target.view);
    if (problem) return refuse(`${problem} Nothing was pasted.`);
    land(answer, cells, target, since.filter((edit) => !edit.isPaste));
  });
}

function read({ view, top, left }, text, html) {
  const fields = { table: view.name, row: top, column: left, rows: JSON.stringify(view.rows()), text, html };
  for (const name of ["length_unit", "force_unit", "section_unit"]) fields[name] = field(name).value;
  return askSite(setup.pasteUrl, fields, "pasted");
}

// Each pasted cell as [row, column, text]. A block is repeated over a selected range that it divides.
function cellsOf({ rows, columns, places, headed }, { view, top, left, height, width }) {
  const repeats = !headed && height % rows.length === 0 && width % columns.length === 0;
  const across = repeats ? Array.from({ length: width }, (_, index) => left + index) : columns.map((name) => view.columns.indexOf(name));
  let end = view.rows().findLastIndex(isFilled) + 1;
  return Array.from({ length: repeats ? height : rows.length }).flatMap((_, down) => {
    const row = places ? (places[down] ?? end++) : top + down;
    const cells = across.map((column, index) => [row, column, rows[down % rows.length][index % columns.length]]);
    return cells.filter(([, column]) => column >= 0);
  });
}

function problemWith(cells, view) {
  if (!cells.length) return "There are no rows below the header.";
  const rows = view.rows();
  for (const [row, column, text] of cells.filter((cell) => cell[2])) {
    if (!view.hasOwnRows && row >= rows.length) return `There is no group for '${text}'. Groups are made in Members.`;
    if (view.isReadOnly(column) && text !== rows[row][column]) return `A group's ${view.columns[column]} are changed in Members.`;
  }
  return null;
}

// What was typed while the paste was on its way came after it, and so is written over it.
function land(answer, cells, target, later) {
  const write = (state) => later.reduce((each, edit) => edit.write(each), target.view.write(state, cells));
  const [first, last] = [cells[0], cells.at(-1)].map(([row, column]) => ({ row, column }));
  const table = target.view.name;
  const what = `${counted(new Set(cells.map(([row]) => row)).size, "row")} into ${titleOf(table)}`;
  const isUntouched = view.name === table && !later.length && ["row", "column"].every((key) => active[key] === target.active[key]);
  const changed = commit({ label: `pasting ${what}`, table, write, isPaste: true });
  if (isUntouched) {
    const [from, to] = answer.headed ? Array(2).fill(changed ?? first) : [first, last];
    select(from, to, { focus: hasFocus(), seen: from });
  }
  say([`Pasted ${what}${whereTo(answer, first)}.`, ...answer.notes].join(" "));
}

function whereTo({ headed, columns, places }, first) {
  const named = headed ? `, by the headings ${columns.filter(Boolean).join(", ")}` : "";
  if (!places) return `${named}, from row ${first.row + 1}`;
  const added = places.filter((place) => place === null).length;
  return `${named}: ${places.length - added} matched by name, and ${added} added`;
}
