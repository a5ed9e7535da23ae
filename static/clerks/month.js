// Asks which figures a photo shows only once there is a photo, and before it is sent.

const photos = document.querySelector("input[name=photos]");
const shows = document.querySelector("#photo-shows");

if (shows) {
  const boxes = [...shows.querySelectorAll("input")];
  const update = () => {
    shows.hidden = !photos.files.length;
    const unanswered = !shows.hidden && !boxes.some((box) => box.checked);
    boxes[0].setCustomValidity(unanswered ? shows.dataset.unanswered : "");
  };
  photos.form.addEventListener("change", update);
  if (!shows.querySelector(".is-invalid")) update();
}
