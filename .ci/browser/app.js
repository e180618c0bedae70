// Starts nerode's servers, and the browsers that use them.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

import puppeteer from "puppeteer-core";

const ROOT = resolve(import.meta.dirname, "../..");
const NERODE = process.env.NERODE ?? join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug/nerode");

/** A folder with a copy of the examples, in which nerode runs. */
export class Course {
  folder = mkdtempSync(join(tmpdir(), "nerode-"));
  servers = [];

  constructor() {
    for (const name of ["assignments", "submissions"]) cpSync(join(ROOT, name), this.path(name), { recursive: true });
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, text) {
    writeFileSync(this.path(name), text);
  }

  run(...words) {
    return execFileSync(NERODE, words, { cwd: this.folder, encoding: "utf8" });
  }

  /** Gives the server's address. */
  async serve(...words) {
    const server = spawn(NERODE, [...words, "--no-open"], { cwd: this.folder, stdio: ["ignore", "pipe", "ignore"] });
    this.servers.push(server);
    return String((await once(server.stdout, "data"))[0]).trim();
  }

  stop() {
    this.servers.forEach((server) => server.kill("SIGKILL"));
  }

  remove() {
    this.stop();
    rmSync(this.folder, { recursive: true });
  }
}

/** `name` is `chromium` or `firefox-esr`. */
export function launch(name) {
  const executablePath = execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();
  // Chromium refuses to start as root with its sandbox.
  const chromium = { browser: "chrome", pipe: true, args: process.getuid() === 0 ? ["--no-sandbox"] : [] };
  return puppeteer.launch({ executablePath, ...(name === "chromium" ? chromium : { browser: "firefox" }) });
}

/** A tab, with a list of its exceptions and of what its policy refused. */
export async function open(browser, url) {
  const page = await browser.newPage();
  page.complaints = [];
  page.on("pageerror", (error) => page.complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.complaints.push(message.text()));
  page.on("dialog", (dialog) => dialog.accept());
  page.setDefaultTimeout(20_000);
  await page.setViewport({ width: 1280, height: 720 });
  await page.goto(url);
  return page;
}

/** Waits until something that matches `selector` has all of `texts`. */
export async function sees(page, selector, ...texts) {
  const has = (selector, texts) =>
    [...document.querySelectorAll(selector)].some((each) => each.checkVisibility() && texts.every((text) => each.textContent.includes(text)));
  await page.waitForFunction(has, { polling: 20 }, selector, texts).catch(async () => {
    throw new Error(`No ${selector} has ${texts}:\n${await page.evaluate(() => document.body.innerText)}`);
  });
}

export async function press(page, ...keys) {
  for (const key of keys) {
    const held = key.split("+").slice(0, -1).filter(Boolean);
    for (const each of held) await page.keyboard.down(each);
    await page.keyboard.press(held.length ? key.split("+").at(-1) : key);
    for (const each of held) await page.keyboard.up(each);
  }
}
