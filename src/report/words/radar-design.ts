import type { Candidate } from "../../studies/design/candidate.js";
import type { RadarDesign } from "../../studies/design/radar.js";
import { centimetres, kilometres } from "../units.js";
import { atRestNote, referencePhrase, seesNothingSentence, slowestText } from "./prediction.js";
import { fixed, labelOf, listed, paragraph, type Table, tableOf, unlessEmpty } from "./words.js";

const prfText = ({ prfHz, staggerHz = [prfHz] }: Candidate): string => `${listed(staggerHz.map(String))} Hz`;

export function radarDesignVerdict({ best, baseline, processor, referenceTarget, maxSpeedMps }: RadarDesign): string {
  const mix = best.mix === null ? "" : ` and ${best.staggerHz ? "mixes of up to" : "mix"} ${fixed(best.mix, 3)}`;
  const setting = `${prfText(best)} with lag ${best.lag}${mix}`;
  if (best.seesNothingFor)
    return `${seesNothingSentence(`At every setting tried, ${labelOf(processor)}`, referenceTarget, best.seesNothingFor)} It comes nearest at ${setting}.`;
  const before = (given: Candidate): string =>
    given.slowestDetectedMps === null ? "saw nothing" : `had ${slowestText(given)}`;
  const was = baseline ? `, where the scenario ${before(baseline)}` : "";
  const bound = maxSpeedMps > 0 ? `, against a bound of ${fixed(maxSpeedMps, 1, "m/s")}` : "";
  return paragraph(
    `At ${setting}, ${labelOf(processor)} detects ${referencePhrase(referenceTarget)} down to ${slowestText(best)}${was}.`,
    `Its two states cost ${fixed(best.gainLossDb, 2, "dB")} of gain, and its first blind speed is ${fixed(best.firstBlindSpeedMps, 1, "m/s")}${bound}.`,
    atRestNote(best),
  );
}

const COLUMNS: [string, (candidate: Candidate) => string][] = [
  ["Gain given up", ({ gainLossDb }) => fixed(gainLossDb, 2, "dB")],
  ["Slowest detected", (candidate) => slowestText(candidate)],
  ["First blind speed", ({ firstBlindSpeedMps }) => fixed(firstBlindSpeedMps, 1, "m/s")],
  ["PRF", prfText],
  ["Lag", ({ lag }) => String(lag)],
  ["Mix", ({ mix }) => fixed(mix, 3)],
];

/** What the design won, and what it gave up for that. */
export function changeTable({ baseline, best }: RadarDesign): Table {
  const figures: typeof COLUMNS = [
    ...COLUMNS,
    ["Phase centres apart", ({ separationM }) => fixed(centimetres(separationM), 2, "cm")],
    ["Notch half-width", ({ mdvMps }) => fixed(mdvMps, 2, "m/s")],
    ["Unambiguous range", ({ unambiguousRangeM }) => fixed(kilometres(unambiguousRangeM), 1, "km")],
  ];
  const rows = figures.map(([name, show]) => [name, baseline ? show(baseline) : "–", show(best)]);
  return [["Figure", "As given", "Designed"], ...rows];
}

/** Undefined if no setting sees anything. */
export const tradeTable = (trade: readonly Candidate[]): Table | undefined => unlessEmpty(tableOf(trade, ...COLUMNS));
