// Files that the user picks, drops or pastes. Python reads them.

import { beginStep } from "./address.js";
import { send } from "./app.js";
import { boot } from "./boot.js";
import { showNotice } from "./status.js";

/** @param {File | undefined} file */
function open(file) {
  if (!file) return;
  if (file.size > boot.maxFileBytes) {
    showNotice("file_too_large", String(boot.maxFileBytes / 1e6));
    return;
  }
  const reader = new FileReader();
  reader.onerror = () => showNotice("file_unreadable", file.name);
  reader.onload = () => {
    beginStep();
    send({ kind: "file", name: file.name, base64: String(reader.result).split("base64,")[1] ?? "" });
  };
  reader.readAsDataURL(file);
}

export function pickFile() {
  const picker = Object.assign(document.createElement("input"), { type: "file" });
  picker.onchange = () => open(picker.files?.[0]);
  picker.click();
}

export function watchFiles() {
  // Text of several lines is a file, wherever it is pasted: no field of ours takes more than one.
  addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const file = event.clipboardData?.files[0] ?? (/\S\s*\n.*\n?\s*\S/.test(text) ? new File([text], "") : undefined);
    if (!file || event.target instanceof HTMLTextAreaElement) return;
    event.preventDefault();
    open(file);
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}
