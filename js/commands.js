// What buttons with `data-command` do: the jobs that need the browser and not Python.

import { fitsAddress, fullAddress, offerProjectFile } from "./address.js";
import { loadAsset } from "./assets.js";
import { chartPicture, drawVisible } from "./charts.js";
import { copy, download, downloadBlob } from "./downloads.js";
import { pickFile } from "./files.js";
import { keep, stores } from "./storage.js";

export function applyTheme() {
  if (stores.theme) document.documentElement.dataset.theme = stores.theme;
}

/**
 * @param {string} id
 * @param {"png" | "svg"} format
 */
async function saveChart(id, format) {
  const url = await chartPicture(id, format);
  if (url) download(`${id}.${format}`, url);
}

/** @param {string} name Open the fold that holds this field, and put the caret in it. */
function showField(name) {
  const field = /** @type {HTMLElement | undefined} */ (document.getElementsByName(name)[0]);
  field?.closest("details")?.setAttribute("open", "");
  field?.focus();
}

/** @type {Record<string, (argument: string) => unknown>} */
export const COMMANDS = {
  open: pickFile,
  "copy-link": () => (fitsAddress() ? copy(fullAddress()) : offerProjectFile()),
  "copy-text": (id) => copy(/** @type {HTMLTextAreaElement} */ (document.getElementById(id)).value),
  "show-field": showField,
  png: (id) => saveChart(id, "png"),
  svg: (id) => saveChart(id, "svg"),
  licences: async () => downloadBlob("LICENSES.txt", new Blob([await loadAsset("licences")], { type: "text/plain" })),
  print: () => drawVisible(true).then(() => print()),
  theme() {
    const isDark = stores.theme ? stores.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    keep({ theme: isDark ? "light" : "dark" });
    applyTheme();
  },
};
