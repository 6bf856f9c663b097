// The whole script of the small SCORM package: it frames a hosted copy, and passes that copy's marks to the LMS.

import { connect } from "./scorm.js";

const { version, hosted, link } = JSON.parse(document.getElementById("boot")?.textContent ?? "");
const lms = connect(version);
const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));
const { origin } = new URL(hosted);

addEventListener("message", async (event) => {
  if (event.source !== frame.contentWindow || event.origin !== origin || event.data?.dipolelab !== 1) return;
  const { type, marks } = event.data;
  const replies = /** @type {Record<string, () => Promise<object>>} */ ({
    hello: async () => ({ learner: lms?.learner, link }),
    marks: async () => ({ isSaved: Boolean(lms && (await lms.report(marks))) }),
  });
  if (Object.hasOwn(replies, type))
    frame.contentWindow?.postMessage({ dipolelab: 1, type, ...(await replies[type]()) }, origin);
});

frame.src = `${hosted}?relay=${encodeURIComponent(location.origin)}#${link}`;
