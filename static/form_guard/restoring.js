// Puts a kept form's values back. A form that redraws itself is filled again as its fields appear.

import { controlsNamed, fill } from "./filling.js";
import { resume } from "./resuming.js";

const taken = new Set();

function actionOf(form) {
  return new URL(form.getAttribute("hx-post") || form.getAttribute("action") || "", location.href).pathname;
}

// Forms that htmx posts often stand side by side, and differ only in what they hide.
function hidesTheSame(form, hidden) {
  return Object.entries(hidden).every(
    ([name, values]) => String(controlsNamed(form, name).map(({ value }) => value)) === String(values),
  );
}

function formFor({ action, hidden, values }) {
  const names = [...Object.keys(values), ...Object.keys(hidden)];
  const likeness = (form) => names.filter((name) => form.elements.namedItem(name)).length + hidesTheSame(form, hidden);
  return [...document.forms]
    .filter((form) => form.elements._baseline && actionOf(form) === action)
    .filter((form) => !form.hasAttribute("hx-post") || hidesTheSame(form, hidden))
    .sort((one, other) => likeness(other) - likeness(one))[0];
}

function reveal(control) {
  for (let part = control.closest("details"); part; part = part.parentElement.closest("details")) part.open = true;
}

/** Fill what can be filled, take it off the waiting list, and tell the form that it has changed. */
function fillWaiting(form, waiting) {
  const filled = [];
  for (const [name, values] of waiting) {
    const controls = controlsNamed(form, name);
    if (!controls.length || !fill(form, name, values)) continue;
    waiting.delete(name);
    filled.push(controls[0]);
    if (values.some(Boolean)) reveal(controls[0]);
  }
  const changed = filled.findLast((control) => control.hasAttribute("hx-post")) ?? filled.at(-1);
  for (const type of ["input", "change"]) changed?.dispatchEvent(new Event(type, { bubbles: true }));
}

function showOutcome(notice, isRestored) {
  notice.querySelector("[data-if-restored]").hidden = !isRestored;
  notice.querySelector("[data-unless-restored]").hidden = isRestored;
  notice.querySelector("details")?.toggleAttribute("open", !isRestored);
}

function restore(notice) {
  const content = JSON.parse(notice.querySelector("script").textContent);
  const form = formFor(content);
  if (!form || taken.has(form)) return showOutcome(notice, false);
  taken.add(form);
  const refilled = Object.keys({ ...content.hidden, ...content.values });
  resume(form, { id: notice.dataset.restore, baseline: content.baseline, refilled });
  for (const [name, values] of Object.entries(content.hidden)) fill(form, name, values);
  const waiting = new Map(Object.entries(content.values));
  const goOn = () => {
    fillWaiting(form, waiting);
    showOutcome(notice, ![...waiting.values()].flat().some(Boolean));
  };
  form.addEventListener("htmx:afterSettle", goOn);
  form.addEventListener("htmx:afterRequest", ({ detail }) => {
    // Not `detail.elt`, which is also the form when a redraw has replaced the field that asked for it.
    if (detail.requestConfig.elt === form && detail.successful) notice.remove();
  });
  goOn();
}

window.addEventListener("load", () => document.querySelectorAll("[data-restore]").forEach(restore));
