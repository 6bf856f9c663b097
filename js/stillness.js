// Keeping the page still while someone types, and while they reach for a control.
//
// Python marks each part that comes and goes with the input, such as a note or the warnings, with `data-steady` and an
// id. While someone types, those parts keep their heights, and the style sheet floats whatever does not fit. Any shift
// that is left is taken up by scrolling.

import { byId } from "./boot.js";
import { TEXT_FIELDS } from "./patch.js";

const CLICKABLE = "button, a, summary, label, select, textarea, input:not([type=range])";

const root = document.documentElement;

/** @type {Map<string, number> | null} The heights of the steady parts by their ids, for as long as they are held. */
let heights = null;
/** @type {Element | null} */
let pressed = null;
let isMouseDown = false;
let isReleaseDue = false;
let isPatching = false;

/** The control on which the mouse or a finger is down. */
export function pressedControl() {
  return pressed;
}

export function isTyping() {
  return heights !== null && !isReleaseDue;
}

/** Whether the page is being patched. A field that has to be made again loses the focus for that moment. */
export function isRedrawing() {
  return isPatching;
}

function steadyParts() {
  return /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-steady]")]);
}

/** @param {Element} field */
export function beginTyping(field) {
  isReleaseDue = false;
  heights ??= new Map(steadyParts().map((part) => [part.id, part.getBoundingClientRect().height]));
  // A page that grew shorter would scroll by itself.
  byId("output").style.minHeight ||= `${byId("output").offsetHeight}px`;
  // What floats goes to the other half of the window.
  root.dataset.typing = field.getBoundingClientRect().top < innerHeight / 2 ? "high" : "low";
}

/** A click takes the focus before it lands, so the parts are let go only after it. */
export function endTyping() {
  if (!heights) return;
  isReleaseDue = true;
  if (isMouseDown) return;
  setTimeout(() => {
    if (!isReleaseDue || isMouseDown) return;
    keepingStill(() => {
      [heights, isReleaseDue] = [null, false];
      delete root.dataset.typing;
      byId("output").style.minHeight = "";
      for (const part of steadyParts()) {
        part.removeAttribute("style");
        delete part.dataset.fit;
      }
    });
  });
}

/** @param {Map<string, number>} held */
function holdParts(held) {
  const parts = steadyParts().filter((part) => held.has(part.id));
  for (const part of parts) {
    part.style.setProperty("--held", `${held.get(part.id)}px`);
    part.dataset.fit = "inside";
  }
  for (const part of parts.filter((it) => it.scrollHeight > it.clientHeight + 2)) part.dataset.fit = "over";
}

/** The text field that has the focus, or else the control under the pointer. */
function anchor() {
  const focused = document.activeElement;
  const candidates = [
    focused?.matches(TEXT_FIELDS) ? focused : null,
    document.querySelector(`:is(${CLICKABLE}):hover`),
  ];
  return candidates.find((control) => {
    const box = control?.getBoundingClientRect();
    return box && box.bottom > 0 && box.top < innerHeight;
  });
}

/** @param {() => void} change A change to the page, after which the control in use must be where it was. */
export function keepingStill(change) {
  const control = anchor();
  const top = control?.getBoundingClientRect().top ?? 0;
  isPatching = true;
  try {
    change();
  } finally {
    isPatching = false;
  }
  if (heights) holdParts(heights);
  if (!control?.isConnected || !control.getClientRects().length) return;
  // On a wide screen the form scrolls by itself.
  const form = byId("form");
  const scroller = form.contains(control) && getComputedStyle(form).position === "sticky" ? form : window;
  const shift = control.getBoundingClientRect().top - top;
  if (Math.abs(shift) >= 1) scroller.scrollBy({ top: shift, behavior: "instant" });
}

export function watchPresses() {
  // A tap sends these too, just before its click.
  document.addEventListener("mousedown", ({ target }) => {
    pressed = /** @type {Element} */ (target).closest(CLICKABLE);
    isMouseDown = true;
  });
  // The list of a select, or a context menu, may swallow the release of the button.
  for (const ending of ["mouseup", "dragend", "keydown", "contextmenu"]) {
    document.addEventListener(ending, () => {
      [pressed, isMouseDown] = [null, false];
      if (isReleaseDue) endTyping();
    });
  }
}
