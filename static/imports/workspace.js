// The import page: keeps the user's place when a decision redraws it, and opens the column dialog.

import { keepOneTabStop } from "./lines.js";

const dialog = document.getElementById("column-dialog");
const byId = (id) => document.getElementById(id);
let before = null;

function rememberPlace() {
  const scroller = byId("sheet-scroller");
  const details = [...document.querySelectorAll("#workspace details[id]")];
  before = {
    view: scroller?.dataset.view,
    left: scroller?.scrollLeft,
    top: scroller?.scrollTop,
    opened: details.filter((one) => one.open).map((one) => one.id),
  };
}

function restorePlace() {
  const scroller = byId("sheet-scroller");
  if (scroller && scroller.dataset.view === before?.view) scroller.scrollTo(before.left, before.top);
  for (const id of before?.opened ?? []) byId(id)?.setAttribute("open", "");
  const tab = document.querySelector(".sheet-tabs [aria-current]");
  tab?.parentElement.scrollTo(tab.offsetLeft - tab.parentElement.clientWidth / 2, 0);
  keepOneTabStop();
}

function highlight(line) {
  document.querySelectorAll("#sheet .selected").forEach((one) => one.classList.remove("selected"));
  if (!line) return;
  const marked = document.querySelectorAll(`#line-${line}, #sheet td[data-column="${line}"]:not([colspan])`);
  marked.forEach((one) => one.classList.add("selected"));
}

const dialogLine = () => dialog.querySelector("form").dataset.line;

function showDialog() {
  highlight(dialogLine());
  if (!dialog.open) dialog.showModal();
  const invalid = dialog.querySelector(".is-invalid");
  if (invalid) invalid.focus();
  else if (!dialog.contains(document.activeElement)) dialog.querySelector("select").focus();
}

function showWorkspace(isDecision) {
  restorePlace();
  if (dialog.open) dialog.close();
  else if (byId("sought-cell")) byId("sought-cell").focus();
  else if (isDecision && document.activeElement === document.body) {
    if (byId("question-1")) byId("question-1").focus();
    else byId("verdict").focus({ preventScroll: true });
  }
  finishAccepting();
  if (isDecision) byId("announcer").textContent = byId("verdict").textContent;
}

// Leaving the date field redraws the page under a click on Import. The click still counts, unless
// the new date has brought a warning or a replacement that the user has not seen.
const acceptButton = () => document.querySelector("[name=accept]");
const consequences = () =>
  [acceptButton(), ...document.querySelectorAll("#workspace .alert, #workspace .is-invalid")]
    .map((one) => one?.textContent)
    .join();
let acceptedWith = null;

function finishAccepting() {
  if (acceptedWith === consequences()) acceptButton().click();
  acceptedWith = null;
}

document.addEventListener("pointerdown", ({ target }) => {
  const field = document.activeElement;
  const isEdited = field.name === "complete_until" && field.value !== field.defaultValue;
  acceptedWith = isEdited && target === acceptButton() ? consequences() : null;
});

document.addEventListener("htmx:beforeSwap", rememberPlace);

document.addEventListener("htmx:afterSwap", ({ target, detail }) => {
  if (target === dialog) showDialog();
  else if (target.matches("#workspace, #sheet")) showWorkspace(detail.requestConfig.verb === "post");
});

dialog.addEventListener("close", () => {
  highlight(null);
  byId(`line-${dialogLine()}`)?.focus();
});

dialog.addEventListener("click", ({ target }) => {
  if (target === dialog || target.closest("[data-closes]")) dialog.close();
});

// A series, a method or a role calls for other fields, which the server draws.
dialog.addEventListener("change", ({ target }) => {
  if (/-(holds|method|role|column_\w+)$/.test(target.name)) target.form.requestSubmit();
});

// A click on a cell is a click on its column's label, or its row's where the dates run across.
document.addEventListener("click", ({ target }) => {
  const cell = target.closest("#sheet td[data-column]");
  if (!cell || target.closest("a") || !getSelection().isCollapsed) return;
  const line = cell.closest(".across") ? cell.parentElement.querySelector(".line") : byId(`line-${cell.dataset.column}`);
  if (line.ariaHasPopup) line.click();
});

restorePlace();
byId("sought-cell")?.focus();
