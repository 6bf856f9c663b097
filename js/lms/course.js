// The app as part of a course: it hands one learner's record to Python, and keeps the LMS told of their marks.
// py/dipolelab/page/learn/launch.py decides what the record and this browser's copy add up to.

import { currentLink, showLink } from "../address.js";
import { boot, word } from "../boot.js";
import { clearStatus, showNotice, showStatus } from "../status.js";
import { isKeeping, keep, stores, useShelf } from "../storage.js";
import { connectThrough } from "./relayed.js";
import { connect } from "./scorm.js";

/** @typedef {import("./scorm.js").Marks} Marks */

const root = document.documentElement;
const joinedAt = Date.now();

/** @type {import("./scorm.js").Lms | undefined} */
let lms;
/** @type {Marks | undefined} The latest that the LMS's page took. */
let reported;
/** @type {Marks | undefined} The latest of all, for as long as they have not arrived. */
let undelivered;
let sending = Promise.resolve();

/** In a package, or framed by one, find the learner before anything is read from storage. */
export async function joinCourse() {
  const relay = parent !== window && new URLSearchParams(location.search).get("relay");
  if (!boot.course && !relay) return;
  const found = boot.course
    ? { lms: await connect(boot.course.version), link: boot.course.link }
    : await connectThrough(relay || "");
  const link = found.link ?? currentLink();
  lms = found.lms;
  const { id = "", name = "", page = "", activity, isReview = false } = lms?.learner ?? {};
  // With no name to keep two students apart, the work lasts only as long as the tab.
  const shelf = [relay || "", id, link];
  useShelf(activity ? [...shelf, activity] : shelf, shelf, id ? "localStorage" : "sessionStorage");
  Object.assign(stores, { "lms-assignment": link, "lms-id": id, "lms-name": name });
  if (lms) stores["tab-launch"] = JSON.stringify({ time: Date.now(), ...lms.learner });
  const texts = new URLSearchParams(link);
  // The LMS has the page of the last answer. This browser knows better, unless work has been done elsewhere since.
  const isUpToDate = lms?.learner.isFromHistory || lms?.learner.progress.trim() === stores["lms-delivered"];
  const resumeAt = (isUpToDate && stores["lms-resume-at"]) || page;
  if (resumeAt) texts.set("learn", resumeAt);
  showLink(texts.toString());
  document.addEventListener(
    "dipolelab:drawn",
    () => (!lms || isReview) && showNotice(lms ? "lms_review" : "lms_absent"),
    { once: true },
  );
  addEventListener("online", tryAgain);
}

/** Reckoned from the launch. A small package of an earlier release gives 1 if the server did not answer then. */
function serverTime() {
  const atLaunch = lms?.learner.time ?? 1;
  return atLaunch > 1 ? atLaunch + Date.now() - joinedAt : Date.now();
}

/** @param {Marks} marks Python gives them after a launch, and after each new answer. */
export function reportMarks(marks) {
  if (lms) queue(() => marks);
}

function tryAgain() {
  queue(() => undelivered);
}

/** @param {() => Marks | undefined} marksToSend Asked once the reports before it are through. */
function queue(marksToSend) {
  root.dataset.reporting = "";
  const turn = sending.then(async () => {
    const marks = marksToSend();
    if (lms && marks) await send(lms, marks);
    if (sending === turn) delete root.dataset.reporting;
  });
  sending = turn;
}

/**
 * Under SCORM 1.2 Moodle sends only what has changed since the last commit, whether or not that one arrived. So after a
 * failure these go first: they hold the same work, and differ a little in each value that the gradebook needs.
 * @param {Marks} marks
 * @returns {Marks}
 */
function nudged(marks) {
  const percent = marks.percent ? marks.percent - 0.01 : 0.01;
  return { ...marks, progress: `${marks.progress} `, percent, isComplete: false, answers: [] };
}

/**
 * @param {import("./scorm.js").Lms} lms
 * @param {Marks} marks
 */
async function send(lms, marks) {
  const hasNewWork = Boolean(undelivered) || marks.progress !== (reported ?? lms.learner).progress;
  // Without columns an answer is added to the record, so only those that are new may go.
  const known = new Set((reported ?? (hasNewWork ? undefined : marks))?.answers.map((it) => JSON.stringify(it)));
  const answers = marks.answers.filter((it) => (lms.hasColumns && marks.columns) || !known.has(JSON.stringify(it)));
  if (undelivered) await lms.report(nudged(marks), { hasNewWork: false });
  const outcome = await lms.report({ ...marks, answers }, { hasNewWork });
  reported = marks;
  undelivered = hasNewWork && outcome !== "saved" && outcome !== "held" ? marks : undefined;
  if (outcome === "saved") {
    keep({ "lms-delivered": marks.progress, "lms-held-since": stores["lms-held-since"] || String(serverTime()) });
    clearStatus("lms");
  } else if (undelivered) {
    const isFinal = outcome === "logged-out" && isKeeping();
    const words = word(isFinal ? "lms_logged_out" : isKeeping() ? "lms_failed" : "lms_failed_unkept");
    showStatus("lms", words, { isFault: true, way: isFinal ? undefined : { label: "retry", run: tryAgain } });
  }
}
