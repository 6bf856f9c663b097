// The app as part of a course: it takes up one learner's progress, and keeps the LMS told of it.

import { currentLink, showLink } from "../address.js";
import { boot, word } from "../boot.js";
import { clearStatus, showNotice, showStatus } from "../status.js";
import { keep, stores, useShelf } from "../storage.js";
import { connectThrough } from "./relayed.js";
import { connect } from "./scorm.js";

/** @typedef {import("./scorm.js").Marks} Marks */

/** @type {import("./scorm.js").Lms | undefined} */
let lms;
/** The progress and page that the LMS is known to hold, and the answers that it has been given. */
const told = { progress: "", page: "", answers: /** @type {Set<string> | undefined} */ (undefined) };
let sending = Promise.resolve();

/** In a package, or framed by one, find the learner before anything is read from storage. */
export async function joinCourse() {
  const relay = parent !== window && new URLSearchParams(location.search).get("relay");
  if (!boot.course && !relay) return;
  const found = boot.course
    ? { lms: connect(boot.course.version), link: boot.course.link }
    : await connectThrough(relay || "");
  const link = found.link ?? currentLink();
  lms = found.lms;
  const { id = "", name = "", progress = "", page = "", isReview = false } = lms?.learner ?? {};
  // With no name to keep two students apart, the work lasts only as long as the tab.
  useShelf(JSON.stringify([relay || "", id, link]), id ? "localStorage" : "sessionStorage");
  // The LMS holds the truth, unless this browser has answers that followed on from it and never got there.
  const isAhead = stores["lms-unsent"] === `after ${progress}`;
  Object.assign(stores, { "lms-assignment": link, "lms-id": id, "lms-name": name });
  if (lms && !isAhead) keep({ learn: progress, "lms-unsent": "" });
  Object.assign(told, { progress, page, answers: isAhead ? new Set() : undefined });
  const texts = new URLSearchParams(link);
  if (page) texts.set("learn", page);
  showLink(texts.toString());
  document.addEventListener(
    "dipolelab:drawn",
    () => (!lms || isReview) && showNotice(lms ? "lms_review" : "lms_absent"),
    { once: true },
  );
}

/** @param {Marks} marks */
export function reportMarks(marks) {
  if (!lms || lms.learner.isReview) return;
  // The answers that come with the first marks are those of earlier visits.
  told.answers ??= new Set(marks.answers.map((answer) => JSON.stringify(answer)));
  if (marks.progress !== told.progress) keep({ "lms-unsent": `after ${told.progress}` });
  sending = sending.then(() => send(marks));
}

/** @param {Marks} marks */
async function send(marks) {
  if (marks.progress === told.progress && marks.page === told.page) return;
  const answers = marks.answers.filter((answer) => !told.answers?.has(JSON.stringify(answer)));
  if (await lms?.report({ ...marks, answers })) {
    Object.assign(told, { progress: marks.progress, page: marks.page });
    for (const answer of answers) told.answers?.add(JSON.stringify(answer));
    keep({ "lms-unsent": stores.learn && stores.learn !== marks.progress ? `after ${marks.progress}` : "" });
    clearStatus("lms");
  } else {
    showStatus("lms", word("lms_failed"), { isFault: true, way: { label: "retry", run: () => reportMarks(marks) } });
  }
}
