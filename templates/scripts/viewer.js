// Zooms, turns and scrolls what the student handed in.

import { all, one } from "./dom.js";

let [scale, turns] = [1, 0];

/** Starts afresh, at the doubtful place. */
export function resetViewer() {
  [scale, turns] = [1, 0];
  document.querySelector("#work mark, #work rect")?.scrollIntoView({ block: "center" });
}

/** A picture that lies on its side keeps its place in the column of pictures. */
function lay() {
  for (const frame of all(".picture")) {
    const [sheet, image] = [one(HTMLElement, "div", frame), one(HTMLImageElement, "img", frame)];
    const ratio = image.height / image.width || 1;
    const across = scale * (one(HTMLElement, "#work").clientWidth - 2);
    const [width, down] = turns % 2 ? [across / ratio, across / ratio] : [across, across * ratio];
    Object.assign(frame.style, { width: `${across}px`, height: `${down}px` });
    Object.assign(sheet.style, { position: "absolute", left: "50%", top: "50%", width: `${width}px` });
    sheet.style.transform = `translate(-50%, -50%) rotate(${turns * 90}deg)`;
  }
}

/**
 * About the middle of the view.
 * @param {number} factor
 */
export function zoom(factor) {
  const work = one(HTMLElement, "#work");
  const by = Math.min(6, Math.max(0.3, scale * factor)) / scale;
  const [left, top] = [(work.scrollLeft + work.clientWidth / 2) * by, (work.scrollTop + work.clientHeight / 2) * by];
  scale *= by;
  lay();
  work.scrollTo(left - work.clientWidth / 2, top - work.clientHeight / 2);
}

export function rotate() {
  turns++;
  lay();
}

/**
 * @param {KeyboardEvent} event
 * @returns {boolean} Whether it was a key that scrolls.
 */
export function scrollWork({ key, shiftKey }) {
  const by = { ArrowUp: -90, ArrowDown: 90, PageUp: -450, PageDown: 450 }[key];
  if (by) document.querySelector("#work")?.scrollBy(shiftKey ? by : 0, shiftKey ? 0 : by);
  return by !== undefined;
}
