// The page's end of the Python worker.

import { Fault, loadTogether } from "../assets.js";
import { updateChart } from "../charts.js";

// Only a worker made from a data: URL starts everywhere, a file and a sandboxed frame included. It then loads the rest.
const LOADER = `onmessage = ({ data }) => import(URL.createObjectURL(new Blob([data], { type: "text/javascript" })))
  .then(() => postMessage({}), (error) => postMessage({ error: String(error) }));`;

/** The part of the start's progress that the download stands for. The rest is Python's own stages. */
export const DOWNLOAD_SHARE = 0.7;

export class Python {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{resolve: (result: any) => void, reject: (fault: Fault) => void} | undefined} */
  #waiting;
  #hasScipy = false;

  /**
   * @param {string} lang
   * @param {(fraction: number) => void} onProgress
   */
  async start(lang, onProgress) {
    if (typeof WebAssembly !== "object") throw new Fault("wasm");
    const worker = new Worker(`data:text/javascript,${encodeURIComponent(LOADER)}`, { type: "module" });
    this.#worker = worker;
    worker.onerror = (event) => this.#waiting?.reject(new Fault("crash", event.message ?? "Worker"));
    worker.onmessage = ({ data }) => {
      if (data.figure) return updateChart(data.id, data.figure);
      if (data.started) return onProgress(DOWNLOAD_SHARE + data.started * (1 - DOWNLOAD_SHARE));
      if (data.error) this.#waiting?.reject(new Fault("crash", lastLine(data.error), data.error));
      else this.#waiting?.resolve(data.result);
      // For the benchmark, and for anyone who profiles the page.
      document.dispatchEvent(new CustomEvent("dipolelab:python", { detail: data }));
    };
    const [code, wasm, pack] = loadTogether(["worker", "wasm", "core"], (done) =>
      onProgress(Math.min(done, 1) * DOWNLOAD_SHARE),
    );
    const [, ...bytes] = await Promise.all([code.then((text) => this.#send(text)), wasm, pack]);
    const argument = { wasm: bytes[0], pack: bytes[1], lang };
    await this.#send({ call: "start", argument }, [bytes[0].buffer, bytes[1].buffer]);
  }

  /**
   * @param {string} missing The module that Python asked for.
   * @param {(fraction: number) => void} onProgress
   */
  async addScipy(missing, onProgress) {
    if (this.#hasScipy) throw new Fault("crash", `No module named ${missing}`);
    const pack = await loadTogether(["scipy"], onProgress)[0];
    await this.#send({ call: "add", argument: pack }, [pack.buffer]);
    this.#hasScipy = true;
  }

  /**
   * @param {import("./protocol.js").Doing[]} doings
   * @returns {Promise<import("./protocol.js").Answer>}
   */
  async answer(doings) {
    const request = JSON.stringify(doings, (_, value) => (typeof value === "string" ? value.toWellFormed() : value));
    return JSON.parse(await this.#send({ call: "answer", argument: request }));
  }

  /** End the worker at once. A call in progress never returns. */
  stop() {
    this.#worker?.terminate();
  }

  /**
   * @param {unknown} message
   * @param {Transferable[]} transfer
   * @returns {Promise<any>}
   */
  #send(message, transfer = []) {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
      this.#worker?.postMessage(message, transfer);
    });
  }
}

/** @param {string} traceback */
function lastLine(traceback) {
  return traceback.trim().split("\n").at(-1)?.slice(0, 200) ?? "";
}
