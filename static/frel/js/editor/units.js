// The units that headings and fields show, which follow the form's own.
import { field, form, setup } from "./page.js";

// Of a column or a field; "" if it holds no numbers.
export function unitOf(name) {
  const [length, force, stress, section] = ["length", "force", "stress", "section"].map((each) => field(`${each}_unit`).value);
  const units = { length, force, stress: stress || `${force}/${length}²`, section: section || length };
  return (setup.units[name] ?? "").replace(/{(\w+)}/g, (_, quantity) => units[quantity]);
}

export function showUnits() {
  for (const label of form.querySelectorAll("[data-unit-of]")) {
    const unit = unitOf(label.dataset.unitOf);
    label.textContent = unit && `(${unit})`;
  }
}
