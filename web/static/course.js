// The quiz clock and the exercise picker. Their pages work without this file.

function startCountdown(box) {
  const ends = Date.now() + Number(box.dataset.secondsLeft) * 1000;
  const clock = box.querySelector("[role=timer]");
  const status = box.querySelector("[role=status]");
  const say = (text) => {
    if (status.textContent !== text) status.textContent = text; // each change is read aloud
  };
  const tick = () => {
    const left = Math.max(0, Math.ceil((ends - Date.now()) / 1000));
    clock.textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    box.classList.toggle("warn", left <= 300);
    if (left === 0) {
      say("Time is up. Your saved answers are being submitted.");
      setTimeout(() => location.assign(box.dataset.then), 3000);
      return;
    }
    if (left <= 300) say(left <= 60 ? "Less than a minute remains." : "Less than five minutes remain.");
    setTimeout(tick, 250);
  };
  tick();
}

function startPicker(picker) {
  const chosen = picker.querySelector("[data-chosen]");
  const library = picker.querySelector("[data-library]");
  for (const button of picker.querySelectorAll("[data-move]")) button.hidden = false;

  picker.addEventListener("change", ({ target }) => {
    if (target.name !== "exercise") return;
    if (target.checked) chosen.append(target.closest("li"));
    else library.prepend(target.closest("li"));
    target.focus();
  });

  picker.addEventListener("click", ({ target }) => {
    const row = target.closest("li");
    if (target.dataset.move === "up") row.previousElementSibling?.before(row);
    else if (target.dataset.move === "down") row.nextElementSibling?.after(row);
    else return;
    target.focus();
  });
}

document.querySelectorAll("[data-seconds-left]").forEach(startCountdown);
document.querySelectorAll(".picker").forEach(startPicker);
