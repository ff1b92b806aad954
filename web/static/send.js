// Posts a form's fields, and says whether and when to try again.
import { html } from "./dom.js";

const patience = 30_000;
const passing = new Set([408, 429, 502, 503, 504]);

// send never throws. It returns {ok, status, response, json, error}; status is 0 where no reply came.
export async function send(url, body, { accept = "application/json", keepalive = false } = {}) {
  try {
    const response = await fetch(url, {
      method: "POST", body: new URLSearchParams(body), headers: { Accept: accept }, keepalive, signal: AbortSignal.timeout?.(patience),
    });
    const json = response.headers.get("Content-Type")?.includes("json") ? await response.json() : undefined;
    return { ok: response.ok, status: response.status, response, json, error: json?.error };
  } catch {
    return { ok: false, status: 0 };
  }
}

export function isPassing({ status }) {
  return status === 0 || passing.has(status);
}

// pause is how many milliseconds to wait before another try: never less than the server asked
// for, and spread out so that a whole class does not come back at once.
export function pause({ response }, tries) {
  const header = response?.headers.get("Retry-After");
  const asked = header ? Number(header) * 1000 || Date.parse(header) - Date.now() : 0;
  return Math.max(asked || 0, Math.min(500 * 2 ** tries, 10_000)) + Math.random() * 500;
}

// Cells are trimmed as the server trims them. In typed text, a leading tab or indent has meaning.
export function serialise(form) {
  const fields = [...new FormData(form)].map(([name, value]) => [name, name.startsWith("cell.") ? value.trim() : value]);
  return new URLSearchParams(fields).toString();
}

// signInLink opens another tab, so that this page stays as it is.
export function signInLink() {
  return html("a", { href: "/signin", target: "_blank" }, "Sign in again in a new tab");
}
