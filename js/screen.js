// Putting Python's answer on the page, while leaving alone whatever the user is in the middle of.

import morphdom from "morphdom";
import { byId, word } from "./boot.js";
import { showCharts } from "./charts.js";
import { typeset } from "./math.js";

const ANNOUNCE_AFTER_MS = 700;
const CONTROLS = "input, textarea, select";

/** @type {Record<string, string>} */
const shown = {};
/** @type {ReturnType<typeof setTimeout> | undefined} */
let announcing;
/** @type {Element | null} */
let revealed = null;

/** Have the next screen written over the form, even if Python's markup for it is the same as before. */
export function formWasTouched() {
  delete shown.form;
}

/** @param {Element} control Whether it shows something other than its markup says. */
function isAltered(control) {
  if (!(control instanceof HTMLInputElement)) return true;
  if (control.type === "range") return control === document.activeElement;
  return control.type === "text" ? control.value !== control.defaultValue : control.checked !== control.defaultChecked;
}

/**
 * @param {HTMLElement} old
 * @param {HTMLElement} fresh
 * @param {(control: HTMLElement) => boolean} isInUse
 * @returns {boolean} Whether to update `old` and what is in it.
 */
function shouldUpdate(old, fresh, isInUse) {
  if ("held" in fresh.dataset) return false; // Python leaves it as it is, to answer sooner
  if (old.isEqualNode(fresh) && !old.matches(CONTROLS) && ![...old.querySelectorAll(CONTROLS)].some(isAltered))
    return false;
  if (old.dataset.chart) {
    if (old.ariaLabel !== fresh.ariaLabel) old.ariaLabel = fresh.ariaLabel;
    return false;
  }
  if ("ghost" in old.dataset) return false;
  if (old.dataset.tex && old.dataset.tex === fresh.dataset.tex) return false;
  if (old instanceof HTMLDetailsElement && old.open) fresh.setAttribute("open", "");
  if (old.matches(CONTROLS) && isInUse(old)) {
    for (const name of ["aria-invalid", "aria-valuetext"]) {
      const text = fresh.getAttribute(name);
      if (text === null) old.removeAttribute(name);
      else old.setAttribute(name, text);
    }
    return false;
  }
  return true;
}

/**
 * @param {import("./python/protocol.js").Screen} screen
 * @param {(control: HTMLElement) => boolean} isInUse Whether a control holds newer input than the screen does.
 */
export async function showScreen(screen, isInUse) {
  const root = document.documentElement;
  if (root.lang !== screen.lang) root.lang = screen.lang;
  if (root.dataset.place !== screen.place) root.dataset.place = screen.place;
  if (document.title !== screen.title) document.title = screen.title;
  if (byId("form").ariaLabel !== word("inputs")) {
    byId("form").ariaLabel = word("inputs");
    byId("output").ariaLabel = word("results");
  }
  for (const [id, html] of Object.entries(screen.regions)) {
    if (shown[id] === html) continue;
    shown[id] = html;
    const fresh = Object.assign(document.createElement("div"), { innerHTML: html });
    morphdom(byId(id), fresh, { childrenOnly: true, onBeforeElUpdated: (a, b) => shouldUpdate(a, b, isInUse) });
  }
  byId("output").classList.toggle("stale", Boolean(screen.regions.stale));
  clearTimeout(announcing);
  announcing = setTimeout(() => {
    if (byId("announcement").textContent !== screen.announcement)
      byId("announcement").textContent = screen.announcement;
  }, ANNOUNCE_AFTER_MS);
  await Promise.all([showCharts(screen.charts), typeset()]);
  const marked = document.querySelector("[data-reveal]");
  if (marked !== revealed) marked?.scrollIntoView({ block: "nearest" });
  revealed = marked;
}
