// Keeps one whole version of the app for use with no network.
//
// The page holds its own script and names its assets by their content, so it can never be given another version's.
// A version is stored only if every file has the digest that the build recorded.

const worker = /** @type {any} */ (self);

/** @type {{version: string, digests: Record<string, string>}} The build puts this before the code. */
const { version, digests } = worker.RELEASE;

// Several copies of the app may share an origin, and with it the caches.
const FAMILY = `dipolelab ${worker.registration.scope} `;
const PAGE = new URL("index.html", worker.registration.scope).href;

/**
 * @param {string} url
 * @param {string} digest
 * @returns {Promise<Response>}
 */
async function obtain(url, digest) {
  // Only the assets are named by their content, so only they can be taken from an earlier version.
  const held = url.startsWith("assets/") ? await caches.match(url) : undefined;
  if (held) return held;
  // Hosts may add to a page on its way, so the page is known by the version that it names.
  const integrity = url === "index.html" ? "" : digest;
  const response = await fetch(url, { integrity, cache: integrity ? "default" : "reload" }).catch(() =>
    fetch(url, { integrity, cache: "reload" }),
  );
  const content = await response.blob();
  if (!response.ok || (!integrity && !(await content.text()).includes(version))) throw new Error(`${url} is not ours`);
  // A fresh response, since one that was redirected cannot answer a navigation.
  return new Response(content, { headers: { "Content-Type": content.type } });
}

async function install() {
  const urls = Object.keys(digests);
  const responses = await Promise.all(urls.map((url) => obtain(url, digests[url])));
  await caches.delete(FAMILY + version);
  const cache = await caches.open(FAMILY + version);
  await Promise.all(urls.map((url, i) => cache.put(url, responses[i])));
}

/** The version before this one stays, for tabs that are still running it. */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== FAMILY + version);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const path = request.url.split(/[?#]/)[0];
  const url = path === worker.registration.scope ? PAGE : path;
  const held =
    (await caches.match(url, { cacheName: FAMILY + version })) ?? (url !== PAGE && (await caches.match(url)));
  return held || fetch(request);
}

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(install()));
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (/** @type {any} */ event) => event.respondWith(respond(event.request)));
worker.addEventListener("message", () => worker.skipWaiting());

export {};
