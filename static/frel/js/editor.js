// The frame editor: shows one table at a time as a sheet, and keeps every table as JSON in its hidden field.
"use strict";

(() => {
  const form = document.getElementById("frame-form");
  const sheet = document.getElementById("sheet");
  const mended = document.getElementById("mended");
  const setup = JSON.parse(document.getElementById("editor-setup").textContent);
  const TABS = ["nodes", "supports", "members", "groups", "loads", "sections"];
  const columns = { ...setup.columns, groups: ["group", "section", "members"] };
  const [NAME, ROLE, SECTION, GROUP] = ["name", "role", "section", "group"].map((name) => columns.members.indexOf(name));
  const NUMBERS = new Set(setup.numbers);
  const NARROW = /^(z|fz|wz|web|axis|pinned|type)$/;

  let tables = Object.fromEntries(Object.keys(setup.columns).map((name) => [name, JSON.parse(field(name).value || "[]")]));
  let current = "nodes";
  let groups = [];
  const earlier = [];

  function field(name) {
    return form.querySelector(`[name="${name}"]`);
  }

  function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  // Groups are a view of the members table, in which a member without one is its own.
  const groupOf = (member) => member[GROUP] || member[NAME];

  function findGroups() {
    const found = new Map();
    for (const row of tables.members.filter((member) => groupOf(member) && member[ROLE] !== "leaning")) {
      if (!found.has(groupOf(row))) found.set(groupOf(row), []);
      found.get(groupOf(row)).push(row);
    }
    return [...found.values()];
  }

  function groupRow(members) {
    const sections = new Set(members.map((row) => row[SECTION] ?? ""));
    return [groupOf(members[0]), [...sections].join(", "), members.map((row) => row[NAME]).join(", ")];
  }

  function setCell(row, column, text) {
    if (current === "groups") {
      if (column < 2) for (const member of groups[row] ?? []) member[column ? SECTION : GROUP] = text;
      return;
    }
    while (tables[current].length <= row) tables[current].push([]);
    tables[current][row][column] = text;
  }

  function store() {
    for (const [name, rows] of Object.entries(tables)) {
      field(name).value = JSON.stringify(rows.map((row) => Array.from(row, (cell) => cell ?? "")));
    }
    countRows();
  }

  function countRows() {
    for (const tab of document.getElementById("table-tabs").children) {
      const rows = tab.value === "groups" ? findGroups() : tables[tab.value].filter((row) => row.some(Boolean));
      tab.lastChild.textContent = rows.length ? ` ${rows.length}` : "";
    }
  }

  // For changes that typing cannot take back.
  function change(apply) {
    earlier.push(JSON.stringify(tables));
    apply();
    refresh();
  }

  function refresh() {
    mended.hidden = true;
    document.getElementById("undo").disabled = !earlier.length;
    store();
    show(current);
    form.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function unit(column) {
    const [length, force] = [field("length_unit").value, field("force_unit").value];
    const section = field("section_unit").value || length;
    if (!NUMBERS.has(column)) return "";
    if (current === "sections") return column === "A" ? `${section}²` : section;
    return { f: force, m: `${force}·${length}`, w: `${force}/${length}` }[column[0]] ?? length;
  }

  function suggestions(column) {
    const names = (table) => tables[table].map((row) => row[0]).filter(Boolean);
    return {
      i: names("nodes"), j: names("nodes"), node: names("nodes"), member: names("members"),
      section: [...names("sections"), ...setup.shapes],
      role: ["column", "beam", "brace", "leaning"], axis: ["major", "minor"], pinned: ["i", "j", "both"],
      support: ["fixed", "pinned", "roller"], type: setup.loadTypes,
    }[column];
  }

  function rowElement(cells, index) {
    const inputs = columns[current].map((column, place) => {
      const input = make("input", { type: "text", value: cells[place] ?? "", autocomplete: "off", spellcheck: false });
      input.ariaLabel = `${column}, row ${index + 1}`;
      input.readOnly = current === "groups" && column === "members";
      input.className = NARROW.test(column) ? "narrow" : NUMBERS.has(column) ? "figure" : "";
      if (document.getElementById(`list-${column}`)) input.setAttribute("list", `list-${column}`);
      return make("td", {}, input);
    });
    const remove = make("button", { type: "button", className: "button small quiet", ariaLabel: `Delete row ${index + 1}` }, "×");
    const last = make("td", {}, current === "groups" ? "" : remove);
    return make("tr", {}, make("th", { scope: "row" }, `${index + 1}`), ...inputs, last);
  }

  function show(name) {
    current = name;
    groups = findGroups();
    press(document.querySelector(`#table-tabs [value="${name}"]`));
    for (const hint of form.querySelectorAll("[data-hint]")) hint.hidden = hint.dataset.hint !== name;
    const lists = columns[name].filter(suggestions).map((column) => {
      return make("datalist", { id: `list-${column}` }, ...suggestions(column).map((value) => make("option", { value })));
    });
    const scrolled = sheet.scrollTop;
    sheet.replaceChildren(...lists);
    const headings = columns[name].map((column) => {
      return make("th", { scope: "col" }, unit(column) ? `${column} (${unit(column)})` : column);
    });
    const rows = name === "groups" ? groups.map(groupRow) : [...tables[name], []];
    const head = make("thead", {}, make("tr", {}, make("td"), ...headings, make("td")));
    sheet.append(make("table", {}, head, make("tbody", {}, ...rows.map(rowElement))));
    sheet.scrollTop = scrolled;
    document.getElementById("clear-table").disabled = name === "groups";
    markFault();
  }

  function markFault() {
    const fault = document.querySelector("#verdict [data-table]")?.dataset ?? {};
    for (const tab of document.getElementById("table-tabs").children) tab.classList.toggle("wrong", tab.value === fault.table);
    for (const row of sheet.querySelectorAll("tbody tr")) {
      row.classList.toggle("wrong", fault.table === current && row.sectionRowIndex + 1 === Number(fault.row));
    }
  }

  const placeOf = (input) => [input.closest("tr").sectionRowIndex, input.closest("td").cellIndex - 1];
  const focusOn = (row, column) => sheet.querySelector("tbody").rows[row]?.cells[column + 1].firstChild.focus();

  sheet.addEventListener("input", ({ target }) => {
    const [row, column] = placeOf(target);
    setCell(row, column, target.value);
    store();
    // Going back now would lose what has been typed since.
    document.getElementById("undo-mending").hidden = true;
    const body = sheet.querySelector("tbody");
    if (current !== "groups" && row === body.rows.length - 1) body.append(rowElement([], row + 1));
  });

  sheet.addEventListener("keydown", (event) => {
    if (!event.target.matches("input")) return;
    // Where a cell has suggestions, the arrows belong to them.
    const arrows = event.target.list ? {} : { ArrowUp: -1, ArrowDown: 1 };
    const step = { ...arrows, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const [row, column] = placeOf(event.target);
    focusOn(row + step, column);
  });

  sheet.addEventListener("click", ({ target }) => {
    if (!target.matches("button")) return;
    const [row] = placeOf(target);
    change(() => tables[current].splice(row, 1));
    focusOn(row, 0);
  });

  function readPasted(text) {
    const body = new URLSearchParams({ table: current, text });
    for (const name of ["length_unit", "force_unit", "section_unit"]) body.set(name, field(name).value);
    return askSite(setup.pasteUrl, body, "pasted");
  }

  sheet.addEventListener("paste", async (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!event.target.matches("input") || !/[\t\n;]/.test(text.trim())) return;
    event.preventDefault();
    const [table, [row, start]] = [current, placeOf(event.target)];
    const { rows, headed, error } = await readPasted(text);
    const column = headed ? 0 : start;
    const tooWide = rows?.some((cells) => column + cells.length > columns[table].length);
    const problem = document.getElementById("paste-problem");
    problem.textContent = error ?? (tooWide ? "The pasted rows have more columns than fit from this cell on." : "");
    problem.hidden = !problem.textContent;
    if (problem.textContent) return;
    show(table);
    const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), 0);
    change(() => rows.forEach((cells, down) => {
      for (let across = 0; across < width; across++) setCell(row + down, column + across, cells[across] ?? "");
    }));
    focusOn(row, column);
  });

  let isMending = false;

  async function mend(slip) {
    if (isMending) return;
    isMending = true;
    const typed = () => new URLSearchParams([...new FormData(form), ["slip", slip]]);
    const sent = typed();
    const answer = await askSite(setup.mendUrl, sent, "mended");
    isMending = false;
    // The answer knows nothing of what was typed while it was on its way.
    if (`${typed()}` !== `${sent}`) return mend(slip);
    const problem = document.getElementById("mend-problem");
    problem.textContent = answer.error ?? "";
    problem.hidden = !answer.error;
    if (answer.error) return;
    change(() => (tables = answer.tables));
    mended.querySelector("ul").replaceChildren(...answer.done.map((sentence) => make("li", {}, sentence)));
    mended.hidden = document.getElementById("undo-mending").hidden = false;
  }

  form.addEventListener("input", () => (document.getElementById("mend-problem").hidden = true));
  on("click", "[data-mend]", (button) => mend(button.dataset.mend));
  document.getElementById("clear-table").onclick = () => change(() => (tables[current] = []));
  document.getElementById("undo").onclick = document.getElementById("undo-mending").onclick = () => {
    tables = JSON.parse(earlier.pop());
    refresh();
  };
  for (const name of ["length_unit", "force_unit", "section_unit"]) field(name).onchange = () => show(current);
  document.addEventListener("htmx:afterSettle", markFault);

  document.getElementById("table-tabs").append(...TABS.map((name) => {
    const tab = make("button", { type: "button", value: name, ariaPressed: "false", onclick: () => show(name) });
    tab.append(name[0].toUpperCase() + name.slice(1), make("small"));
    return tab;
  }));
  countRows();
  show(current);

  // A frame's page sends its reader here to mend a slip. Reloading must not mend it again.
  const asked = new URLSearchParams(location.search).get("mend");
  if (asked) {
    history.replaceState(null, "", location.pathname);
    mend(asked);
  }
})();
