// Requests to the portal, and the banner that says why they are not getting through.

import { announce, root } from "./cells.js";

const PATIENCE_MS = 30_000;
const LARGEST_KEEPALIVE = 20_000;
const LONGEST_QUERY = 2000; // servers refuse a long address, so more than this is posted
const TROUBLES = { 0: "signed-out", 401: "signed-out", 403: "signed-out", 404: "closed", 409: "closed" };

let token = root.dataset.token;

/** Empty while all is well; otherwise offline, failing, signed-out, closed or outdated. */
export let trouble = "";

export function setTrouble(kind) {
  trouble = kind;
  for (const banner of root.querySelectorAll("[data-trouble]")) banner.hidden = banner.dataset.trouble !== kind;
  announce("change");
}

/** Signing in again gives a new CSRF token, which the page's other forms need too. */
export function setToken(fresh) {
  token = fresh;
  document.body.setAttribute("hx-headers", JSON.stringify({ "X-CSRFToken": fresh }));
  for (const field of document.querySelectorAll("[name=csrfmiddlewaretoken]")) field.value = fresh;
}

/** The answer's JSON, which for a refusal is {message}; or null, with the trouble shown. */
export async function ask(url, body) {
  const options = { redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS) };
  if (body) {
    // Keepalive lets a save finish when the user follows a link straight after typing.
    const keepalive = String(body).length < LARGEST_KEEPALIVE;
    Object.assign(options, { method: "POST", body, keepalive, headers: { "X-CSRFToken": token } });
  }
  try {
    const response = await fetch(url, options);
    const isJson = response.headers.get("Content-Type") === "application/json";
    if (isJson && [200, 400].includes(response.status)) return await response.json();
    setTrouble(TROUBLES[response.status] ?? "failing");
  } catch {
    setTrouble("offline");
  }
  return null;
}

/** A piece of a page, or nothing if it cannot be had now. */
export async function fragment(url, query) {
  const options = { redirect: "manual", headers: { "HX-Request": "true", "X-CSRFToken": token } };
  const long = String(query).length > LONGEST_QUERY;
  try {
    const response = await (long ? fetch(url, { ...options, method: "POST", body: query }) : fetch(`${url}?${query}`, options));
    return response.ok ? await response.text() : "";
  } catch {
    return "";
  }
}
