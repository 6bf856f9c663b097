// The LMS's own page, which frames the package, and its server.

const LAUNCHED = Symbol.for("dipolelab.launched");

/**
 * The window that has the API: one of the parents, or else the opener or one of its parents.
 * @param {string} name
 */
export function findPlayer(name) {
  for (const first of [() => window, () => window.top?.opener]) {
    for (let frame = first(); frame; frame = frame.parent === frame ? null : frame.parent) {
      try {
        if (frame[name]) return frame;
      } catch {
        // A frame of another origin.
      }
    }
  }
}

/**
 * Whether the player's record is that of an earlier launch. Moodle writes the record into its page, which Back and a
 * restored tab take from the browser's cache. It also hands out the same record again if only its frame is reloaded.
 * @param {Window} player
 * @param {any} api
 */
export function isFromHistory(player, api) {
  const wasLaunched = LAUNCHED in api;
  Reflect.set(api, LAUNCHED, true);
  const [load] = /** @type {PerformanceNavigationTiming[]} */ (player.performance.getEntriesByType("navigation"));
  const isRevisited = wasVisited(historyEntry(player));
  // A restored tab counts as navigated to, as does a first visit to a player that is cached and fetches its record.
  // Moodle's, which is known by its `scormplayerdata`, is never of that kind.
  const isOld = load?.type !== "navigate" || isRevisited || "scormplayerdata" in player;
  return wasLaunched || (load?.transferSize === 0 && isOld);
}

/** @param {string} entry Whether this tab has launched the course from there before. It is noted that it has now. */
function wasVisited(entry) {
  try {
    const name = `dipolelab-launched ${entry}`;
    const wasNoted = name in sessionStorage;
    if (entry) sessionStorage.setItem(name, "");
    return wasNoted;
  } catch {
    return false;
  }
}

/**
 * A name for the player's place in the browser's history, which Back and restoring a tab keep. Not all browsers have one.
 * @param {any} player
 * @returns {string}
 */
export function historyEntry(player) {
  return player.navigation?.currentEntry?.id ?? "";
}

/**
 * Moodle reports a commit as saved without waiting to hear, so ask its server. A redirect leads to its login page.
 * @param {number} patienceMs
 * @returns {Promise<{time?: number, wantsLogin: boolean}>} With the time by the server's clock, if it was reached.
 */
export async function reachServer(patienceMs) {
  try {
    const signal = AbortSignal.timeout(patienceMs);
    const reply = await fetch(location.href, { method: "HEAD", cache: "no-store", redirect: "manual", signal });
    if (reply.status === 0 || reply.status >= 500) return { wantsLogin: reply.type === "opaqueredirect" };
    return { time: Date.parse(reply.headers.get("Date") ?? "") || Date.now(), wantsLogin: false };
  } catch {
    return { wantsLogin: false };
  }
}
