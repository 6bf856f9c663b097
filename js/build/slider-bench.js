// The benchmark loads this into the running page, to move a slider and time what follows.

let lastPlotted = 0;

/** @param {any} plot Note the moment at which Plotly finishes drawing it. */
function watch(plot) {
  plot.on("plotly_afterplot", () => {
    lastPlotted = performance.now();
  });
}

/**
 * Move a slider to and fro about its place, one step for each frame that is drawn.
 * @param {string} name
 * @param {number} steps
 * @param {(screen: import("../python/protocol.js").Screen) => Promise<void>} afterEach
 */
export async function drag(name, steps, afterEach = async () => {}) {
  const slider = /** @type {HTMLInputElement} */ (document.querySelector(`[data-slides=${name}]`));
  const [start, step] = [slider.valueAsNumber, Number(slider.step)];
  /** @type {Record<"charts" | "whole" | "python" | "heapBytes", number[]>} */
  const found = { charts: [], whole: [], python: [], heapBytes: [] };
  /** @param {string} event @returns {Promise<any>} */
  const next = (event) =>
    new Promise((done) => document.addEventListener(`dipolelab:${event}`, (e) => done(e), { once: true }));
  document.querySelectorAll("[data-chart]").forEach(watch);
  for (let i = 0; i < steps; i++) {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const [answered, drawn] = [next("python"), next("drawn")];
    const began = performance.now();
    slider.valueAsNumber = start + step * (Math.abs((i % 300) - 150) - 75);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const screen = (await drawn).detail;
    document.body.getBoundingClientRect();
    found.charts.push(lastPlotted - began);
    found.whole.push(performance.now() - began);
    const { spentMs, heapBytes } = (await answered).detail;
    found.python.push(spentMs);
    found.heapBytes.push(heapBytes);
    await afterEach(screen);
  }
  return found;
}

/**
 * Drag, and then have Plotly alone draw the same figures in the same boxes. Like the page, it skips unchanged ones.
 * @param {string} name
 * @param {number} steps
 */
export async function compare(name, steps) {
  /** @type {Record<string, string>[]} */
  const frames = [];
  const { charts, whole, python } = await drag(name, steps, async (screen) => void frames.push(screen.charts));
  const { assets } = JSON.parse(document.getElementById("boot")?.textContent ?? "");
  const packed = (await fetch(assets["plotly-2d"].url)).body?.pipeThrough(new DecompressionStream("gzip"));
  const code = new Blob([await new Response(packed).blob()], { type: "text/javascript" });
  const Plotly = (await import(URL.createObjectURL(code))).default;
  const boxes = [...document.querySelectorAll("[data-chart]")].map((old) => {
    const box = /** @type {HTMLElement} */ (old.cloneNode());
    const [width, height] = [old.clientWidth, old.clientHeight];
    old.replaceWith(box);
    return { box, id: box.dataset.chart ?? "", width, height };
  });
  const plotly = [];
  for (const [i, frame] of frames.entries()) {
    const changed = boxes.filter(({ id }) => frame[id] !== frames[i - 1]?.[id]);
    const figures = changed.map(({ id }) => JSON.parse(frame[id]));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const began = performance.now();
    for (const [j, { box, width, height }] of changed.entries()) {
      await Plotly.react(box, figures[j].data, { ...figures[j].layout, width, height }, { displayModeBar: false });
      if (!i) watch(box);
    }
    plotly.push(lastPlotted - began);
  }
  return { charts, whole, python, plotly };
}
