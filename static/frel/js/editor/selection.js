// The selected range. It runs from the active cell, which takes what is typed, to its far corner.

export let active = { row: 0, column: 0 };
export let corner = active;

export function setSelection(from, to = from) {
  [active, corner] = [from, to];
}

export function range() {
  const [top, bottom] = [active.row, corner.row].sort((one, other) => one - other);
  const [left, right] = [active.column, corner.column].sort((one, other) => one - other);
  return { top, bottom, left, right, height: bottom - top + 1, width: right - left + 1 };
}

export const isOneCell = () => active.row === corner.row && active.column === corner.column;

// The range's rows, each cell as `read(row, column)`.
export function mapRange(read) {
  const { top, left, height, width } = range();
  return Array.from({ length: height }, (_, down) => Array.from({ length: width }, (_, across) => read(top + down, left + across)));
}
