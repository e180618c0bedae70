// One problem's answer, typed or drawn.

import { all, make, one } from "./dom.js";
import { Practice } from "./practice.js";
import { readDrawing, writeDrawing } from "./saved.js";
import { Workbench } from "./workbench.js";

/**
 * @import { Machine } from "./machine.js"
 * @typedef {object} Setup As `src/publish/answer_page.rs` gives it.
 * @property {string} id
 * @property {number} place
 * @property {number | null} variant
 * @property {number} variants
 * @property {string | null} label
 * @property {string[]} alphabet
 * @property {Machine["stack"]} stack
 * @property {boolean} mayDraw
 * @property {boolean} drawsFirst
 * @property {boolean} isDeterministic
 * @property {boolean} isComplete
 * @property {number | null} mostStates
 * @property {string[]} accepts
 * @property {string[]} rejects
 * @typedef {{isDrawn: boolean, typed: string, drawn: string}} Work Both are kept, and the one that is shown counts.
 */

const SIGNS = [["ε", "the empty word"], ["∪", "union"], ["∅", "the empty language"], ["Σ", "any symbol"], ["→", "the arrow of a rule"]];

export class Problem {
  /** @type {Work} */
  work;
  #field = make("textarea", { rows: 3, autocapitalize: "off", spellcheck: false });
  #typing = make("div", { className: "typing" });
  #drawing = make("div", { className: "workbench" });
  #aside = make("span", { className: "quiet" });
  /** @type {Workbench | undefined} */
  #workbench;
  /** @type {Practice | undefined} */
  #practice;
  #modes;
  #samples;
  #onChange;

  /**
   * @param {Element} section
   * @param {(problem: Problem) => void} onChange
   * @param {((section: Element) => void) | undefined} replace Only in practice.
   */
  constructor(section, onChange, replace) {
    /** @type {Setup} */
    this.setup = JSON.parse(section.getAttribute("data-setup") ?? "");
    this.work = { isDrawn: this.setup.drawsFirst, typed: "", drawn: "" };
    this.question = all(":scope > :not(h2, .answer, .samples)", section).map((part) => part.textContent).join("\n");
    this.#onChange = onChange;
    this.#samples = section.querySelector(".samples");
    this.#field.ariaLabel = `Your answer to ${this.setup.id}`;
    this.#field.setAttribute("autocorrect", "off");
    this.#field.oninput = () => this.#change({ typed: this.#field.value });
    const signs = SIGNS.map(([sign, title]) => make("button", { type: "button", title, onclick: () => this.#insert(sign) }, sign));
    this.#typing.append(this.#field, make("div", { className: "buttons" }, ...signs), ...(this.#samples ? [this.#samples] : []));
    this.#modes = [false, true].map((isDrawn) =>
      make("button", { type: "button", onclick: () => this.#change({ isDrawn }) }, isDrawn ? "Draw a machine" : "Type"),
    );
    const modes = make("div", { className: "modes buttons", hidden: !this.setup.mayDraw }, ...this.#modes, this.#aside);
    this.#practice = replace && new Practice(this, replace);
    one(HTMLElement, ".answer", section).append(modes, this.#typing, this.#drawing, this.#practice?.element ?? "");
  }

  /** What is handed in. */
  get text() {
    return this.work.isDrawn ? this.work.drawn : this.work.typed;
  }

  set text(text) {
    const isDrawn = text.trim() ? this.setup.mayDraw && readDrawing(text) !== undefined : this.setup.drawsFirst;
    this.show({ ...this.work, isDrawn, [isDrawn ? "drawn" : "typed"]: text });
    this.#change({});
  }

  /** @param {Work} work */
  show(work) {
    [this.work, this.#field.value, this.#workbench] = [work, work.typed, undefined];
    this.#render();
  }

  /** @param {string} word */
  tryWord(word) {
    this.#workbench?.tryWord(word);
  }

  /** @param {string} sign */
  #insert(sign) {
    this.#field.setRangeText(sign, this.#field.selectionStart, this.#field.selectionEnd, "end");
    this.#field.focus();
    this.#change({ typed: this.#field.value });
  }

  /** @param {Partial<Work>} change */
  #change(change) {
    Object.assign(this.work, change);
    this.#render();
    this.#practice?.outdate();
    this.#onChange(this);
  }

  #render() {
    const { isDrawn, typed, drawn } = this.work;
    [this.#typing.hidden, this.#drawing.hidden] = [isDrawn, !isDrawn];
    this.#modes.forEach((button, place) => (button.ariaPressed = String(place === Number(isDrawn))));
    this.#aside.textContent = (isDrawn ? typed : drawn).trim() ? `Only what is shown counts, not ${isDrawn ? "what you typed" : "your drawing"}.` : "";
    if (!isDrawn || this.#workbench) return;
    const machine = { states: [], moves: [], ...readDrawing(drawn), alphabet: this.setup.alphabet, stack: this.setup.stack };
    this.#workbench = new Workbench(this.#drawing, machine, this.setup, (changed) => this.#change({ drawn: writeDrawing(changed) }));
  }
}
