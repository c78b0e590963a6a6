// Selecting with the mouse: a cell, a dragged range, or rows and columns by their headings.
import { deleteRows } from "./commands.js";
import { isWhole } from "./keys.js";
import { active, corner, isOneCell } from "./selection.js";
import { placeOf, rows, select, sheet, view } from "./sheet.js";

// While the button is down: the far corner of the range, for the cell under the pointer.
let cornerAt = null;

function startOn(cell, isExtended) {
  const place = placeOf(cell);
  const [isColumn, isRow] = [Number.isNaN(place.row), place.column < 0];
  const from = isExtended ? active : place;
  cornerAt = ({ row, column }) => ({ row: isColumn ? rows.length - 1 : row, column: isRow ? Infinity : column });
  select({ row: isColumn ? 0 : from.row, column: isRow ? 0 : from.column }, cornerAt(place), { seen: null });
}

sheet.addEventListener("mousedown", (event) => {
  const { target } = event;
  const cell = target.closest("td, th");
  if (event.button !== 0 || !cell || placeOf(cell).column >= view.columns.length) return;
  if (target !== document.activeElement || event.shiftKey || !isOneCell()) {
    event.preventDefault();
    return startOn(cell, event.shiftKey);
  }
  // A second click is for the text. Selected text would be dragged away, where a range is meant.
  cornerAt = (place) => place;
  if (!isWhole(target)) return;
  target.setSelectionRange(target.value.length, target.value.length);
  if (event.detail === 2) event.preventDefault();
});

// Beyond the sheet's edge, each move takes in a further row or column.
document.addEventListener("mousemove", ({ buttons, clientX, clientY }) => {
  if (!(buttons & 1)) cornerAt = null;
  if (!cornerAt) return;
  const box = sheet.getBoundingClientRect();
  const cell = document.elementFromPoint(clientX, clientY)?.closest("#sheet :is(td, th)");
  const place = cell ? placeOf(cell) : { ...corner, column: corner.column + (clientX > box.right) - (clientX < box.left) };
  if (!cell) place.row += (clientY > box.bottom) - (clientY < box.top);
  if (Number.isNaN(place.row)) place.row = corner.row - 1;
  if (place.column < 0) place.column = corner.column - 1;
  const to = cornerAt(place);
  const isWholeLine = to.row !== place.row || to.column !== place.column;
  if (to.row !== corner.row || to.column !== corner.column) select(active, to, { seen: isWholeLine ? null : to });
});

sheet.addEventListener("click", ({ target }) => {
  if (target.matches("button")) deleteRows({ top: placeOf(target).row, height: 1 });
});
