// From the browser's events to doings. Controls are known by their attributes, so a new one needs no new code here.

import { beginStep } from "./address.js";
import { send, setControlInUse } from "./app.js";
import { COMMANDS } from "./commands.js";
import { TEXT_FIELDS } from "./patch.js";
import { beginTyping, endTyping, isRedrawing } from "./stillness.js";
import { keep } from "./storage.js";

/** @type {Element | null} The control whose drag or typing is still going on. */
let gesture = null;

/** @param {Event} event */
function onInput({ target }) {
  const control = /** @type {HTMLInputElement} */ (target);
  if (!control.name && !control.dataset.slides && !control.dataset.action) return;
  const isContinuous = control.matches("[type=text], [type=range], textarea");
  if (gesture !== control) beginStep();
  gesture = isContinuous ? control : null;
  setControlInUse(isContinuous ? control : null);
  if (control.matches(TEXT_FIELDS)) beginTyping(control);
  else endTyping();
  if (control.dataset.slides) {
    send({ kind: "slide", name: control.dataset.slides, position: control.valueAsNumber });
  } else if (control.dataset.action) {
    if (control.value) send({ kind: "act", name: control.dataset.action, argument: control.value });
  } else {
    const boxes = /** @type {HTMLInputElement[]} */ ([...document.getElementsByName(control.name)]);
    const ticked = boxes.filter((box) => box.checked).map((box) => box.value);
    send({ kind: "type", name: control.name, text: control.type === "checkbox" ? ticked.join(",") : control.value });
  }
}

/** The end of a drag, or of typing: the next answer may write to the control again. */
function endGesture() {
  gesture = null;
  setControlInUse(null);
  endTyping();
}

/** @param {Event} event Someone who turns to another window for a moment has not finished typing. */
function onLeaving({ target }) {
  const isAway = target === document.activeElement && !document.hasFocus();
  if (!isAway && !isRedrawing() && (target === gesture || !gesture?.isConnected)) endGesture();
}

/** @param {Element | null} spared */
function closeMenus(spared) {
  for (const menu of /** @type {NodeListOf<HTMLDetailsElement>} */ (document.querySelectorAll(".menu[open]"))) {
    if (menu === spared) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.open = false;
  }
}

/** @param {MouseEvent} event */
function onClick({ target }) {
  const element = /** @type {Element} */ (target);
  closeMenus(element.closest("summary")?.parentElement ?? null);
  const { set, action, command, argument = "" } = element.closest("button")?.dataset ?? {};
  if (command) COMMANDS[command](argument);
  if (!set && !action) return;
  endGesture();
  beginStep();
  if (set) {
    const lang = new URLSearchParams(set).get("lang");
    if (lang) keep({ lang });
    send({ kind: "set", link: set });
  }
  if (action) send({ kind: "act", name: action, argument });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.key === "Escape") {
    closeMenus(null);
    /** @type {HTMLElement | null} */ (document.querySelector("[data-enlarged] [data-action=enlarge]"))?.click();
  }
  const tab = /** @type {HTMLElement} */ (event.target);
  // A text field keeps its own undo.
  if ((event.ctrlKey || event.metaKey) && event.code === "KeyZ" && !tab.matches(TEXT_FIELDS)) {
    /** @type {HTMLElement | null} */ (
      document.querySelector(`[data-action=${event.shiftKey ? "redo" : "undo"}]`)
    )?.click();
  }
  // `data-enter` on a field names the button that Enter presses.
  if (event.key === "Enter" && tab.dataset.enter) document.getElementById(tab.dataset.enter)?.click();
  if (tab.role !== "tab" || event.altKey) return;
  const tabs = /** @type {HTMLElement[]} */ ([...(tab.parentElement?.children ?? [])]);
  const here = tabs.indexOf(tab);
  const to = { ArrowLeft: here - 1, ArrowRight: (here + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  tabs.at(to)?.focus();
  tabs.at(to)?.click();
}

export function watchControls() {
  document.addEventListener("input", onInput);
  document.addEventListener("click", onClick);
  document.addEventListener("keydown", onKey);
  document.addEventListener("dipolelab:cursor", (event) =>
    send({ kind: "act", name: "cursor", argument: /** @type {CustomEvent} */ (event).detail }),
  );
  document.addEventListener("submit", (event) => event.preventDefault());
  for (const ending of ["change", "focusout"]) document.addEventListener(ending, onLeaving);
  addEventListener("hashchange", endGesture);
}
