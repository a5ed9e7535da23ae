// The buttons over a narrative's box type its marks, and the preview shows what they will give.

const LIST_MARK = /^\s*(?:[-+*•]|\d{1,3}[.)])\s+/;
const SHORTCUTS = { KeyB: "**", KeyI: "*" };

function replace(box, start, end, text) {
  box.focus();
  box.setSelectionRange(start, end);
  // Unlike setting the value, this can be undone.
  document.execCommand(text ? "insertText" : "delete", false, text);
  box.setSelectionRange(start, start + text.length);
}

function hasEmphasis(words, mark) {
  const asterisks = Math.min(words.match(/^\**/)[0].length, words.match(/\**$/)[0].length);
  return asterisks === mark.length || asterisks === 3;
}

function emphasiseLine(line, mark) {
  const listMark = line.match(LIST_MARK)?.[0] ?? "";
  const [, before, words, after] = line.slice(listMark.length).match(/^(\s*)(.*?)(\s*)$/s);
  if (!words) return line;
  const marked = hasEmphasis(words, mark) ? words.slice(mark.length, -mark.length) : mark + words + mark;
  return listMark + before + marked + after;
}

function emphasise(box, mark) {
  let { selectionStart: start, selectionEnd: end } = box;
  if (start === end) {
    replace(box, start, end, mark + mark);
    box.setSelectionRange(start + mark.length, start + mark.length);
    return;
  }
  while (box.value[start - 1] === "*" && box.value[end] === "*") [start, end] = [start - 1, end + 1];
  const lines = box.value.slice(start, end).split("\n");
  replace(box, start, end, lines.map((line) => emphasiseLine(line, mark)).join("\n"));
}

function makeList(box, kind) {
  const start = box.value.slice(0, box.selectionStart).lastIndexOf("\n") + 1;
  const end = `${box.value}\n`.indexOf("\n", Math.max(box.selectionStart, box.selectionEnd - 1));
  const lines = box.value.slice(start, end).split("\n");
  const markOf = (index) => (kind === "numbers" ? `${index + 1}. ` : "- ");
  const isList = lines.every((line, index) => line.startsWith(markOf(index)));
  const items = lines.filter((line) => line.trim() || lines.length === 1).map((line) => line.replace(LIST_MARK, ""));
  replace(box, start, end, items.map((item, index) => (isList ? item : markOf(index) + item)).join("\n"));
  if (lines.length === 1) box.selectionStart = box.selectionEnd;
}

function refresh(editor) {
  const preview = editor.querySelector(".narrative-preview");
  if (!preview.hidden) preview.dispatchEvent(new Event("preview"));
}

function showPreview(editor, shown) {
  editor.querySelector(".narrative-preview").hidden = !shown;
  editor.querySelector("[data-preview]").setAttribute("aria-expanded", shown);
  refresh(editor);
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest(".narrative-tools button");
  if (!button) return;
  const editor = button.closest(".narrative-editor");
  const { emphasis, list } = button.dataset;
  if (emphasis) emphasise(editor.querySelector("textarea"), emphasis);
  if (list) makeList(editor.querySelector("textarea"), list);
  // The marks are explained by their effect, so a button that types one opens the preview.
  showPreview(editor, Boolean(emphasis || list) || button.getAttribute("aria-expanded") === "false");
});

document.addEventListener("input", ({ target }) => {
  if (target.matches(".narrative-editor textarea")) refresh(target.closest(".narrative-editor"));
});

document.addEventListener("keydown", (event) => {
  const mark = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey && SHORTCUTS[event.code];
  if (!mark || !event.target.matches(".narrative-editor textarea")) return;
  event.preventDefault();
  emphasise(event.target, mark);
  showPreview(event.target.closest(".narrative-editor"), true);
});
