// What Python asks the browser to do once.

import { fullAddress } from "./address.js";
import { byId } from "./boot.js";
import { copy, downloadFile } from "./downloads.js";
import { reportMarks } from "./lms/course.js";
import { downloadPackage, downloadZip } from "./lms/packing.js";
import { isTyping } from "./stillness.js";

/** @param {string} id On a narrow screen the results stand under the form, and may be far out of sight. */
function revealBelowForm(id) {
  const element = document.getElementById(id);
  const isBelow = element && element.getBoundingClientRect().top >= byId("form").getBoundingClientRect().bottom - 1;
  if (isBelow && !isTyping()) (document.getElementById("views") ?? element).scrollIntoView({ block: "start" });
}

/** @type {Record<string, (effect: import("./python/protocol.js").Effect) => unknown>} */
const EFFECTS = {
  download: ({ name, type, text, bytes }) => downloadFile(name, type, text ?? bytes),
  "download-zip": ({ name, files }) => downloadZip(name, files),
  "copy-link": ({ link }) => copy(fullAddress(link)),
  focus: ({ id }) => isTyping() || document.getElementById(id)?.focus(),
  reveal: ({ id }) => revealBelowForm(id),
  marks: ({ marks }) => reportMarks(marks),
  package: ({ version, link, hosted }) => downloadPackage(version, link, hosted),
};

/** @param {import("./python/protocol.js").Effect} effect */
export function runEffect(effect) {
  EFFECTS[effect.kind](effect);
}
