// What can be seen to be wrong with a machine, without a key.

import { beginsWith, rulesOf, run, symbolsOf } from "./simulation.js";

/**
 * @import { Machine } from "./machine.js"
 * @import { Setup } from "./problem.js"
 * @typedef {{text: string, kind: "fault" | "aside" | "fine"}} Finding
 */

/** @type {(items: string[]) => string} */
const few = (items) => items.slice(0, 4).join(", ") + (items.length > 4 ? `, and ${items.length - 4} more` : "");

/** @type {(machine: Machine, setup: Setup) => Finding[]} */
export function faultsOf(machine, setup) {
  const { states, alphabet, stack } = machine;
  if (!states.length) return [];
  const { rules } = rulesOf(machine);
  const starts = states.filter(({ start }) => start).length;
  const foreign = [...new Set(rules.flatMap(({ read }) => read))].filter((symbol) => !alphabet.includes(symbol));
  const faults = [
    !starts && "No state starts. Select one, and press Start.",
    stack?.acceptBy !== "empty stack" && !states.some(({ accepting }) => accepting) && "No state accepts. Select one, and press Accept.",
    foreign.length > 0 && `Not in the alphabet: ${few(foreign)}.`,
    states.length > (setup.mostStates ?? Infinity) && `There are ${states.length} states, and the most allowed is ${setup.mostStates}.`,
    setup.isDeterministic && starts > 1 && "Only one state may start.",
    ...(setup.isDeterministic ? choices(machine).slice(0, 3) : []),
  ];
  /** @type {Finding[]} */
  const found = faults.flatMap((text) => (text ? [{ text, kind: "fault" }] : []));
  const missing = states.flatMap(({ name }, state) =>
    alphabet.filter((symbol) => !rules.some(({ from, read }) => from === state && read[0] === symbol)).map((symbol) => `${name} on ${symbol}`),
  );
  if (setup.isDeterministic && !stack && missing.length) {
    const effect = setup.isComplete ? "Every state needs a move on every symbol." : "A word that needs one is rejected.";
    found.push({ text: `No move from ${few(missing)}. ${effect}`, kind: setup.isComplete ? "fault" : "aside" });
  }
  return starts ? [...found, ...onExamples(machine, setup)] : found;
}

/** @type {(machine: Machine) => string[]} */
function choices(machine) {
  const { rules } = rulesOf(machine);
  const overlap = (/** @type {string[]} */ one, /** @type {string[]} */ other) => beginsWith(one, other) || beginsWith(other, one);
  return rules.flatMap((rule, place) => {
    const name = machine.states[rule.from].name;
    if (!machine.stack && rule.read.length !== 1) return `${name} has a move on ${rule.label}, but each move of a DFA reads one symbol.`;
    const isRival = (/** @type {typeof rule} */ other) =>
      other.from === rule.from && (machine.stack ? overlap(other.read, rule.read) && overlap(other.pop, rule.pop) : other.label === rule.label);
    const rival = rules.slice(0, place).find(isRival);
    if (!rival) return [];
    return machine.stack ? `In ${name}, both “${rival.label}” and “${rule.label}” can apply.` : `${name} has two moves on ${rule.label}.`;
  });
}

/** @type {(machine: Machine, setup: Setup) => Finding[]} */
function onExamples(machine, { accepts, rejects }) {
  const verdict = (/** @type {string} */ word) => run(machine, symbolsOf(word, machine.alphabet)).isAccepted;
  const shown = (/** @type {string[]} */ words) => few(words.map((word) => word || "ε"));
  const [missed, extra] = [accepts.filter((word) => verdict(word) === false), rejects.filter((word) => verdict(word))];
  const texts = [
    ...(missed.length ? [`It rejects ${shown(missed)}, which it should accept.`] : []),
    ...(extra.length ? [`It accepts ${shown(extra)}, which it should reject.`] : []),
  ];
  if (texts.length || !accepts.length || !accepts.every(verdict) || rejects.some((word) => verdict(word) === undefined)) return texts.map((text) => ({ text, kind: "fault" }));
  return [{ text: "It is right on the listed examples. Other words may still be wrong.", kind: "fine" }];
}
