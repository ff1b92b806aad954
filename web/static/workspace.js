// Brings the workspace to life. Every form works without it.
import { coach } from "./coach.js";
import { coalesce } from "./dom.js";
import { Drafts } from "./drafts.js";
import { editGrid } from "./edit-grid.js";
import { editChecks, editLine } from "./edit-line.js";
import { editPath } from "./edit-path.js";
import { editRows } from "./edit-rows.js";
import { editTree } from "./edit-tree.js";
import { pickOnGraph } from "./pick-graph.js";
import { play } from "./player.js";
import { submitSafely } from "./submit.js";

const editors = { grid: editGrid, line: editLine, checks: editChecks, rows: editRows, path: editPath, tree: editTree };

const form = document.querySelector("form.answer");
if (form) {
  submitSafely(form, new Drafts(form));
  coach(form);
  for (const part of form.querySelectorAll("[data-part]")) {
    const spec = JSON.parse(part.dataset.spec);
    editors[part.dataset.control]?.(part, spec);
    if (part.querySelector(".graph-picker")) pickOnGraph(part, spec);
  }
  countAnswered();
  form.addEventListener("input", coalesce(countAnswered));
}

// countAnswered keeps a part that was overlooked from costing an attempt.
function countAnswered() {
  const total = form.querySelectorAll("[data-part]").length;
  const written = [...new FormData(form)].filter(([, value]) => value.trim() !== "");
  const parts = new Set(written.map(([name]) => name.slice(name.indexOf("."))));
  form.querySelector("[data-answered]").textContent = total > 1 ? `${parts.size} of ${total} parts begun` : "";
}

document.querySelectorAll(".player").forEach(play);

for (const pin of document.querySelectorAll("[data-pin]")) {
  pin.hidden = false;
  pin.addEventListener("click", () => {
    const pinned = pin.parentElement.classList.toggle("pinned");
    pin.setAttribute("aria-pressed", String(pinned));
  });
}
