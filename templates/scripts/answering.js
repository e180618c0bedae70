// The marker types or draws an answer, and sees what it would get.

import { fragment, one } from "./dom.js";
import { Editor } from "./editor.js";
import { toText } from "./machine.js";
import { ask } from "./session.js";

const form = () => one(HTMLFormElement, "#answering");
const field = () => one(HTMLTextAreaElement, "textarea", form());

export const isAnswering = () => document.querySelector("#answering:not([hidden])") !== null;
export const typedAnswer = () => field().value;

let isTrying = false;

/** At most one request is under way, and the last is always for the text as it now is. */
async function preview() {
  if (isTrying) return;
  isTrying = true;
  for (let tried = null; isAnswering() && tried !== typedAnswer(); ) {
    tried = typedAnswer();
    const { preview: html, error } = tried.trim() ? await ask({ ask: "try", text: tried }) : {};
    document.querySelector("#preview")?.replaceChildren(error ?? fragment(html ?? ""));
  }
  isTrying = false;
}

/** @param {"type" | "draw" | null} mode */
export function answerBy(mode) {
  const host = one(HTMLElement, ".editor", form());
  form().hidden = mode === null;
  one(HTMLElement, "#as-read").hidden = mode !== null;
  [field().hidden, host.hidden] = [mode === "draw", mode !== "draw"];
  if (mode === "draw") {
    const update = () => {
      field().value = editor.machine.states.length ? toText(editor.machine) : "";
      form().dataset.machine = JSON.stringify(editor.machine);
      preview();
    };
    const editor = new Editor(host, JSON.parse(form().dataset.machine ?? ""), update);
    editor.focus();
    update();
  } else if (mode === "type") {
    field().oninput = preview;
    field().focus();
    field().selectionStart = field().value.length;
    preview();
  }
}
