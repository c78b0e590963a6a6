// The editor's form, what the server says about its tables, and its messages.

export const form = document.getElementById("frame-form");
export const setup = JSON.parse(document.getElementById("editor-setup").textContent);

export const field = (name) => form.querySelector(`[name="${name}"]`);
export const titleOf = (table) => table[0].toUpperCase() + table.slice(1);
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Says what was done, in place of any earlier refusal. Typing says nothing, so that a refusal is not typed away unread.
export function say(text) {
  document.getElementById("sheet-status").textContent = text;
  if (text) for (const problem of form.querySelectorAll("[data-problem]")) problem.hidden = true;
}

export function refuse(text, id = "paste-problem") {
  say("");
  const problem = Object.assign(document.getElementById(id), { textContent: text, hidden: false });
  problem.scrollIntoView({ block: "nearest" });
}
