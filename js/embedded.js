// The page inside another page.

import { currentLink } from "./address.js";

/** Mark how much of the page its link asks for, so that the style sheet can hide the rest. */
export function markEmbedding() {
  const what = new URLSearchParams(currentLink()).get("embed");
  if (what) document.documentElement.dataset.embed = what === "page" ? "page" : "chart";
  else delete document.documentElement.dataset.embed;
}

/** The height is no secret, so any parent may hear it. */
export function reportHeight() {
  new ResizeObserver(() => {
    parent.postMessage({ dipolelab: 1, type: "height", height: Math.ceil(document.body.offsetHeight) }, "*");
  }).observe(document.body);
}
