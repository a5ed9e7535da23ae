// Adds and removes people, moves pictures, and refuses too large an upload before it is sent.

function clear(row) {
  for (const input of row.querySelectorAll("input")) input.value = "";
  return row;
}

function changePeople(people, button) {
  const list = people.querySelector("ul");
  const add = people.querySelector("[data-add-person]");
  if (button === add) {
    list.append(clear(list.lastElementChild.cloneNode(true)));
    list.lastElementChild.querySelector("input").focus();
  } else if (list.children.length === 1) {
    clear(list.firstElementChild);
  } else {
    button.closest("li").remove();
  }
  add.disabled = list.children.length >= people.dataset.most;
  if (button !== add) add.focus();
}

// The neighbour is what moves, so that the button keeps the focus.
function move(row, direction) {
  if (direction === "up" && row.previousElementSibling) row.after(row.previousElementSibling);
  if (direction === "down" && row.nextElementSibling) row.before(row.nextElementSibling);
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.closest(".people")) changePeople(button.closest(".people"), button);
  if (button?.dataset.move) move(button.closest("li"), button.dataset.move);
});

document.addEventListener("change", ({ target: input }) => {
  if (!input.matches("[data-most-mb-at-once]")) return;
  const inputs = [...input.form.querySelectorAll("[data-most-mb-at-once]")];
  const megabytes = inputs.flatMap(({ files }) => [...files]).map(({ size }) => size / 2 ** 20);
  const total = megabytes.reduce((sum, size) => sum + size, 0);
  const isTooLarge = Math.max(...megabytes) > input.dataset.mostMb || total > input.dataset.mostMbAtOnce;
  input.setCustomValidity(isTooLarge ? document.getElementById("picture-limits").textContent : "");
  input.reportValidity();
  if (isTooLarge) input.value = "";
  input.form.addEventListener("click", () => input.setCustomValidity(""), { once: true });
});
