// The drawing in which wires are edited: its pointer, its keys and its size go to Python, which decides what they do.
// While Python works, a ghost of the dragged wires follows the pointer.

import { beginStep } from "./address.js";
import { send } from "./app.js";

const KEYS = /^(Arrow\w+|Page(Up|Down)|Enter|Escape|Delete|Backspace|Home|[-+=])$/;

/** @type {{id: number, left: number, top: number, gesture: string} | null} The drag that is going on. */
let drag = null;
let gestures = 0;
/** @type {Element | null} */
let measured = null;
let size = "";

/** @param {Event} event */
function canvasOf({ target }) {
  return target instanceof Element ? /** @type {HTMLElement | null} */ (target.closest("#canvas")) : null;
}

/**
 * A drag is measured from where the drawing stood when it began, in case the page shifts meanwhile.
 * @param {MouseEvent} event
 * @param {HTMLElement} canvas
 */
function placeOf(event, canvas) {
  const { left, top } = drag ?? canvas.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/**
 * @param {HTMLElement} canvas
 * @param {{x: number, y: number}} [to] Without it, the ghost is taken away.
 */
function moveGhost(canvas, to) {
  const anchors = to && canvas.dataset.anchors ? canvas.dataset.anchors.split(" ") : [];
  const outline = anchors.map((anchor) => `M${anchor}L${to?.x},${to?.y}`).join("");
  canvas.querySelector("[data-ghost] path")?.setAttribute("d", outline);
}

/** @param {PointerEvent} event */
function onDown(event) {
  const canvas = canvasOf(event);
  if (!canvas || drag || event.button) return;
  const { left, top } = canvas.getBoundingClientRect();
  drag = { id: event.pointerId, left, top, gesture: `drag ${++gestures}` };
  canvas.setPointerCapture(event.pointerId);
  beginStep();
  const how = { finger: event.pointerType === "touch", adds: event.shiftKey || event.ctrlKey || event.metaKey };
  send({ kind: "point", phase: "down", ...placeOf(event, canvas), ...how, gesture: drag.gesture });
}

/** @param {PointerEvent} event */
function onMove(event) {
  const canvas = canvasOf(event);
  if (!canvas) return;
  moveGhost(canvas, placeOf(event, canvas));
  if (drag?.id === event.pointerId)
    send({ kind: "point", phase: "move", ...placeOf(event, canvas), gesture: drag.gesture });
}

/** @param {PointerEvent} event */
function onUp(event) {
  const canvas = document.getElementById("canvas");
  if (drag?.id !== event.pointerId) return;
  if (canvas) {
    const phase = event.type === "pointerup" ? "up" : "cancel";
    send({ kind: "point", phase, ...placeOf(event, canvas), gesture: drag.gesture });
    moveGhost(canvas);
  }
  drag = null;
}

/** @param {WheelEvent} event The wheel alone scrolls the page. A pinch on a touchpad comes with Ctrl. */
function onWheel(event) {
  const canvas = canvasOf(event);
  if (!canvas || !event.ctrlKey || drag) return;
  event.preventDefault();
  const factor = Math.exp(-Math.max(-30, Math.min(event.deltaY, 30)) / 100);
  send({ kind: "point", phase: "zoom", ...placeOf(event, canvas), factor });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (!canvasOf(event) || !KEYS.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (!event.repeat && !drag) {
    beginStep();
    gestures++;
  }
  send({ kind: "key", key: event.key, shifted: event.shiftKey, gesture: `drag ${gestures}` });
}

const sizes = new ResizeObserver(([{ contentRect }]) => {
  const [width, height] = [Math.round(contentRect.width), Math.round(contentRect.height)];
  if (!width || size === `${width} ${height}`) return;
  size = `${width} ${height}`;
  send({ kind: "size", width, height });
});

/** Python's drawing says what size it took. A new worker, or a new drawing, may need to be told again. */
function measure() {
  const canvas = document.getElementById("canvas");
  const drawn = canvas?.querySelector("svg")?.viewBox.baseVal;
  if (canvas === measured && (!drawn || size === `${drawn.width} ${drawn.height}`)) return;
  sizes.disconnect();
  measured = canvas;
  size = `${drawn?.width} ${drawn?.height}`;
  if (!canvas) return;
  sizes.observe(canvas);
  canvas.addEventListener("wheel", onWheel, { passive: false });
  canvas.addEventListener("pointerleave", onLeave);
}

/** @param {PointerEvent} event */
function onLeave({ currentTarget }) {
  moveGhost(/** @type {HTMLElement} */ (currentTarget));
}

export function watchCanvas() {
  document.addEventListener("pointerdown", onDown);
  document.addEventListener("pointermove", onMove);
  document.addEventListener("pointerup", onUp);
  document.addEventListener("pointercancel", onUp);
  document.addEventListener("keydown", onKey);
  document.addEventListener("dipolelab:drawn", measure);
}
