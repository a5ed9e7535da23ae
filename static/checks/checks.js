// Shortcuts in the list of warnings. The form works without them.

for (const button of document.querySelectorAll("[data-reuse]")) {
  button.addEventListener("click", () => {
    const box = button.closest("li").querySelector("textarea");
    box.value = button.dataset.reuse;
    box.focus();
  });
}

for (const button of document.querySelectorAll("[data-tick]")) {
  const ticks = button.form.querySelectorAll("[data-lacks-evidence] [type=checkbox]");
  button.hidden = ticks.length < 2;
  button.addEventListener("click", () => {
    for (const tick of ticks) tick.checked = true;
    button.form.elements.shared.focus();
  });
}
