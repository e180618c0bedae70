// An editor for machines, worked by mouse, by touch or by keyboard alone.

import { make, shape } from "./dom.js";
import { RADIUS, arrowShapes, distance, draw } from "./drawing.js";
import { addState, freePlace, labelsOf, removeState, setLabels, tidyName } from "./machine.js";

/**
 * @import { Point } from "./drawing.js"
 * @import { Arrow, Machine } from "./machine.js"
 */

const GUIDE = "Click for a state. Drag to another state for a move, or to a free place to shift it. Arrow keys select; with Shift they shift.";
/** @type {Record<string, Point>} */
const DIRECTIONS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };

export class Editor {
  /** @type {number | undefined} */
  #selected;
  /** @type {number | undefined} The state from which a move is being made. */
  #source;
  /** @type {Arrow | undefined} The arrow whose labels are being typed. */
  #arrow;
  /** @type {{from: number, to: Point, hasLeft: boolean} | undefined} */
  #drag;
  /** @type {Machine[]} */
  #history = [];
  /** @type {number[]} */
  #lit = [];
  #canvas = /** @type {SVGSVGElement} */ (shape("svg", { tabindex: 0, role: "application", "aria-label": `A drawing of the machine. ${GUIDE}` }));
  #guide = make("p", { className: "guide", role: "status" });
  #onChange;

