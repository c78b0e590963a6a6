// The frame's tables, each kept as JSON in its hidden field, and the views through which they are edited.
// No table or row is changed in place, so earlier states share all that has not changed.
import { field, setup } from "./page.js";

export let tables = Object.fromEntries(Object.keys(setup.columns).map((name) => [name, JSON.parse(field(name).value || "[]")]));

export function setTables(next) {
  for (const name in next) if (next[name] !== tables[name]) field(name).value = JSON.stringify(next[name]);
  tables = next;
}

export const isFilled = (row) => row.some(Boolean);

// A view has `rows(state)`, and `write(state, cells)` for cells given as [row, column, text].
export const viewOf = (name, state = tables) => (name === "groups" ? groupsView(state) : tableView(name));

function tableView(name) {
  const columns = setup.columns[name];

  function write(state, cells) {
    const rows = [...state[name]];
    let isChanged = false;
    for (const [row, column, text] of cells) {
      if ((rows[row]?.[column] ?? "") === text) continue;
      while (rows.length <= row) rows.push([]);
      rows[row] = columns.map((_, place) => (place === column ? text : (rows[row][place] ?? "")));
      isChanged = true;
    }
    return isChanged ? { ...state, [name]: rows } : state;
  }

  return { name, columns, hasOwnRows: true, isReadOnly: () => false, rows: (state = tables) => state[name], write };
}

// A member without a group is its own. The rows are those of `grouped`, so that none moves while names are typed.
function groupsView(grouped) {
  const [NAME, ROLE, SECTION, GROUP] = ["name", "role", "section", "group"].map((name) => setup.columns.members.indexOf(name));
  const groupOf = (member) => member[GROUP]?.trim() || member[NAME];
  const found = new Map();
  grouped.members.forEach((member, index) => {
    if (!groupOf(member) || member[ROLE]?.trim().toLowerCase() === "leaning") return;
    if (!found.has(groupOf(member))) found.set(groupOf(member), []);
    found.get(groupOf(member)).push(index);
  });
  const groups = [...found.values()];
  const places = [GROUP, SECTION];

  function groupRow(state, group) {
    const members = group.map((index) => state.members[index]);
    const sections = new Set(members.map((member) => member[SECTION] ?? ""));
    return [groupOf(members[0]), [...sections].join(", "), members.map((member) => member[NAME]).join(", ")];
  }

  function write(state, cells) {
    // Writing what a cell shows must not give "W8X18, W8X21" to each of its members.
    const changed = cells.filter(([row, column, text]) => {
      return groups[row] && column < places.length && text !== groupRow(state, groups[row])[column];
    });
    const ofMembers = changed.flatMap(([row, column, text]) => groups[row].map((index) => [index, places[column], text]));
    return tableView("members").write(state, ofMembers);
  }

  const rows = (state = tables) => groups.map((group) => groupRow(state, group));
  return { name: "groups", columns: setup.groupColumns, hasOwnRows: false, isReadOnly: (column) => column >= places.length, rows, write };
}

// The first row at which a view differs from an earlier state, or null, and the columns that do by row.
// Rows that only moved up or down do not count.
export function changesSince(before, name) {
  const [old, now] = [before, tables].map((state) => viewOf(name, state).rows(state));
  const { columns } = viewOf(name);
  const differing = (one = [], other = []) => [...columns.keys()].filter((place) => (one[place] ?? "") !== (other[place] ?? ""));
  const isSame = (one, other) => one === other || !differing(one, other).length;
  const shorter = Math.min(old.length, now.length);
  let [above, below] = [0, 0];
  while (above < shorter && isSame(old[above], now[above])) above++;
  while (above + below < shorter && isSame(old.at(-1 - below), now.at(-1 - below))) below++;
  const cells = new Map();
  for (let row = above; row < now.length - below; row++) {
    const changed = differing(row < old.length - below ? old[row] : [], now[row]);
    if (changed.length) cells.set(row, changed);
  }
  const first = cells.keys().next().value ?? (old.length === now.length ? null : above);
  return { first, cells };
}
