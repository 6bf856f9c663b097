// Screens that the same Python drew at build time, to show until it is running here.

import { loadAsset } from "./assets.js";
import { byId } from "./boot.js";
import { showScreen } from "./screen.js";

/** @typedef {{match: Record<string, string>, screen: import("./python/protocol.js").Screen}} Preview */

/** @type {Record<string, Promise<Preview[]>>} */
const previews = {};

/**
 * Show the preview nearest to a link, with the link's own values in its fields.
 * @param {() => string | undefined} currentLink Undefined once a preview is no longer wanted.
 * @param {string} lang
 */
export async function showPreview(currentLink, lang) {
  previews[lang] ??= loadAsset(`previews-${lang}`).then(
    (bytes) => JSON.parse(new TextDecoder().decode(bytes)),
    () => [], // The app itself can still start.
  );
  const all = await previews[lang];
  const link = currentLink();
  if (link === undefined || !all.length) return;
  const texts = new URLSearchParams(link);
  const fitting = all.filter(({ match }) => Object.entries(match).every(([name, text]) => texts.get(name) === text));
  const { screen } = fitting.at(-1) ?? all[0];
  const drawn = showScreen(screen, (control) => control === document.activeElement);
  const own = new URLSearchParams(screen.link);
  const differing = [...texts].filter(([name, text]) => name !== "lang" && own.get(name) !== text);
  for (const [name, text] of differing) {
    for (const input of /** @type {NodeListOf<HTMLInputElement>} */ (document.getElementsByName(name))) {
      if (input.type === "radio" || input.type === "checkbox") input.checked = text.split(",").includes(input.value);
      else if (input !== document.activeElement) input.value = text;
    }
  }
  byId("output").classList.toggle("stale", differing.length > 0);
  await drawn;
}
