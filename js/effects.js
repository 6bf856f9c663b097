// What Python asks the browser to do once.

import { fullAddress } from "./address.js";
import { copy, downloadFile } from "./downloads.js";
import { reportMarks } from "./lms/course.js";
import { downloadPackage, downloadZip } from "./lms/packing.js";
import { isTyping } from "./stillness.js";

/** @type {Record<string, (effect: import("./python/protocol.js").Effect) => unknown>} */
const EFFECTS = {
  download: ({ name, type, text, bytes }) => downloadFile(name, type, text ?? bytes),
  "download-zip": ({ name, files }) => downloadZip(name, files),
  "copy-link": ({ link }) => copy(fullAddress(link)),
  focus: ({ id }) => isTyping() || document.getElementById(id)?.focus(),
  marks: ({ marks }) => reportMarks(marks),
  package: ({ version, link, hosted }) => downloadPackage(version, link, hosted),
};

/** @param {import("./python/protocol.js").Effect} effect */
export function runEffect(effect) {
  EFFECTS[effect.kind](effect);
}
