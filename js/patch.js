// Changing a part of the page into new markup, without disturbing what the user is in the middle of.
//
// morphdom matches elements by their order, so a new warning can make it rebuild all that follows. That would take the
// focus from a field, or a button from under a press. So the elements that hold those two are matched here.

import morphdom from "morphdom";

const CONTROLS = "input, textarea, select";
export const TEXT_FIELDS = "[type=text], textarea";
// Between them, these tell one control from every other.
const IDENTITY = ["id", "name", "data-slides", "data-set", "data-action", "data-command", "data-argument"];

/** @typedef {(control: HTMLElement) => boolean} IsInUse Whether a control holds newer input than the markup does. */
/** @typedef {HTMLInputElement | HTMLTextAreaElement} TextField */

/** @param {Element} control Whether it shows something other than its markup says. */
function isAltered(control) {
  if (!(control instanceof HTMLInputElement)) return true;
  if (control.type === "range") return control === document.activeElement;
  return control.type === "text" ? control.value !== control.defaultValue : control.checked !== control.defaultChecked;
}

/**
 * Write all of a text field's markup but leave its text, which would otherwise lose its caret too.
 * @param {TextField} old
 * @param {TextField} fresh
 */
function keepText(old, fresh) {
  const text = old.value;
  if (old.defaultValue !== fresh.defaultValue) old.defaultValue = fresh.defaultValue;
  if (old.value !== text) old.value = text;
}

/**
 * @param {HTMLElement} old
 * @param {HTMLElement} fresh
 * @param {IsInUse} isInUse
 * @returns {boolean} Whether to update `old` and what is in it.
 */
function shouldUpdate(old, fresh, isInUse) {
  if ("held" in fresh.dataset) return false; // Python leaves it as it is, to answer sooner
  if (old.isEqualNode(fresh) && !old.matches(CONTROLS) && ![...old.querySelectorAll(CONTROLS)].some(isAltered))
    return false;
  if (old.dataset.chart) {
    if (old.ariaLabel !== fresh.ariaLabel) old.ariaLabel = fresh.ariaLabel;
    return false;
  }
  if ("ghost" in old.dataset) return false;
  if (old.dataset.tex && old.dataset.tex === fresh.dataset.tex) return false;
  if (old instanceof HTMLDetailsElement && old.open) fresh.setAttribute("open", "");
  if (!old.matches(CONTROLS) || selectorOf(old) !== selectorOf(fresh)) return true;
  const [field, freshField] = /** @type {TextField[]} */ ([old, fresh]);
  const isText = old.matches(TEXT_FIELDS);
  const hasNoNews = isText && old === document.activeElement && field.defaultValue === freshField.defaultValue;
  if (!hasNoNews && !isInUse(old)) return true;
  if (isText) keepText(field, freshField);
  for (const name of ["aria-invalid", "aria-valuetext", "title"]) {
    const text = fresh.getAttribute(name);
    if (text === null) old.removeAttribute(name);
    else old.setAttribute(name, text);
  }
  return false;
}

/** @param {Element} control The selector is empty if nothing tells the control apart. */
function selectorOf(control) {
  const names = control.matches("[type=radio], [type=checkbox]") ? [...IDENTITY, "value"] : IDENTITY;
  const own = names.filter((name) => control.hasAttribute(name));
  return own.map((name) => `[${name}="${CSS.escape(control.getAttribute(name) ?? "")}"]`).join("");
}

/** @param {Node} one @param {Node} other */
function areAlike(one, other) {
  const [first, second] = /** @type {Partial<Element>[]} */ ([one, other]);
  return one.nodeName === other.nodeName && first.id === second.id && first.classList?.[0] === second.classList?.[0];
}

/**
 * A control and each element round it, with their counterparts in the new markup; none if they lie otherwise there.
 * @param {Element} control
 * @param {Element} region
 * @param {Element} fresh
 * @returns {[Node, Node][]}
 */
function lineage(control, region, fresh) {
  const selector = region.contains(control) && selectorOf(control);
  /** @type {[Node, Node][]} */
  const pairs = [];
  /** @type {(Element | null)[]} */
  let [old, next] = [control, selector ? fresh.querySelector(selector) : null];
  while (old && next && old !== region && next !== fresh && old.nodeName === next.nodeName && old.id === next.id) {
    pairs.push([old, next]);
    [old, next] = [old.parentElement, next.parentElement];
  }
  return old === region && next === fresh ? pairs : [];
}

/**
 * @param {Element} old
 * @param {Element} fresh
 * @param {Map<Node, Node>} kept The elements that must be neither moved nor made again, with their counterparts.
 * @param {IsInUse} isInUse
 */
function patchChildren(old, fresh, kept, isInUse) {
  const options = {
    onBeforeElUpdated: (/** @type {HTMLElement} */ a, /** @type {HTMLElement} */ b) => shouldUpdate(a, b, isInUse),
    onBeforeElChildrenUpdated(/** @type {HTMLElement} */ a, /** @type {HTMLElement} */ b) {
      const holdsKept = kept.has(a) && [...a.children].some((child) => kept.has(child));
      if (holdsKept) patchChildren(a, b, kept, isInUse);
      return !holdsKept;
    },
  };
  const left = [...old.childNodes];
  if (!left.some((child) => kept.has(child))) {
    morphdom(old, fresh, { ...options, childrenOnly: true });
    return;
  }
  for (const node of [...fresh.childNodes]) {
    const own = left.findIndex((child) => kept.get(child) === node);
    const at = own >= 0 ? own : left.findIndex((child) => kept.has(child) || areAlike(child, node));
    if (at < 0 || (own < 0 && kept.has(left[at]))) {
      old.insertBefore(node, left[0] ?? null);
      continue;
    }
    for (const passed of left.splice(0, at)) passed.remove();
    morphdom(/** @type {Node} */ (left.shift()), node, options);
  }
  for (const gone of left) gone.remove();
}

/**
 * If a text field had to be made again in another setting, give the new one its text, its caret and the focus.
 * @param {TextField} field
 * @param {Element} region
 * @param {IsInUse} isInUse
 * @returns {() => void} To be called once the region is patched.
 */
function rememberField(field, region, isInUse) {
  const { value, selectionStart, selectionEnd, selectionDirection } = field;
  const [selector, isTypedIn] = [selectorOf(field), isInUse(field)];
  return () => {
    const now = /** @type {TextField | null} */ (selector ? region.querySelector(selector) : null);
    if (!now || (now === document.activeElement && now.value === value)) return;
    if (isTypedIn) now.value = value;
    now.focus({ preventScroll: true });
    // After Tab all of the text is selected, and the first key must still replace all of it.
    if (selectionStart === 0 && selectionEnd === value.length) now.select();
    else now.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
  };
}

/**
 * @param {HTMLElement} region
 * @param {string} html
 * @param {IsInUse} isInUse
 * @param {Element | null} pressed The control on which the pointer is down.
 */
export function patch(region, html, isInUse, pressed) {
  const fresh = Object.assign(document.createElement("div"), { innerHTML: html });
  const focused = document.activeElement;
  const isInField = focused?.matches(TEXT_FIELDS) && region.contains(focused);
  const restore = isInField ? rememberField(/** @type {TextField} */ (focused), region, isInUse) : undefined;
  const kept = new Map([focused, pressed].flatMap((control) => (control ? lineage(control, region, fresh) : [])));
  patchChildren(region, fresh, kept, isInUse);
  restore?.();
}
