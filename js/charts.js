// Drawing Python's figures with Plotly: only those in view, and only when they have changed.

import { loadModule } from "./assets.js";
import { word } from "./boot.js";
import { showFault } from "./status.js";

const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };

/** @type {Map<HTMLElement, {wanted: string, drawn?: string, size?: string, plotly?: any}>} */
const plots = new Map();
/** @type {boolean | undefined} */
let hasWebGl;
let drawing = Promise.resolve();

const redraw = () => void drawVisible();
const watchers = [new IntersectionObserver(redraw), new ResizeObserver(redraw)];

/** @param {Record<string, string>} figures */
export function showCharts(figures) {
  for (const [element, { plotly }] of plots) {
    if (element.isConnected) continue;
    plotly?.purge(element);
    plots.delete(element);
    for (const watcher of watchers) watcher.unobserve(element);
  }
  for (const element of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-chart]"))) {
    const wanted = figures[element.dataset.chart ?? ""];
    if (!plots.has(element)) for (const watcher of watchers) watcher.observe(element);
    plots.set(element, Object.assign(plots.get(element) ?? {}, { wanted }));
  }
  return drawVisible();
}

/** @param {boolean} all Draw those out of view too, as for printing. */
export function drawVisible(all = false) {
  drawing = drawing
    .then(async () => {
      // Every size is read before anything is drawn, so that the browser lays the page out once.
      const boxes = [...plots.keys()].map((element) => ({ element, box: element.getBoundingClientRect() }));
      for (const { element, box } of boxes) {
        const inView = (box.bottom > 0 && box.top < innerHeight) || element.closest(".report");
        if (box.width && (all || inView)) await draw(element, box);
      }
    })
    .catch((error) => showFault("charts", error, redraw));
  return drawing;
}

/**
 * @param {HTMLElement} element
 * @param {DOMRect} box
 */
async function draw(element, box) {
  const plot = plots.get(element);
  const [width, height] = [Math.floor(box.width), Math.floor(box.height)];
  if (!plot || (plot.drawn === plot.wanted && plot.size === `${width} ${height}`)) return;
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
  await plot.plotly.react(element, data, { ...layout, width, height }, CONFIG);
  Object.assign(plot, { drawn: figure, size: `${width} ${height}` });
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
