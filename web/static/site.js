// Small conveniences for every page. Each page works without them.

// <form data-confirm="Question?"> asks first.
document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// <button data-copy="ID" hidden> copies the value of the field with that id.
for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    const field = document.getElementById(button.dataset.copy);
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Press Ctrl+C"; // the clipboard is offered only over HTTPS
    }
  });
}

// <input data-filter="SELECTOR"> hides the matching elements that lack its words.
for (const input of document.querySelectorAll("[data-filter]")) {
  input.closest("[hidden]")?.removeAttribute("hidden");
  input.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const item of document.querySelectorAll(input.dataset.filter)) {
      const text = item.textContent.toLowerCase();
      item.hidden = !words.every((word) => text.includes(word));
    }
  });
}

// <input data-local-zone> starts out as the browser's own time zone.
for (const input of document.querySelectorAll("[data-local-zone]")) {
  input.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone;
}
