// The marking app. A control says what it does in `data-do`, and which keys work it in `data-key`.

import { answerBy, isAnswering, typedAnswer } from "./answering.js";
import { all, fragment, one } from "./dom.js";
import { ask, inTurn, isBusy, view } from "./session.js";
import { resetViewer, rotate, scrollWork, zoom } from "./viewer.js";

/** @import { Update } from "./session.js" */

const FIELDS = "input:not([type=radio]), textarea, #answering *";
const screen = one(HTMLElement, "#screen");
const query = one(HTMLInputElement, "#query");
/** @type {{number: number, at: string | null}[]} */
const undoable = [];
/** @type {(string | null)[]} The screens that led here. */
const trail = [];
let revision = -1;

const version = (/** @type {ParentNode} */ root) => root.querySelector("[data-version]")?.getAttribute("data-version");
const reach = () => document.querySelector("#reach :checked")?.getAttribute("value") ?? "one";

/** @param {"score" | "comment"} name @returns {string | null} The field's text, if the marker has changed it. */
function changed(name) {
  const field = document.querySelector(`#marks [name=${name}]`);
  const isField = field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
  return isField && field.value !== field.defaultValue ? field.value : null;
}

/** What stands in the fields goes with any decision, and is saved before the screen is left. */
function typedDecisions() {
  const [score, comment] = [changed("score"), changed("comment")];
  return [
    ...(comment === null ? [] : [{ do: "comment", text: comment }]),
    ...(score === null ? [] : [score ? { do: "score", points: Number(score) } : { do: "rubric", items: [] }]),
  ];
}

/** @param {string | null | undefined} text */
function showError(text) {
  one(HTMLElement, "#error").hidden = !text;
  one(HTMLElement, "#error pre").textContent = text?.replace(/error\[changed-meanwhile\]: (.*)\s*(= help: )?/, "$1: ").replace(/: $/, "") ?? "";
}

/** @param {Partial<Update>} update */
function showSide({ side, revision: now }) {
  revision = now ?? revision;
  const scrolled = one(HTMLElement, "#rows").scrollTop;
  [...fragment(side ?? "").children].forEach((part) => one(HTMLElement, `#${part.id}`).replaceWith(part));
  one(HTMLElement, "#rows").scrollTop = scrolled;
  all(".tabs button").forEach((tab) => (tab.ariaPressed = String(tab.dataset.list === view.list)));
  one(HTMLElement, "[data-do=hide]").ariaPressed = String(view.hide_names);
  one(HTMLButtonElement, "[data-do=undo]").disabled = !undoable.length;
  document.title = `${document.querySelector("h1")?.textContent}: marking`;
}

/**
 * @param {Partial<Update>} update
 * @param {string | null} from The screen that was up before.
 */
function show(update, from) {
  const [work, wasReach, isKeyOpen] = [document.querySelector("#work"), reach(), document.querySelector("#key[open]:not(.manual)")];
  view.at = update.at ?? null;
  if (view.at !== from) view.file = null;
  history.replaceState(null, "", `#${view.at ?? ""}`);
  showSide(update);
  const scrolled = [work?.scrollLeft ?? 0, work?.scrollTop ?? 0];
  screen.replaceChildren(fragment(update.screen ?? ""));
  // The same work stays as the marker zoomed and scrolled it.
  const fresh = document.querySelector("#work");
  if (view.at === from && work && fresh?.textContent === work.textContent && fresh.getAttribute("data-file") === work.getAttribute("data-file")) {
    fresh.replaceWith(work);
    work.scrollTo(scrolled[0], scrolled[1]);
  } else {
    resetViewer();
    document.querySelector("#work mark")?.scrollIntoView({ block: "nearest" });
  }
  const isShared = view.list === "mistakes" || (view.list === "open" && document.querySelector("#reach[data-shared]"));
  document.querySelector(`#reach [value=${view.at === from ? wasReach : isShared ? "mistake" : "one"}]`)?.toggleAttribute("checked", true);
  if (isKeyOpen) document.querySelector("#key")?.toggleAttribute("open", true);
  document.querySelector("#rows [aria-current]")?.scrollIntoView({ block: "nearest" });
  if (document.activeElement !== query) screen.focus();
}

/**
 * @param {object} request
 * @param {Partial<typeof view>} changes To the view, if the request succeeds.
 * @param {string} failure What to say first if it does not.
 */
async function send(request, changes = {}, failure = "") {
  const before = { ...view };
  Object.assign(view, changes);
  const update = await ask(request);
  showError(update.error && failure + update.error);
  if (update.error) return void Object.assign(view, before);
  if (typeof update.undo === "number") undoable.push({ number: update.undo, at: before.at });
  if (before.at && update.at !== before.at) trail.push(before.at);
  show(update, before.at);
  return update;
}

