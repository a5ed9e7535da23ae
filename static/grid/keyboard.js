// Excel's keys. Typing replaces a cell and arrows leave it, until F2 or a click asks for a caret.

import { cellOf, editable, root } from "./cells.js";
import { insist } from "./drafts.js";
import { cancel, clear, commit, fillDown, redo, type, undo } from "./editing.js";
import { onPhone } from "./phone.js";
import { active, corner, extendTo, goTo, range, reveal } from "./selection.js";
import { enterSide } from "./side.js";

const MOVES = {
  ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
  PageUp: [-12, 0], PageDown: [12, 0], Home: [0, -Infinity], End: [0, Infinity],
};

let caret = false;
let tabbedFrom = null; // Enter after a run of Tabs returns to this column

export const hasCaret = () => caret;

/** Each returns false to leave the key to the browser. */
const KEYS = {
  Enter(cell, { shiftKey, altKey }) {
    if (altKey) return enterSide();
    if (cell.draft?.state === "held") insist(cell);
    const step = shiftKey ? -1 : 1;
    const back = (tabbedFrom ?? cell.column) - cell.column;
    leave(cell, onPhone() ? cell.neighbour(0, step) : cell.neighbour(step, back));
  },
  Tab(cell, { shiftKey }) {
    const wraps = cell === cell.neighbour(0, shiftKey ? -1 : 1);
    tabbedFrom = wraps || shiftKey ? null : tabbedFrom ?? cell.column;
    return false;
  },
  Escape(cell) {
    cancel(cell);
    leave(cell, cell);
  },
  F2({ input, box, locked }) {
    if (locked) return box.querySelector(".log-link")?.click();
    caret = true;
    input.setSelectionRange(input.value.length, input.value.length);
  },
  Delete: (cell) => !caret && cell.draft?.state !== "typing" && clear(range()),
  Backspace: () => corner !== active && clear(range()),
};

// By the key's place rather than its letter, so that they work on the Thai layout too.
const SHORTCUTS = {
  KeyZ(cell, { shiftKey }) {
    if (cell.draft?.state === "typing") return KEYS.Escape(cell);
    goTo((shiftKey ? redo() : undo()) ?? cell);
  },
  KeyY: (cell) => goTo(redo() ?? cell),
  KeyD(cell) {
    commit(cell);
    fillDown(range());
  },
  KeyA(cell) {
    if (caret || cell.draft?.state === "typing") return false;
    goTo(cell.neighbour(-Infinity, -Infinity));
    extendTo(cell.neighbour(Infinity, Infinity));
  },
};

function leave(cell, next) {
  commit(cell);
  [caret, tabbedFrom] = [false, null];
  goTo(next);
}

function move(cell, { key, shiftKey, ctrlKey, metaKey, altKey }) {
  let [down, across] = MOVES[key];
  if (altKey || (caret && across)) return false;
  if (ctrlKey || metaKey) {
    if (key.startsWith("Page")) return false;
    if (!key.startsWith("Arrow")) down = across;
    [down, across] = [down && down * Infinity, across && across * Infinity];
  }
  if (!shiftKey) return leave(cell, cell.neighbour(down, across));
  commit(cell);
  cell.input.select();
  extendTo(corner.neighbour(down, across));
  reveal(corner);
}

export function startKeyboard() {
  root.addEventListener("keydown", (event) => {
    const cell = cellOf(event.target);
    if (!cell || event.isComposing) return;
    const shortcut = (event.ctrlKey || event.metaKey) && !event.altKey && SHORTCUTS[event.code];
    const handle = shortcut || (event.key in MOVES ? move : KEYS[event.key]);
    if (handle && handle(cell, event) !== false) event.preventDefault();
  });
  root.addEventListener("input", ({ target }) => editable && cellOf(target) && type(cellOf(target)));
  root.addEventListener("focusout", ({ target }) => {
    if (!cellOf(target)) return;
    caret = false;
    commit(cellOf(target));
  });
  root.addEventListener("click", ({ target }) => {
    tabbedFrom = null;
    if (cellOf(target)) caret = target.selectionEnd - target.selectionStart < target.value.length;
  });
  root.addEventListener("dblclick", ({ target }) => cellOf(target) && KEYS.F2(cellOf(target)));
}
