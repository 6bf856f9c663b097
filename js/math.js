// Typesetting the mathematics that Python wrote as TeX.

import { loadModule } from "./assets.js";
import { showFault } from "./status.js";

export async function typeset() {
  const waiting = () => /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-tex]:not(.set)"));
  if (!waiting().length) return;
  try {
    const katex = await loadModule("katex");
    for (const element of waiting()) {
      const style = element.closest(".step") ? "\\displaystyle " : "";
      katex.render(style + element.dataset.tex, element, { strict: false });
      element.classList.add("set");
    }
  } catch (error) {
    showFault("math", error, typeset);
  }
}
