import type { PolarisationEllipse } from "../../antenna/feeds/ellipse.js";
import type { FeedFit } from "../../antenna/feeds/fit.js";
import { frequencyCount } from "../../antenna/patterns/blocks.js";
import type { PatternSummary } from "../../formats/patterns/read.js";
import { gigahertz } from "../units.js";
import { counted, fixed, present, type Table, tableOf } from "./words.js";

/** A second TE21 weaker than this, relative to TE11, is not shown. */
const NOTABLE_QUADRATURE = 0.01;

/** A fit that leaves more than this does not stand for the pattern. */
const POOR_RESIDUAL_DB = -15;

export function patternVerdict({ format, sets }: PatternSummary): string {
  const count = frequencyCount(sets);
  const frequencies = count === 1 ? "one frequency" : `${count} frequencies`;
  const where = sets.length > 1 && count > 0 ? `, at ${frequencies}` : "";
  return `A ${format} file with ${counted(sets.length, "block")} of complex far field${where}.`;
}

export const setTable = ({ sets }: PatternSummary): Table =>
  tableOf(
    sets,
    ["Block", (_, i) => i],
    sets.some(({ name }) => name) && ["Name", ({ name }) => name ?? ""],
    ["Frequency", ({ frequencyHz }) => (frequencyHz === null ? "not stated" : `${gigahertz(frequencyHz)} GHz`)],
    ["Samples", ({ samples }) => samples],
    ["Peak", ({ peakDb }) => fixed(peakDb, 2, "dB")],
    ["At θ", ({ peakThetaDeg }) => fixed(peakThetaDeg, 2, "°")],
    ["At φ", ({ peakPhiDeg }) => fixed(peakPhiDeg, 2, "°")],
  );

function polarisationText({ kind, hand, axialRatioDb }: PolarisationEllipse): string {
  if (kind === "linear") return kind;
  return `${hand}-hand ${kind}${kind === "circular" ? "" : `, axial ratio ${fixed(axialRatioDb, 1, "dB")}`}`;
}

export function fitTable(fit: FeedFit): Table {
  const { n1, n2, c2, c2Quadrature, orientationDeg, defocusWavelengths, residualDb, withinDeg } = fit;
  return [
    ["Fit of Eq. 3.5", "Value"],
    ["n1, n2", `${fixed(n1, 3)}, ${fixed(n2, 3)}`],
    ["Polarisation", polarisationText(fit.polarisation)],
    ["c2", `${fixed(c2.amplitude, 4)} at ${fixed(c2.phaseDeg, 1, "°")}`],
    ...(c2Quadrature > NOTABLE_QUADRATURE ? [["Second TE21, in quadrature", fixed(c2Quadrature, 4)]] : []),
    ["Orientation of TE11, TE21", `${fixed(orientationDeg.te11, 1, "°")}, ${fixed(orientationDeg.te21, 1, "°")}`],
    ["Phase centre along the axis", fixed(defocusWavelengths, 3, "λ")],
    [`Residual within ${withinDeg}°`, fixed(residualDb, 1, "dB")],
  ];
}

/** Why a scenario's trigonometric feed, given the fitted values, would not be this pattern. */
export function fitWarnings({ polarisation, c2Quadrature, residualDb }: FeedFit): string[] {
  const fix = "import the file with `model: file`";
  const isLinear = polarisation.kind === "linear";
  const mode = isLinear ? "Its TE21 is elliptical" : `It is ${polarisationText(polarisation)}`;
  return present([
    (!isLinear || c2Quadrature > NOTABLE_QUADRATURE) &&
      `${mode}, and a scenario's trigonometric feed is linear; to keep the polarisation, ${fix}.`,
    residualDb > POOR_RESIDUAL_DB &&
      `The fit leaves ${fixed(residualDb, 1, "dB")} of the power, so Eq. 3.5 does not describe this pattern; narrow --fit-angle to the main beam, or ${fix}.`,
  ]);
}