  /** @type {[key: string, label: string, act: (state: number) => void][]} */
  #commands = [
    ["n", "State", () => this.#add(freePlace(this.machine))],
    ["m", "Move", (state) => (this.#source = state)],
    ["l", "Loop", (state) => this.#label({ from: state, to: state })],
    ["s", "Start", (state) => this.#edit(({ states }) => (states[state].start = !states[state].start))],
    ["a", "Accept", (state) => this.#edit(({ states }) => (states[state].accepting = !states[state].accepting))],
    ["r", "Name", (state) => this.#rename(state)],
    ["x", "Delete", (state) => this.#edit((machine) => removeState(machine, state))],
    ["u", "Undo", () => this.#undo()],
  ];

  /**
   * @param {HTMLElement} host
   * @param {Machine} machine
   * @param {() => void} onChange
   */
  constructor(host, machine, onChange) {
    this.machine = machine;
    this.#onChange = onChange;
    this.#selected = machine.states.length ? 0 : undefined;
    const buttons = this.#commands.map(([key, label]) =>
      make("button", { type: "button", onclick: () => this.#run(key) }, make("kbd", {}, key), ` ${label}`),
    );
    host.replaceChildren(make("div", { className: "buttons" }, ...buttons), this.#canvas, this.#guide);
    this.#canvas.onkeydown = (event) => this.#press(event);
    this.#canvas.onpointerdown = (event) => this.#down(event);
    this.#canvas.onpointermove = (event) => this.#move(event);
    this.#canvas.onpointerup = () => this.#up();
    this.#render();
  }

  focus() {
    this.#canvas.focus({ preventScroll: true });
  }

  /**
   * For a change that is made elsewhere, as in a table.
   * @param {(machine: Machine) => void} change
   */
  edit(change) {
    this.#edit(change);
    this.#render();
  }

  /** @param {number[]} states Those that a run is in. */
  light(states) {
    this.#lit = states;
    this.#render();
  }

  /** @param {(machine: Machine) => void} change */
  #edit(change) {
    this.#history.push(structuredClone(this.machine));
    change(this.machine);
    this.#onChange();
  }

  #undo() {
    this.machine = this.#history.pop() ?? this.machine;
    this.#onChange();
  }

  /** @param {Point} at */
  #add(at) {
    this.#edit((machine) => (this.#selected = addState(machine, at)));
  }

  /** @param {string} key */
  #run(key) {
    const command = this.#commands.find(([own]) => own === key);
    this.focus();
    if (this.#selected !== undefined || "nu".includes(key)) command?.[2](this.#selected ?? 0);
    this.#render();
    return command !== undefined;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const [key, selected, source] = [event.key, this.#selected, this.#source];
    if (event.ctrlKey || event.metaKey || event.altKey) {
      if (key !== "z") return;
      this.#run("u");
    } else if (key in DIRECTIONS && selected !== undefined) {
      const [{ x, y }, state, count] = [DIRECTIONS[key], this.machine.states[selected], this.machine.states.length];
      if (event.shiftKey) this.#edit(() => Object.assign(state, { x: state.x + 20 * x, y: state.y + 20 * y }));
      else this.#selected = (selected + x + y + count) % count;
    } else if (source !== undefined && selected !== undefined && key === "Enter") {
      this.#label({ from: source, to: selected });
    } else if (source !== undefined && key === "Escape") {
      this.#source = undefined;
    } else if (!this.#run(key === "Delete" || key === "Backspace" ? "x" : key)) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    this.#render();
  }

  /** @param {PointerEvent} event */
  #pointOf(event) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(this.#canvas.getScreenCTM()?.inverse());
  }

  /** @param {Point} at */
  #stateAt(at) {
    return this.machine.states.findIndex((state) => distance(state, at) < RADIUS + 6);
  }

  /** @param {PointerEvent} event */
  #down(event) {
    event.preventDefault();
    const at = this.#pointOf(event);
    const arrow = event.target instanceof Element && event.target.closest("[data-arrow]")?.getAttribute("data-arrow");
    this.focus();
    const state = this.#stateAt(at);
    if (state >= 0 && this.#source !== undefined) {
      this.#label({ from: this.#source, to: state });
    } else if (state >= 0) {
      [this.#selected, this.#drag] = [state, { from: state, to: at, hasLeft: false }];
      this.#canvas.setPointerCapture(event.pointerId);
    } else if (arrow) {
      const [from, to] = arrow.split(" ").map(Number);
      this.#label({ from, to });
    } else {
      this.#add(at);
    }
    this.#render();
  }

  /** @param {PointerEvent} event */
  #move(event) {
    if (!this.#drag) return;
    this.#drag.to = this.#pointOf(event);
    this.#drag.hasLeft ||= this.#stateAt(this.#drag.to) !== this.#drag.from;
    this.#render();
  }

  #up() {
    const drag = this.#drag;
    this.#drag = undefined;
    if (drag?.hasLeft) {
      const [to, { x, y }] = [this.#stateAt(drag.to), drag.to];
      if (to >= 0) this.#label({ from: drag.from, to });
      else this.#edit(({ states }) => Object.assign(states[drag.from], { x: Math.round(x), y: Math.round(y) }));
    }
    this.#render();
  }

  /** @param {Arrow} arrow */
  #label(arrow) {
    [this.#arrow, this.#source] = [arrow, undefined];
    const [from, to] = [arrow.from, arrow.to].map((place) => this.machine.states[place].name);
    const [sample, separator] = this.machine.stack ? ["read, pop -> push; …", "; "] : ["a, b or eps", ", "];
    this.#ask(`From ${from} to ${to}, on (${sample})`, labelsOf(this.machine, arrow).join(separator), (text) => {
      this.#edit((machine) => setLabels(machine, arrow, text));
    });
  }

  /** @param {number} place */
  #rename(place) {
    this.#ask("A new name, of letters and digits", this.machine.states[place].name, (text) => {
      const name = tidyName(text);
      if (name && this.machine.states.every((state) => state.name !== name)) this.#edit(({ states }) => (states[place].name = name));
    });
  }

  /**
   * Leaving the field takes its text; only Escape drops it.
   * @param {string} question
   * @param {string} value
   * @param {(text: string) => void} take
   */
  #ask(question, value, take) {
    const field = make("input", { value, ariaLabel: question, autocapitalize: "off", spellcheck: false });
    field.onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== "Escape") return;
      if (event.key === "Escape") field.value = value;
      this.focus();
      event.preventDefault();
      if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
    };
    field.onblur = () => {
      field.onblur = null;
      this.#arrow = undefined;
      if (field.value !== value) take(field.value);
      field.remove();
      this.#render();
    };
    this.#guide.replaceChildren(question, field);
    field.focus({ preventScroll: true });
    field.select();
  }

  #render() {
    const { states } = this.machine;
    if (!states[this.#selected ?? -1]) this.#selected = states.length ? states.length - 1 : undefined;
    if (!states[this.#source ?? -1]) this.#source = undefined;
    const isSelected = (/** @type {number | Arrow} */ part) =>
      typeof part === "number" ? part === this.#selected : part.from === this.#arrow?.from && part.to === this.#arrow.to;
    this.#canvas.replaceChildren(...draw(this.machine, (part) => `${isSelected(part) ? "selected" : ""} ${this.#lit.some((state) => state === part) ? "lit" : ""}`));
    const [from, to] = this.#drag?.hasLeft ? [this.#drag.from, this.#drag.to] : [this.#source, states[this.#selected ?? 0]];
    if (states[from ?? -1]) this.#canvas.append(shape("g", { class: "pending" }, ...arrowShapes([states[from ?? 0], to])));
    if (!this.#drag) this.#frame();
    if (this.#guide.querySelector("input")) return;
    const names = [this.#source, this.#selected].map((place) => states[place ?? -1]?.name);
    this.#guide.textContent = names[0] ? `A move from ${names[0]} to ${names[1]}. Click where it leads, or use the arrow keys and Enter.` : GUIDE;
  }

  /** The view stays as it is for as long as every state is in it, so that nothing jumps under the pointer. */
  #frame() {
    const { states } = this.machine;
    const box = this.#canvas.viewBox.baseVal;
    const isIn = (/** @type {Point} */ { x, y }) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
    if (box?.width && states.every(isIn)) return;
    const [width, height] = [this.#canvas.clientWidth || 500, this.#canvas.clientHeight || 250];
    const [xs, ys] = [states.map(({ x }) => x), states.map(({ y }) => y)];
    const [left, top] = states.length ? [Math.min(...xs) - 60, Math.min(...ys) - 80] : [0, 0];
    const scale = Math.max(1, (Math.max(...xs) + 50 - left) / width, (Math.max(...ys) + 50 - top) / height);
    this.#canvas.setAttribute("viewBox", `${left} ${top} ${width * scale} ${height * scale}`);
  }
}
