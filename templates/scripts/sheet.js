// The answer sheet as a whole: it keeps the work in the browser, and saves and opens the file.

import { all, make, one } from "./dom.js";
import { Problem } from "./problem.js";
import { readFile, writeFile } from "./saved.js";

const { title = "", owner, practice } = document.body.dataset;
const NOT_KEPT = "This browser does not keep your work, so save it before you close the page.";

/** @type {Problem[]} */
const problems = [];
let isKept = true;
let isSaved = true;

const tell = (/** @type {string} */ text) => (one(HTMLElement, "#status").textContent = text);
/** The same for a question that was reworded, but also for one of another assignment with this title. */
const looseKeyOf = (/** @type {Problem} */ { setup }) => JSON.stringify(["nerode", title, owner, setup.id, setup.label]);
const keyOf = (/** @type {Problem} */ problem) => looseKeyOf(problem) + problem.question;
const unanswered = () => problems.filter(({ text }) => !text.trim()).map(({ setup }) => setup.id);

function tellProgress() {
  tell(isKept ? `${problems.length - unanswered().length} of ${problems.length} answered. Your work is kept in this browser.` : NOT_KEPT);
}

/** @param {() => void} use A browser may refuse its storage. */
function withStorage(use) {
  try {
    use();
  } catch {
    isKept = false;
  }
}

/** @param {Problem} problem */
function keep(problem) {
  isSaved = false;
  withStorage(() => [keyOf(problem), looseKeyOf(problem)].forEach((key) => localStorage.setItem(key, JSON.stringify(problem.work))));
  tellProgress();
}

/** @param {Problem} problem */
function recall(problem) {
  let work = problem.work;
  withStorage(() => (work = { ...work, ...JSON.parse(localStorage.getItem(keyOf(problem)) ?? "{}") }));
  problem.show(work);
}

/**
 * Only the student can tell whether work for other words belongs here.
 * @type {(problem: Problem, section: Element) => void}
 */
function offerOtherWork(problem, section) {
  const other = localStorage.getItem(looseKeyOf(problem));
  if (!other || localStorage.getItem(keyOf(problem))) return;
  const button = make("button", { type: "button" }, "Bring back my work on another wording of this problem");
  button.onclick = () => {
    if (problem.text.trim() && !confirm("It replaces this answer. Bring it back?")) return;
    problem.show({ ...problem.work, ...JSON.parse(other) });
    keep(problem);
    button.remove();
  };
  one(HTMLElement, ".answer", section).prepend(make("p", {}, button));
}

/** @type {(section: Element, place: number) => void} */
function setUp(section, place) {
  const replace = (/** @type {Element} */ other) => {
    section.replaceWith(other);
    setUp(other, place);
    Object.assign(one(HTMLElement, "h2", other), { tabIndex: -1 }).focus();
  };
  problems[place] = new Problem(section, keep, practice === undefined ? undefined : replace);
  recall(problems[place]);
  withStorage(() => offerOtherWork(problems[place], section));
}

/** A table's cell or an arrow's label is taken when its field is left, since half a name would make a state. */
function leaveField() {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

function save() {
  const text = writeFile(title, problems.map((problem) => [problem.setup.id, problem.text]));
  make("a", { href: URL.createObjectURL(new Blob([text], { type: "text/plain" })), download: "answers.txt" }).click();
  isSaved = true;
  const lacking = unanswered().length ? ` It has no answer to ${unanswered().join(", ")}.` : "";
  tell(`Saved answers.txt among your downloads.${practice === undefined ? " Hand in that file." : ""}${lacking}`);
}

/** @param {File} file */
async function openFile(file) {
  const saved = readFile(await file.text());
  if (!saved) return tell(`${file.name} was not saved from an answer sheet, so nothing was changed.`);
  const textFor = (/** @type {Problem} */ { setup }) => saved.answers.get(setup.id) ?? "";
  const differs = (/** @type {Problem} */ each) => (each.work.typed + each.work.drawn).trim() && each.text.trim() !== textFor(each).trim();
  const lost = problems.filter(differs).map(({ setup }) => setup.id);
  const warnings = [
    ...(saved.title === title ? [] : [`This file is for “${saved.title}”.`]),
    ...(lost.length ? [`It replaces your answers to ${lost.join(", ")}.`] : []),
  ];
  if (warnings.length && !confirm(`${warnings.join(" ")} Open it?`)) return tell("Nothing was changed.");
  problems.forEach((problem) => (problem.text = textFor(problem)));
  tell(`Opened ${file.name}.`);
}

all("main > section").forEach(setUp);
tellProgress();

const chooser = one(HTMLInputElement, "#file");
one(HTMLElement, "#save").onclick = save;
one(HTMLElement, "#open").onclick = () => chooser.click();
chooser.onchange = async () => {
  if (chooser.files?.[0]) await openFile(chooser.files[0]);
  chooser.value = "";
};
// The browser's own command would save the page, which holds no answers.
addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  one(HTMLElement, "#save").focus();
  save();
});
// The same sheet may be open in another tab.
addEventListener("storage", ({ key }) => problems.filter((problem) => keyOf(problem) === key).forEach(recall));
// A phone may drop a hidden page without unloading it.
document.addEventListener("visibilitychange", () => document.hidden && leaveField());
addEventListener("beforeunload", (event) => {
  leaveField();
  if (!isKept && !isSaved) event.preventDefault();
});
