// Which cell a key leads to.

import { onPhone } from "./phone.js";

const STEPS = {
  ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
  PageUp: [-12, 0], PageDown: [12, 0], Home: [0, -Infinity], End: [0, Infinity],
};

export const isMove = (key) => Object.hasOwn(STEPS, key);
export const movesAcross = (key) => STEPS[key][1] !== 0;

/** `far` is for the key with Ctrl. On a phone, a month's columns lie one under another. */
export function destination(cell, key, far) {
  let [down, across] = STEPS[key];
  if (!key.startsWith("Arrow")) return cell.neighbour(far ? across : down, across);
  if (onPhone()) [down, across] = [0, down + across];
  return far ? endOfRun(cell, down, across) : cell.neighbour(down, across);
}

/** The last of a run of figures, or else the next figure, or else the table's edge. */
function endOfRun(start, down, across) {
  const next = (cell) => cell.neighbour(down, across);
  let cell = next(start);
  const inRun = start.text && cell.text;
  while (cell !== next(cell) && (inRun ? next(cell).text : !cell.text)) cell = next(cell);
  return cell;
}

/** The cell one step on or back in a selection, going round: along its rows, or down its columns. */
export function nextInside(range, cell, step, alongRows) {
  const order = alongRows ? range.flat() : range[0].flatMap((_, column) => range.map((row) => row[column]));
  return order.at((order.indexOf(cell) + step) % order.length);
}
