// On a phone the same cells are shown one month at a time, as a form (see phone.css).

import { cells, root } from "./cells.js";

const picker = document.getElementById("month");
const steppers = root.querySelectorAll(".month-picker [data-step]");
const slotOf = (cell) => cell.box.parentElement.dataset.slot;

export const onPhone = () => picker.offsetParent !== null;

export function showMonthOf(cell) {
  if (cell.box.parentElement.classList.contains("chosen")) return;
  if (!picker.value.startsWith(slotOf(cell))) {
    picker.value = [...picker.options].find(({ value }) => value.startsWith(slotOf(cell))).value;
  }
  show();
}

function show() {
  for (const cell of cells.values()) {
    const chosen = picker.value.startsWith(slotOf(cell)); // a year's amounts go with its months
    cell.box.parentElement.classList.toggle("chosen", chosen);
    if (chosen) cell.box.dataset.label = cell.heading.dataset.label;
  }
  for (const button of steppers) button.disabled = !picker.options[picker.selectedIndex + Number(button.dataset.step)];
}

export function startPhone() {
  picker.addEventListener("change", show);
  for (const button of steppers) {
    button.addEventListener("click", () => {
      picker.selectedIndex += Number(button.dataset.step);
      show();
    });
  }
}
