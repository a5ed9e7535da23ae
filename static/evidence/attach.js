// Ticks many of a series' months at once.

for (const button of document.querySelectorAll("[data-choose]")) {
  button.addEventListener("click", () => {
    const { choose } = button.dataset;
    for (const box of button.closest("fieldset").querySelectorAll("input")) {
      box.checked = choose !== "" && box.matches(choose);
    }
  });
}
