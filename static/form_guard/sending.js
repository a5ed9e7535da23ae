// Lets the server tell a repeated htmx post from a new one, and shows its conflicts and notices.

import "./going_back.js";
import { fill } from "./filling.js";
import { randomId } from "./resuming.js";

const DOUBLE_CLICK_MS = 500;
const NOTICE_MS = 8000;

// An element may post the same thing many times. It is a repeat only if the last had no answer yet.
const lastPosts = new WeakMap();

function turnOf(source, formData, askedAt) {
  const content = JSON.stringify([...formData], (_key, value) => (value instanceof File ? value.name : value));
  const last = lastPosts.get(source);
  if (last?.content !== content || askedAt > last.answeredAt + DOUBLE_CLICK_MS) {
    lastPosts.set(source, { content, turn: randomId(), answeredAt: Infinity });
  }
  return lastPosts.get(source).turn;
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  const { elt: source, formData, triggeringEvent, verb } = detail;
  if (verb !== "post" || source.closest("[data-unguarded]")) return;
  formData.set("_turn", turnOf(source, formData, triggeringEvent?.timeStamp ?? performance.now()));
  if (!source.matches("form, [type=submit]")) formData.set("_part", "1");
  if (formData.has("_origin")) return;
  formData.set("_origin", document.querySelector("[name=_origin]")?.value ?? "");
  formData.set("_form", formData.get("_turn"));
});

document.addEventListener("htmx:beforeOnLoad", (event) => {
  const { elt: source, xhr, requestConfig } = event.detail;
  if (xhr.status < 500 && lastPosts.has(source)) lastPosts.get(source).answeredAt = performance.now();
  const isConflict = xhr.status === 409 && xhr.responseText.includes("data-conflict");
  if (source.matches("form") && (isConflict || xhr.status < 300)) source.querySelector("[data-conflict]")?.remove();
  if (!isConflict) return;
  event.preventDefault();
  showConflict(source, xhr.responseText, requestConfig);
});

function showConflict(source, html, { path, triggeringEvent }) {
  const form = source.closest("form");
  form.insertAdjacentHTML("beforeend", html);
  const panel = form.querySelector("[data-conflict]");
  panel.focus();
  // A form that saves as it changes must wait for the button.
  for (const type of ["input", "change"]) panel.addEventListener(type, (event) => event.stopPropagation());
  panel.querySelector("button").addEventListener("click", () => {
    if (!form.reportValidity()) return;
    for (const choice of panel.querySelectorAll("[data-values]:checked")) {
      for (const [name, values] of Object.entries(JSON.parse(choice.dataset.values))) fill(form, name, values);
    }
    const button = triggeringEvent?.submitter;
    htmx.ajax("post", path, { source, values: button?.name ? { [button.name]: button.value } : {} });
  });
}

const notice = document.getElementById("form-notice");
let hiding;

document.addEventListener("form-notice", ({ detail }) => {
  notice.hidden = false;
  notice.textContent = detail.words;
  clearTimeout(hiding);
  hiding = setTimeout(() => (notice.hidden = true), NOTICE_MS);
});
