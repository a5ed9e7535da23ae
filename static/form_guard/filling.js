// Putting values into a form's fields, as the server lists them: several to a name.

export const controlsNamed = (form, name) => [...form.elements].filter((control) => control.name === name);

/** Whether the form had a place for every one of the values. */
export function fill(form, name, values) {
  const [first] = controlsNamed(form, name);
  if (!first) return values.every((value) => !value);
  if (first.matches("[type=checkbox], [type=radio]")) return choose(controlsNamed(form, name), "checked", values);
  if (first.matches("select")) return choose([...first.options], "selected", values);
  const adder = first.closest("[data-together]")?.querySelector("[data-adds-row]");
  for (let rows = controlsNamed(form, name).length; rows < values.length; rows++) adder?.click();
  const boxes = controlsNamed(form, name);
  boxes.forEach((box, index) => (box.value = values[index] ?? ""));
  return boxes.length >= values.length;
}

function choose(choices, state, values) {
  if (!values.every((value) => choices.some((choice) => choice.value === value))) return false;
  for (const choice of choices) choice[state] = values.includes(choice.value);
  return true;
}
