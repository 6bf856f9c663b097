// Things that leave the page: downloads and copied text.

import { word } from "./boot.js";
import { clearStatus, showStatus } from "./status.js";

/**
 * @param {string} name
 * @param {string} url
 */
export function download(name, url) {
  Object.assign(document.createElement("a"), { download: name, href: url }).click();
}

/**
 * @param {string} name
 * @param {Blob} content
 */
export function downloadBlob(name, content) {
  const url = URL.createObjectURL(content);
  download(name, url);
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/**
 * Show text for the user to copy, where the browser will not do it for us.
 * @param {string} text
 */
function offerText(text) {
  const dialog = document.createElement("dialog");
  const label = Object.assign(document.createElement("label"), { textContent: word("copy_by_hand") });
  const area = Object.assign(document.createElement("textarea"), { value: text, readOnly: true, rows: 8 });
  const close = Object.assign(document.createElement("button"), { textContent: word("close") });
  close.onclick = () => dialog.close();
  dialog.onclose = () => dialog.remove();
  dialog.ariaLabel = word("copy_by_hand");
  label.append(area);
  dialog.append(label, close);
  document.body.append(dialog);
  dialog.showModal();
  area.select();
}

/** @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    showStatus("copied", word("copied"));
    setTimeout(() => clearStatus("copied"), 2500);
  } catch {
    offerText(text);
  }
}

/**
 * A frame may block a download without a word, so there the text is offered as well.
 * @param {string} name
 * @param {string} type
 * @param {string | number[]} content
 */
export function downloadFile(name, type, content) {
  const isText = typeof content === "string";
  downloadBlob(name, new Blob([isText ? content : Uint8Array.from(content)], { type }));
  if (isText && parent !== window) {
    showStatus("download", word("download_blocked"), { way: { label: "show_text", run: () => offerText(content) } });
    setTimeout(() => clearStatus("download"), 20_000);
  }
}
