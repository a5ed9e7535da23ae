// One key a step on a figure's page: agrees, differs, skip and back.

const form = document.getElementById("tick-form");
const useKeys = document.getElementById("use-keys");
const KEYS_OFF = "tick-keys-off";
const TYPING = "textarea, select, [contenteditable], input:not([type=checkbox], [type=radio])";

// On a Thai layout the key gives a Thai letter, so its place on the keyboard decides.
const letterOf = ({ key, code }) => (/^[a-z]$/i.test(key) ? key.toUpperCase() : code?.match(/^Key(.)$/)?.[1]);

function showDifference(isShown) {
  const difference = document.getElementById("difference");
  difference.hidden = !isShown;
  form.querySelector("[aria-controls=difference]").ariaExpanded = isShown;
  const { value, note } = form.elements;
  if (isShown) (value ?? note).focus();
  else if (value) value.value = "";
}

function inField(event) {
  const differs = !document.getElementById("difference").hidden;
  if (event.key === "Escape") {
    event.target.blur();
    if (event.target.closest("#difference")) showDifference(false);
  } else if (event.key === "Enter" && differs && !event.isComposing) {
    event.preventDefault(); // Enter would press the first button, which is "Agrees"
    form.querySelector("button[value=differs]").click();
  }
}

function onKey(event) {
  if (event.target.form === form && event.target.matches("input, select")) inField(event);
  if (event.target.matches(TYPING) || !useKeys.checked) return;
  // A key that is held down must not tick figures that nobody has looked at.
  if (event.repeat || event.ctrlKey || event.altKey || event.metaKey) return;
  const control = form.querySelector(`[aria-keyshortcuts="${letterOf(event)}"]`);
  if (!control) return;
  event.preventDefault();
  control.click();
}

if (form && useKeys) {
  const showKeys = () => form.classList.toggle("without-keys", !useKeys.checked);
  useKeys.checked = !localStorage.getItem(KEYS_OFF);
  showKeys();
  useKeys.addEventListener("change", () => {
    localStorage.setItem(KEYS_OFF, useKeys.checked ? "" : "yes");
    showKeys();
  });
  form.querySelector("[aria-controls=difference]").addEventListener("click", () => {
    showDifference(document.getElementById("difference").hidden);
  });
  form.querySelector("button[value=agrees]").addEventListener("click", () => showDifference(false));
  document.addEventListener("keydown", onKey);
  form.querySelector(".is-invalid")?.focus();
}
