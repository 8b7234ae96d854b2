import { PROCESSORS } from "../radar/processors.js";
import type { ProcessorName } from "../radar/settings.js";
import type { Design } from "../sim/plan.js";
import type { RunResult } from "../sim/run.js";
import type { ProcessorResult } from "../sim/score.js";

/** A header row and data rows, for the terminal or a page. */
export type Table = string[][];

/** A number to fixed decimals, never "-0.0"; a dash where there is none. */
export function fixed(value: number | null | undefined, decimals = 1, unit = ""): string {
  if (value === null || value === undefined) return "–";
  const text = value.toFixed(decimals);
  return (
    (Number(text) === 0 ? text.replace("-", "") : text) +
    (unit === "" || unit === "°" || unit === "%" ? unit : ` ${unit}`)
  );
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const labelOf = (name: string): string =>
  name === "optimum" ? "Optimum" : PROCESSORS[name as ProcessorName].label;

export const listed = (parts: string[]): string => new Intl.ListFormat("en-GB").format(parts);

/** A target counts as found if it is detected in at least half the CPIs. */
const foundBy = (processor: ProcessorResult, cpis: number): number =>
  processor.targets.filter((target) => 2 * target.cpisDetected >= cpis).length;

/** The outcome in one sentence, best processor first. */
export function verdict({ processors, cpis }: RunResult): string {
  const entries = Object.entries(processors);
  const total = entries[0][1].targets.length;
  if (total === 0) {
    const parts = entries.map(
      ([name, { detections }]) => `${labelOf(name)} makes ${counted(detections.length, "detection")}`,
    );
    return `With no targets to score against, ${listed(parts)} in ${counted(cpis, "CPI")}.`;
  }
  const scores = [...new Set(entries.map(([, processor]) => foundBy(processor, cpis)))].sort((a, b) => b - a);
  const clauses = scores.map((score, i) => {
    const names = entries.filter(([, processor]) => foundBy(processor, cpis) === score).map(([name]) => labelOf(name));
    const amount = i === 0 ? `${score} of ${counted(total, "target")}` : score === 0 ? "none" : String(score);
    return `${listed(names)} ${names.length > 1 ? "find" : "finds"} ${amount}`;
  });
  return `${clauses.join("; ")}.`;
}

export function designSentence({ mix, lag, separationM, requiredSeparationM, gainLossDb }: Design): string {
  const apart = `${fixed(100 * separationM, 2, "cm")} apart; a lag of ${Number(lag.toFixed(3))} needs ${fixed(100 * requiredSeparationM, 2, "cm")}`;
  return mix === null
    ? `The apertures are ${apart}.`
    : `A mix of ${fixed(mix, 3)} costs ${fixed(gainLossDb, 2, "dB")} of gain and puts the phase centres ${apart}.`;
}

const MOST_TARGET_COLUMNS = 6;

export function scoreTable({ processors, cpis }: RunResult): Table {
  const entries = Object.entries(processors);
  const { targets, falseAlarms } = entries[0][1];
  const each = targets.length <= MOST_TARGET_COLUMNS;
  return [
    [
      "Processor",
      "Clutter attenuation",
      ...(each ? targets.map((target) => target.id) : ["Targets found"]),
      falseAlarms === null ? "Detections" : "False alarms",
    ],
    ...entries.map(([name, processor]) => [
      name,
      fixed(processor.clutterAttenuationDb, 1, "dB"),
      ...(each
        ? processor.targets.map((target) => `${target.cpisDetected}/${cpis}`)
        : [`${foundBy(processor, cpis)}/${targets.length}`]),
      String(processor.falseAlarms ?? processor.detections.length),
    ]),
  ];
}
