import { InputError, refuseNewerFormat } from "../../support/input-error.js";
import type { SweepGrid } from "./grid.js";
import { resultSchema, SWEEP_VERSION, type SweepResult, type SweepTarget } from "./result-format.js";
import { ROC_PFA, type Tally } from "./tally.js";
import { isObject, refuseOptions } from "../../support/arguments.js";
import { found } from "../../support/findings.js";

/** Standard deviations either side of the mean that hold 95% of a normal distribution. */
const Z_95 = 1.959964;
const MOST_WARNINGS = 8;

/**
 * Wilson's 95% interval, which stays sensible at 0 and 1. For s successes in n trials, and z = `Z_95`, it is
 * (s + z²/2 ± z·√(s·(n − s)/n + z²/4)) / (n + z²).
 */
export function confidenceInterval(successes: number, trials: number): [number, number] {
  const z2 = Z_95 ** 2;
  const centre = successes + z2 / 2;
  const variance = (successes * (trials - successes)) / trials;
  const half = Math.sqrt(z2 * (variance + z2 / 4));
  const low = successes === 0 ? 0 : (centre - half) / (trials + z2);
  const high = successes === trials ? 1 : (centre + half) / (trials + z2);
  return [low, high];
}

export function sweepResult({ base, trials, axes, points }: SweepGrid, tallies: readonly Tally[]): SweepResult {
  const refused = tallies.filter((tally) => tally.refusal);
  if (refused.length === tallies.length) throw new InputError(`no point can be run. ${refused[0].refusal}`);
  const described = points.map(({ values, scenario }, point) => {
    const { refusal = null, processors, predictions = [], names = scenario.processing.processors } = tallies[point];
    const entries = processors.map((processor, p) => {
      const targets = processor.targets.map(({ detections, roc }, t): SweepTarget => {
        const [pdLow, pdHigh] = confidenceInterval(detections, trials);
        const { pd: predictedPd, sinrDb: predictedSinrDb, roc: predictedRocPd } = predictions[p][t];
        return {
          id: scenario.targets[t].id,
          detections,
          pd: detections / trials,
          pdLow,
          pdHigh,
          predictedPd,
          predictedSinrDb,
          rocPd: roc.map((hits) => hits / trials),
          predictedRocPd,
        };
      });
      return [names[p], { ...processor, targets }];
    });
    return { values, refusal, processors: Object.fromEntries(entries) };
  });
  const blanks = `${refused.length} of ${points.length} points cannot work and are left blank. The first: ${refused[0]?.refusal}`;
  const doubts = found([refused.length > 0 && blanks, ...tallies.flatMap((tally) => tally.warnings ?? [])]);
  return {
    kind: "dpca-sweep",
    version: SWEEP_VERSION,
    name: base.name ?? null,
    seed: base.seed,
    trials,
    axes,
    rocPfa: ROC_PFA,
    points: described,
    warnings: [...new Set(doubts)].slice(0, MOST_WARNINGS),
  };
}

/**
 * Checks the `results.json` that `dpca sweep` saved, in this release or an earlier one.
 *
 * @param data - The file's contents, after `JSON.parse`.
 * @returns The result, without any fields that this release does not know.
 * @throws `InputError` if `data` is not a sweep's result, is damaged, or is in a newer format.
 * @example
 * ```ts
 * // After: dpca sweep detection-curves --out study
 * import { readFileSync } from "node:fs";
 * import { readSweepResult } from "dpca";
 *
 * const { points } = readSweepResult(JSON.parse(readFileSync("study/results.json", "utf8")));
 * for (const { values, processors } of points) console.log(values, processors.dpca?.targets[0].pd);
 * ```
 */
export function readSweepResult(data: unknown): SweepResult {
  refuseOptions(arguments[1]);
  if (!isObject(data))
    throw new InputError("this is not an object; read the sweep's results.json, and pass what JSON.parse makes of it", {
      key: "data",
    });
  if (typeof data.version === "number") refuseNewerFormat(data.version, SWEEP_VERSION);
  if (data.kind !== "dpca-sweep")
    throw new InputError("this is not a sweep's result; pass the results.json that `dpca sweep` wrote", {
      key: "kind",
    });
  const parsed = resultSchema.safeParse(data);
  if (!parsed.success)
    throw new InputError("this sweep result is damaged; run the sweep's command again to rebuild it", {
      key: parsed.error.issues[0].path.join("."),
    });
  return parsed.data;
}
