// A newly drawn form can carry on from an earlier drawing, whose typing has been put back in it.

import { controlsNamed } from "./filling.js";

export const randomId = () => crypto.getRandomValues(new Uint32Array(3)).join("");

export function setHidden(form, name, values) {
  for (const old of controlsNamed(form, name)) old.remove();
  for (const value of values) form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
}

/** The refilled fields keep the earlier baseline. The others show what is stored now, and keep the new one. */
export function resume(form, { id, baseline, refilled }) {
  form.elements._form.value = id;
  setHidden(form, "_earlier", [baseline]);
  setHidden(form, "_refilled", refilled);
}
