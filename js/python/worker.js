// The worker that runs Python. The page hands it every byte, so it works alike hosted, framed and from a file.

import createPyodideModule from "pyodide/pyodide.asm.mjs";
import lock from "pyodide/pyodide-lock.json";
import { addPack, EMPTY_ZIP, startInterpreter } from "./interpreter.js";

/** @type {import("./interpreter.js").Pyodide} */
let pyodide;
/** @type {(request: string) => string} */
let handle;

/** @param {{wasm: Uint8Array<ArrayBuffer>, pack: Uint8Array, lang: string}} given */
async function start({ wasm, pack, lang }) {
  const headers = { "Content-Type": "application/wasm" };
  globalThis.fetch = async (url) => new Response(String(url).endsWith(".wasm") ? wasm : EMPTY_ZIP, { headers });
  // Pyodide swallows a failure to instantiate, and would then wait for ever.
  const instantiate = WebAssembly.instantiateStreaming;
  /** @type {Promise<never>} */
  const failure = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (source, imports) => {
      const result = instantiate(source, imports);
      result.catch(reject);
      return result;
    };
  });
  const lockFileContents = /** @type {any} */ ({ info: lock.info, packages: {} });
  const starting = startInterpreter(pack, { indexURL: "memory://pyodide/", lockFileContents, createPyodideModule });
  postMessage({ started: 0.15 });
  pyodide = await Promise.race([starting, failure]);
  postMessage({ started: 0.7 });
  /** @type {(id: string, figure: string) => void} */
  const onFigure = (id, figure) => postMessage({ id, figure });
  handle = pyodide.pyimport("quick_start").session(lang, onFigure).handle;
  postMessage({ started: 0.9 });
}

/** @type {Record<string, (argument: any) => unknown>} */
const calls = {
  start,
  add: (pack) => addPack(pyodide, pack),
  answer: (request) => handle(request),
};

self.onmessage = async ({ data: { call, argument } }) => {
  const began = performance.now();
  try {
    const result = await calls[call](argument);
    const heapBytes = /** @type {any} */ (pyodide)._module.HEAP8.length;
    postMessage({ result, spentMs: performance.now() - began, heapBytes });
  } catch (error) {
    postMessage({ error: String(/** @type {Error} */ (error)?.message ?? error) });
  }
};
