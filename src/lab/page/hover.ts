import { readoutAt } from "../../report/figures/frame.js";
import { byId } from "./elements.js";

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
    tip.style.left = `${Math.max(0, Math.min(clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${Math.min(clientY + 14, innerHeight - tip.offsetHeight - 4)}px`;
  });
}
