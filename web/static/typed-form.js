// The typed form of an answer that also has an editor.
import { html } from "./dom.js";

// foldTypedForm tucks the text field away behind the editor. It returns the field, and a function
// that is told whether the editor can show what the field holds.
export function foldTypedForm(part, editor) {
  const typed = part.querySelector(".typed-form");
  const note = html("p", { class: "hint", hidden: true },
    "Your answer is this text as it stands. The editor comes back when the text is in the notation above, or empty.");
  const fold = html("details", { class: "typed-fold" }, html("summary", {}, "Type or paste it instead"));
  typed.before(editor, fold);
  fold.append(typed, note);
  fold.open = typed.querySelector("[aria-invalid]") !== null;
  const follows = (shown) => {
    // Halfway through a line the text is often unreadable, and the page must not jump each time.
    editor.inert = !shown;
    editor.hidden = !shown && !typed.contains(document.activeElement);
    note.hidden = shown;
    fold.open ||= !shown;
  };
  return [typed.querySelector("textarea"), follows];
}
