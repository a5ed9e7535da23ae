// Says what is saved, and lists what is not with the ways to resolve it.

import { batched, editable, events } from "./cells.js";
import { drafted, forget, draftsWithoutCell, insist, setDraft } from "./drafts.js";
import { steps } from "./editing.js";
import { trouble } from "./portal.js";
import { active, goTo, range } from "./selection.js";

const MOST_LISTED = 50;
const [status, line, problems] = ["save-status", "hint", "problems"].map((id) => document.getElementById(id));
const stuck = () => drafted("invalid", "conflict", "held");
const say = (element, text) => element.textContent === text || (element.textContent = text);

let notice = ""; // stays until the selection moves
let listed = "";

export function hint(name, count) {
  notice = line.dataset[name].replace("{count}", count);
  showHint();
}

function showHint() {
  const count = range().flat().length;
  const warning = notice || ((count === 1 || active?.locked) && active.message);
  say(line, warning || (count > 1 ? line.dataset.selected.replace("{count}", count) : line.dataset.usual));
  line.classList.toggle("warning", Boolean(warning) && !(active?.saved.derived && warning === active.saved.about));
}

function showFinding() {
  const link = document.getElementById("cell-finding");
  link.hidden = !active.finding;
  if (active.finding) Object.assign(link, { href: active.finding.url, textContent: active.finding.name });
}

function showStatus() {
  const waiting = drafted("waiting").length;
  const unsaved = stuck().length + draftsWithoutCell.size + (trouble ? waiting : 0);
  let state = drafted("typing").length ? "typing" : "saved";
  if (unsaved) state = "unsaved";
  if (waiting && !trouble) state = "saving";
  status.dataset.state = state;
  say(status, status.dataset[state].replace("{count}", unsaved));
}

function listProblems() {
  const entries = [
    ...stuck().map(({ key, when, heading, draft }) => {
      return { ...draft, key, name: `${when} · ${heading.title}`, message: draft.message || problems.dataset.held };
    }),
    ...[...draftsWithoutCell].map(([key, { text }]) => {
      return { key, text, state: "invalid", name: key.split("|").filter(Boolean).join(" · "), message: problems.dataset.lost };
    }),
  ];
  if (listed === (listed = JSON.stringify(entries))) return;
  problems.hidden = !entries.length;
  problems.querySelector("#resolve-all").hidden = entries.length < 2;
  problems.querySelector("#resolve-all [data-act=keep]").hidden = entries.every(({ state }) => state === "invalid");
  problems.querySelector("ul").replaceChildren(...entries.slice(0, MOST_LISTED).map(problemItem));
}

function problemItem({ key, name, text, state, message }) {
  const item = problems.querySelector("template").content.firstElementChild.cloneNode(true);
  item.dataset.key = key;
  item.querySelector("[data-act=show]").textContent = name;
  item.querySelector("b").textContent = text.slice(0, 80) || problems.dataset.nothing;
  item.querySelector(".quiet").textContent = message;
  item.querySelector("[data-act=keep]").hidden = state === "invalid";
  return item;
}

function resolveProblems({ target }) {
  const [act, key] = [target.dataset.act, target.closest("li")?.dataset.key];
  if (!act) return;
  const chosen = stuck().filter((cell) => !key || cell.key === key);
  if (act === "keep") chosen.filter((cell) => cell.draft.state !== "invalid").forEach(insist);
  if (act === "drop") {
    for (const cell of chosen) setDraft(cell, null);
    for (const lost of [...draftsWithoutCell.keys()]) if (!key || lost === key) forget(lost);
  }
  if (chosen.length) goTo(chosen[0]);
}

function show() {
  showStatus();
  showHint();
  listProblems();
  for (const name of editable ? ["undo", "redo"] : []) document.getElementById(name).disabled = !steps[name].length;
}

export function startStatus() {
  events.addEventListener("change", batched(show));
  events.addEventListener("select", () => {
    notice = "";
    showHint();
    showFinding();
  });
  events.addEventListener("locked", ({ detail }) => hint("derived", detail));
  problems.addEventListener("click", resolveProblems);
}
