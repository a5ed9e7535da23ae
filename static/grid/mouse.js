// Clicking and dragging on cells and on their headings.

import { cellOf, cells, editable, root } from "./cells.js";
import { activate, active, extendTo, goTo, isSelected, isTyping, reveal, select, setMode } from "./selection.js";
import { startEditing } from "./typing.js";

let drag = null; // what to do with each element that the pointer passes while its button is down
let touched = false;

function pressCell(cell, event) {
  const hasFocus = cell.input === document.activeElement;
  // A finger has no F2, so a second tap places the caret.
  if (hasFocus && editable && !cell.locked && (isTyping() || touched)) return setMode("edit");
  event.preventDefault();
  if (event.button !== 0) return isSelected(cell) ? activate(cell) : goTo(cell);
  if (event.shiftKey && cell.rows === active?.rows) return extendTo(cell, active);
  goTo(cell);
  if (event.detail === 2 && hasFocus) return startEditing();
  drag = (target) => cellOf(target) && extendTo(cellOf(target));
}

/** The cells of a heading's column, or of its month. */
function cellsUnder(target) {
  const heading = target.closest("a") ? null : target.closest(".grid th");
  return heading ? [...cells.values()].filter((cell) => [cell.heading, cell.rowHeading].includes(heading)) : [];
}

function pressHeading(event) {
  const under = cellsUnder(event.target);
  if (!under.length || event.button !== 0) return;
  event.preventDefault();
  const isColumn = Boolean(event.target.closest("thead"));
  const kept = event.shiftKey && under[0].rows === active?.rows ? active : under[0];
  const from = isColumn ? kept.neighbour(-Infinity, 0) : kept.neighbour(0, -Infinity);
  drag = (target) => {
    const last = cellsUnder(target).at(-1);
    if (last?.rows === from.rows && Boolean(target.closest("thead")) === isColumn) select(from, last, kept);
  };
  drag(event.target);
  reveal(kept);
}

export function startMouse() {
  root.addEventListener("pointerdown", ({ pointerType }) => (touched = pointerType === "touch"));
  root.addEventListener("mousedown", (event) => {
    drag = null;
    if (cellOf(event.target)) pressCell(cellOf(event.target), event);
    else pressHeading(event);
  });
  root.addEventListener("mousemove", ({ target, buttons }) => {
    if (buttons !== 1) drag = null;
    drag?.(target);
  });
}
