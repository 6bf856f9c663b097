// The conversation with Python: one request at a time, with whatever the user did meanwhile sent next.

import { currentLink, showLink } from "./address.js";
import { Fault } from "./assets.js";
import { boot, byId, word } from "./boot.js";
import { runEffect } from "./effects.js";
import { showPreview } from "./preview.js";
import { DOWNLOAD_SHARE, Python } from "./python/client.js";
import { formWasTouched, showScreen } from "./screen.js";
import { clearStatus, showFault, showStatus } from "./status.js";
import { keep, newsFromOtherTabs, stores } from "./storage.js";

/** @typedef {import("./python/protocol.js").Doing} Doing */

// Work shorter than this shows no progress bar, and a step longer than this is cancelled by ending the worker.
const NOTICEABLE_MS = 400;
const LULL_MS = 60;
const PREVIEW_AFTER_MS = 700;

const root = document.documentElement;

/** @type {Python | undefined} The interpreter, from the moment that it can answer. */
let python;
let hasAnswered = false;
let isStarting = false;
let isAsking = false;
let isCancelled = false;
/** @type {(value: null) => void} */
let endLull = () => {};
let busySince = 0;
let askedAt = 0;
/** @type {Doing[]} */
let queue = [];
/** @type {Doing[]} */
let inFlight = [];
/** @type {HTMLElement | null} */
let controlInUse = null;

/** @param {HTMLElement | null} control The one being typed in or dragged, which answers must not overwrite. */
export function setControlInUse(control) {
  controlInUse = control;
}

/** @param {HTMLElement} control */
function isInUse(control) {
  const name = control.getAttribute("name") ?? control.dataset.slides;
  // A field that had to be made again is known by its name.
  const isTypedIn = control === document.activeElement && name === controlInUse?.getAttribute("name");
  return control === controlInUse || isTypedIn || queue.some((doing) => "name" in doing && doing.name === name);
}

/** @param {Doing} doing */
export function send(doing) {
  formWasTouched();
  isCancelled = false;
  const last = queue.at(-1);
  if (!python && (fitsLink(doing) || doing.kind === "open")) {
    holdInLink(doing);
    if (!isStarting && root.dataset.state === "error") start();
    return;
  }
  // A newer position of the same control replaces one that has not been sent.
  if ((doing.kind === "slide" || doing.kind === "type") && last?.kind === doing.kind && last.name === doing.name) {
    queue.pop();
  }
  if (doing.kind === "point" && doing.phase === "move" && last?.kind === "point" && last.phase === "move") queue.pop();
  queue.push(doing);
  endLull(null);
  if (python) converse(python);
  else if (!isStarting) start();
}

/** @param {Doing} doing Of typed texts, only the form's are parameters: a table's cell or an answer is not. */
function fitsLink(doing) {
  if (doing.kind !== "type") return doing.kind === "set";
  return Boolean(byId("form").querySelector(`[name="${CSS.escape(doing.name)}"]`));
}

/**
 * Without Python, the link holds what the user does.
 * @param {Doing} doing
 */
function holdInLink(doing) {
  const texts = new URLSearchParams(currentLink());
  if (doing.kind === "type") texts.set(doing.name, doing.text);
  if (doing.kind === "set") {
    for (const [name, text] of new URLSearchParams(doing.link)) text ? texts.set(name, text) : texts.delete(name);
  }
  if (doing.kind !== "open") showLink(texts.toString());
  if (doing.kind === "type") byId("output").classList.add("stale");
  else if (!hasAnswered) preview();
}

function chooseLanguage() {
  const wishes = [new URLSearchParams(currentLink()).get("lang"), stores.lang, ...navigator.languages];
  const codes = wishes.map((wish) => wish?.slice(0, 2).toLowerCase() ?? "");
  root.lang = codes.find((code) => Object.hasOwn(boot.words, code)) ?? "en";
}

function preview() {
  chooseLanguage();
  showPreview(() => (hasAnswered ? undefined : currentLink()), root.lang);
}

/** Start Python, or start it again, in the state that the link and the stores hold. */
export async function start() {
  isStarting = true;
  root.dataset.state = "loading";
  chooseLanguage();
  // On a quick load, drawing the preview at once would hold up handing Python its files.
  const timer = setTimeout(previewNow, PREVIEW_AFTER_MS);
  function previewNow() {
    clearTimeout(timer);
    if (!hasAnswered) preview();
  }
  const fresh = new Python();
  /** @param {number} done */
  const report = (done) => {
    if (!isStarting) return;
    const stage = done < DOWNLOAD_SHARE ? "downloading" : "starting";
    showStatus("python", word(hasAnswered ? "restarting" : stage), { progress: done });
  };
  try {
    report(0);
    await fresh.start(root.lang, report, previewNow);
  } catch (error) {
    fail(fresh, error);
    return;
  }
  isStarting = false;
  python = fresh;
  queue.unshift({ kind: "restore", stores }, { kind: "open", link: currentLink() });
  await converse(fresh);
}

