// The button appears only where the browser allows copying; the link can always be selected.
const link = document.getElementById("link");
const button = document.getElementById("copy");

link.addEventListener("focus", () => link.select());
if (navigator.clipboard) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    link.select();
    await navigator.clipboard.writeText(link.value);
    button.textContent = button.dataset.copied;
  });
}
