// The app's large parts. Each is gzipped, and lies either beside the page or, as base64, inside it.

import { boot } from "./boot.js";

const STALL_MS = 30_000;

/** A failure with a message of its own: `fault_<kind>` in the catalogue. */
export class Fault extends Error {
  /**
   * @param {"missing" | "damaged" | "wasm" | "crash"} kind
   * @param {string} detail
   * @param {string} report For the console.
   */
  constructor(kind, detail = "", report = detail) {
    super(report);
    this.kind = kind;
    this.detail = detail;
  }
}

/** Assets that arrived damaged. The browser's cache may hold them, so the next try goes past it. */
const damaged = new Set();

/**
 * @param {string} name
 * @param {(bytes: number) => void} onBytes
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export async function loadAsset(name, onBytes = () => {}) {
  const stalled = new AbortController();
  let timer = setTimeout(() => stalled.abort(), STALL_MS);
  const counter = new TransformStream({
    transform(chunk, controller) {
      clearTimeout(timer);
      timer = setTimeout(() => stalled.abort(), STALL_MS);
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  try {
    const packed = await open(name, stalled.signal);
    // gzip ends with a length and a checksum, so a file that is cut off or altered fails here.
    const plain = packed.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(plain).arrayBuffer());
  } catch (error) {
    damaged.add(name);
    throw error instanceof Fault ? error : new Fault(stalled.signal.aborted ? "missing" : "damaged", name);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * An asset as it is stored, once it is known to be whole.
 * @param {string} name
 */
export async function loadPacked(name) {
  const bytes = new Uint8Array(await new Response(await open(name, null)).arrayBuffer());
  if (bytes.length !== boot.assets[name].size) throw new Fault("damaged", name);
  return bytes;
}

/**
 * @param {string} name
 * @param {AbortSignal | null} signal
 */
async function open(name, signal) {
  if (boot.host === "file") {
    if (document.readyState === "loading") await new Promise((done) => addEventListener("DOMContentLoaded", done));
    const base64 = document.getElementById(`asset-${name}`)?.textContent ?? "";
    return new Blob([Uint8Array.fromBase64?.(base64) ?? fromBase64(base64)]).stream();
  }
  const cache = damaged.has(name) ? "reload" : "default";
  const response = await fetch(boot.assets[name].url, { signal, cache }).catch(() => null);
  if (!response?.ok || !response.body) throw new Fault("missing", name);
  return response.body;
}

/** @param {string} base64 */
function fromBase64(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * Start loading several assets, with one measure of progress.
 * @param {string[]} names
 * @param {(fraction: number) => void} onProgress
 */
export function loadTogether(names, onProgress) {
  const total = names.reduce((sum, name) => sum + boot.assets[name].size, 0);
  let done = 0;
  return names.map((name) =>
    loadAsset(name, (bytes) => {
      done += bytes;
      onProgress(done / total);
    }),
  );
}

/** @type {Map<string, Promise<any>>} */
const modules = new Map();

/**
 * The default export of a bundled library, loaded on first use. After a failure, the next use tries again.
 * @param {string} name
 */
export function loadModule(name) {
  const loading =
    modules.get(name) ??
    loadAsset(name).then(async (code) => {
      const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
      return (await import(url).finally(() => URL.revokeObjectURL(url))).default;
    });
  modules.set(name, loading);
  loading.catch(() => modules.delete(name));
  return loading;
}
