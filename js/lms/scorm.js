// Talking to an LMS through SCORM 1.2 or 2004.

/**
 * @typedef {object} Learner
 * @property {string} id
 * @property {string} name
 * @property {string} progress The suspend data.
 * @property {string} page Where they stopped.
 * @property {boolean} isReview Whether the LMS records nothing from this visit.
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
 */

/**
 * @typedef {object} Lms
 * @property {Learner} learner
 * @property {(marks: Marks) => boolean | Promise<boolean>} report Its answers are added to the record. False if it failed.
 */

/** @param {number} count */
const two = (count) => String(Math.floor(count)).padStart(2, "0");

const DIALECTS = {
  API_1484_11: {
    calls: { start: "Initialize", get: "GetValue", set: "SetValue", commit: "Commit", end: "Terminate" },
    names: { id: "cmi.learner_id", name: "cmi.learner_name", page: "cmi.location", mode: "cmi.mode" },
    status: "cmi.completion_status",
    /** @param {Marks} marks */
    standing: ({ percent, doneShare, isComplete, isPassed }) => ({
      "cmi.score.min": 0,
      "cmi.score.max": 100,
      "cmi.score.raw": percent,
      "cmi.score.scaled": percent / 100,
      "cmi.progress_measure": doneShare,
      "cmi.completion_status": isComplete ? "completed" : "incomplete",
      "cmi.success_status": isPassed ? "passed" : isComplete ? "failed" : "unknown",
    }),
    /** @param {number} seconds @param {boolean} isComplete */
    leaving: (seconds, isComplete) => ({
      "cmi.session_time": `PT${Math.round(seconds)}S`,
      "cmi.exit": isComplete ? "normal" : "suspend",
    }),
    /** @param {Answer} answer @param {Date} now */
    answer: ({ id, type, response, right, least, most, isRight }, now) => ({
      id,
      type,
      "correct_responses.0.pattern": least ? `${least}[:]${most}` : right,
      learner_response: response,
      result: isRight ? "correct" : "incorrect",
      timestamp: `${now.toISOString().slice(0, 21)}Z`,
    }),
  },
  API: {
    calls: { start: "LMSInitialize", get: "LMSGetValue", set: "LMSSetValue", commit: "LMSCommit", end: "LMSFinish" },
    names: {
      id: "cmi.core.student_id",
      name: "cmi.core.student_name",
      page: "cmi.core.lesson_location",
      mode: "cmi.core.lesson_mode",
    },
    status: "cmi.core.lesson_status",
    // After "passed" or "failed" Moodle reopens a package for review only, so neither is written before the end.
    /** @param {Marks} marks */
    standing: ({ percent, isComplete, isPassed }) => ({
      "cmi.core.score.min": 0,
      "cmi.core.score.max": 100,
      "cmi.core.score.raw": percent,
      "cmi.core.lesson_status": isComplete ? (isPassed ? "passed" : "failed") : "incomplete",
    }),
    /** @param {number} seconds @param {boolean} isComplete */
    leaving: (seconds, isComplete) => ({
      "cmi.core.session_time": [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(two).join(":"),
      "cmi.core.exit": isComplete ? "" : "suspend",
    }),
    /** @param {Answer} answer @param {Date} now */
    answer: ({ id, type, response, right, isRight }, now) => ({
      id,
      type,
      "correct_responses.0.pattern": right,
      student_response: response,
      result: isRight ? "correct" : "wrong",
      time: [now.getHours(), now.getMinutes(), now.getSeconds()].map(two).join(":"),
    }),
  },
};

/**
 * The API in the parents, or else in the opener and its parents.
 * @param {string} name
 */
function findApi(name) {
  for (const first of [() => window, () => window.top?.opener]) {
    for (let frame = first(); frame; frame = frame.parent === frame ? null : frame.parent) {
      try {
        if (frame[name]) return frame[name];
      } catch {
        // A frame of another origin.
      }
    }
  }
}

/**
 * Begin a session, which ends when the page goes.
 * @param {string} version "1.2" or "2004"
 * @returns {Lms | undefined} Undefined if there is no LMS, or it will not start.
 */
export function connect(version) {
  const name = version === "1.2" ? "API" : "API_1484_11";
  const [api, dialect, began] = [findApi(name), DIALECTS[name], Date.now()];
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

  const { id, name: fullName, page, mode } = dialect.names;
  const isResumed = call("get", version === "1.2" ? "cmi.core.entry" : "cmi.entry") !== "ab-initio";
  const learner = {
    id: call("get", id),
    name: call("get", fullName),
    progress: isResumed ? call("get", "cmi.suspend_data") : "",
    page: isResumed ? call("get", page) : "",
    isReview: ["review", "browse"].includes(call("get", mode)),
  };
  const status = call("get", dialect.status);
  let isComplete = ["completed", "passed", "failed"].includes(status);
  let hasEnded = false;
  // The time and the way out go with every commit, since a page that is killed gets no last word.
  const commit = () =>
    [write(dialect.leaving((Date.now() - began) / 1000, isComplete)), call("commit", "") === "true"].every(Boolean);
  if (!learner.isReview) {
    if (!isComplete) write({ [dialect.status]: "incomplete" });
    commit();
  }
  addEventListener("pagehide", () => {
    if (hasEnded) return;
    hasEnded = true;
    if (!learner.isReview) commit();
    call("end", "");
  });
  return {
    learner,
    report(marks) {
      if (hasEnded) return false;
      isComplete = marks.isComplete;
      const standing = marks.hasBegun ? dialect.standing(marks) : {};
      const written = [write({ "cmi.suspend_data": marks.progress, [page]: marks.page, ...standing })];
      for (const answer of marks.answers) {
        const index = Number(call("get", "cmi.interactions._count")) || 0;
        // Some systems keep no interactions. The marks stand without them.
        write(dialect.answer(answer, new Date()), `cmi.interactions.${index}.`);
      }
      return [...written, commit()].every(Boolean);
    },
  };
}
