// A path, picked cell by cell on a copy of the student's own table.
import { announce, arrows, button, hasModifier, html, rove, settle, watch, write } from "./dom.js";
import { readRows, writeTuple } from "./entries.js";
import { foldTypedForm } from "./typed-form.js";

export function editPath(part, spec) {
  const picker = part.querySelector(".path-picker");
  const table = picker.querySelector("table");
  const cells = new Map([...table.querySelectorAll("td[data-at]:not(.unused)")].map((cell) => [cell.dataset.at, cell]));
  const trail = html("p", { class: "trail mono" });
  const [field, follows] = foldTypedForm(part, picker);
  let path = [];

  function show() {
    for (const [at, cell] of cells) {
      const visit = path.indexOf(at) + 1;
      if (visit > 0) cell.dataset.visit = visit;
      else delete cell.dataset.visit;
      cell.setAttribute("aria-selected", String(visit > 0));
    }
    trail.textContent = spell(path, " → ");
  }

  function change(next, said) {
    path = next;
    write(field, spell(path, " -> "), picker);
    settle(field);
    show();
    announce(said);
  }

  function toggle(cell) {
    const { at } = cell.dataset;
    rove(cells.values(), cell);
    if (path.includes(at)) change(path.filter((other) => other !== at), `${spell([at])} taken off the path.`);
    else change([...path, at], `${spell([at])} is cell ${path.length + 1} of the path.`);
  }

  const undo = () => change(path.slice(0, -1), "Last cell taken off the path.");
  table.addEventListener("click", (event) => {
    const cell = cells.get(event.target.closest("td")?.dataset.at);
    if (cell) toggle(cell);
  });
  table.addEventListener("keydown", (event) => {
    const direction = arrows[event.key];
    if (hasModifier(event)) return;
    if (direction) {
      const next = cells.get(event.target.dataset.at.split(",").map((n, i) => Number(n) + direction[i]).join());
      if (next) rove(cells.values(), next);
    } else if (event.key === "Enter" || event.key === " ") toggle(event.target);
    else if (event.key === "Backspace") undo();
    else return;
    event.preventDefault();
  });

  table.setAttribute("role", "grid");
  table.setAttribute("aria-multiselectable", "true");
  table.closest(".scroll").removeAttribute("tabindex");
  rove(cells.values(), [...cells.values()].at(-1), false);
  picker.append(trail, html("div", { class: "tools" },
    button("Undo", undo), button("Clear", () => change([], "Path cleared.")),
    html("span", { class: "hint" }, "Click the cells in order, or move with the arrow keys and press Space.")));
  mirror(part.closest("form").querySelector(`[data-part="${CSS.escape(spec.pathOn)}"] table`), cells);
  watch(field, picker, () => {
    const typed = readRows(field.value)?.map((row) => row.join());
    const onTable = typed?.every((at) => cells.has(at)) && new Set(typed).size === typed.length;
    follows(Boolean(onTable));
    path = onTable ? typed : [];
    show();
  });
}

function spell(path, between) {
  return path.map((at) => writeTuple(at.split(","))).join(between);
}

// mirror keeps the cells showing what the student has written in the table, if it is asked.
function mirror(table, cells) {
  const copy = (box) => {
    cells.get(box.parentElement.dataset.at).firstElementChild.textContent = box.value;
  };
  table?.querySelectorAll("input").forEach(copy);
  table?.addEventListener("input", (event) => copy(event.target));
}
