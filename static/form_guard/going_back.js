// Going back may fetch a new page and refill it with what was typed. Its forms are then still the
// old ones, so the history keeps their ids and baselines.

function placeOf(form) {
  const firstField = form.querySelector("[name]:not([type=hidden])");
  return `${form.getAttribute("action")} ${firstField?.name}`;
}

function remember(form) {
  const { _form: id, _baseline: baseline } = form?.elements ?? {};
  const forms = history.state?.forms ?? {};
  if (!id || forms[placeOf(form)]?.id === id.value) return;
  forms[placeOf(form)] = { id: id.value, baseline: baseline?.value };
  history.replaceState({ ...history.state, forms }, "");
}

document.addEventListener("input", ({ target }) => remember(target.form));
document.addEventListener("submit", ({ target }) => remember(target));

if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") {
  for (const form of document.querySelectorAll("form:not([hx-post])")) {
    const old = history.state?.forms?.[placeOf(form)];
    if (old && form.elements._form) form.elements._form.value = old.id;
    if (old?.baseline && form.elements._baseline) form.elements._baseline.value = old.baseline;
  }
}
