// What a user does to cells, one undoable step at a time.

import { announce, editable, events } from "./cells.js";
import { setDraft, write } from "./drafts.js";
import { isSending } from "./saving.js";

/** Each step maps its cells to the texts that would reverse it. */
export const steps = { undo: [], redo: [] };

const beforeTyping = new WeakMap(); // the draft, if any, that typing in a cell has replaced

export function type(cell) {
  if (cell.draft?.state !== "typing") beforeTyping.set(cell, cell.draft);
  write(cell, cell.input.value, "typing");
}

/** Save what is being typed in this cell. */
export function commit(cell) {
  if (cell.draft?.state === "typing") change(new Map([[cell, cell.draft.text]]));
}

/** Give up what is being typed, or else a change that was refused. */
export function cancel(cell) {
  if (cell.draft?.state === "typing") {
    const earlier = beforeTyping.get(cell);
    setDraft(cell, earlier?.state === "waiting" ? { ...earlier, seen: cell.draft.seen } : earlier);
  } else if (cell.draft?.state !== "waiting") setDraft(cell, null);
}

export function change(texts) {
  const step = apply(texts);
  if (!step.size) return;
  steps.undo.push(step);
  steps.redo.length = 0;
}

/** Each returns the cells that it has changed. */
export const undo = () => travel(steps.undo, steps.redo);
export const redo = () => travel(steps.redo, steps.undo);

/** Copy a range's first row into the rest; a range of one row takes the row above it. */
export function fillDown(range) {
  const [source, ...rest] = range.length > 1 ? range : [range[0].map((cell) => cell.neighbour(-1, 0)), ...range];
  change(new Map(rest.flatMap((row) => row.map((cell, n) => [cell, source[n].text]))));
}

/** Copy a range's first column into the rest. */
export function fillRight(range) {
  change(new Map(range.flatMap(([source, ...rest]) => rest.map((cell) => [cell, source.text]))));
}

export const fill = (range, text) => change(new Map(range.flat().map((cell) => [cell, text])));
export const clear = (range) => fill(range, "");

function travel(from, to) {
  const step = from.pop();
  if (!step) return [];
  to.push(apply(step));
  announce("change");
  return [...step.keys()];
}

function apply(texts) {
  const reverse = new Map();
  const locked = [...texts.keys()].filter((cell) => cell.locked);
  if (editable && locked.length) queueMicrotask(() => announce("locked", locked.length));
  for (const [cell, raw] of editable ? texts : []) {
    if (cell.locked) {
      if (cell.draft?.state === "typing") cancel(cell); // a log has taken the month meanwhile
      continue;
    }
    const text = raw.trim();
    const earlier = cell.draft?.state === "typing" ? beforeTyping.get(cell) : cell.draft;
    const old = earlier?.state === "waiting" ? earlier.text : cell.saved.text;
    if (text !== old) reverse.set(cell, old);
    // A waiting draft may have reached the portal, so going back on it has to be sent too.
    const unchanged = text === cell.saved.text && !isSending(cell) && earlier?.state !== "waiting";
    if (unchanged) setDraft(cell, null);
    else write(cell, text, "waiting");
  }
  return reverse;
}

// Undo is for one's own changes: it must not take back a colleague's later one.
events.addEventListener("overtaken", ({ detail: cell }) => {
  for (const name of ["undo", "redo"]) {
    for (const step of steps[name]) step.delete(cell);
    steps[name] = steps[name].filter((step) => step.size);
  }
});
