// Keeps the editor's preview up to date, and saves without leaving the page, so that a refusal
// or a lost connection costs nothing. Every button works without it.
import { html } from "./dom.js";
import { play } from "./player.js";
import { send, signInLink } from "./send.js";

const delay = 500;
const form = document.getElementById("editor");
const pane = document.getElementById("preview");
const status = form.querySelector("[data-status]");
const alert = form.querySelector("[data-alert]");
const tab = form.elements.tab.value;
const code = form.querySelector(".card:not([hidden]) > .code textarea");
let unsaved = "unsaved" in form.dataset;
let timer, running, stale, saving;

function post(button) {
  const fields = [...new FormData(form)].filter(([, value]) => typeof value === "string");
  if (button?.name) fields.push([button.name, button.value]);
  return send(form.getAttribute("action"), fields);
}

function causeOf(reply) {
  if (reply.status === 401) return ["You are signed out. ", signInLink(), ", then try again here."];
  return [reply.error ?? "The server did not answer. Your text is still here."];
}

// One preview runs at a time: a script that never ends takes seconds to be stopped.
async function preview() {
  clearTimeout(timer);
  if ((stale = running)) return;
  running = true;
  pane.setAttribute("aria-busy", "true");
  status.textContent = "Checking…";
  const reply = await post();
  running = false;
  if (stale) return preview();
  pane.removeAttribute("aria-busy");
  if (!reply.ok) return status.replaceChildren("No preview. ", ...causeOf(reply));
  show(reply.json.html);
}

function show(markup) {
  const open = [...pane.querySelectorAll("details")].map((details) => details.open);
  const focused = pane.contains(document.activeElement);
  pane.innerHTML = markup;
  pane.querySelectorAll("details").forEach((details, i) => (details.open = open[i] ?? details.open));
  if (focused) pane.querySelector('.variants [aria-pressed="true"]')?.focus();
  enliven();
}

function enliven() {
  pane.querySelectorAll(".player").forEach(play);
  status.textContent = pane.querySelector("[data-faults]")?.dataset.faults ?? "No faults";
  numberLines();
}

function numberLines() {
  if (!code) return;
  const faulty = [...pane.querySelectorAll(`[data-faults] .place[value="${tab}"]`)].map((place) => Number(place.dataset.line));
  const count = code.value.split("\n").length;
  const gutter = code.previousElementSibling;
  code.rows = Math.max(16, count + 1);
  gutter.hidden = false;
  gutter.replaceChildren(...Array.from({ length: count }, (_, i) => html("span", { class: faulty.includes(i + 1) && "faulty" }, `${i + 1}`)));
}

function selectLine(number) {
  const lines = code.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  code.focus({ preventScroll: true });
  code.setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
  code.previousElementSibling.children[number - 1]?.scrollIntoView({ block: "center" });
}

async function save(button) {
  if (saving) return;
  saving = true;
  alert.replaceChildren();
  status.textContent = "Saving…";
  const reply = await post(button);
  if (reply.json?.location) {
    unsaved = false;
    return location.assign(reply.json.location);
  }
  saving = false;
  status.textContent = "Not saved";
  alert.replaceChildren(html("p", { class: "notice bad" }, ...causeOf(reply)));
}

form.addEventListener("input", (event) => {
  if (event.target.name === "file" || event.target.name === "description") return;
  unsaved = true;
  numberLines();
  clearTimeout(timer);
  timer = setTimeout(preview, delay);
});

form.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (button?.value === "image" || (button?.name === "switch" && button.value !== tab)) {
    unsaved = false; // the next page has it all
    return;
  }
  event.preventDefault();
  if (button?.name === "action") return save(button);
  if (button?.dataset.line) return selectLine(Number(button.dataset.line));
  if (button?.name === "show") form.elements.variant.value = button.value;
  preview();
});

addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
addEventListener("pageshow", () => (saving = false));
enliven();
