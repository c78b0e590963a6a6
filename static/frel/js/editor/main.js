// The frame editor: shows one table at a time as a sheet, and keeps every table as JSON in its hidden field.
import "./clipboard.js";
import "./keys.js";
import "./pointer.js";
import { clearTable, deleteRows, fillDown, insertRows } from "./commands.js";
import { redo, undo } from "./history.js";
import { form, setup } from "./page.js";
import { select } from "./sheet.js";
import { openTable } from "./tabs.js";
import { showUnits } from "./units.js";
import { whenIdle } from "./waiting.js";
import { mend } from "./whole-frame.js";

const BUTTONS = { undo, redo, "insert-rows": insertRows, "delete-rows": deleteRows, "fill-down": fillDown, "clear-table": clearTable };

for (const [id, act] of Object.entries(BUTTONS)) {
  const button = document.getElementById(id);
  button.onclick = () => whenIdle(act);
  // The focus stays in its cell.
  button.onmousedown = (event) => event.preventDefault();
}

form.addEventListener("change", showUnits);
addEventListener("pageshow", showUnits);

// A refused Save comes back with the sheet at the row that it names, and the page at its message.
openTable(setup.fault?.table ?? setup.tabs[0]);
if (setup.fault?.row) {
  const cell = { row: setup.fault.row - 1, column: 0 };
  select(cell, cell, { focus: false });
  scrollTo(0, 0);
}

// A frame's page sends its reader here to mend a slip. Reloading must not mend it again.
const asked = new URLSearchParams(location.search).get("mend");
if (asked) {
  history.replaceState(null, "", location.pathname);
  mend(asked);
}
