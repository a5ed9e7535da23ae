// Marking a cell as estimated, with the form that the portal sends for it.

import { announce, cells, root } from "./cells.js";
import { ask } from "./portal.js";

const box = document.getElementById("cell-estimate");

let shown = ""; // the form as it was sent, so that the same again does not wipe what is being typed

export function showEstimate(html) {
  if (html === shown) return;
  const focused = box.contains(document.activeElement);
  box.innerHTML = shown = html;
  if (focused) box.querySelector("summary")?.focus();
}

async function save(event) {
  event.preventDefault();
  const [form, body] = [event.target, new URLSearchParams(new FormData(event.target, event.submitter))];
  const answer = await ask(root.dataset.estimate, body);
  if (!answer) return;
  form.querySelector("output").value = answer.message ?? "";
  if (answer.message) return;
  const cell = cells.get(body.get("cell"));
  Object.assign(cell, { estimated: !body.has("remove") }).paint();
  announce("noted", cell);
}

export function startEstimates() {
  box.addEventListener("submit", save);
}
