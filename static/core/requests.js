// A background request that fails must say so, and must not replace what the user has typed.

const warning = document.getElementById("request-failed");

const wasSentToSignIn = (xhr) =>
  Boolean(xhr.responseURL) && new URL(xhr.responseURL).pathname === warning.dataset.signIn;

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  const signedOut = wasSentToSignIn(detail.xhr);
  if (signedOut) detail.shouldSwap = false;
  warning.hidden = !signedOut && detail.xhr.status < 400;
});

document.addEventListener("htmx:sendError", () => {
  warning.hidden = false;
});

// Signing in again changes the CSRF token, so the one that the page was drawn with may be stale.
const token = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];

document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRFToken"] = token();
  delete detail.parameters.csrfmiddlewaretoken;
});

document.addEventListener("submit", ({ target }) => {
  const field = target.elements.csrfmiddlewaretoken;
  if (field && token()) field.value = token();
}, { capture: true });

// A double click would do the step once and then show the refusal of doing it twice.
const DOUBLE_CLICK_MS = 1000;
const sentAt = new WeakMap();

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented) return;
  if (event.timeStamp - sentAt.get(form) < DOUBLE_CLICK_MS) event.preventDefault();
  else sentAt.set(form, event.timeStamp);
});
