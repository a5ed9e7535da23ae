// The sheet's column letters are one stop for the Tab key, and so are its row numbers.

const STEPS = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, PageUp: -10, PageDown: 10 };

const linesOf = (part) => [...part.querySelectorAll(".line")];

export function keepOneTabStop() {
  for (const part of document.querySelectorAll(".sheet thead, .sheet tbody")) {
    const lines = linesOf(part);
    const stop = lines.includes(document.activeElement) ? document.activeElement : lines[0];
    for (const line of lines) line.tabIndex = line === stop ? 0 : -1;
  }
}

document.addEventListener("focusin", ({ target }) => {
  if (target.matches(".line")) keepOneTabStop();
});

document.addEventListener("keydown", (event) => {
  if (!event.target.matches(".line") || event.altKey || event.metaKey) return;
  const lines = linesOf(event.target.closest("thead, tbody"));
  const step = { ...STEPS, Home: -lines.length, End: lines.length }[event.key];
  if (!step) return;
  event.preventDefault();
  const wanted = lines.indexOf(event.target) + step;
  lines[Math.max(0, Math.min(lines.length - 1, wanted))].focus();
});
