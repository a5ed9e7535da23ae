// The one record of where the user is: the active cell, the rectangle that holds it, and the mode.
//
// Typing goes only to the active cell, which has the focus and always lies inside the rectangle.
// The modes are Excel's. In "ready", keys act on the selection and typing replaces the cell's text.
// In "enter", typing has begun and an arrow ends it. In "edit", the arrows move the caret.
// Every change of selection saves what was being typed, and returns to "ready".

import { announce } from "./cells.js";
import { commit } from "./editing.js";
import { onPhone, showMonthOf } from "./phone.js";

export let active = null;
export let anchor = null; // the rectangle's corner that stays
export let corner = null; // the one that Shift and dragging move
export let mode = "ready";
let lit = [];

export const isTyping = () => mode !== "ready";
export const isSingle = () => anchor === corner;
export const isSelected = (cell) => range().some((row) => row.includes(cell));

/** As rows of cells. */
export const range = () => (active ? rectangle(anchor, corner) : []);

function rectangle(from, to) {
  const between = (a, b) => [Math.min(a, b), Math.max(a, b) + 1];
  const rows = from.rows.slice(...between(from.row, to.row));
  return rows.map((row) => row.slice(...between(from.column, to.column)));
}

export function setMode(name) {
  mode = name;
  active.box.classList.toggle("typing", isTyping());
}

/** Save what is being typed, and stay. */
export function finishTyping() {
  if (!active) return;
  commit(active);
  setMode("ready");
}

/** Select the rectangle between two cells, with `cell` active, which must lie inside it. */
export function select(from, to, cell = from) {
  finishTyping();
  // A phone shows one month, and what cannot be seen must not be selected.
  if (onPhone()) [from, to] = [from, to].map(({ column }) => cell.rows[cell.row][column]);
  const changed = cell !== active || from !== anchor || to !== corner;
  [active, anchor, corner] = [cell, from, to];
  showMonthOf(active);
  active.input.focus({ preventScroll: true });
  active.input.select();
  if (!changed) return;
  paint();
  announce("select");
}

export function goTo(cell) {
  select(cell, cell);
  reveal(cell);
}

/** Make a cell of the selection the active one, and keep the selection. */
export function activate(cell) {
  select(anchor, corner, cell);
  reveal(cell);
}

/** Move the rectangle's free corner. The active cell stays, so the rectangle may have to start from it. */
export function extendTo(cell, from = anchor) {
  if (cell.rows !== active.rows) return;
  const holdsActive = rectangle(from, cell).flat().includes(active);
  select(holdsActive ? from : active, cell, active);
  reveal(corner);
}

/** Select the cells that a paste, an undo or a redo has changed, which come in the order of reading. */
export function showChanged(changed) {
  if (!changed.length) return active && activate(active);
  const [first] = changed;
  const columns = changed.map((cell) => cell.column);
  const [from, to] = [first.rows[first.row][Math.min(...columns)], first.rows[changed.at(-1).row][Math.max(...columns)]];
  select(from, to, first);
  reveal(first);
}

/** Scroll to a cell, clear of the headings that stay in place. */
export function reveal({ box }) {
  const { style } = box.closest(".scroller");
  style.scrollPaddingTop = `${box.closest("table").tHead.offsetHeight}px`;
  style.scrollPaddingLeft = `${box.parentElement.cells[0].offsetWidth}px`;
  box.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function paint() {
  for (const element of lit) element.classList.remove("selected", "current");
  const boxes = range().flat().map((cell) => cell.box);
  const current = [active.heading, active.rowHeading, active.box];
  if (!isSingle()) for (const box of boxes) box.classList.add("selected");
  for (const element of current) element.classList.add("current");
  lit = [...boxes, ...current];
}
