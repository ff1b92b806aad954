// Steps through a worked solution. Step 0 is the whole solution at once.
import { html } from "./dom.js";

const beat = 1600;

export function play(player) {
  const total = Number(player.dataset.total);
  if (total < 2) return;
  const find = (selector) => player.querySelector(selector);
  const [slider, now] = [find("input"), find(".player-now")];
  const control = (name) => find(`[data-go=${name}]`);
  let current = 0;
  let timer;

  async function go(step) {
    current = Math.max(0, Math.min(total, step));
    const wanted = current;
    if (wanted > 0 && !find(`[data-number="${wanted}"]`)) {
      const loaded = await fetchRun(player, wanted, () => wanted === current);
      if (wanted !== current) return;
      if (!loaded) {
        stop();
        now.replaceChildren(html("p", {}, "These steps could not be loaded. Check your connection and try again."));
        return;
      }
    }
    const item = find(`[data-number="${wanted}"]`);
    now.replaceChildren(...(item?.cloneNode(true).childNodes ?? []));
    showBoards(player, wanted, item);
    player.classList.toggle("stepping", wanted > 0);
    slider.value = wanted;
    find("[data-count]").textContent = wanted > 0 ? `Step ${wanted} of ${total}` : `${total} ${total === 1 ? "step" : "steps"}`;
    control("next").textContent = wanted > 0 ? "Next" : "Step through";
    control("next").setAttribute("aria-disabled", String(wanted === total));
    for (const name of ["back", "all"]) control(name).setAttribute("aria-disabled", String(wanted === 0));
    if (wanted === total) stop();
  }

  function stop() {
    timer = clearInterval(timer);
    control("play").textContent = "Play";
  }

  function start() {
    timer = setInterval(() => go(current + 1), beat);
    control("play").textContent = "Pause";
    go((current % total) + 1);
  }

  const jump = (step) => {
    stop();
    go(step);
  };
  control("next").addEventListener("click", () => jump(current + 1));
  control("back").addEventListener("click", () => jump(current - 1));
  control("all").addEventListener("click", () => jump(0));
  control("play").addEventListener("click", () => (timer ? stop() : start()));
  slider.addEventListener("input", () => jump(Number(slider.value)));
  find(".player-controls").addEventListener("keydown", (event) => {
    const move = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (move && event.target !== slider && !event.altKey) jump(current + move);
  });
  find(".player-boards").addEventListener("click", (event) => {
    const step = event.target.closest("[data-step]")?.dataset.step;
    if (step) jump(Number(step));
  });
  find(".player-controls").hidden = false;
  go(Number(new URLSearchParams(location.search).get("step")) || 0);
}

function showBoards(player, step, item) {
  for (const tile of player.querySelectorAll("[data-step]")) {
    tile.classList.toggle("ahead", step > 0 && Number(tile.dataset.step) > step);
    tile.classList.toggle("current", Number(tile.dataset.step) === step);
  }
  for (const cell of player.querySelectorAll(".source")) cell.classList.remove("source");
  for (const board of player.querySelectorAll("[data-board]")) {
    board.hidden = Boolean(item) && (board.dataset.board !== item.dataset.part || "depicted" in item.dataset);
    if (board.hidden || !item) continue;
    for (const at of item.dataset.from.split(" ")) board.querySelector(`td[data-at="${at}"]`)?.classList.add("source");
    const [cell, frame] = [board.querySelector("td.current"), board.querySelector(".scroll")];
    if (cell) frame.scrollLeft = cell.offsetLeft - frame.clientWidth / 2;
  }
}

// fetchRun swaps in the run of steps that holds the given one. It waits a moment first, since
// dragging the slider passes over many runs.
async function fetchRun(player, step, stillWanted) {
  await new Promise((resolve) => setTimeout(resolve, 120));
  if (!stillWanted()) return false;
  const url = new URL(player.dataset.url, location.href);
  url.searchParams.set("step", step);
  try {
    const page = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html");
    if (!page.querySelector(`[data-number="${step}"]`) || !stillWanted()) return false;
    for (const piece of [".player-boards", ".player-steps"]) {
      player.querySelector(piece).replaceChildren(...page.querySelector(piece).childNodes);
    }
    return true;
  } catch {
    return false;
  }
}