/**
 * @param {Python} failed
 * @param {unknown} error
 */
function fail(failed, error) {
  abandon(failed);
  const isCrash = !(error instanceof Fault) || error.kind === "crash";
  if (isCrash && failed.blameSnapshot() && !failed.hasAnswered) {
    start();
    return;
  }
  root.dataset.state = "error";
  byId("output").classList.add("stale");
  showFault("python", error, start);
}

/**
 * End a worker. What the user typed since its last answer goes into the link, or waits for the next worker.
 * @param {Python} old
 */
function abandon(old) {
  old.stop();
  python = undefined;
  isStarting = isAsking = false;
  delete root.dataset.busy;
  clearStatus("work");
  const unanswered = [...inFlight, ...queue];
  unanswered.filter(fitsLink).forEach(holdInLink);
  inFlight = [];
  queue = unanswered.filter((doing) => doing.kind === "type" && !fitsLink(doing));
}

function cancel() {
  isCancelled = true;
  if (python && isAsking && performance.now() - askedAt > NOTICEABLE_MS) {
    abandon(python);
    start();
  }
}

function resume() {
  isCancelled = false;
  if (python) converse(python);
}

/** Wait a moment, or until there is more input: a slider that is still moving goes before background work. */
function lull() {
  return new Promise((done) => {
    endLull = done;
    setTimeout(done, LULL_MS);
  });
}

/** @param {Python} partner */
async function converse(partner) {
  if (isAsking) return;
  isAsking = true;
  root.dataset.busy = "";
  busySince = performance.now();
  try {
    let progress = null;
    do {
      const wasInput = queue.length > 0;
      progress = await exchange(partner);
      if (wasInput && progress !== null && !queue.length) await lull();
    } while (queue.length || (progress !== null && !isCancelled));
    if (progress === null) clearStatus("work");
    else showStatus("work", word("cancelled"), { way: { label: "resume", run: resume } });
    isAsking = false;
    delete root.dataset.busy;
  } catch (error) {
    fail(partner, error);
  }
}

/**
 * One request and its answer.
 * @param {Python} partner
 * @returns {Promise<number | null>} The progress of any work that is left.
 */
async function exchange(partner) {
  inFlight = queue.length ? [...newsFromOtherTabs(), ...queue] : [];
  queue = [];
  askedAt = performance.now();
  if (inFlight.length) busySince = askedAt;
  const { screen, progress, needs } = await partner.answer(inFlight);
  if (needs) return addScipy(partner, needs);
  inFlight = [];
  if (progress !== null && !isCancelled && performance.now() - busySince > NOTICEABLE_MS) {
    showStatus("work", word("working"), { progress, way: { label: "cancel", run: cancel } });
  }
  if (screen) {
    const isFirst = !partner.hasAnswered;
    if (isFirst) performance.mark("dipolelab:answered");
    hasAnswered = partner.hasAnswered = true;
    // If the user has gone back meanwhile, the address is newer than this answer.
    if (!queue.some((doing) => doing.kind === "open")) showLink(screen.link);
    clearStatus("python");
    keep(screen.stores);
    if (root.dataset.embed) root.dataset.state = "ready"; // until then its chart is hidden, and has no size
    await showScreen(screen, isInUse);
    if (root.dataset.state !== "ready") root.dataset.state = "ready";
    if (isFirst) {
      performance.mark("dipolelab:drawn");
      partner.saveSnapshot();
    }
    for (const effect of screen.effects) runEffect(effect);
    document.dispatchEvent(new CustomEvent("dipolelab:drawn", { detail: screen }));
  }
  return progress;
}

/**
 * @param {Python} partner
 * @param {string} needs
 */
async function addScipy(partner, needs) {
  try {
    await partner.addScipy(needs, (done) => {
      showStatus("work", word("loading_scipy"), { progress: done < 1 ? done : null });
    });
    clearStatus("scipy");
    return 0;
  } catch (error) {
    if (!(error instanceof Fault) || error.kind === "crash" || root.dataset.state !== "ready") throw error;
    // Whatever does not need scipy still works.
    showFault("scipy", error, resume);
    return null;
  }
}
