// Blocks to and from a spreadsheet, as tab-separated text.

import { cellOf, editable, root } from "./cells.js";
import { change, clear } from "./editing.js";
import { hasCaret } from "./keyboard.js";
import { active, corner, extendTo, goTo, range } from "./selection.js";
import { hint } from "./status.js";

// A spreadsheet quotes a field that holds a line break, and doubles the quotes inside it.
const FIELD = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;

function parse(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(FIELD)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? bare).replaceAll("\n", " "));
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

function paste(block) {
  const selected = range();
  if (block.flat().length === 1) return change(new Map(selected.flat().map((cell) => [cell, block[0][0]])));
  const first = selected[0][0];
  const texts = new Map();
  let outside = 0;
  block.forEach((row, down) =>
    row.forEach((text, across) => {
      const cell = first.rows[first.row + down]?.[first.column + across];
      if (cell) texts.set(cell, text);
      else if (text.trim()) outside += 1;
    }),
  );
  change(texts);
  goTo(first);
  extendTo([...texts.keys()].at(-1));
  if (outside) hint("overflow", outside);
}

/** Inside a value that is being typed or corrected, the clipboard works as in any field. */
const withinText = () => corner === active && (hasCaret() || active.draft?.state === "typing");

function copy(event) {
  if (!cellOf(event.target) || withinText()) return;
  const text = (cell) => (cell.draft || cell.saved.remark ? cell.text : cell.saved.value);
  event.clipboardData.setData("text/plain", range().map((row) => row.map(text).join("\t")).join("\n"));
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
    if (block.flat().length === 1 && withinText()) return;
    event.preventDefault();
    paste(block);
  });
}
