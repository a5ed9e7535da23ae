// Sends waiting drafts one batch at a time, and takes in what colleagues have saved meanwhile.

import { announce, batched, cells, editable, events, mark, root } from "./cells.js";
import { drafted, setDraft } from "./drafts.js";
import { ask, setToken, setTrouble, trouble } from "./portal.js";

const BATCH = 500;
const RETRY_MS = 4000;
const figures = document.getElementById("figures");
const totals = new Map([...root.querySelectorAll("[data-total]")].map((span) => [span.dataset.total, span]));

let sending = new Map(); // each cell on its way, with the draft that was sent
let batches = 0;
let refreshing = false;

export const isSending = (cell) => sending.has(cell);

async function send() {
  if (sending.size || trouble) return;
  sending = new Map(drafted("waiting").slice(0, BATCH).map((cell) => [cell, cell.draft]));
  if (!sending.size) return;
  batches += 1;
  const edits = [...sending].map(([cell, { text, seen, unit }]) => ({ cell: cell.key, text, unit, seen: seen || null }));
  const deficit = figures.firstElementChild.dataset.deficit;
  const answer = await ask(root.dataset.save, JSON.stringify({ edits, deficit }));
  if (answer) {
    for (const [cell, sent] of sending) takeAnswer(cell, sent, answer);
    showFigures(answer);
    announce("saved", [...sending.keys()]);
  }
  sending = new Map();
  announce("change");
}

function takeAnswer(cell, sent, answer) {
  const refusal = answer.cells ? answer.refused[cell.key] : { state: "invalid", message: answer.message };
  cell.saved = answer.cells?.[cell.key] ?? cell.saved;
  if (cell.draft !== sent) {
    // Typed over while it travelled: the newer draft follows on from what has just been saved.
    setDraft(cell, cell.draft && !refusal ? { ...cell.draft, seen: cell.saved.value } : cell.draft);
  } else if (refusal) {
    setDraft(cell, { ...sent, ...refusal });
  } else {
    setDraft(cell, null);
    cell.box.classList.add("just-saved");
  }
}

function showFigures(answer) {
  if (!answer.totals) return;
  if (!figures.contains(document.activeElement)) figures.innerHTML = answer.figures;
  for (const [key, text] of Object.entries(answer.totals)) {
    if (totals.has(key)) totals.get(key).textContent = text;
  }
}

export async function refresh() {
  if (refreshing) return;
  refreshing = true;
  const before = sending.size ? null : batches;
  const state = await ask(root.dataset.refresh);
  refreshing = false;
  if (!state) return;
  if (String(state.user) !== root.dataset.user) return setTrouble("signed-out");
  setToken(state.token);
  if (state.open !== editable) return setTrouble(editable ? "closed" : "outdated");
  // An answer that crossed with a save may be older than what is on the screen.
  if (before === batches) takeIn(state);
  mark(state.marks);
  const keys = Object.keys(state.cells);
  setTrouble(keys.length === cells.size && keys.every((key) => cells.has(key)) ? "" : "outdated");
  announce("connected");
}

function takeIn(state) {
  for (const cell of cells.values()) {
    const saved = state.cells[cell.key];
    // A conflict's message quotes a value, and "Save mine" must overwrite only that one.
    if (!saved || cell.draft?.state === "conflict") continue;
    if (saved.value !== cell.saved.value) announce("overtaken", cell);
    cell.saved = saved;
  }
  showFigures(state);
}

export function startSaving() {
  events.addEventListener("change", batched(send));
  setInterval(() => trouble && trouble !== "outdated" && !document.hidden && refresh(), RETRY_MS);
  for (const name of ["online", "focus"]) window.addEventListener(name, refresh);
  document.body.addEventListener("evidence-changed", refresh);
  root.addEventListener("animationend", ({ target }) => target.classList.remove("just-saved"));
}
