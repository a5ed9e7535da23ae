import { allowTyping, cells, editable } from "./cells.js";
import { startClipboard } from "./clipboard.js";
import { restore } from "./drafts.js";
import { fillDown, redo, undo } from "./editing.js";
import { startEstimates } from "./estimates.js";
import { startKeyboard } from "./keyboard.js";
import { startLeaving } from "./leaving.js";
import { startMouse } from "./mouse.js";
import { startNotes } from "./notes.js";
import { onPhone, showMonthOf, startPhone } from "./phone.js";
import { startSaving } from "./saving.js";
import { activate, active, goTo, range, showChanged } from "./selection.js";
import { startSide } from "./side.js";
import { hint, startStatus } from "./status.js";
import { startTyping } from "./typing.js";

function fillSelectionDown() {
  if (!active) return;
  fillDown(range());
  activate(active);
}

function startToolbar() {
  const commands = { undo: () => showChanged(undo()), redo: () => showChanged(redo()), "fill-down": fillSelectionDown };
  for (const [id, command] of Object.entries(commands)) document.getElementById(id).addEventListener("click", command);
}

/** The month's first empty cell, or its first. */
function firstOfMonth(all, month) {
  const own = all.filter((cell) => cell.box.parentElement.dataset.slot === month);
  return own.find((cell) => !cell.saved.value && !cell.saved.about) ?? own[0];
}

/** The cell or the month that the address names, or else the first that is waiting to be filled. */
function begin() {
  const all = [...cells.values()];
  const query = new URLSearchParams(location.search);
  const named = cells.get(query.get("cell")) ?? firstOfMonth(all, query.get("month"));
  const quiet = !editable || onPhone() || document.querySelector(".orphaned, main > .alert-danger");
  const first = named ?? all.find((cell) => cell.draft) ?? all.find((cell) => !cell.saved.value && !cell.saved.about) ?? all[0];
  showMonthOf(first);
  if (named || (!quiet && !first.saved.value && !first.saved.about)) goTo(first);
}

for (const start of [startSaving, startStatus, startTyping, startMouse, startKeyboard, startClipboard, startPhone, startSide, startNotes, startEstimates, startLeaving]) {
  start();
}
if (editable) startToolbar();
const restored = restore();
begin();
if (restored) hint("restored", restored);
allowTyping();
