import { from } from "rxjs";
import { z } from "zod";
import { InputError } from "../../support/input-error.js";
import { Memo } from "../../support/memo.js";
import { fromDb, modulo, radians } from "../../math/scalar.js";
import { detect } from "../../radar/detect.js";
import { nearestSine } from "../../radar/beams/steer.js";
import { binOf, cellCounts, type DetectedMap, gateOf } from "../../radar/stream/maps.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { drain } from "../../support/drain.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { DetectorModel } from "../predict/models/detector-model.js";
import { predictTargets } from "../predict/targets.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Matcher, matcherAt, type Truth, truthAt } from "../../sim/scoring/score.js";
import { neighbourWarnings } from "../warnings/neighbours.js";
import { scenarioWarnings } from "../warnings/warnings.js";

/** The false-alarm rates at which the ROC is read. */
export const ROC_PFA = [1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1];

/** A run of trials at one point. It is plain data, and its result depends on nothing else. */
export interface TrialJob {
  scenario: Scenario;
  first: number;
  count: number;
}

const count = z.number().int().min(0);

export const tallySchema = z.object({
  /** Why the point cannot work, if it cannot. */
  refusal: z.string().optional(),
  /** Counts only, so that tallies add up alike in any order. */
  processors: z.array(
    z.object({
      cellsTested: count,
      cellsOverThreshold: count,
      falseAlarms: count,
      targets: z.array(z.object({ detections: count, roc: z.array(count) })),
    }),
  ),
  /** Given with a point's first trials: the processors that could run, and their predictions as [processor][target]. */
  names: z.array(z.string()).optional(),
  predictions: z
    .array(z.array(z.object({ sinrDb: z.number().nullable(), pd: z.number(), roc: z.array(z.number()) })))
    .optional(),
  warnings: z.array(z.string()).optional(),
});

export type Tally = z.output<typeof tallySchema>;

function score(
  tally: Tally["processors"][number],
  map: DetectedMap,
  truths: Truth[],
  matches: Matcher,
  beamOf: (truth: Truth) => number,
): void {
  const { axes, detections } = map;
  const { tested, passed } = cellCounts(map);
  tally.cellsTested += tested;
  tally.cellsOverThreshold += passed;
  const unmatched = detections.filter((detection) => !truths.some((_, i) => matches(detection, i)));
  tally.falseAlarms += unmatched.length;
  truths.forEach((truth, i) => {
    const target = tally.targets[i];
    target.detections += Number(detections.some((detection) => matches(detection, i)));
    const gate = Math.round(gateOf(axes, truth.rangeM));
    if (gate < 0 || gate >= axes.gates) return;
    const bin = modulo(Math.round(binOf(axes, truth.velocityMps)), axes.bins);
    const significance = (map.beams?.[beamOf(truth)] ?? map).significance(bin * axes.gates + gate);
    ROC_PFA.forEach((pfa, level) => {
      if (significance < pfa) target.roc[level]++;
    });
  });
}

const FIRST_DWELL_ONLY =
  "A trial is one CPI, so it has only the first PRF of the stagger and the first step of the sector.";

function predictionsOf(plan: Plan): Pick<Tally, "predictions" | "warnings"> {
  const detectors = ROC_PFA.map((pfa) => new DetectorModel(plan, pfa));
  const predicted = predictTargets(plan, 1);
  const predictions = Object.values(predicted).map((targets) =>
    targets.map(({ sinrDb, detectionProbability }, i) => {
      const { swerling } = plan.scenario.targets[i];
      const roc = detectors.map((detector) =>
        sinrDb === null ? 0 : detector.probability({ sinr: fromDb(sinrDb), swerling }),
      );
      return { sinrDb, pd: detectionProbability, roc };
    }),
  );
  return {
    predictions,
    warnings: [
      ...(plan.schedule.isSteady ? [] : [FIRST_DWELL_ONLY]),
      ...scenarioWarnings(plan),
      ...neighbourWarnings(plan, predicted),
    ],
  };
}

/** The last plan is kept, for further jobs at the same point. */
const plans = new Memo<Plan>(1);

/** Trial t is the scene of CPI 0 with the random streams of CPI t, through the whole raw-pulse path. */
export function runTrials({ scenario, first, count }: TrialJob): Tally {
  let plan: Plan;
  try {
    plan = plans.get(scenario, () => planScenario(scenario)).planAt(0);
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message, processors: [] };
    throw error;
  }
  const dwell = plan.world.dwellAt(0);
  const truths = truthAt(plan.world, dwell);
  const processors = plan.settings.processors.map(() => ({
    cellsTested: 0,
    cellsOverThreshold: 0,
    falseAlarms: 0,
    targets: truths.map(() => ({ detections: 0, roc: ROC_PFA.map(() => 0) })),
  }));
  const { beamSines = [0] } = plan.world.sensor;
  const beamOf = ({ azimuthDeg }: Truth): number =>
    beamSines.indexOf(nearestSine(beamSines, Math.sin(radians(azimuthDeg))));
  function* trials(): Generator<Pulse> {
    for (let key = first; key < first + count; key++) yield* plan.simulator.pulses({ key, dwell });
  }
  drain(from(trials()).pipe(detect({ ...plan.settings, skipsPlacing: true })), ({ maps }) =>
    maps.forEach((map, i) => {
      const matches = matcherAt(plan.world, dwell, plan.settings.processors[i], map.axes);
      score(processors[i], map, truths, matches, beamOf);
    }),
  );
  return first === 0 ? { processors, names: plan.settings.processors, ...predictionsOf(plan) } : { processors };
}

export function addTallies(total: Tally | undefined, part: Tally): Tally {
  if (!total) return part;
  const processors = total.processors.map((a, p) => {
    const b = part.processors[p];
    return {
      cellsTested: a.cellsTested + b.cellsTested,
      cellsOverThreshold: a.cellsOverThreshold + b.cellsOverThreshold,
      falseAlarms: a.falseAlarms + b.falseAlarms,
      targets: a.targets.map(({ detections, roc }, t) => ({
        detections: detections + b.targets[t].detections,
        roc: roc.map((hits, level) => hits + b.targets[t].roc[level]),
      })),
    };
  });
  return { ...total, ...part, processors };
}
