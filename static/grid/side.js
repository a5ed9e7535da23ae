// The panel beside the grid: a cell's note, estimate and history, and the evidence of all that is selected.

import { events, root } from "./cells.js";
import { showEstimate } from "./estimates.js";
import { openNote, receiveNote } from "./notes.js";
import { ask, fragment } from "./portal.js";
import { activate, active, range } from "./selection.js";

const PAUSE_MS = 300; // cells that the user only passes through are not fetched
const byId = (id) => document.getElementById(id);
const [side, form, field, history, evidence] = ["side", "note", "note-text", "cell-history", "cell-evidence"].map(byId);

let timer = null;
let shown = null; // the cell that the panel is about

export function enterSide() {
  setOpen(true);
  (form.hidden ? side : field).focus();
  load();
}

function setOpen(open) {
  if (side.hidden !== open) return;
  side.hidden = !open;
  byId("toggle-side").ariaExpanded = String(open);
  follow();
}

function follow() {
  clearTimeout(timer);
  if (side.hidden || !active) return;
  const selected = range().flat();
  const ends = (describe) => [...new Set([selected[0], selected.at(-1)].map(describe))].join(" – ");
  byId("side-title").textContent = ends((cell) => cell.when);
  byId("side-series").textContent = ends((cell) => cell.heading.dataset.label);
  [byId("side-empty").hidden, byId("side-body").hidden] = [true, false];
  form.hidden = history.hidden = selected.length > 1;
  shown = active;
  openNote(shown);
  showEstimate("");
  history.replaceChildren();
  // Until the right fragment arrives, a file must not be attached to the cells chosen before.
  evidence.inert = true;
  timer = setTimeout(load, PAUSE_MS);
}

function load() {
  clearTimeout(timer);
  if (!form.hidden) loadCell(shown);
  loadEvidence(range().flat());
}

async function loadCell(cell) {
  const answer = await ask(`${root.dataset.about}?${new URLSearchParams({ cell: cell.key })}`);
  if (!answer || cell !== shown) return;
  history.innerHTML = answer.history;
  if (!form.hidden) showEstimate(answer.estimate);
  receiveNote(answer.note);
}

async function loadEvidence(selected) {
  const asked = timer;
  const html = await fragment(root.dataset.evidence, new URLSearchParams(selected.map((cell) => ["cell", cell.key])));
  if (asked !== timer) return;
  evidence.innerHTML = html;
  htmx.process(evidence);
  evidence.inert = false;
}

/** Evidence stops covering a figure that has changed, so the marks and the panel are fetched again. */
function recheckEvidence() {
  document.body.dispatchEvent(new Event("evidence-changed"));
  if (!side.hidden && active?.support) loadEvidence(range().flat());
}

export function startSide() {
  events.addEventListener("select", follow);
  events.addEventListener("saved", ({ detail }) => detail.includes(shown) && !side.hidden && loadCell(shown));
  events.addEventListener("saved", ({ detail }) => detail.some((cell) => cell.support) && recheckEvidence());
  byId("toggle-side").addEventListener("click", () => setOpen(side.hidden));
  side.addEventListener("keydown", ({ key }) => key === "Escape" && active && activate(active));
  events.addEventListener("noted", ({ detail }) => detail === shown && loadCell(shown));
}
