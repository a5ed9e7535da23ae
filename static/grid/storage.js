// What has been typed but not saved, kept in the browser for one user and one grid.
// Each cell has an entry of its own, so that two tabs do not overwrite each other's.

import { root } from "./cells.js";

class Shelf {
  constructor(kind) {
    this.prefix = `tgo:${kind}:${root.dataset.user}:${root.dataset.sheet}:`;
  }

  get(key) {
    return attempt(() => JSON.parse(localStorage.getItem(this.prefix + key)));
  }

  /** Null removes it. */
  set(key, value) {
    const name = this.prefix + key;
    attempt(() => (value === null ? localStorage.removeItem(name) : localStorage.setItem(name, JSON.stringify(value))));
  }

  keys() {
    const names = attempt(() => Object.keys(localStorage)) ?? [];
    return names.filter((name) => name.startsWith(this.prefix)).map((name) => name.slice(this.prefix.length));
  }
}

export let storageWorks = true;
export const keptDrafts = new Shelf("reading");
export const keptNotes = new Shelf("note");

function attempt(action) {
  try {
    return action();
  } catch {
    storageWorks = false;
    document.getElementById("no-storage").hidden = false;
    return null;
  }
}
