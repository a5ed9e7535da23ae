// Blocks to and from a spreadsheet, as tab-separated text.

import { cellOf, editable, root } from "./cells.js";
import { change, clear } from "./editing.js";
import { finishTyping, isTyping, range, showChanged } from "./selection.js";
import { hint } from "./status.js";

// A spreadsheet quotes a field that holds a line break, and doubles the quotes inside it.
const FIELD = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;
// A header or a month, as opposed to a figure, a dash, n/a or one of Excel's errors.
const LABEL = /^(?!n\/a$)\p{L}|\d[/-]\d/iu;
const wholeTable = document.getElementById("whole-table");

function parse(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(FIELD)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replaceAll("\n", " "));
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

/** Pasted as it is, such a block would put every figure one month or one column out. */
function hasLabels(block) {
  const areLabels = (texts) => {
    const filled = texts.map((text) => text.trim()).filter(Boolean);
    return filled.length > 0 && filled.every((text) => LABEL.test(text));
  };
  return (block.length > 1 && areLabels(block[0])) || (block[0].length > 1 && areLabels(block.map(([first]) => first)));
}

/** A selection that holds the block a whole number of times is filled with it. */
function repeated(block, selected) {
  const [height, width] = [block.length, block[0].length];
  const fits = selected.length % height === 0 && selected[0].length % width === 0;
  if (!fits || block.some((row) => row.length !== width)) return block;
  return selected.map((row, down) => row.map((_, across) => block[down % height][across % width]));
}

function paste(block) {
  finishTyping();
  const selected = range();
  const first = selected[0][0];
  const texts = new Map();
  let outside = 0;
  repeated(block, selected).forEach((row, down) =>
    row.forEach((text, across) => {
      const cell = first.rows[first.row + down]?.[first.column + across];
      if (cell) texts.set(cell, text);
      else if (text.trim()) outside += 1;
    }),
  );
  change(texts);
  showChanged([...texts.keys()]);
  if (outside) hint("overflow", outside);
}

/** Inside a value that is being typed or corrected, the clipboard works as in any field. */
function copy(event) {
  if (!cellOf(event.target) || isTyping()) return;
  const text = (cell) => (cell.draft || cell.saved.remark ? cell.text : cell.saved.value);
  const lines = range().map((row) => row.map(text).join("\t"));
  if (!lines.at(-1)) lines.push(""); // or an empty last cell would be taken for the end of the text
  event.clipboardData.setData("text/plain", lines.join("\n"));
  event.preventDefault();
  if (event.type === "cut") clear(range());
}

export function startClipboard() {
  root.addEventListener("copy", copy);
  root.addEventListener("cut", copy);
  root.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!editable || !cellOf(event.target) || !text) return;
    const block = parse(text);
    if (block.flat().length === 1 && isTyping()) return;
    event.preventDefault();
    wholeTable.hidden = !hasLabels(block);
    if (wholeTable.hidden) return paste(block);
    wholeTable.elements.pasted.value = text;
    wholeTable.scrollIntoView({ block: "nearest" });
  });
}
