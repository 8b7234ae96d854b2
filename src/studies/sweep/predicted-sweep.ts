import * as z from "zod";
import type { Extensions } from "../../radar/stream/settings.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { resolveScenario } from "../../scenario/resolve.js";
import { planScenario } from "../../sim/plan/plan.js";
import { demand, isObject } from "../../support/arguments.js";
import { type DesignFigures, designFigures } from "../compare/figures.js";
import type { RequirementResult } from "../predict/requirements.js";
import { scenarioWarnings } from "../warnings/warnings.js";
import { pointFields, readSaved, solveEach, sweepFields } from "./each-point.js";
import { type SweepAxis, sweepGrid, type SweepGrid } from "./grid.js";
import type { SweepOrigin } from "./origin.js";
import { checkedExtensions } from "../../sim/plan/extensions.js";
import type { RadarScenario } from "../../scenario/scenario.js";

export const PREDICTED_SWEEP = { kind: "dpca-predicted-sweep", version: 1 } as const;

/** A design's figures over a grid of settings, found with no trials. */
export interface PredictedSweep {
  /** What this document is. */
  kind: "dpca-predicted-sweep";
  /** Of its format. */
  version: 1;
  /** The scenario's. */
  name: string | null;
  /** The keys that are varied. */
  axes: SweepAxis[];
  /** Every combination, with the last axis running fastest. */
  points: {
    /** By key. */
    values: Record<string, unknown>;
    /** Why it cannot work, or null if it can. */
    refusal: string | null;
    /** Null where it cannot. */
    prediction: DesignFigures | null;
  }[];
  /** Whole sentences on what the figures should not be trusted for. */
  warnings: string[];
  /** What the command made it from. */
  origin?: SweepOrigin;
}

const figure = z.number().nullable();

const designSchema = z.object({
  name: z.string(),
  processor: z.string(),
  gainDbi: z.number(),
  sidelobeDb: z.number(),
  receivers: z.number(),
  clutterAttenuationDb: figure,
  slowestDetectedMps: figure,
  slowestOnBrightestTenthMps: figure.optional(),
  firstBlindSpeedMps: figure,
  azimuthSigmaDeg: figure,
  swathM: z.number(),
  revisitS: z.number(),
  areaRateKm2PerS: z.number(),
  requirements: z.array(z.custom<RequirementResult>(isObject)),
});

const sweepSchema = z.object({
  kind: z.literal(PREDICTED_SWEEP.kind),
  version: z.literal(PREDICTED_SWEEP.version),
  ...sweepFields,
  points: z.array(z.object({ ...pointFields, prediction: designSchema.nullable() })),
});

export const readPredictedSweep = (data: unknown): PredictedSweep => readSaved(sweepSchema, data);

export function predictGrid(grid: SweepGrid, onPoint?: () => void, extensions?: Extensions): PredictedSweep {
  const { base, axes } = grid;
  const solve = (scenario: RadarScenario): { figures: DesignFigures; warnings: string[] } => {
    const plan = planScenario(scenario, extensions);
    return { figures: designFigures(plan, base.name ?? "Design"), warnings: scenarioWarnings(plan) };
  };
  const { points, warnings } = solveEach(grid, solve, "--vary radar.peakPower=100,200,400", onPoint);
  const predicted = points.map(({ figures, ...point }) => ({ ...point, prediction: figures }));
  return { ...PREDICTED_SWEEP, name: base.name ?? null, axes, points: predicted, warnings };
}

/**
 * Predicts a design over a grid of settings, with no trials.
 *
 * @param scenario - A resolved scenario, or the keys of a file. With the second, derived defaults follow what is varied.
 * @param vary - For each key, a list of values or `{ from, to, step }`.
 * @param extensions - Processors of your own. A linear filter among them is the one that is judged.
 * @returns What `dpca sweep --predict --json` prints.
 * @throws `InputError` for a bad key or value, or if no point can work.
 * @example
 * ```ts
 * import { predictSweep } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { points } = predictSweep(loadScenario("slow-movers"), { "radar.peakPower": [100, 200, 400] });
 * console.log(points.map(({ prediction }) => prediction?.slowestDetectedMps));
 * ```
 */
export function predictSweep(
  scenario: object,
  vary: Record<string, unknown>,
  extensions: Extensions = {},
): PredictedSweep {
  checkedExtensions(extensions);
  demand(isObject(scenario), "scenario", scenario, "what loadScenario returns");
  demand(isObject(vary), "vary", vary, 'keys and their values, such as { "radar.prf": [3000, 4000] }');
  const grid = sweepGrid(withOverrides(scenario, { "sweep.vary": vary }), resolveScenario);
  return predictGrid(grid, undefined, extensions);
}
