// Files that are dropped on a series, or picked with its button, are sent at once.

for (const form of document.querySelectorAll("form[data-drop]")) {
  const [row, input] = [form.closest("li"), form.elements.uploads];
  const send = () => input.files.length && form.requestSubmit();
  input.addEventListener("change", () => setTimeout(send)); // once the limits have been checked
  row.addEventListener("dragover", (event) => {
    event.preventDefault();
    row.classList.add("dropping");
  });
  row.addEventListener("dragleave", () => row.classList.remove("dropping"));
  row.addEventListener("drop", (event) => {
    event.preventDefault();
    row.classList.remove("dropping");
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
}
