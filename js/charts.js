// Drawing Python's figures with Plotly: only those in view, and only when they have changed.

import { loadModule } from "./assets.js";
import { word } from "./boot.js";
import { showFault } from "./status.js";

const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };
const AT_ONCE = { transition: { duration: 0 }, frame: { duration: 0, redraw: false } };

/**
 * A chart's box. Its size and whether it is in view are kept up by observers, since to ask for them between two
 * drawings would make the browser lay out the page again.
 * @typedef {object} Plot
 * @property {string} wanted
 * @property {number} width
 * @property {number} height
 * @property {boolean} inView
 * @property {string} [drawn]
 * @property {string} [size]
 * @property {string} [frame] All that was drawn besides the curves themselves: the axes, the legend and the size.
 * @property {boolean} [isAnimating]
 * @property {any} [plotly]
 */

/** @type {Map<HTMLElement, Plot>} */
const plots = new Map();
/** @type {boolean | undefined} */
let hasWebGl;
let drawing = Promise.resolve();

/** @param {HTMLElement} element */
function measure(element) {
  const box = element.getBoundingClientRect();
  const inView = (box.bottom > 0 && box.top < innerHeight) || Boolean(element.closest(".report"));
  return { width: Math.floor(box.width), height: Math.floor(box.height), inView };
}

function redraw() {
  for (const [element, plot] of plots) Object.assign(plot, measure(element));
  drawVisible();
}

const watchers = [new IntersectionObserver(redraw), new ResizeObserver(redraw)];

/**
 * Redraw a chart that is already on the page, ahead of the screen that it belongs to.
 * @param {string} id
 * @param {string} figure
 */
export function updateChart(id, figure) {
  for (const [element, plot] of plots) if (element.dataset.chart === id) plot.wanted = figure;
  drawVisible();
}

/** @param {Record<string, string>} figures */
export function showCharts(figures) {
  for (const [element, { plotly }] of plots) {
    if (element.isConnected) continue;
    plotly?.purge(element);
    plots.delete(element);
    for (const watcher of watchers) watcher.unobserve(element);
  }
  for (const element of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-chart]"))) {
    // A chart that Python has left as it is, during a drag, comes with no figure.
    const wanted = figures[element.dataset.chart ?? ""] ?? plots.get(element)?.wanted;
    if (!plots.has(element)) for (const watcher of watchers) watcher.observe(element);
    plots.set(element, Object.assign(plots.get(element) ?? measure(element), { wanted }));
  }
  return drawVisible();
}

/** @param {boolean} all Draw those out of view too, as for printing. */
export function drawVisible(all = false) {
  drawing = drawing
    .then(async () => {
      for (const [element, plot] of plots) if (plot.width && (all || plot.inView)) await draw(element, plot);
    })
    .catch((error) => showFault("charts", error, redraw));
  return drawing;
}

/**
 * @param {HTMLElement} element
 * @param {Plot} plot
 */
async function draw(element, plot) {
  const { width, height } = plot;
  if (plot.drawn === plot.wanted && plot.size === `${width} ${height}`) return;
  const figure = plot.wanted;
  const { data, layout } = JSON.parse(figure);
  if (layout.scene) {
    hasWebGl ??= Boolean(document.createElement("canvas").getContext("webgl"));
    if (!hasWebGl) {
      element.replaceChildren(Object.assign(document.createElement("p"), { textContent: word("no_webgl") }));
      element.role = "note";
      return;
    }
  }
  plot.plotly ??= await loadModule(layout.scene ? "plotly-3d" : "plotly-2d");
  if (!element.isConnected) return;
  const frame = hasFixedAxes(layout) && JSON.stringify([layout, width, height, data.map(lookOf)]);
  if (frame && frame === plot.frame && !plot.isAnimating) await moveCurves(element, plot, data);
  else await plot.plotly.react(element, data, { ...layout, width, height }, CONFIG);
  if (!plot.drawn) reportClicks(element);
  Object.assign(plot, { drawn: figure, size: `${width} ${height}`, frame });
}

/** @param {any} element A click on a curve of a chart that has a cursor goes to Python, with the point's angle. */
function reportClicks(element) {
  element.on("plotly_click", (/** @type {any} */ { points: [point] }) => {
    const argument = `${element.dataset.chart} ${point.theta ?? point.x}`;
    if (element.closest("[data-cursor]"))
      element.dispatchEvent(new CustomEvent("dipolelab:cursor", { bubbles: true, detail: argument }));
  });
}

/** @param {any} layout Whether it is of an x–y chart whose scales do not depend on its curves. */
function hasFixedAxes(layout) {
  return Boolean(layout.xaxis) && Object.keys(layout).every((key) => !/^[xy]axis/.test(key) || layout[key].range);
}

/** @param {any} trace What the legend shows of it, and where it is drawn. */
function lookOf({ name, mode, line, fill, showlegend, yaxis }) {
  return [name, mode, line, fill, showlegend, yaxis];
}

/**
 * Redraw the curves alone, as one frame of an animation. This takes about half as long as drawing the whole chart.
 * @param {any} element
 * @param {Plot} plot
 * @param {any[]} data
 */
async function moveCurves(element, plot, data) {
  const moved = new Promise((done) => element.once("plotly_transitioning", done));
  plot.isAnimating = true;
  const ended = plot.plotly.animate(element, { data }, AT_ONCE).then(() => {
    plot.isAnimating = false;
  });
  // The animation ends only with the browser's next frame, which a hidden tab never has.
  await Promise.race([moved, ended]);
  element.emit("plotly_afterplot");
}

/**
 * A chart as a picture on white, under its title.
 * @param {string} id
 * @param {"png" | "svg"} format
 * @returns {Promise<string | undefined>} A data: URL.
 */
export async function chartPicture(id, format) {
  await drawVisible(true);
  const [element, plot] = [...plots].find(([candidate]) => candidate.dataset.chart === id) ?? [];
  if (!element || !plot?.plotly) return undefined;
  const { data, layout } = JSON.parse(plot.wanted);
  const text = (element.ariaLabel ?? "").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const margin = { ...layout.margin, t: (layout.margin?.t ?? 0) + 50 };
  const camera = /** @type {any} */ (element).layout?.scene?.camera;
  if (camera) layout.scene.camera = camera;
  const legend = { ...layout.legend, x: 0, ...(layout.legend?.yref ? { y: 0.92 } : {}) };
  const figure = { data, layout: { ...layout, margin, legend, title: { text, y: 0.97 }, paper_bgcolor: "#fff" } };
  return plot.plotly.toImage(figure, { format, width: 900, height: 600, scale: format === "png" ? 2 : 1 });
}
