// A session with an LMS, through SCORM 1.2 or 2004.

import { DIALECTS } from "./dialects.js";
import { findPlayer, historyEntry, isFromHistory, reachServer } from "./player.js";

/**
 * @typedef {object} Learner
 * @property {string} id
 * @property {string} name
 * @property {string} progress The suspend data.
 * @property {string} page Where they stopped.
 * @property {boolean} isReview Whether this visit is a review or a preview, in which new work does not count.
 * @property {boolean} [isPreview]
 * @property {boolean} [isFromHistory] Whether this is the record of an earlier launch, and not the LMS's present one.
 * @property {string} [entry] The place of the LMS's page in the browser's history.
 * @property {number} [time] Of the launch, by the server's clock if it answered.
 * @property {string} [activity] What tells this use of the package from another in the same LMS, if anything does.
 */

/** @typedef {{id: string, type: string, response: string, right: string, least?: string, most?: string, isRight: boolean}} Answer */

/**
 * As py/dipolelab/learn/marks.py gives them.
 * @typedef {object} Marks
 * @property {number} percent
 * @property {number} doneShare
 * @property {boolean} hasBegun
 * @property {boolean} isComplete
 * @property {boolean} isPassed
 * @property {string} progress
 * @property {string} page
 * @property {Answer[]} answers
 * @property {{id: string, type: string}[] | null} [columns] The place of each answer among the interactions.
 */

/**
 * @typedef {object} Situation
 * @property {boolean} hasNewWork Whether the progress is other than the LMS had at the launch or the last report.
 */

/**
 * What became of a report. "lost": the LMS took it, but cannot be reached. "logged-out": this page will never reach it
 * again. "held": it was not written, and need not be.
 * @typedef {"saved" | "failed" | "lost" | "logged-out" | "held"} Outcome
 */

/**
 * @typedef {object} Lms
 * @property {Learner} learner
 * @property {boolean} hasColumns Whether an answer replaces the last one to its question, instead of being added.
 * @property {(marks: Marks, situation?: Situation) => Promise<Outcome>} report
 */

const REACH_MS = 8000;
const REACH_AT_LAUNCH_MS = 3000;

/**
 * Begin a session, which ends when the page goes.
 * @param {"1.2" | "2004"} version
 * @returns {Promise<Lms | undefined>} Undefined if there is no LMS, or it will not start.
 */
export async function connect(version) {
  const dialect = DIALECTS[version];
  const player = findPlayer(dialect.api);
  const [api, launchedAt] = [player?.[dialect.api], Date.now()];
  /** @param {keyof typeof dialect.calls} what @param {string[]} given */
  const call = (what, ...given) => {
    try {
      return String(api[dialect.calls[what]](...given) ?? "");
    } catch {
      return "";
    }
  };
  /** @param {Record<string, string | number>} values Every one is tried, whichever fails. */
  const write = (values, prefix = "") =>
    Object.entries(values)
      .map(([key, value]) => call("set", prefix + key, String(value)))
      .every((reply) => reply === "true");
  if (!api || call("start", "") !== "true") return undefined;

  const { id, name, page, mode } = dialect.names;
  const [status, launchMode] = [call("get", dialect.status), call("get", mode)];
  /** @type {Learner} */
  const learner = {
    id: call("get", id),
    name: call("get", name),
    progress: call("get", "cmi.suspend_data"),
    page: call("get", page),
    isReview: ["review", "browse"].includes(launchMode),
    isPreview: launchMode === "browse",
    isFromHistory: isFromHistory(player, api),
    entry: historyEntry(player),
    activity: location.href.match(/\/(\d+)\/mod_scorm\/content\//)?.[1],
  };
  const isUntouched = ["", "not attempted", "unknown", "browsed"].includes(status);
  // On finish Moodle would turn "not attempted" into "completed", even in a preview. Only 1.2 has the word "browsed".
  const opening = !learner.isReview ? "incomplete" : learner.isPreview && version === "1.2" ? "browsed" : "";
  const openingStatus = isUntouched && opening ? { [dialect.status]: opening } : {};
  let hasWritten = false;
  let isLoggedOut = false;
  /** @type {Map<string, {index: number, text: string}>} The interactions that this session has written, by id. */
  const written = new Map();

  /**
   * The time and the way out go with every commit, since a page that is killed gets no last word.
   * @param {Record<string, string | number>} values
   */
  function commit(values = {}) {
    const leaving = dialect.leaving((Date.now() - launchedAt) / 1000);
    const isWritten = write({ ...(hasWritten ? {} : openingStatus), ...values, ...leaving });
    hasWritten = true;
    return call("commit", "") === "true" && isWritten;
  }

  /**
   * Some systems keep no interactions, and the marks stand without them, so a refusal here is no failure.
   * @param {Marks} marks
   */
  function writeAnswers({ answers, columns }) {
    for (const answer of answers) {
      const text = JSON.stringify(answer);
      if (written.get(answer.id)?.text === text) continue;
      const count = Number(call("get", "cmi.interactions._count")) || 0;
      const index = columns?.findIndex(({ id }) => id === answer.id) ?? written.get(answer.id)?.index ?? count;
      // Interactions must be made in order, so the questions before this one get theirs now, with no response.
      for (let next = count; next < index; next++) write(columns?.[next] ?? {}, `cmi.interactions.${next}.`);
      write({ id: answer.id, type: answer.type, ...dialect.answer(answer, new Date()) }, `cmi.interactions.${index}.`);
      written.set(answer.id, { index, text });
    }
  }

  /** @type {Lms["report"]} */
  async function report(marks, { hasNewWork } = { hasNewWork: true }) {
    const isMending = marks.hasBegun && (hasNewWork || Number(call("get", dialect.score)) < marks.percent);
    if (learner.isReview && !isMending) return "held";
    writeAnswers(marks);
    const standing = marks.hasBegun ? dialect.standing(marks) : {};
    const isSaved = commit({ "cmi.suspend_data": marks.progress, [page]: marks.page, ...standing });
    const { time, wantsLogin } = hasNewWork ? await reachServer(REACH_MS) : { time: launchedAt, wantsLogin: false };
    // Moodle refuses this page's commits even after a new login, and does not say so.
    isLoggedOut ||= wantsLogin;
    return isLoggedOut ? "logged-out" : !time ? "lost" : isSaved ? "saved" : "failed";
  }

  /**
   * Ending a session writes to the LMS, by which time another computer may have done so. Under SCORM 2004 Moodle would
   * send all that this page has ever written once more, and a page from the history holds an old status.
   */
  function end() {
    if (hasWritten ? version === "2004" && learner.activity : learner.isFromHistory) return;
    if (hasWritten) commit();
    call("end", "");
  }

  if (!learner.isFromHistory && (!learner.isReview || (isUntouched && opening))) commit();
  // A page that goes into the back/forward cache may return, and its session must then still be open.
  addEventListener("pagehide", ({ persisted }) => persisted || end());
  learner.time = (await reachServer(REACH_AT_LAUNCH_MS)).time ?? Date.now();
  return { learner, hasColumns: true, report };
}