/**
 * @param {({do: string} & Record<string, unknown>)[]} decisions
 * @param {boolean} advance
 */
async function decide(decisions, advance) {
  // Another text drops the marks that came before it, so what is typed must follow.
  const givesText = decisions.some((decision) => ["transcribe", "assign"].includes(decision.do));
  const ordered = givesText ? [...decisions, ...typedDecisions()] : [...typedDecisions(), ...decisions];
  const whom = reach() === "one" || givesText ? "" : document.querySelector("#reach :checked")?.parentElement?.textContent;
  const request = { ask: "decide", version: version(screen), reach: reach(), decisions: ordered, advance };
  const isSaved = Boolean(await send(request, {}, "Not saved. "));
  one(HTMLElement, "#saved").textContent = isSaved ? `Saved${whom ? ` for ${whom.trim().toLowerCase().split(" ", 2).join(" ")}` : ""}` : "Not saved";
  // Where it was changed elsewhere, the marker must see that before they try again.
  if (!isSaved) await catchUp(-1);
  return isSaved;
}

/**
 * @param {object} request
 * @param {Partial<typeof view>} changes
 */
async function leave(request, changes = {}) {
  if (!typedDecisions().length || (await decide([], false))) return send(request, changes);
}

/**
 * Follows what other tabs and editors have done. What the marker has typed stays.
 * @param {number} since
 */
async function catchUp(since) {
  const at = view.at;
  const update = await ask({ ask: "pulse", revision: since });
  if (update.error && one(HTMLElement, "#error").hidden) showError(update.error);
  if (!update.screen || at !== view.at) return;
  if (version(fragment(update.screen)) === version(screen) && at) return showSide(update);
  const [score, comment, answer] = [changed("score"), changed("comment"), isAnswering() ? typedAnswer() : null];
  show(update, at);
  if (!view.at) return;
  if (score !== null) one(HTMLInputElement, "#marks input").value = score;
  if (comment !== null) one(HTMLTextAreaElement, "#marks textarea").value = comment;
  if (answer === null) return;
  one(HTMLTextAreaElement, "#answering textarea").value = answer;
  answerBy("type");
}

/** @param {HTMLElement[]} forms */
function showItemForms(forms) {
  all("#rubric > *").forEach((part) => (part.hidden = part.matches("form") ? !forms.includes(part) : forms.some((form) => form.dataset.item)));
  forms[0]?.querySelector("input")?.focus();
}

/** @type {Record<string, (data: DOMStringMap, control: HTMLElement) => unknown>} */
const actions = {
  next() {
    const rows = view.list === "students" ? all("#rows a") : [];
    const following = rows[rows.findIndex((row) => row.ariaCurrent) + 1];
    return following ? work(following) : leave({ ask: "next" });
  },
  async back() {
    const length = trail.length - 1;
    if (length >= 0 && (await leave({ ask: "show" }, { at: trail[length], file: null }))) trail.length = length;
  },
  go: ({ at }) => leave({ ask: "show" }, { at, file: null }),
  file: ({ file }) => leave({ ask: "show" }, { file: Number(file) }),
  list: ({ list }) => leave({ ask: "next" }, { list, at: null, query: (query.value = "") }),
  finish: () => leave({ ask: "finish" }),
  hide() {
    sessionStorage.setItem("hide-names", String(!view.hide_names));
    return leave({ ask: "show" }, { hide_names: !view.hide_names });
  },
  help: () => one(HTMLDialogElement, "#help").showModal(),
  async undo() {
    const last = undoable.pop();
    if (last && (await send({ ask: "undo", number: last.number }, { at: last.at, file: null }, "Not undone. "))) {
      one(HTMLElement, "#saved").textContent = "Undone";
    }
  },
  accept: () => decide([{ do: "accept" }], true),
  reading: ({ text }) => decide([{ do: "transcribe", text }], true),
  score: ({ points }) => decide([{ do: "score", points: Number(points) }], true),
  item(_, control) {
    const applied = all("#rubric > button").filter((item) => (item.ariaPressed === "true") !== (item === control));
    return decide([{ do: "rubric", items: applied.map((item) => item.dataset.item) }], false);
  },
  assign({ problem }) {
    const [work, selection] = [one(HTMLElement, "#work"), getSelection()];
    const selected = work.contains(selection?.anchorNode ?? null) ? selection?.toString() : "";
    const text = selected || work.querySelector("mark")?.textContent || null;
    return decide([{ do: "assign", file: Number(work.dataset.file), problem: Number(problem), text }], !document.querySelector("#marks"));
  },
  waive: (_, control) => decide([{ do: "lateness", waived: control.ariaPressed !== "true" }], false),
  "also-accept": (_, control) => decide([{ do: "also-accept", accepted: control.ariaPressed !== "true" }], false),
  "take-back": () => decide([{ do: "take-back" }], false),
  "add-item": () => showItemForms(all("form.item:not([data-item])")),
  "edit-items": () => showItemForms(all("form.item[data-item]")),
  reach() {
    const options = all("#reach input");
    options[(options.findIndex((option) => option.matches(":checked")) + 1) % options.length].click();
  },
  type: () => answerBy("type"),
  draw: () => answerBy("draw"),
  zoom: ({ by }) => zoom(Number(by)),
  rotate,
};

