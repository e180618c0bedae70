// What this tab is looking at, and its requests. They go one at a time, in the order in which they were made.

/**
 * @typedef {object} Update The parts of the page that are new.
 * @property {number} revision
 * @property {string | null} at
 * @property {string | null} screen
 * @property {string | null} side
 * @property {string | null} preview
 * @property {number | null} undo
 * @property {string | null} error
 */

/** @type {{at: string | null, file: number | null, list: string, query: string, hide_names: boolean}} */
export const view = { at: null, file: null, list: "open", query: "", hide_names: sessionStorage.getItem("hide-names") === "true" };

/** @type {Promise<unknown>} */
let last = Promise.resolve();
let waiting = 0;

export const isBusy = () => waiting > 0;

/**
 * Runs `task` after all that came before it, so that a quick key acts on the screen that it was meant for.
 * @param {() => unknown} task
 */
export function inTurn(task) {
  waiting++;
  last = last.then(task).catch(reportError).finally(() => waiting--);
}

/**
 * @param {object} request
 * @returns {Promise<Partial<Update>>}
 */
export async function ask(request) {
  try {
    const body = JSON.stringify({ view, ...request });
    const response = await fetch("api", { method: "POST", headers: { "Content-Type": "application/json" }, body });
    return response.ok ? await response.json() : { error: await response.text() };
  } catch {
    return { error: "nerode does not answer. Start `nerode review` again, and open the address that it prints." };
  }
}
