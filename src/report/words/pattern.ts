import type { FeedFit } from "../../antenna/feeds/fit.js";
import type { PatternSummary } from "../../formats/patterns/read.js";
import { counted, fixed, type Table } from "./words.js";
import { gigahertz } from "../units.js";

export const patternVerdict = ({ format, sets }: PatternSummary): string =>
  `A ${format} file with ${counted(sets.length, "set")} of complex far field.`;

export function setTable({ sets }: PatternSummary): Table {
  return [
    ["Index", "Frequency", "Samples", "Peak", "At θ", "At φ"],
    ...sets.map((set, i) => [
      String(i),
      set.frequencyHz === null ? "not stated" : `${gigahertz(set.frequencyHz)} GHz`,
      String(set.samples),
      fixed(set.peakDb, 2, "dB"),
      fixed(set.peakThetaDeg, 2, "°"),
      fixed(set.peakPhiDeg, 2, "°"),
    ]),
  ];
}

export function fitTable({ n1, n2, c2, orientationDeg, defocusWavelengths, residualDb, withinDeg }: FeedFit): Table {
  return [
    ["Fit of Eq. 3.5", "Value"],
    ["n1, n2", `${fixed(n1, 3)}, ${fixed(n2, 3)}`],
    ["c2", `${fixed(c2.amplitude, 4)} at ${fixed(c2.phaseDeg, 1, "°")}`],
    ["Orientation of TE11, TE21", `${fixed(orientationDeg.te11, 1, "°")}, ${fixed(orientationDeg.te21, 1, "°")}`],
    ["Phase centre along the axis", fixed(defocusWavelengths, 3, "λ")],
    [`Residual within ${withinDeg}°`, fixed(residualDb, 1, "dB")],
  ];
}
