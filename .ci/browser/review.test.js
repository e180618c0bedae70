// Marks the example class in the app, from the download to the upload files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Course, launch, open, press, sees } from "./app.js";

const REVIEW = ["review", "assignments/hw3.toml", "submissions/hw3", "--gradebook", "assignments/hw3-gradebook.csv"];

async function start(t, name) {
  const [course, browser] = [new Course(), await launch(name)];
  t.after(() => browser.close().then(() => course.remove()));
  const url = await course.serve(...REVIEW);
  return { course, browser, url, page: await open(browser, url) };
}

async function drag(page, [x, y], ...path) {
  const box = await (await page.$(".editor > svg")).boundingBox();
  await page.mouse.move(box.x + x, box.y + y);
  await page.mouse.down();
  for (const [x, y] of path) await page.mouse.move(box.x + x, box.y + y, { steps: 3 });
  await page.mouse.up();
}

for (const name of ["chromium", "firefox-esr"]) {
  test(`the example class is marked in ${name}`, async (t) => {
    const { course, page } = await start(t, name);
    await sees(page, "#screen", "Escape, Eli", "Which problem");
    await press(page, "2");
    await sees(page, "#screen", "Double, Dev", "Take this reading");
    await press(page, "x");

    await sees(page, "#work mark", "(");
    await press(page, "w");
    await sees(page, "button", "Lateness waived");
    await press(page, "t");
    await sees(page, "#preview", "never closed");
    await press(page, "ArrowLeft", "ArrowLeft", ")");
    await sees(page, "#preview", "Correct", "4 / 4");
    await press(page, "Control+Enter");

    await sees(page, "#screen", "Flap, Fay", "As drawn");
    await press(page, "d", "s");
    await sees(page, "#preview", "Correct");
    await press(page, "Control+Enter");

    await sees(page, "#screen", "Cursive, Cleo", "a picture");
    await page.waitForFunction(() => document.querySelector("#work img").naturalWidth === 720);
    await press(page, "d");
    await sees(page, ".guide", "Click for a state");
    const [even, odd, above] = [[100, 150], [300, 150], [200, 30]];
    await drag(page, even);
    await press(page, "a");
    await drag(page, odd);
    for (const [label, ...path] of [["b", even, odd], ["b", odd, even], ["a", even, above, even], ["a", odd, above, odd]]) {
      await drag(page, ...path);
      await press(page, label, "Enter");
    }
    await sees(page, "#preview", "Correct", "6 / 6");
    await press(page, "Control+Enter");

    const items = { Ada: ["1"], Bo: ["2", "3"], Cleo: ["1"], Dev: ["4"], Eli: ["1"], Fay: ["3"], Gus: ["2"], Hana: ["1"] };
    for (let left = 8; left > 0; left--) {
      await sees(page, "#progress b", `${left} open`);
      await sees(page, "#screen", "q3", "Not yet marked");
      const who = await page.$eval(".who", (element) => element.textContent.split(" ")[1]);
      if (who === "Gus") await page.waitForFunction(() => document.querySelector("#work img").naturalWidth > 0 && document.querySelector("#work rect"));
      await press(page, ...items[who], "Enter");
    }
    await sees(page, "#screen", "Nothing is left");

    await press(page, "m");
    await sees(page, "#reach label:has(:checked)", "All 3 with this language");
    await page.keyboard.type("cWhat about a alone?\n");
    await sees(page, "#saved", "Saved");
    await page.keyboard.type("s3\n");
    await sees(page, "#reach label:has(:checked)", "All 3 that break this rule");
    await press(page, "F");
    await sees(page, "#screen", "The reports are written", "8 grades for Canvas");

    const rows = readFileSync(course.path("reports/hw3/upload/hw3-gradebook.csv"), "utf8").trim().split("\n").slice(2);
    assert.deepEqual(rows.map((row) => Number(row.split(",").at(-1))), [20, 11, 19, 9, 19, 16, 18, 16]);
    assert.match(readFileSync(course.path("reports/hw3/students/308.md"), "utf8"), /What about a alone\?/);
    assert.deepEqual(page.complaints, []);
  });
}

test("a student is found, changed and changed back; a second tab follows; a failed save says so", async (t) => {
  const { course, browser, url, page } = await start(t, "chromium");
  await sees(page, "#progress", "14 open");
  await press(page, "?");
  await sees(page, "dialog", "Waive lateness");
  await press(page, "Escape");
  await page.keyboard.type("/ada acc");
  await page.waitForFunction(() => document.querySelectorAll("#rows h2").length === 1);
  await press(page, "Enter");
  await sees(page, "#screen", "Acceptor, Ada", "4 / 4");
  await press(page, "z");
  await sees(page, ".verdict", "0 / 4");

  const second = await open(browser, `${url}#a-0-0`);
  await sees(second, ".verdict", "0 / 4");
  await page.bringToFront();
  await press(page, "u");
  await sees(page, ".verdict", "4 / 4");
  await second.bringToFront();
  await sees(second, ".verdict", "4 / 4");
  await press(second, "h");
  await sees(second, ".who", "Student ");

  course.stop();
  await second.keyboard.type("cKeep this.\n");
  await sees(second, "#error", "Not saved", "does not answer");
  assert.equal(await second.$eval("[name=comment]", (field) => field.value), "Keep this.");
});

test("the class page finds a name as it is typed, and keeps the filter on the way back", async (t) => {
  const [course, browser] = [new Course(), await launch("chromium")];
  t.after(() => browser.close().then(() => course.remove()));
  course.write("roster.csv", 'id,name\nbo-backtrack,Søren Backtrack\ngus-greedy,José García\n');
  course.run("grade", "assignments/hw1.toml", "submissions/hw1", "--roster", "roster.csv");
  const page = await open(browser, `file://${course.path("reports/hw1/index.html")}`);
  await page.type("[name=student]", "García, José");
  await sees(page, "#found", "José García");
  await page.click("[type=reset]");
  await page.type("[name=student]", "soren");
  await sees(page, "#found", "Søren");
  await Promise.all([page.waitForNavigation(), page.click("#found a")]);
  await page.goBack();
  await sees(page, "#found", "Søren");
});
