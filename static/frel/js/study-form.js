// Presets and frame shortcuts of the study form.
"use strict";

(() => {
  const form = document.getElementById("study-form");
  const presets = [...form.querySelectorAll("[data-preset]")];
  const controls = (name) => [...form.querySelectorAll(`[name="${name}"]`)];
  const settings = (preset) => Object.entries(JSON.parse(preset.dataset.preset));
  const changed = () => form.dispatchEvent(new Event("change"));

  function holds(control, value) {
    return control.type === "checkbox" ? control.checked === value.includes(control.value) : control.value === value;
  }

  // A preset looks chosen for just as long as the form says what it says.
  function markPreset() {
    for (const preset of presets) {
      const matches = settings(preset).every(([name, value]) => controls(name).every((one) => holds(one, value)));
      preset.setAttribute("aria-pressed", matches);
    }
  }

  function set(entries) {
    for (const [name, value] of entries) {
      for (const control of controls(name)) {
        if (control.type === "checkbox") control.checked = value.includes(control.value);
        else control.value = value;
      }
    }
  }

  for (const preset of presets) {
    preset.onclick = () => {
      set(settings(preset));
      changed();
    };
  }

  // Each question shows the fields that bear on it, and starts from its usual methods and statistics.
  for (const question of controls("question")) {
    const chosen = () => form.querySelector("[data-sets]:not([hidden])").dataset;
    const show = () => {
      for (const part of form.querySelectorAll("[data-question]")) {
        part.hidden = !part.dataset.question.split(" ").includes(question.value);
      }
      // A hidden control that is invalid would stop the form without a word.
      for (const control of form.querySelectorAll("[data-question] [name]")) {
        control.disabled = control.closest("[data-question]").hidden;
      }
      for (const box of controls("methods")) {
        box.closest("div").hidden = box.disabled = !chosen().methods.split(" ").includes(box.value);
      }
      for (const name of ["loadings", "other_methods"]) {
        controls(name)[0].closest(".field").hidden = chosen().hides.split(" ").includes(name);
      }
    };
    question.onchange = () => {
      const before = chosen().model;
      show();
      set(Object.entries(JSON.parse(chosen().sets)));
      if (chosen().model !== before) set([["model", chosen().model]]);
    };
    show();
  }

  for (const button of form.querySelectorAll("[data-tick-frames]")) {
    button.onclick = () => {
      for (const box of controls("frames")) box.checked = box.matches(button.dataset.tickFrames);
      changed();
    };
  }

  const search = document.getElementById("find-frame");
  search.onkeydown = (event) => event.key !== "Enter";
  search.oninput = () => {
    for (const box of controls("frames")) {
      const choice = box.closest("label");
      choice.hidden = !box.checked && !choice.textContent.toLowerCase().includes(search.value.trim().toLowerCase());
    }
  };

  form.addEventListener("change", markPreset);
  markPreset();
})();
