// The state in the address bar. One gesture (a drag, a typed value, a click) is one step of the history.

// Browsers refuse a flood of changes to the history, so a drag writes only this often.
const PAUSE_MS = 120;

let link = location.hash.slice(1);
let knownHash = location.hash;
let startsStep = false;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
let lastWrite = 0;

export function currentLink() {
  return link;
}

export function fullAddress(state = link) {
  return `${location.href.split("#")[0]}#${state}`;
}

/** The next change to the link is a new step, to which Back returns. */
export function beginStep() {
  write();
  startsStep = true;
}

/** @param {string} newLink */
export function showLink(newLink) {
  link = newLink;
  const wait = lastWrite + PAUSE_MS - performance.now();
  if (wait <= 0) write();
  else timer ??= setTimeout(write, wait);
}

function write() {
  clearTimeout(timer);
  timer = undefined;
  // The browser changes the address a moment before it says so. Writing in between would undo Back or a followed link.
  if (location.hash !== knownHash || link === location.hash.slice(1)) return;
  lastWrite = performance.now();
  try {
    history[startsStep ? "pushState" : "replaceState"](null, "", fullAddress());
  } catch {
    // Some frames have no history of their own. Copy link still gives the state.
  }
  knownHash = location.hash;
  startsStep = false;
}

/** @param {(link: string) => void} onOpen Called when the user goes back or forward, or follows a link. */
export function watchAddress(onOpen) {
  addEventListener("hashchange", () => {
    knownHash = location.hash;
    link = location.hash.slice(1);
    startsStep = false;
    onOpen(link);
  });
}
