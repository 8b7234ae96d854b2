import type { Candidate, RadarDesign } from "../sim/design/radar.js";
import type { BudgetEntry } from "../sim/predict/error-budget.js";
import type { Prediction } from "../sim/predict/predict.js";
import { fixed, labelOf, type Table } from "./words.js";

export function predictionVerdict({ processors, errorBudget }: Prediction): string {
  const ranked = Object.entries(processors)
    .filter(([name, { mdvMps }]) => name !== "optimum" && mdvMps !== null)
    .sort(([, a], [, b]) => Number(a.mdvMps) - Number(b.mdvMps));
  const limit = errorBudget.length > 0 ? ` The chief limit on the fixed canceller is ${errorBudget[0].cause}.` : "";
  if (ranked.length === 0) return `No processor reaches the wanted SINR loss at any speed.${limit}`;
  const [name, { mdvMps }] = ranked[0];
  const against =
    name !== "doppler" && processors.doppler?.mdvMps
      ? `, against ${fixed(processors.doppler.mdvMps, 1, "m/s")} for Doppler filtering`
      : "";
  return `${labelOf(name)} sees down to ${fixed(mdvMps, 1, "m/s")}${against}.${limit}`;
}

export function predictionTable({ processors }: Prediction): Table {
  const speeds = (values: number[]): string =>
    values.length === 0
      ? "none"
      : `${values
          .slice(0, 4)
          .map((value) => fixed(value))
          .join(", ")}${values.length > 4 ? ", …" : ""} m/s`;
  return [
    ["Processor", "Clutter attenuation", "Slowest detectable", "Blind speeds"],
    ...Object.entries(processors).map(([name, p]) => [
      name,
      fixed(p.clutterAttenuationDb, 1, "dB"),
      fixed(p.mdvMps, 2, "m/s"),
      speeds(p.blindSpeedsMps),
    ]),
  ];
}

export function lossTable({ processors, velocitiesMps }: Prediction): Table {
  return [
    ["SINR loss, dB", ...velocitiesMps.map((velocity) => `${velocity} m/s`)],
    ...Object.entries(processors).map(([name, { sinrLossDb }]) => [name, ...sinrLossDb.map((value) => fixed(value))]),
  ];
}

const MOST_TARGET_ROWS = 12;

/** Undefined without targets. */
export function targetTable({ processors }: Prediction): Table | undefined {
  const entries = Object.entries(processors).filter(([, { targets }]) => targets.length > 0);
  if (entries.length === 0) return undefined;
  const rows = entries[0][1].targets
    .slice(0, MOST_TARGET_ROWS)
    .map(({ id }, i) => [
      id,
      ...entries.map(
        ([, { targets }]) => `${fixed(targets[i].sinrDb, 1, "dB")}, ${fixed(targets[i].detectionProbability, 2)}`,
      ),
    ]);
  return [["SINR, Pd", ...entries.map(([name]) => name)], ...rows];
}

export function budgetTable(budget: readonly BudgetEntry[]): Table | undefined {
  const rows = budget
    .filter((entry) => entry.limitDb !== null)
    .map(({ cause, limitDb, share }) => [cause, fixed(limitDb, 1, "dB"), fixed(100 * share, 0, "%")]);
  return rows.length > 0 ? [["Limit on DPCA", "Alone", "Share"], ...rows] : undefined;
}

export function radarDesignVerdict({ best, baseline, processor }: RadarDesign): string {
  const was = baseline?.mdvMps ? `, from ${fixed(baseline.mdvMps, 2, "m/s")}` : "";
  const mix = best.mix === null ? "" : ` and mix ${fixed(best.mix, 3)}`;
  return `At ${best.prfHz} Hz with lag ${best.lag}${mix}, ${labelOf(processor)} sees down to ${fixed(best.mdvMps, 2, "m/s")}${was}, for ${fixed(best.gainLossDb, 2, "dB")} of gain.`;
}

export function tradeTable(trade: readonly Candidate[]): Table {
  return [
    ["Gain given up", "Slowest detectable", "PRF", "Lag", "Mix"],
    ...trade.map((c) => [
      fixed(c.gainLossDb, 2, "dB"),
      fixed(c.mdvMps, 2, "m/s"),
      `${c.prfHz} Hz`,
      String(c.lag),
      fixed(c.mix, 3),
    ]),
  ];
}
