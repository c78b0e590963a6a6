// Every change of the tables is an edit here, to be undone and redone one at a time.
//
// An edit has a `label`, the `table` that shows it, and the tables `before` and `after` it. One that only writes cells
// also has `write(tables)`, and one that sets fields of the form has the `fields` that it replaced.
import { field, form, say, setup } from "./page.js";
import { hasFocus, refresh, select, view } from "./sheet.js";
import { changesSince, setTables, tables } from "./tables.js";
import { describeTabs, openTable } from "./tabs.js";
import { showUnits } from "./units.js";

const MOST_EDITS = 1000;
const done = [];
const undone = [];
// The edit that further typing belongs to.
let typing = null;

// Called with each edit, and with null when one is taken back or made again.
export const watchers = new Set();
export const editsDone = () => done;

function showSteps() {
  document.getElementById("undo").disabled = !done.length;
  document.getElementById("redo").disabled = !undone.length;
}

function settle(state, edit) {
  setTables(state);
  showSteps();
  for (const watcher of watchers) watcher(edit);
  form.dispatchEvent(new Event("input", { bubbles: true }));
}

function record(edit) {
  undone.length = 0;
  if (done.push(edit) > MOST_EDITS) done.shift();
  return edit;
}

// What has been typed in the fields since is swapped too: it is in the units of the tables that go.
function swapFields(edit) {
  for (const [name, value] of Object.entries(edit.fields ?? {})) [edit.fields[name], field(name).value] = [field(name).value, value];
  showUnits();
}

// Gives the first changed cell of the table that is shown.
export function commit({ table = view.name, write, after = write(tables), ...more }) {
  const before = tables;
  endTyping();
  if (after === before) return null;
  const edit = record({ table, write, before, after, ...more });
  swapFields(edit);
  settle(after, edit);
  return openTable(view.name, before);
}

export function type(input, label, write) {
  if (typing?.input !== input) typing = record({ table: view.name, label, before: tables, input });
  Object.assign(typing, { write, after: write(tables) });
  settle(typing.after, typing);
  refresh({ except: input });
  describeTabs(null);
  say("");
}

// Typing that left its cell as it was is no edit.
export function endTyping() {
  if (typing && setup.tabs.every((name) => changesSince(typing.before, name).first === null)) {
    done.pop();
    showSteps();
  }
  typing = null;
}

export function cancelTyping() {
  if (!typing) return;
  typing = null;
  settle(done.pop().before, null);
  refresh();
  describeTabs(null);
}

function step(from, to, state, verb, participle) {
  endTyping();
  const edit = from.pop();
  if (!edit) return say(`There is nothing to ${verb}.`);
  const [before, focus] = [tables, hasFocus()];
  to.push(edit);
  swapFields(edit);
  settle(edit[state], null);
  const table = [edit.table, ...setup.tabs].find((name) => changesSince(before, name).first !== null) ?? edit.table;
  const first = openTable(table, before) ?? { row: 0, column: 0 };
  select(first, first, { focus });
  say(`${participle}: ${edit.label}.`);
}

export const undo = () => step(done, undone, "before", "undo", "Undone");
export const redo = () => step(undone, done, "after", "redo", "Redone");
