// A cell's note. Like a reading, it is kept in the browser until the portal has it.

import { announce, cells, editable, events, root } from "./cells.js";
import { ask } from "./portal.js";
import { keptNotes } from "./storage.js";

const form = document.getElementById("note");
const [field, outcome] = [form.querySelector("textarea"), form.querySelector("output")];
const unsaved = new Map(keptNotes.keys().map((key) => [key, keptNotes.get(key)]));

let shown = null;

export function openNote(cell) {
  shown = cell;
  field.value = unsaved.get(cell.key) ?? "";
  outcome.value = unsaved.has(cell.key) ? form.dataset.unsaved : "";
  // Typing before an existing note has arrived would replace it unseen.
  field.readOnly = !editable || (cell.noted && !unsaved.has(cell.key));
}

export function receiveNote(text) {
  if (!unsaved.has(shown.key) && field.value.trim() !== text) field.value = text;
  field.readOnly = !editable;
}

async function save(key) {
  const [cell, text] = [cells.get(key), unsaved.get(key)];
  if (!editable || !cell || text === undefined) return;
  const answer = await ask(root.dataset.note, new URLSearchParams({ cell: key, text }));
  if (!answer || unsaved.get(key) !== text) return;
  if (cell === shown) outcome.value = answer.message ?? form.dataset.saved;
  if (answer.message) return;
  unsaved.delete(key);
  keptNotes.set(key, null);
  Object.assign(cell, { noted: Boolean(text.trim()) }).paint();
  announce("noted", cell);
}

function saveAll() {
  for (const key of unsaved.keys()) if (key !== shown?.key || document.activeElement !== field) save(key);
}

export function startNotes() {
  field.addEventListener("input", () => {
    unsaved.set(shown.key, field.value);
    keptNotes.set(shown.key, field.value);
    outcome.value = form.dataset.unsaved;
  });
  field.addEventListener("blur", () => save(shown.key));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    save(shown.key);
  });
  events.addEventListener("connected", saveAll);
  saveAll();
}
