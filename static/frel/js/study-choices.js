// The question and the presets of a new study. Both change other fields, so each says what it did, and can be undone.
"use strict";

(() => {
  const form = document.getElementById("study-form");
  const { questions, defaults } = JSON.parse(document.getElementById("study-questions").textContent);
  const { question, choices } = form.elements;
  const notice = document.getElementById("changes");
  const presets = [...form.querySelectorAll("[data-preset]")];
  // The fields that some question has its own usual value for.
  const steered = Object.keys(Object.values(questions)[0].usual);

  const controls = (name) => [...form.querySelectorAll(`[name="${name}"]`)];
  const fieldOf = (name) => controls(name)[0].closest(".field");
  const labelOf = (name) => fieldOf(name).querySelector("legend, label").textContent.trim();
  const isShown = (name) => !controls(name)[0].closest(".field[hidden], [data-question][hidden]");
  const same = (one, other) => JSON.stringify([one].flat().sort()) === JSON.stringify([other].flat().sort());
  const snapshot = () => Object.fromEntries(["question", "choices", ...Object.keys(defaults)].map((n) => [n, read(n)]));

  function read(name) {
    const all = controls(name);
    return all[0].type === "checkbox" ? all.filter((box) => box.checked).map((box) => box.value) : all[0].value;
  }

  function write(values) {
    for (const [name, value] of Object.entries(values)) {
      for (const control of controls(name)) {
        if (control.type === "checkbox") control.checked = value.includes(control.value);
        else control.value = value;
      }
    }
  }

  function inWords(name, value) {
    const all = controls(name);
    if (all[0].options) return [...all[0].options].find((option) => option.value === value)?.text ?? value;
    if (all[0].type !== "checkbox") return value.trim().replaceAll("\n", "; ").slice(0, 80) || "empty";
    if (all.length === 1) return value.length ? "yes" : "no";
    const ticked = all.filter((box) => value.includes(box.value));
    return ticked.map((box) => box.closest("label").textContent.trim()).join(", ") || "none";
  }

  // The person's own values of the steered fields, newest first. They travel with the form, in case it is refused.
  function ownChoices() {
    try {
      return JSON.parse(choices.value).filter((each) => steered.includes(each.name));
    } catch {
      return [];
    }
  }

  function remember(name) {
    const others = ownChoices().filter((each) => each.name !== name || each.question !== question.value);
    choices.value = JSON.stringify([{ question: question.value, name, value: read(name) }, ...others]);
  }

  // As much of a value as the question takes; undefined if that is nothing.
  function applicable(name, value) {
    const { methods, models, hides } = questions[question.value];
    if (name === "model") return models.includes(value) ? value : undefined;
    if (name !== "methods") return hides.includes(name) ? undefined : value;
    const taken = value.filter((method) => methods.includes(method));
    return taken.length || (!value.length && !hides.includes("other_methods")) ? taken : undefined;
  }

  // What was chosen for this question; else the last choice that applies to it; else what is usual for it.
  function valueFor(name) {
    const own = ownChoices().filter((each) => each.name === name);
    const carried = own.map((each) => applicable(name, each.value)).find((value) => value !== undefined);
    const forThis = own.find((each) => each.question === question.value);
    return forThis?.value ?? carried ?? questions[question.value].usual[name];
  }

  function showQuestion() {
    const { methods, hides } = questions[question.value];
    for (const part of form.querySelectorAll("[data-question]")) {
      part.hidden = !part.dataset.question.split(" ").includes(question.value);
    }
    // A hidden control is still sent, so that it comes back. Read-only, it cannot stop the form for being invalid.
    for (const control of form.querySelectorAll("[data-question] :is(input, textarea)")) {
      control.readOnly = !isShown(control.name);
    }
    // What the question does not take stays in sight while it is filled in, since it would be refused.
    for (const box of controls("methods")) box.closest("div").hidden = !box.checked && !methods.includes(box.value);
    for (const name of ["loadings", "other_methods"]) {
      fieldOf(name).hidden = hides.includes(name) && !(name === "other_methods" && read(name));
    }
  }

  // The part of a preset that the question takes.
  function presetValues(preset) {
    const applies = ([name, value]) => isShown(name) && applicable(name, value) !== undefined;
    return Object.fromEntries(Object.entries(JSON.parse(preset.dataset.preset)).filter(applies));
  }

  // The form as it stood before the present change, and the values that Undo would bring back.
  let settled;
  let undone;

  function settle() {
    showQuestion();
    settled = { values: snapshot(), shown: Object.keys(defaults).filter(isShown) };
    // A preset looks chosen for just as long as the form says all that it says.
    for (const preset of presets) {
      const entries = Object.entries(JSON.parse(preset.dataset.preset));
      preset.setAttribute("aria-pressed", entries.every(([name, value]) => same(read(name), value)));
    }
  }

  function announce() {
    for (const type of ["input", "change"]) form.dispatchEvent(new Event(type, { bubbles: true }));
  }

  function tell(beside, title, before, remarks = []) {
    const lines = [];
    for (const name of Object.keys(defaults)) {
      const was = before.values[name];
      const isOwn = !same(was, questions[before.values.question].usual[name] ?? defaults[name]);
      if (isShown(name) && !same(was, read(name))) {
        lines.push(`${labelOf(name)}: now ${inWords(name, read(name))} (was ${inWords(name, was)}).`);
      } else if (!isShown(name) && before.shown.includes(name) && isOwn) {
        lines.push(`${labelOf(name)}: ${inWords(name, was)} is set aside.`);
      }
    }
    lines.push(...remarks);
    const items = lines.map((textContent) => Object.assign(document.createElement("li"), { textContent }));
    beside.after(notice);
    notice.querySelector("strong").textContent = title;
    notice.querySelector("ul").replaceChildren(...items);
    notice.hidden = !lines.length;
    // Undo leaves what is typed in other fields meanwhile.
    undone = Object.fromEntries(Object.entries(before.values).filter(([name, was]) => !same(was, read(name))));
  }

  question.addEventListener("change", () => {
    write(Object.fromEntries(steered.map((name) => [name, valueFor(name)])));
    showQuestion();
    tell(question.closest(".fields"), "Changed with the question. Going back brings your choices back.", settled);
  });

  on("click", "[data-preset]", (preset) => {
    settle();
    const values = presetValues(preset);
    const left = Object.keys(JSON.parse(preset.dataset.preset)).filter((name) => !(name in values));
    write(values);
    for (const name of steered) if (name in values) remember(name);
    const remarks = left.length ? [`Left as they are, for this question: ${left.map(labelOf).join("; ")}.`] : [];
    tell(preset.parentElement, `Set by “${preset.firstElementChild.textContent}”`, settled, remarks);
    announce();
  });

  notice.querySelector("button").addEventListener("click", () => {
    write(undone);
    start();
    notice.hidden = true;
    notice.previousElementSibling.querySelector("select, button").focus();
    announce();
  });

  function follow({ target }) {
    if (steered.includes(target.name)) remember(target.name);
    settle();
  }

  form.addEventListener("change", follow);
  form.addEventListener("input", (event) => event.target !== question && follow(event));

  // What a clone, an example or a refused form brings counts as the person's own. So does what Back restores.
  function start() {
    for (const name of steered) if (!same(read(name), valueFor(name))) remember(name);
    settle();
  }

  start();
  addEventListener("pageshow", () => setTimeout(start));
})();
