// Pyodide, started from packs of precompiled modules. The worker, the build and the tests all start it this way.

import { loadPyodide } from "pyodide";

/** @typedef {import("pyodide").PyodideAPI} Pyodide */

/** A zip file of nothing. It stands in for the standard library, which comes in a pack. */
export const EMPTY_ZIP = Uint8Array.from({ length: 22 }, (_, i) => [0x50, 0x4b, 5, 6][i] ?? 0);

/**
 * Write out a pack: the length of a JSON list of [path, size], that list, and then the files.
 * @param {any} fs Emscripten's file system.
 * @param {Uint8Array} pack
 * @returns {string[]} The paths of its native modules.
 */
function unpack(fs, pack) {
  let offset = 4 + new DataView(pack.buffer, pack.byteOffset).getUint32(0, true);
  /** @type {[string, number][]} */
  const index = JSON.parse(new TextDecoder().decode(pack.subarray(4, offset)));
  for (const [path, size] of index) {
    fs.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    fs.writeFile(path, pack.subarray(offset, offset + size), { canOwn: true });
    offset += size;
  }
  return index.map(([path]) => path).filter((path) => path.endsWith(".so"));
}

/**
 * Native modules are linked ahead of their import, as `loadPackage` does: left to `import`, they are compiled
 * synchronously, which takes Firefox ten times as long.
 * @param {Pyodide} pyodide
 * @param {string[]} paths
 */
async function link(pyodide, paths) {
  for (const path of paths) await /** @type {any} */ (pyodide)._api.loadDynlib(path);
}

/**
 * @param {Uint8Array} pack The standard library and numpy, as far as they are used.
 * @param {Parameters<typeof loadPyodide>[0]} options Where Pyodide's own files are.
 */
export async function startInterpreter(pack, options) {
  /** @type {string[]} */
  let natives = [];
  const pyodide = await loadPyodide({
    // Modules are compiled without docstrings, and numpy and scipy must be told so.
    env: { PYTHONOPTIMIZE: "2", PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1" },
    fsInit: async (fs) => {
      natives = unpack(fs, pack);
    },
    ...options,
  });
  await link(pyodide, natives);
  return pyodide;
}

/**
 * @param {Pyodide} pyodide
 * @param {Uint8Array} pack
 */
export async function addPack(pyodide, pack) {
  await link(pyodide, unpack(pyodide.FS, pack));
  pyodide.runPython("import importlib; importlib.invalidate_caches()");
}
