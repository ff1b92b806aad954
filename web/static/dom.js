// Helpers for building elements, editing a form's fields and reading keys.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.filter((child) => child !== undefined && child !== false));
  return node;
}

// Children that are strings become text, never markup.
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(text, onClick, attributes = {}) {
  const node = html("button", { type: "button", class: "button small", ...attributes }, text);
  node.addEventListener("click", onClick);
  return node;
}

// keepsFocus stops a press on a button from taking the focus, and a phone's keyboard, away.
export function keepsFocus(node) {
  node.addEventListener("mousedown", (event) => event.preventDefault());
  return node;
}

// write sets a field as typing would. The editor that wrote is not told of its own change.
export function write(field, text, editor) {
  field.value = text;
  field.dispatchEvent(new CustomEvent("input", { bubbles: true, detail: editor }));
}

// watch calls back now, and whenever anything but the editor itself changes the field.
export function watch(field, editor, callback) {
  field.addEventListener("input", (event) => event.detail !== editor && callback());
  callback();
}

// settle tells the form that a step is complete, and may be checked.
export function settle(field) {
  field.dispatchEvent(new Event("change", { bubbles: true }));
}

// coalesce returns a function that calls back once for a burst of calls, such as a paste makes.
export function coalesce(callback) {
  let due = false;
  return () => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      callback();
    });
  };
}

// rove makes one of the items the group's only tab stop.
export function rove(items, current, focus = true) {
  for (const item of items) item.setAttribute("tabindex", item === current ? "0" : "-1");
  if (focus) current.focus();
}

// arrows gives each arrow key's move, as rows down and columns right.
export const arrows = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export function hasModifier(event) {
  return event.ctrlKey || event.metaKey || event.altKey;
}

const speaker = document.body.appendChild(html("div", { class: "sr-only", role: "status" }));

// announce tells a screen reader what has just happened.
export function announce(text) {
  speaker.textContent = text;
}
