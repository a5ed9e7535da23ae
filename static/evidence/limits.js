// Refuses too many files, or too much in all, before anything is sent.

document.addEventListener("change", ({ target: input }) => {
  if (!input.matches("input[data-most-files]")) return;
  const { mostFiles, mostMb, tooMany } = input.dataset;
  const megabytes = [...input.files].reduce((sum, file) => sum + file.size, 0) / 2 ** 20;
  input.setCustomValidity(input.files.length > mostFiles || megabytes > mostMb ? tooMany : "");
  input.reportValidity();
});
