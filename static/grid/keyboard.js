// Excel's keys. Each handler returns false to leave its key to the browser.

import { cellOf, root } from "./cells.js";
import { insist } from "./drafts.js";
import { cancel, clear, fill, fillDown, fillRight, redo, undo } from "./editing.js";
import { destination, isMove, movesAcross, nextInside } from "./moves.js";
import { onPhone } from "./phone.js";
import {
  activate, active, corner, extendTo, goTo, isSingle, isTyping, mode, range, reveal, select, setMode, showChanged,
} from "./selection.js";
import { enterSide } from "./side.js";
import { startEditing } from "./typing.js";

const COMPOSING = 229; // the key code of a key that an input method has taken

let tabbedFrom = null; // Enter after a run of Tabs returns to this column

const KEYS = {
  Enter({ shiftKey, altKey }) {
    if (altKey) return enterSide();
    if (active.draft?.state === "held") insist(active);
    const step = shiftKey ? -1 : 1;
    if (!isSingle()) return activate(nextInside(range(), active, step, false));
    const back = (tabbedFrom ?? active.column) - active.column;
    tabbedFrom = null;
    goTo(onPhone() ? active.neighbour(0, step) : active.neighbour(step, back));
  },
  Tab({ shiftKey }) {
    if (!isSingle()) return activate(nextInside(range(), active, shiftKey ? -1 : 1, true));
    const wraps = active === active.neighbour(0, 1);
    tabbedFrom = wraps || shiftKey ? null : tabbedFrom ?? active.column;
    return false;
  },
  Escape() {
    if (isTyping()) return giveUpTyping();
    if (isSingle()) cancel(active);
    goTo(active);
  },
  F2: () => (mode === "edit" ? setMode("enter") : startEditing()),
  // Shift+Delete is the browser's Cut.
  Delete: ({ shiftKey }) => !isTyping() && !shiftKey && clear(range()),
  // A Mac's "delete" key is Backspace, so it clears a range too.
  Backspace: () => !isTyping() && (!isSingle() || active.locked) && clear(range()),
  // A space alone would empty the cell without seeming to.
  " ": ({ shiftKey }) => !isTyping() && (shiftKey ? selectAround(0, Infinity) : null),
};

/** With Ctrl, or Cmd on a Mac. */
const SHORTCUTS = {
  z: ({ shiftKey }) => (isTyping() ? giveUpTyping() : showChanged(shiftKey ? redo() : undo())),
  y: () => isTyping() || showChanged(redo()),
  d: () => isTyping() || fillDown(range()),
  r({ shiftKey }) {
    // In one column it stays the browser's Reload, which must not copy a figure from the left.
    if (shiftKey || range()[0].length === 1) return false;
    if (!isTyping()) fillRight(range());
  },
  a: () => !isTyping() && selectAround(Infinity, Infinity),
  " ": ({ shiftKey }) => !isTyping() && selectAround(Infinity, shiftKey ? Infinity : 0),
  Enter() {
    if (isTyping()) fill(range(), active.text);
    activate(active);
  },
  Backspace: () => !isTyping() && reveal(active),
  Delete: KEYS.Delete,
};

function giveUpTyping() {
  if (active.draft?.state === "typing") cancel(active);
  activate(active);
}

/** Select so many rows and columns on each side of the active cell, which stays where it is. */
function selectAround(rows, columns) {
  select(active.neighbour(-rows, -columns), active.neighbour(rows, columns), active);
}

function move({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  const far = ctrlKey || metaKey;
  if (altKey || (far && key.startsWith("Page")) || (mode === "edit" && movesAcross(key))) return false;
  tabbedFrom = null;
  if (shiftKey) extendTo(destination(corner, key, far));
  else goTo(destination(active, key, far));
}

/** On a layout with no Latin letters, such as Thai, a shortcut goes by its key's place. */
function shortcutName({ key, code }) {
  if (/^[a-z]$/i.test(key)) return key.toLowerCase();
  return code.startsWith("Key") ? code.slice(3).toLowerCase() : key;
}

function handlerOf(event) {
  if (isMove(event.key)) return move;
  if (!event.ctrlKey && !event.metaKey) return KEYS[event.key];
  return event.altKey ? null : SHORTCUTS[shortcutName(event)];
}

export function startKeyboard() {
  root.addEventListener("keydown", (event) => {
    if (!cellOf(event.target) || event.isComposing || event.keyCode === COMPOSING) return;
    if (!isTyping()) active.input.select();
    const handle = handlerOf(event);
    if (handle && handle(event) !== false) event.preventDefault();
  });
  root.addEventListener("mousedown", () => (tabbedFrom = null));
}
