import { fixed, listed } from "../../report/words/words.js";
import type { CpiFrame } from "../engine/frame.js";
import { byId, dom } from "./elements.js";

const MOST_ROWS = 200;

export function listDetections({ detections }: CpiFrame): void {
  const rows = detections
    .slice(0, MOST_ROWS)
    .map((d) => [d.processor, `${d.cpi}`, fixed(d.rangeM, 2), fixed(d.velocityMps, 3), fixed(d.sinrDb, 2)]);
  const folds = [...new Set(detections.map((d) => `${fixed(d.velocityAmbiguityMps, 1, "m/s")} (${d.processor})`))];
  const table = dom.table([["Processor", "CPI", "Range (m)", "Range rate (m/s)", "SINR (dB)"], ...rows]);
  // The box round it scrolls, and keeps the keyboard's focus while this is replaced.
  byId("detections").replaceChildren(
    table.firstChild as Node,
    dom.element("p", folds.length > 0 ? `A range rate may be folded by any multiple of: ${listed(folds)}.` : ""),
  );
}
