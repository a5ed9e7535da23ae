// Leaving the page while a figure is being typed, or a save is on its way.

import { batched, events } from "./cells.js";
import { drafted } from "./drafts.js";
import { trouble } from "./portal.js";
import { storageWorks } from "./storage.js";

// Under a banner the user has been told already, and must be free to go and sign in.
const saving = () => (trouble ? [] : drafted("waiting"));

let detained = null;

/** A link waits for the last save, so that the next page counts it and a refusal is seen. */
function detain(event) {
  const link = event.target.closest("a[href]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || !saving().length) return;
  event.preventDefault();
  detained = { url: link.href, awaited: saving() };
}

function release() {
  if (!detained || saving().length) return;
  const { url, awaited } = detained;
  detained = null;
  if (!awaited.some((cell) => cell.draft)) location.assign(url);
}

export function startLeaving() {
  document.addEventListener("click", detain);
  events.addEventListener("change", batched(release));
  window.addEventListener("beforeunload", (event) => {
    const atRisk = storageWorks ? [...saving(), ...drafted("typing")] : drafted("typing", "waiting", "invalid", "conflict");
    if (atRisk.length) event.preventDefault();
  });
}
