// A student does homework on the answer sheet, and practises.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";

import { Course, launch, open, press, sees } from "./app.js";

const QUIZ = `title = "Quiz"
alphabet = "ab"
markup = "markdown"
problem = [
  { id = "mouse", prompt = 'A DFA for $\\{wa \\mid w \\in \\Sigma^*\\}$', form = "dfa", key = "(a|b)*a", accepts = ["ba"] },
  { id = "keys", prompt = "A DFA for the words of even length", form = "dfa", key = "((a|b)(a|b))*" },
  { id = "stack", prompt = "A PDA for $a^n b^n$", form = "pda", stack = "Z", key = "S -> aSb | ab" },
  { id = "typed", prompt = "A regex for $a$ or nothing", alphabet = "a", form = "regex", key = "a?" },
]`;
const course = new Course();
let browser;
before(async () => {
  course.write("quiz.toml", QUIZ);
  course.run("handout", "quiz.toml");
  browser = await launch("chromium");
});
after(async () => {
  await browser.close();
  course.remove();
});

const part = (place) => `main > section:nth-child(${place})`;
const click = (page, place, label) => page.locator(`${part(place)} button::-p-text(${label})`).click();
const focusOn = (page, place) => page.$eval(`${part(place)} .editor svg`, (canvas) => canvas.focus());

/** A tab with no kept work. */
async function openSheet() {
  const context = await browser.createBrowserContext({ downloadBehavior: { policy: "allow", downloadPath: course.path("class/ann") } });
  return open(context, pathToFileURL(course.path("handouts/quiz/for-students/answer.html")).href);
}

/** Two points in the drawing of a problem. */
async function pointsIn(page, place) {
  const canvas = await page.$(`${part(place)} .editor svg`);
  await canvas.evaluate((each) => each.scrollIntoView({ block: "center" }));
  const { x, y } = await canvas.boundingBox();
  return [[x + 100, y + 120], [x + 300, y + 120]];
}

async function label(page, text) {
  await page.keyboard.type(text);
  await press(page, "Enter");
}

test("machines drawn by mouse and by keyboard outlast a reload, and are graded from the saved file", async () => {
  mkdirSync(course.path("class/ann"), { recursive: true });
  const page = await openSheet();
  assert.ok(await page.$("math"));
  for (const point of await pointsIn(page, 1)) await page.mouse.click(...point);
  await sees(page, `${part(1)} .faults`, "ba");
  await click(page, 1, "Accept");
  const [left, right] = await pointsIn(page, 1);
  for (const [text, first, ...rest] of [["a", left, right], ["b", right, left], ["b", left, right, left], ["a", right, left, right]]) {
    await page.mouse.move(...first);
    await page.mouse.down();
    for (const point of rest) await page.mouse.move(...point);
    await page.mouse.up();
    await label(page, text);
  }
  await page.type(`${part(1)} .run input`, "ba");
  await click(page, 1, "Run");
  await sees(page, "output", "Accepted");
  assert.equal((await page.$$(".lit")).length, 1);

  // This one accepts the words of odd length.
  await focusOn(page, 2);
  await press(page, "n", "n", "a");
  for (let turn = 0; turn < 2; turn++) {
    await press(page, "m", "ArrowRight", "Enter");
    await label(page, "a, b");
  }

  await focusOn(page, 3);
  await press(page, "n", "l");
  await label(page, "a, eps -> A");
  await press(page, "n", "ArrowLeft", "m", "ArrowRight", "Enter");
  await label(page, "b, A -> eps");
  await press(page, "l");
  await label(page, "b, A -> eps");
  await press(page, "n", "a", "ArrowLeft", "m", "ArrowRight", "Enter");
  await label(page, "eps, Z -> Z");

  await page.type(`${part(4)} textarea`, "a");
  for (const sign of ["∪", "ε"]) await click(page, 4, sign);

  await page.reload();
  await sees(page, "#status", "4 of 4");
  await page.click("#save");
  const saved = course.path("class/ann/answers.txt");
  for (let wait = 0; wait < 200 && !existsSync(saved); wait++) await setTimeout(50);
  course.run("grade", "quiz.toml", "class");
  const { problems } = JSON.parse(readFileSync(course.path("reports/quiz/results.json"), "utf8")).students[0];
  assert.deepEqual(problems.map(({ status }) => status), ["correct", "wrong", "correct", "correct"]);

  const other = await openSheet();
  await sees(other, "#status", "0 of 4");
  await (await other.$("#file")).uploadFile(saved);
  await sees(other, "#status", "Opened");
  const drawn = (tab) => tab.$$eval(".editor circle", (circles) => circles.map((circle) => circle.outerHTML));
  assert.deepEqual(await drawn(other), await drawn(page));
  assert.deepEqual([...page.complaints, ...other.complaints], []);
});

