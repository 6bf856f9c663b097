// The hosted copy's end of the small SCORM package.

const PATIENCE_MS = 5000;

/**
 * Ask the frame above, which must be of `origin`.
 * @param {string} origin
 * @param {{type: string} & Record<string, unknown>} question
 * @returns {Promise<any>} Undefined if no reply comes.
 */
function ask(origin, question) {
  const asking = new AbortController();
  return new Promise((done) => {
    /** @param {MessageEvent} event */
    const listen = ({ source, origin: from, data }) => {
      if (source === parent && from === origin && data?.dipolelab === 1 && data.type === question.type) done(data);
    };
    addEventListener("message", listen, { signal: asking.signal });
    setTimeout(done, PATIENCE_MS);
    parent.postMessage({ dipolelab: 1, ...question }, origin);
  })
    .catch(() => undefined)
    .finally(() => asking.abort());
}

/**
 * @param {string} origin The package's.
 * @returns {Promise<{lms?: import("./scorm.js").Lms, link?: string}>}
 */
export async function connectThrough(origin) {
  const { learner, link } = (await ask(origin, { type: "hello" })) ?? {};
  /** @param {import("./scorm.js").Marks} marks */
  const report = async (marks) => Boolean((await ask(origin, { type: "marks", marks }))?.isSaved);
  return { lms: learner && { learner, report }, link };
}
