// Putting Python's answer on the page, while leaving alone whatever the user is in the middle of.

import { byId, word } from "./boot.js";
import { showCharts } from "./charts.js";
import { typeset } from "./math.js";
import { patch } from "./patch.js";
import { isTyping, keepingStill, pressedControl } from "./stillness.js";

const ANNOUNCE_AFTER_MS = 700;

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

/**
 * @param {import("./python/protocol.js").Screen} screen
 * @param {import("./patch.js").IsInUse} isInUse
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
  keepingStill(() => {
    for (const [id, html] of Object.entries(screen.regions)) {
      if (shown[id] !== html) patch(byId(id), html, isInUse, pressedControl());
      shown[id] = html;
    }
    byId("output").classList.toggle("stale", Boolean(screen.regions.stale));
  });
  clearTimeout(announcing);
  announcing = setTimeout(() => {
    if (byId("announcement").textContent !== screen.announcement)
      byId("announcement").textContent = screen.announcement;
  }, ANNOUNCE_AFTER_MS);
  await Promise.all([showCharts(screen.charts), typeset()]);
  const marked = document.querySelector("[data-reveal]");
  if (marked !== revealed && !isTyping()) marked?.scrollIntoView({ block: "nearest" });
  revealed = marked;
}