test("a finger draws states and a move", async () => {
  const page = await openSheet();
  await page.setViewport({ width: 820, height: 1100, hasTouch: true });
  const [left, right] = await pointsIn(page, 1);
  for (const point of [left, right]) await page.touchscreen.tap(...point);
  await page.touchscreen.touchStart(...left);
  await page.touchscreen.touchMove(...right);
  await page.touchscreen.touchEnd();
  await label(page, "b");
  await sees(page, `${part(1)} [data-arrow="0 1"]`, "b");
});

test("a table keeps primes apart, and takes a set as several states", async () => {
  const page = await openSheet();
  await page.click(`${part(1)} .workbench summary`);
  await click(page, 1, "Add a state");
  await page.type('[aria-label="From q0 on a"]', "{q0, q0'}");
  await page.type('[aria-label="From q0 on b"]', "∅");
  await press(page, "Tab");
  const { drawn } = JSON.parse(await page.evaluate(() => Object.values(localStorage)[0]));
  assert.deepEqual(drawn.match(/^move .*/gm), ["move q0 q0 a", "move q0 q0' a"]);
});

test("a cell that is still being typed outlasts a reload", async () => {
  const page = await openSheet();
  await page.click(`${part(1)} .workbench summary`);
  await click(page, 1, "Add a state");
  await page.type('[aria-label="From q0 on a"]', "q0");
  await page.reload();
  await sees(page, `${part(1)} [data-arrow="0 0"]`, "a");
});

test("work on another question with the same title and id is only offered", async () => {
  const page = await openSheet();
  await page.type(`${part(4)} textarea`, "a?");
  course.write("other.toml", QUIZ.replace("or nothing", "or no letter"));
  course.run("handout", "other.toml");
  await page.goto(pathToFileURL(course.path("handouts/other/for-students/answer.html")).href);
  await sees(page, "#status", "0 of 4");
  await click(page, 4, "Bring back");
  await sees(page, "#status", "1 of 4");
});

test("practice gives the verdict first, and then runs the counterexample", async () => {
  const page = await open(browser, await course.serve("practice", "quiz.toml"));
  await focusOn(page, 2);
  await press(page, "n", "a", "l");
  await label(page, "a, b");
  await click(page, 2, "Check");
  await sees(page, ".verdict", "Wrong");
  assert.equal(await page.$eval(`${part(2)} .run input`, (input) => input.value), "");
  await page.click(`${part(2)} [aria-live] > button`);
  await sees(page, `${part(2)} output`, "a", "Accepted");
  assert.deepEqual(page.complaints, []);
});

test("another one is checked against its own key", async () => {
  course.write("varied.toml", 'alphabet = "a"\n[[problem]]\nid = "q"\nprompt = "Exactly {{n}} letters"\nform = "regex"\nkey = "a^{{{n}}}"\nvary = { n = [2, 3] }');
  const page = await open(browser, await course.serve("practice", "varied.toml"));
  await sees(page, "section", "Exactly 2");
  await click(page, 1, "Another one");
  await sees(page, "section", "Exactly 3");
  await page.type("textarea", "aaa");
  await click(page, 1, "Check");
  await sees(page, ".verdict", "Correct");
  assert.deepEqual(page.complaints, []);
});

test("a first stack symbol with a prime is one symbol", async () => {
  course.write("primed.toml", `alphabet = "a"\n[[problem]]\nid = "q"\nform = "pda"\nstack = "Z'"\nkey = "S -> a"`);
  const page = await open(browser, await course.serve("practice", "primed.toml"));
  await focusOn(page, 1);
  await press(page, "n", "n", "a", "ArrowLeft", "m", "ArrowRight", "Enter");
  await label(page, "a, Z' -> Z'");
  await click(page, 1, "Check");
  await sees(page, ".verdict", "Correct");
});
