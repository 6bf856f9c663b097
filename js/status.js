// The strip that reports on the app itself: loading, progress, faults.

import { Fault } from "./assets.js";
import { byId, word } from "./boot.js";

/** @typedef {{label: string, run: () => void}} Way A button: the name of its word, and what it does. */

/**
 * Show a line, or change the one with this `topic`.
 * @param {string} topic
 * @param {string} text
 * @param {{progress?: number | null, way?: Way, isFault?: boolean}} more A null progress is one of unknown length.
 */
export function showStatus(topic, text, { progress, way, isFault = false } = {}) {
  let line = document.getElementById(`status-${topic}`);
  if (!line) {
    line = Object.assign(document.createElement("div"), { id: `status-${topic}` });
    line.append(...["span", "progress", "button"].map((tag) => document.createElement(tag)));
    byId("status").append(line);
  }
  const [words, bar, button] = /** @type {[HTMLElement, HTMLProgressElement, HTMLElement]} */ ([...line.children]);
  line.classList.toggle("fault", isFault);
  if (words.textContent !== text) words.textContent = text;
  bar.hidden = progress === undefined;
  bar.ariaLabel = text;
  if (typeof progress === "number") bar.value = progress;
  else bar.removeAttribute("value");
  button.hidden = !way;
  button.textContent = way ? word(way.label) : "";
  button.onclick = () => {
    clearStatus(topic);
    way?.run();
  };
}

/** @param {string} topic */
export function clearStatus(topic) {
  document.getElementById(`status-${topic}`)?.remove();
}

/**
 * A line that stays until the user closes it.
 * @param {string} name
 * @param {string} detail
 */
export function showNotice(name, detail = "") {
  showStatus(name, word(name, detail), { way: { label: "close", run: () => {} } });
}

/**
 * @param {string} topic
 * @param {unknown} error
 * @param {() => void} retry
 */
export function showFault(topic, error, retry) {
  const fault = error instanceof Fault ? error : new Fault("crash", String(error));
  if (fault.kind === "crash") console.error(error);
  showStatus(topic, word(`fault_${fault.kind}`, fault.detail), { way: { label: "retry", run: retry }, isFault: true });
}