/** @param {HTMLFormElement} form */
function submit(form) {
  const fields = new FormData(form);
  if (form.id === "answering") return decide([{ do: "transcribe", text: typedAnswer() }], true);
  if (form.id === "marks") return typedDecisions().length ? decide([], Boolean(changed("score"))) : screen.focus();
  return decide([{ do: form.dataset.item ? "edit-item" : "add-item", id: form.dataset.item, text: fields.get("text"), points: Number(fields.get("points")) }], false);
}

/** @param {HTMLElement} control */
function work(control) {
  if (control.dataset.do) return actions[control.dataset.do](control.dataset, control);
  if (control.matches("summary")) return control.click();
  control.focus();
  if (control instanceof HTMLInputElement) control.select();
  if (control instanceof HTMLTextAreaElement) control.selectionStart = control.value.length;
}

/**
 * @param {KeyboardEvent} event
 * @param {Element} field
 */
function pressInField(event, field) {
  const form = field.closest("form");
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.key === "Escape") {
    if (form?.id === "answering") answerBy(null);
    showItemForms([]);
    screen.focus();
  } else if (event.key === "Enter" && field === query) {
    query.blur();
    inTurn(() => all("#rows a").slice(0, 1).map(work)[0]);
  } else if (event.key === "Enter" && (isCommand || (form?.id === "marks" && !event.shiftKey))) {
    form?.requestSubmit();
  } else {
    return;
  }
  event.preventDefault();
}

document.addEventListener("keydown", (event) => {
  if (!(event.target instanceof Element) || document.querySelector("dialog[open]") || event.isComposing) return;
  if (event.target.matches(FIELDS)) return pressInField(event, event.target);
  const isNative = event.target.matches("button, a, summary, input") && ["Enter", " "].includes(event.key);
  if (event.ctrlKey || event.metaKey || event.altKey || isNative || (event.key.length > 1 && !/^(Arrow|Page|Enter)/.test(event.key))) return;
  event.preventDefault();
  if (scrollWork(event) || event.repeat) return;
  const press = () => {
    // The key before this one may have led into a field.
    const field = document.activeElement;
    if (field?.matches(FIELDS)) {
      const isLeft = field.dispatchEvent(new KeyboardEvent("keydown", { key: event.key, bubbles: true, cancelable: true }));
      return isLeft && event.key.length === 1 && document.execCommand("insertText", false, event.key);
    }
    // While an answer is being typed or drawn, no key may lose it.
    const controls = all(isAnswering() ? ".files .buttons [data-key]" : "[data-key]:not([hidden])");
    const control = controls.find((each) => each.dataset.key?.split(" ").includes(event.key));
    return control && work(control);
  };
  inTurn(press);
});

document.addEventListener("click", (event) => {
  const control = event.target instanceof Element && event.target.closest("[data-do]");
  if (!(control instanceof HTMLElement)) return;
  event.preventDefault();
  // A second click that comes too soon must not decide the next screen.
  inTurn(() => (control.isConnected || control.dataset.do === "go") && work(control));
});

screen.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  event.preventDefault();
  screen.focus();
  inTurn(() => form.isConnected && submit(form));
});

screen.addEventListener("reset", () => answerBy(null));

query.addEventListener("input", () =>
  inTurn(async () => {
    Object.assign(view, { list: "students", query: query.value });
    showSide(await ask({ ask: "show" }));
  }),
);

addEventListener("beforeunload", (event) => {
  if (typedDecisions().length || isAnswering()) event.preventDefault();
});

setInterval(() => document.hidden || isBusy() || inTurn(() => catchUp(revision)), 2000);
inTurn(() => (/^#[af]-\d*-\d+$/.test(location.hash) ? send({ ask: "show" }, { at: location.hash.slice(1) }) : send({ ask: "next" })));
