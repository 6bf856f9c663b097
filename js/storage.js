// What is kept between visits. If the browser refuses to store it, it lasts as long as the page, and the user is told.

import { showNotice } from "./status.js";

const PREFIX = "dipolelab.";

/** @type {Record<string, string>} */
export const stores = {};
let hasWarned = false;

try {
  for (const key of Object.keys(localStorage)) {
    if (key.startsWith(PREFIX)) stores[key.slice(PREFIX.length)] = localStorage.getItem(key) ?? "";
  }
} catch {
  // Nothing was kept, so there is nothing to report until something is to be saved.
}

/** @param {Record<string, string>} changes */
export function keep(changes) {
  Object.assign(stores, changes);
  try {
    for (const [name, text] of Object.entries(changes)) localStorage.setItem(PREFIX + name, text);
  } catch {
    if (!hasWarned) showNotice("no_storage");
    hasWarned = true;
  }
}
