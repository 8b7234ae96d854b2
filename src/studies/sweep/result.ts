import { z } from "zod";
import { InputError, refuseNewerFormat } from "../../support/input-error.js";
import { PROCESSOR_NAMES } from "../../radar/settings.js";
import type { SweepGrid } from "./grid.js";
import { ROC_PFA, type Tally } from "./trials.js";

export const SWEEP_VERSION = 1;

const targetSchema = z.object({
  id: z.string(),
  detections: z.number(),
  /** The share of trials with a matching detection, and its 95% interval. */
  pd: z.number(),
  pdLow: z.number(),
  pdHigh: z.number(),
  predictedPd: z.number(),
  predictedSinrDb: z.number().nullable(),
  /** In the target's own cell, at each of `rocPfa`. */
  rocPd: z.array(z.number()),
  predictedRocPd: z.array(z.number()),
});

const resultSchema = z.object({
  kind: z.literal("dpca-sweep"),
  version: z.literal(SWEEP_VERSION),
  name: z.string().nullable(),
  seed: z.number(),
  trials: z.number(),
  axes: z.array(z.object({ key: z.string(), unit: z.string().nullable(), values: z.array(z.unknown()) })),
  rocPfa: z.array(z.number()),
  points: z
    .array(
      z.object({
        values: z.record(z.string(), z.unknown()),
        /** Why the point could not be run, or null. */
        refusal: z.string().nullable(),
        processors: z.partialRecord(
          z.enum(PROCESSOR_NAMES),
          z.object({
            cellsTested: z.number(),
            cellsOverThreshold: z.number(),
            falseAlarms: z.number(),
            targets: z.array(targetSchema),
          }),
        ),
      }),
    )
    .min(1),
  warnings: z.array(z.string()),
});

export type SweepResult = z.output<typeof resultSchema>;
export type SweepTarget = z.output<typeof targetSchema>;

/** Wilson's 95% interval, which stays sensible at 0 and 1. */
export function confidenceInterval(successes: number, trials: number): [number, number] {
  const z2 = 1.959964 ** 2;
  const [centre, half] = [successes + z2 / 2, Math.sqrt(z2 * ((successes * (trials - successes)) / trials + z2 / 4))];
  return [
    successes === 0 ? 0 : (centre - half) / (trials + z2),
    successes === trials ? 1 : (centre + half) / (trials + z2),
  ];
}

const MOST_WARNINGS = 8;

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
  const skipped =
    refused.length > 0
      ? [
          `${refused.length} of ${points.length} points cannot work and are left blank. The first: ${refused[0].refusal}`,
        ]
      : [];
  const warnings = [...new Set([...skipped, ...tallies.flatMap((tally) => tally.warnings ?? [])])].slice(
    0,
    MOST_WARNINGS,
  );
  return {
    kind: "dpca-sweep",
    version: SWEEP_VERSION,
    name: base.name ?? null,
    seed: base.seed,
    trials,
    axes,
    rocPfa: ROC_PFA,
    points: described,
    warnings,
  };
}

/** Checks a saved results.json. */
export function readSweepResult(data: unknown): SweepResult {
  refuseNewerFormat((data as Partial<SweepResult> | null)?.version ?? 0, SWEEP_VERSION);
  const parsed = resultSchema.safeParse(data);
  if (!parsed.success)
    throw new InputError("this sweep result is damaged; run the sweep's command again to rebuild it", {
      key: parsed.error.issues[0].path.join("."),
    });
  return parsed.data;
}
