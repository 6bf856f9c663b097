// The benchmark loads this into the running page, to time what follows each move of a dragged end.

/**
 * Move an end that the mouse is holding, a pixel or two at a time.
 * @param {number} clientX
 * @param {number} clientY
 * @param {number} steps
 */
export async function moveHeldEnd(clientX, clientY, steps) {
  /** @type {Record<"ghost" | "impedance", number[]>} */
  const found = { ghost: [], impedance: [] };
  const reactance = () => document.querySelector("[data-quantity=x_in_ohm]")?.getAttribute("data-value");
  const drawn = () => new Promise((done) => document.addEventListener("dipolelab:drawn", done, { once: true }));
  for (let i = 0; i < steps; i++) {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const [before, began] = [reactance(), performance.now()];
    const place = { clientX: clientX + 6 + 2 * (i % 10), clientY: clientY + 2 * Math.floor(i / 10) };
    const event = new PointerEvent("pointermove", { ...place, pointerId: 1, bubbles: true });
    document.getElementById("canvas")?.dispatchEvent(event);
    found.ghost.push(performance.now() - began);
    do await drawn();
    while (reactance() === before);
    document.body.getBoundingClientRect();
    found.impedance.push(performance.now() - began);
  }
  return found;
}
