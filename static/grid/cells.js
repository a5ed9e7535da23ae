// The grid's cells: what the portal holds for each, and any change that it does not hold yet.

export const root = document.getElementById("grid-page");
export const editable = "open" in root.dataset;
export const cells = new Map();

/** Says "change" whenever a cell's draft or marks change, and "select" when the selection does. */
export const events = new EventTarget();
export const announce = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

/** Runs once for a burst of calls, such as a paste makes. */
export function batched(action) {
  let due = false;
  return () => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      action();
    });
  };
}

let takesTyping = false;

/** The cells take no typing until there is a script to keep it. */
export function allowTyping() {
  takesTyping = editable;
  for (const cell of cells.values()) cell.paint();
}

class Cell {
  /** {text, seen, unit, state, message}; the state is typing, held, waiting, invalid or conflict. */
  draft = null;

  constructor(input, rows, row, column, heading) {
    Object.assign(this, { input, rows, row, column, heading, key: input.dataset.cell });
    const { about = "", derived = "" } = input.dataset;
    this.saved = { value: input.dataset.value, text: input.defaultValue, remark: input.title, about, derived };
    this.box = input.parentElement;
    this.rowHeading = this.box.parentElement.cells[0];
  }

  get when() {
    return this.rowHeading.textContent;
  }

  get text() {
    return this.draft ? this.draft.text : this.saved.text;
  }

  /** A month that a log's rows give is changed by changing those rows. */
  get locked() {
    return this.saved.derived === "rows";
  }

  get message() {
    return this.draft?.message || this.saved.remark || this.saved.about;
  }

  /** The cell so many rows down and columns across, or the last one in that direction. */
  neighbour(down, across) {
    const within = (n, list) => list[Math.max(0, Math.min(n, list.length - 1))];
    return within(this.column + across, within(this.row + down, this.rows));
  }

  paint() {
    const { input, box, draft, saved } = this;
    if (input.value !== this.text) {
      const selected = input.selectionStart === 0 && input.selectionEnd === input.value.length;
      input.value = this.text;
      if (selected && input === document.activeElement) input.select();
    }
    input.title = this.message;
    input.ariaInvalid = ["invalid", "conflict"].includes(draft?.state) ? "true" : null;
    box.dataset.state = draft?.state ?? (saved.remark ? "other-unit" : { "": "blank", 0: "zero" }[saved.value] ?? "saved");
    input.readOnly = !takesTyping || this.locked;
    box.classList.toggle("derived", Boolean(saved.derived) && !draft);
    box.classList.toggle("noted", Boolean(this.noted));
    box.classList.toggle("estimated", Boolean(this.estimated));
    box.classList.toggle("questioned", Boolean(this.finding));
    input.ariaDescription = [this.estimated && root.dataset.estimated, this.finding?.name].filter(Boolean).join(", ") || null;
    const support = Number(saved.value) > 0 ? (this.support ?? "none") : "";
    box.classList.toggle("unsupported", support === "none");
    box.classList.toggle("transcribed", support === "transcription");
    box.classList.toggle("outdated", support === "outdated");
  }
}

export const cellOf = (element) => cells.get(element.dataset?.cell);

export function mark({ noted, estimated, support, findings = {} }) {
  const [notes, estimates] = [new Set(noted), new Set(estimated)];
  for (const cell of cells.values()) {
    const { key } = cell;
    Object.assign(cell, { noted: notes.has(key), estimated: estimates.has(key), support: support[key], finding: findings[key] }).paint();
  }
}

for (const table of root.querySelectorAll("table.grid")) {
  const headings = table.querySelectorAll("th[data-unit]");
  const rows = [];
  for (const line of table.querySelectorAll("tr[data-slot]")) {
    const inputs = [...line.querySelectorAll("input")];
    rows.push(inputs.map((input, n) => new Cell(input, rows, rows.length, n, headings[n])));
  }
  for (const cell of rows.flat()) cells.set(cell.key, cell);
}
mark(JSON.parse(document.getElementById("marks").textContent));
