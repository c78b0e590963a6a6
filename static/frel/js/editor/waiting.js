// Work that needs the site's answer is done in the order in which it was asked for, and Undo and Save wait for it.
import { form } from "./page.js";

let last = null;

export function inTurn(work) {
  const turn = (last ?? Promise.resolve()).then(work).catch(reportError).then(() => {
    if (last === turn) last = null;
  });
  last = turn;
}

export function whenIdle(act) {
  if (last) last.then(() => whenIdle(act));
  else act();
}

let isSaveWaiting = false;

form.addEventListener("submit", (event) => {
  if (!last) return;
  event.preventDefault();
  if (isSaveWaiting) return;
  isSaveWaiting = true;
  whenIdle(() => {
    isSaveWaiting = false;
    // A refusal must be read before the page goes.
    if (!form.querySelector("[data-problem]:not([hidden])")) form.requestSubmit(event.submitter);
  });
});
