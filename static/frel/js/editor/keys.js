// Typing, and the keys of a spreadsheet.
import { clearRange, fillDown, nameOfCell } from "./commands.js";
import { cancelTyping, endTyping, redo, type, undo } from "./history.js";
import { active, corner, isOneCell, setSelection } from "./selection.js";
import { placeOf, rows, rowsInWindow, select, sheet, view } from "./sheet.js";
import { whenIdle } from "./waiting.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// A cell that is reached has all its text selected. Otherwise it is being edited, and has the text's own keys.
export const isWhole = (input) => input.selectionStart === 0 && input.selectionEnd === input.value.length;

// The letter of Ctrl or Cmd with a letter, also on a keyboard that has no Latin ones.
function shortcut({ ctrlKey, metaKey, altKey, key = "", code }) {
  if (!(ctrlKey || metaKey) || altKey) return null;
  return (/^[ -~]+$/.test(key) ? key : code.replace("Key", "")).toLowerCase();
}

// Enter after a run of Tabs along a row goes back to the column in which that began.
let tabbedFrom = null;

function move(event, down, across) {
  const from = event.shiftKey ? corner : active;
  const last = { row: Math.max(rows.length - 1, from.row), column: view.columns.length - 1 };
  const to = { row: from.row + down, column: from.column + across };
  if (event.ctrlKey || event.metaKey) {
    if (down) to.row = down < 0 ? 0 : last.row;
    if (across) to.column = across < 0 ? 0 : last.column;
  }
  select(event.shiftKey ? active : to, to);
}

function belongsToText(event, input) {
  if (event.altKey) return true;
  if (isWhole(input)) return false;
  if (event.key === "ArrowUp" || event.key === "ArrowDown") return input.list !== null && !event.shiftKey;
  const edge = event.key === "ArrowLeft" ? 0 : input.value.length;
  return event.shiftKey || input.selectionStart !== edge || input.selectionEnd !== edge;
}

// What a key does in a cell, or nothing if it is left to the browser.
function actionOf(event, input) {
  const { key, shiftKey } = event;
  const letter = shortcut(event);
  if (key in ARROWS) return belongsToText(event, input) ? null : () => move(event, ...ARROWS[key]);
  if (letter === "home" || letter === "end") return () => move(event, ...Array(2).fill(letter === "home" ? -1 : 1));
  if (letter === "d") return fillDown;
  if (letter === "a" && isWhole(input)) {
    return () => select({ row: 0, column: 0 }, { row: rows.length - 1, column: Infinity }, { seen: null });
  }
  if (letter) return null;
  if (key === "PageUp" || key === "PageDown") return () => move(event, rowsInWindow() * (key === "PageUp" ? -1 : 1), 0);
  if ((key === "Delete" || key === "Backspace") && !isOneCell()) return clearRange;
  if (key === "F2") return () => input.setSelectionRange(input.value.length, input.value.length);
  if (key === "Enter") {
    const column = tabbedFrom ?? active.column;
    return () => {
      endTyping();
      select({ row: active.row + (shiftKey ? -1 : 1), column });
    };
  }
  if (key !== "Escape") return null;
  return () => {
    cancelTyping();
    select(active);
  };
}

// Tab stops at the button that deletes a row. Whoever types on, or presses Enter, means the next row; Space deletes.
function goOnFromButton(event) {
  const isEnter = event.key === "Enter" && tabbedFrom !== null;
  if (isEnter) event.preventDefault();
  if (isEnter || (/^\S$/u.test(event.key) && !shortcut(event))) {
    select({ row: placeOf(event.target).row + 1, column: isEnter ? tabbedFrom : 0 });
  }
}

sheet.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (event.isComposing) return;
  if (target.matches("button")) return goOnFromButton(event);
  if (!target.matches("input")) return;
  if (key === "Tab") tabbedFrom = event.shiftKey ? null : (tabbedFrom ?? active.column);
  const action = actionOf(event, target);
  if (!action) return;
  event.preventDefault();
  action();
  tabbedFrom = null;
});

sheet.addEventListener("input", ({ target }) => {
  const place = placeOf(target);
  const [{ write }, cells] = [view, [[place.row, place.column, target.value]]];
  setSelection(place);
  type(target, `typing in ${nameOfCell(place)}`, (state) => write(state, cells));
});

sheet.addEventListener("focusout", ({ target, relatedTarget }) => {
  endTyping();
  if (relatedTarget?.closest("tr") !== target.closest("tr")) tabbedFrom = null;
});

sheet.addEventListener("mousedown", () => (tabbedFrom = null));

// The browser's own undo, from its menu or from another field, must not reach into the cells.
sheet.addEventListener("beforeinput", (event) => {
  const step = { historyUndo: undo, historyRedo: redo }[event.inputType];
  if (!step) return;
  event.preventDefault();
  if (event.target === document.activeElement) whenIdle(step);
});

document.addEventListener("keydown", (event) => {
  const step = { z: event.shiftKey ? redo : undo, y: redo }[shortcut(event)];
  if (!step || (event.target.matches("input, textarea") && !sheet.contains(event.target))) return;
  event.preventDefault();
  whenIdle(step);
});
