// What New study and Extend share: shortcuts for the frames, and the way to a field that was refused.
"use strict";

(() => {
  const form = document.getElementById("study-form");
  const frames = [...form.querySelectorAll('[name="frames"]')];
  const search = document.getElementById("find-frame");

  function filterFrames() {
    for (const box of frames) {
      const choice = box.closest("label");
      choice.hidden = !box.checked && !choice.textContent.toLowerCase().includes(search.value.trim().toLowerCase());
    }
  }

  search.onkeydown = (event) => event.key !== "Enter";
  search.oninput = filterFrames;

  on("click", "[data-tick-frames]", (button) => {
    for (const box of frames) box.checked = box.matches(button.dataset.tickFrames);
    filterFrames();
    for (const type of ["input", "change"]) form.dispatchEvent(new Event(type, { bubbles: true }));
  });

  on("click", "[data-go-to]", (link, event) => {
    event.preventDefault();
    const field = form.querySelector(`[name="${link.dataset.goTo}"]`).closest(".field");
    field.closest("details")?.setAttribute("open", "");
    field.scrollIntoView();
    [...field.querySelectorAll("input, select, textarea")].find((each) => each.offsetParent)?.focus();
  });
})();
