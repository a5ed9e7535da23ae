// Going back may fetch a new page and refill it with what was typed. Its forms then carry on from
// the old ones, so the history keeps their ids, their baselines and the names of the typed fields.

import { fill } from "./filling.js";
import { randomId, resume, setHidden } from "./resuming.js";

const isOwn = ({ name }) => name && !/^(_|csrfmiddlewaretoken$)/.test(name);
const controlsOf = (form) => [...form.elements].filter(isOwn);
const canResume = (form) => form?.elements._baseline && !form.hasAttribute("hx-post");

function kindOf(form) {
  return `${form.getAttribute("action")} ${controlsOf(form).find(({ type }) => type !== "hidden")?.name}`;
}

// Forms of one kind, such as one for each row, differ in what they hide.
function placeOf(form) {
  const isAlone = [...document.forms].every((other) => other === form || kindOf(other) !== kindOf(form));
  const hidden = isAlone ? [] : controlsOf(form).filter(({ type }) => type === "hidden");
  return [kindOf(form), ...hidden.map(({ value }) => value)].join(" ");
}

function isChanged(control) {
  if (control.matches("select")) return [...control.options].some((one) => one.defaultSelected && !one.selected);
  if (control.matches("[type=checkbox], [type=radio]")) return control.checked !== control.defaultChecked;
  return control.matches("input, textarea") && control.value !== control.defaultValue;
}

// A browser does not refill a box that takes no suggestions, such as a figure's or a date's.
function unrefilled(form, names) {
  const boxes = controlsOf(form).filter(({ name, autocomplete }) => autocomplete === "off" && names.includes(name));
  return Object.fromEntries(boxes.map(({ name }) => [name, new FormData(form).getAll(name)]));
}

function remember({ type, target }) {
  const form = type === "submit" ? target : target.form;
  if (!canResume(form)) return;
  const { _form: id, _baseline: baseline, _earlier: earlier } = form.elements;
  const [forms, place] = [history.state?.forms ?? {}, placeOf(form)];
  const old = forms[place]?.id === id.value ? forms[place] : null;
  const names = controlsOf(form).filter((control) => control === target || isChanged(control)).map(({ name }) => name);
  const refilled = [...new Set([...(old?.refilled ?? []), ...names])];
  const hasNewField = refilled.length !== old?.refilled.length;
  if (type === "input" && !hasNewField) return; // browsers limit how often the history may change
  // Changing another field makes a new post, even if that sends the same values as the last.
  const isNewPost = old && earlier && hasNewField && type === "input" && target.type !== "file";
  const turn = isNewPost ? randomId() : old?.turn;
  if (turn) setHidden(form, "_turn", [turn]);
  forms[place] = { id: id.value, baseline: (earlier ?? baseline).value, refilled, turn, values: unrefilled(form, refilled) };
  history.replaceState({ ...history.state, forms }, "");
}

function comeBackTo(form, old) {
  if (old.id !== form.elements._form.value) resume(form, old);
  if (old.turn) setHidden(form, "_turn", [old.turn]);
  for (const [name, values] of Object.entries(old.values)) fill(form, name, values);
}

for (const type of ["input", "change", "submit"]) document.addEventListener(type, remember);

if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") {
  for (const form of [...document.forms].filter(canResume)) {
    const old = history.state?.forms?.[placeOf(form)];
    if (old) comeBackTo(form, old);
  }
}
