// The active cell, and the rectangle from it to a far corner.

import { announce, cellOf, cells, root } from "./cells.js";

export let active = null;
export let corner = null;
let lit = [];

/** As rows of cells. */
export function range() {
  if (!active) return [];
  const between = (a, b) => [Math.min(a, b), Math.max(a, b) + 1];
  const rows = active.rows.slice(...between(active.row, corner.row));
  return rows.map((row) => row.slice(...between(active.column, corner.column)));
}

export function goTo(cell) {
  cell.input.focus({ preventScroll: true });
  cell.input.select();
  reveal(cell);
  select(cell, cell);
}

export function extendTo(cell) {
  if (cell.rows === active?.rows && cell !== corner) select(active, cell);
}

/** Scroll to a cell, clear of the headings that stay in place. */
export function reveal({ box }) {
  const { style } = box.closest(".scroller");
  style.scrollPaddingTop = `${box.closest("table").tHead.offsetHeight}px`;
  style.scrollPaddingLeft = `${box.parentElement.cells[0].offsetWidth}px`;
  box.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function select(first, last) {
  if (first === active && last === corner) return;
  [active, corner] = [first, last];
  for (const element of lit) element.classList.remove("selected", "current");
  const boxes = range().flat().map((cell) => cell.box);
  const headings = [active.heading, active.box.parentElement.cells[0], active.box];
  if (boxes.length > 1) for (const box of boxes) box.classList.add("selected");
  for (const element of headings) element.classList.add("current");
  lit = [...boxes, ...headings];
  announce("select");
}

/** A column's heading selects the column, and a month selects its row. */
function selectUnder(heading) {
  const under = [...cells.values()].filter((cell) => [cell.heading, cell.box.parentElement.cells[0]].includes(heading));
  if (!under.length) return;
  goTo(under[0]);
  extendTo(under.at(-1));
}

export function startSelecting() {
  let dragging = false;
  root.addEventListener("focusin", ({ target }) => {
    const cell = cellOf(target);
    if (cell && cell !== active) goTo(cell);
  });
  root.addEventListener("mousedown", (event) => {
    const cell = cellOf(event.target);
    if (!cell || event.button !== 0) return;
    // A click in the cell that has the focus places the caret, as usual.
    if (cell.input === document.activeElement && corner === active) return void (dragging = true);
    event.preventDefault();
    if (event.shiftKey && active) {
      active.input.focus({ preventScroll: true });
      extendTo(cell);
    } else goTo(cell);
    dragging = true;
  });
  root.addEventListener("mousemove", ({ target, buttons }) => {
    dragging &&= buttons === 1;
    if (dragging && cellOf(target)) extendTo(cellOf(target));
  });
  root.addEventListener("click", ({ target }) => target.closest(".grid th") && selectUnder(target.closest("th")));
}
