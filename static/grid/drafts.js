// Changes on their way to the portal. Each is kept in the browser until the portal has it.

import { announce, cells, editable } from "./cells.js";
import { keptDrafts } from "./storage.js";

/** Drafts from an earlier visit for which there is no longer a cell to type in, by key. */
export const draftsWithoutCell = new Map();

export const drafted = (...states) => [...cells.values()].filter((cell) => states.includes(cell.draft?.state));

export function setDraft(cell, draft) {
  cell.draft = draft;
  keptDrafts.set(cell.key, draft);
  cell.paint();
  announce("change");
}

/** A draft remembers the unit and the value that its author saw; a conflict shows them a newer one. */
export function write(cell, text, state) {
  const seen = cell.draft && cell.draft.state !== "conflict" ? cell.draft.seen : cell.saved.value;
  setDraft(cell, { text, seen, unit: cell.heading.dataset.unit, state });
}

/** Save a draft over whatever the cell holds now. */
export function insist(cell) {
  setDraft(cell, { ...cell.draft, seen: cell.saved.value, state: "waiting", message: "" });
}

export function forget(key) {
  draftsWithoutCell.delete(key);
  keptDrafts.set(key, null);
  announce("change");
}

/** Bring back an earlier visit's drafts, and say how many there were. */
export function restore() {
  let count = 0;
  for (const key of keptDrafts.keys()) {
    const [draft, cell] = [keptDrafts.get(key), cells.get(key)];
    // A save can arrive although its answer does not, as when the user leaves the page at once.
    if (!draft || [cell?.saved.text, cell?.saved.value].includes(draft.text)) {
      forget(key);
      continue;
    }
    count += 1;
    // Half of a number must not be saved as if it were the whole.
    if (cell && editable) setDraft(cell, draft.state === "typing" ? { ...draft, state: "held" } : draft);
    else draftsWithoutCell.set(key, draft);
  }
  announce("change");
  return count;
}
