// Edits that the site makes to the whole frame: mending its slips, and converting its units.
// Uses `on` and `askSite` of site.js.
import { commit, editsDone, undo, watchers } from "./history.js";
import { form, make, refuse, say, setup } from "./page.js";
import { inTurn, whenIdle } from "./waiting.js";

// An answer knows nothing of what was typed while it was on its way, so the site is then asked again.
async function askAboutFrame(url, question, outcome) {
  const typed = () => new URLSearchParams([...new FormData(form), question]);
  const sent = typed();
  const answer = await askSite(url, sent, outcome);
  return `${typed()}` === `${sent}` ? answer : askAboutFrame(url, question, outcome);
}

let isMending = false;

export function mend(slip) {
  if (isMending) return;
  isMending = true;
  say("Mending…");
  inTurn(async () => {
    const { error, tables, done } = await askAboutFrame(setup.mendUrl, ["slip", slip], "mended");
    isMending = false;
    if (error) return refuse(error, "mend-problem");
    commit({ label: "the mending", after: tables, mended: done });
    say("Mended the tables.");
  });
}

function convert(system) {
  say("Converting…");
  inTurn(async () => {
    const { error, tables, fields } = await askAboutFrame(setup.convertUrl, ["convert", system], "converted");
    if (error) return refuse(error, "convert-problem");
    if (!tables) return say(`The frame is in ${system} units already.`);
    commit({ label: `converting the tables, units, E, Fy and unbraced length to ${system}`, after: tables, fields });
    say(`Converted to ${system}, and not saved yet.`);
  });
}

// The list of what was mended stays while cells are corrected, but only the last edit can be undone.
watchers.add(() => {
  const edit = editsDone().findLast((each) => !each.input);
  const notice = document.getElementById("mended");
  notice.hidden = !edit?.mended;
  document.getElementById("undo-mending").hidden = edit !== editsDone().at(-1);
  const sentences = edit?.mended ?? [];
  const list = notice.querySelector("ul");
  if (list.textContent !== sentences.join("")) list.replaceChildren(...sentences.map((sentence) => make("li", {}, sentence)));
});

on("click", "[data-mend]", (button) => mend(button.dataset.mend));
on("click", "#undo-mending", () => whenIdle(undo));
on("click", '[name="convert"]', (button, event) => {
  event.preventDefault();
  convert(button.value);
});
