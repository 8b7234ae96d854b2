import { readoutAt } from "../../report/figures/frame.js";
import { byId } from "./elements.js";

/** Pixels from the pointer to the readout, and from the readout to the window's right and bottom edges. */
const OFFSET = 14;
const CLEARANCE = { right: 20, bottom: 4 };

/** Shows the values under the pointer on any figure. */
export function showReadoutsOnHover(): void {
  const tip = byId("tip");
  document.addEventListener("pointermove", ({ target, clientX, clientY }) => {
    const svg = (target as Element).closest?.("svg");
    const matrix = svg?.getScreenCTM();
    const point = matrix && new DOMPoint(clientX, clientY).matrixTransform(matrix.inverse());
    const text = svg && point && readoutAt(svg, point.x, point.y);
    tip.hidden = !text;
    if (!text) return;
    tip.textContent = text;
    // A dialog covers everything outside itself.
    (svg.closest("dialog") ?? document.body).append(tip);
    const left = Math.min(clientX + OFFSET, innerWidth - tip.offsetWidth - CLEARANCE.right);
    const top = Math.min(clientY + OFFSET, innerHeight - tip.offsetHeight - CLEARANCE.bottom);
    tip.style.left = `${Math.max(0, left)}px`;
    tip.style.top = `${top}px`;
  });
}
