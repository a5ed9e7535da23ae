// Forms that ask first, and forms that say they are working and are sent only once.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.ariaBusy || (form.dataset.confirm && !window.confirm(form.dataset.confirm))) {
    event.preventDefault();
  } else if ("busy" in form.dataset) {
    setBusy(form, true);
  }
});

// The back button brings a page back as it was left.
window.addEventListener("pageshow", () => {
  document.querySelectorAll("form[data-busy]").forEach((form) => setBusy(form, false));
});

for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, ({ target }) => {
    if (target.matches("#reading, #importing")) target.querySelector(".failed").hidden = false;
  });
}

function setBusy(form, busy) {
  form.ariaBusy = busy ? "true" : null;
  form.querySelectorAll(".busy").forEach((note) => (note.hidden = !busy));
}
