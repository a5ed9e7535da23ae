// Text on its way into the active cell, and the focus as it comes and goes.

import { cellOf, editable, root } from "./cells.js";
import { type } from "./editing.js";
import { active, finishTyping, goTo, isTyping, reveal, setMode } from "./selection.js";

/** Put a caret in the active cell. A month that a log gives opens its rows instead. */
export function startEditing() {
  const { input, box, locked } = active;
  if (locked) return box.querySelector(".log-link")?.click();
  if (!editable) return;
  if (!isTyping()) input.setSelectionRange(input.value.length, input.value.length);
  setMode("edit");
  reveal(active);
}

/** The browser's own undo spans every field of the page, and a drop lands wherever the pointer is. */
function isAllowed({ target, inputType }) {
  if (cellOf(target) !== active || /^history|Drop$|Drag$/.test(inputType)) return false;
  return isTyping() || inputType.startsWith("insert") || inputType === "deleteContentBackward";
}

function takeText(cell) {
  if (!editable || cell !== active || cell.input !== document.activeElement) return cell.paint();
  if (!isTyping()) setMode("enter");
  type(cell);
  reveal(cell);
}

export function startTyping() {
  root.addEventListener("beforeinput", (event) => {
    if (cellOf(event.target) && !isAllowed(event)) event.preventDefault();
  });
  root.addEventListener("input", ({ target }) => cellOf(target) && takeText(cellOf(target)));
  root.addEventListener("focusin", ({ target }) => {
    const cell = cellOf(target);
    if (cell && cell !== active) goTo(cell);
    else if (cell && !isTyping()) cell.input.select();
  });
  root.addEventListener("focusout", ({ target }) => {
    // A look at another window leaves the focus here, and the number half typed.
    if (cellOf(target) === active && target !== document.activeElement) finishTyping();
  });
}
