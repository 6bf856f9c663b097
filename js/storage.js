// What is kept between visits. If the browser refuses to store it, it lasts as long as the page, and the user is told.

import { showNotice } from "./status.js";

let prefix = "dipolelab.";
/** @type {"localStorage" | "sessionStorage"} */
let area = "localStorage";
let hasWarned = false;

/** @type {Record<string, string>} */
export const stores = {};

/**
 * Keep everything apart from the usual stores, and from those of any other shelf.
 * @param {string} name
 * @param {typeof area} where
 */
export function useShelf(name, where) {
  prefix = `dipolelab-shelf${name}`;
  area = where;
  for (const key of Object.keys(stores)) delete stores[key];
  readStores();
}

export function readStores() {
  try {
    for (const key of Object.keys(window[area])) {
      if (key.startsWith(prefix)) stores[key.slice(prefix.length)] = window[area].getItem(key) ?? "";
    }
  } catch {
    // Nothing was kept, so there is nothing to report until something is to be saved.
  }
}

/** @param {Record<string, string>} changes */
export function keep(changes) {
  Object.assign(stores, changes);
  try {
    for (const [name, text] of Object.entries(changes)) window[area].setItem(prefix + name, text);
  } catch {
    // In a course the LMS keeps the work, and says for itself if it cannot.
    if (!hasWarned && !stores["lms-id"]) showNotice("no_storage");
    hasWarned = true;
  }
}

/**
 * Follow the progress that other tabs save, or the next answer here would write over theirs.
 * @param {(changes: Record<string, string>) => void} onChange
 */
export function watchProgress(onChange) {
  addEventListener("storage", ({ key, newValue }) => {
    const name = key?.startsWith(prefix) ? key.slice(prefix.length) : "";
    if (!/^learn(-\d+|-replaced)?$/.test(name) || newValue === null) return;
    stores[name] = newValue;
    onChange({ [name]: newValue });
  });
}
