import { fromDb, linspace, toDb } from "../../math/scalar.js";
import type { ProcessorName } from "../../radar/settings.js";
import { type LinkBudget, linkBudget } from "../../sim/plan/link-budget.js";
import type { Design, Plan } from "../../sim/plan/plan.js";
import type { LeftOut } from "../../sim/plan/training-supply.js";
import { neighbourWarnings } from "../warnings/neighbours.js";
import { scenarioWarnings } from "../warnings/warnings.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import { predictAttenuationDb } from "../../sim/world/clutter/attenuation.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { DetectorModel } from "./models/detector-model.js";
import { type BudgetEntry, errorBudget } from "./error-budget.js";
import { optimumModel } from "./models/optimum.js";
import { ProcessorModel } from "./models/processor-model.js";
import {
  blindSpeeds,
  type LossCurve,
  lossCurve,
  matchedSnr,
  minimumDetectableVelocity,
  rangeTaperGain,
} from "./sinr-loss.js";
import {
  type DetectionCurve,
  referenceCurve,
  type ReferenceTarget,
  referenceTargetOf,
  slowestDetected,
  whyNothingIsSeen,
} from "./slowest.js";
import { predictTargets, type TargetPrediction } from "./targets.js";

export type PredictedName = ProcessorName | "optimum";

export interface ProcessorPrediction {
  /** Null for a processor that is not a fixed canceller. */
  clutterAttenuationDb: number | null;
  /** At each of `velocitiesMps`, for a target on the beam's axis. */
  sinrLossDb: number[];
  /** Likewise, for the reference target. */
  detectionProbability: number[];
  /** The least speed at which the reference target reaches `prediction.pd`, either way. Null if it never does. */
  slowestDetectedMps: number | null;
  /** Where that is null: whether the target is too weak even in noise alone, or the ground hides it. */
  seesNothingFor: "power" | "clutter" | null;
  /** The half-width of the notch, which says nothing of detection. Null if no speed reaches `prediction.mdvLossDb`. */
  mdvMps: number | null;
  /** Up to the speed whose Doppler is the PRF; they repeat from there. */
  blindSpeedsMps: number[];
  /** Empty for `optimum`. */
  targets: TargetPrediction[];
}

export interface Prediction {
  name: string | null;
  design: Design;
  linkBudget: LinkBudget;
  clutterToNoiseDb: number | null;
  /** The SNR that `processing.rangeTaper` costs. Every SINR here includes it. */
  rangeTaperLossDb: number;
  referenceTarget: ReferenceTarget;
  velocitiesMps: number[];
  processors: Partial<Record<PredictedName, ProcessorPrediction>>;
  leftOut: LeftOut[];
  errorBudget: BudgetEntry[];
  warnings: string[];
}

/** How one processor treats a target on the beam's axis, against its own radial velocity. */
export interface AxisResponse {
  loss: LossCurve;
  detection: DetectionCurve;
  whyNothingIsSeen(): "power" | "clutter";
}

/** For each processor, and for the optimum if it can be computed. */
export function axisResponses(plan: Plan): Map<PredictedName, AxisResponse> {
  const { world, settings, scenario } = plan;
  const covariance = new ClutterCovariance(world, world.beamCentreRange);
  const detector = new DetectorModel(plan);
  const responses = new Map<PredictedName, AxisResponse>();
  for (const name of settings.processors) {
    const model = new ProcessorModel(plan, name, covariance);
    responses.set(name, {
      loss: lossCurve(world, model.filter),
      detection: referenceCurve(plan, model, detector),
      whyNothingIsSeen: () => whyNothingIsSeen(plan, model, detector),
    });
  }
  const optimum = optimumModel(settings, covariance);
  if (!optimum) return responses;
  const { rcsDbsm, swerling, pd } = scenario.prediction;
  const loss = lossCurve(world, optimum);
  const snr = matchedSnr(world);
  const chanceAt = (lossDb: number): number => detector.probability({ sinr: snr * fromDb(rcsDbsm + lossDb), swerling });
  const noiseOnlyLossDb =
    toDb(rangeTaperGain(world)) - (settings.scheme === "alternating" ? 2 * plan.design.gainLossDb : 0);
  return responses.set("optimum", {
    loss,
    detection: (velocity) => chanceAt(loss(velocity)),
    whyNothingIsSeen: () => (chanceAt(noiseOnlyLossDb) < pd ? "power" : "clutter"),
  });
}

/** SINR loss on the beam's axis for each processor, and the optimum if it can be computed. */
export const lossCurves = (plan: Plan): Map<PredictedName, LossCurve> =>
  new Map([...axisResponses(plan)].map(([name, { loss }]) => [name, loss]));

/** Expected performance from covariances, with no random draws: what `dpca predict --json` prints. */
export function predict(plan: Plan, options: { velocities?: number[] } = {}): Prediction {
  const { world, scenario } = plan;
  const { mdvLossDb } = scenario.prediction;
  const velocitiesMps = options.velocities ?? linspace(0, velocitySpan(world), 41);
  const responses = axisResponses(plan);
  const targets = predictTargets(plan);
  const budget = linkBudget(world);
  const describe = (name: PredictedName, response: AxisResponse): ProcessorPrediction => {
    const { loss, detection } = response;
    const slowestDetectedMps = slowestDetected(plan, detection);
    return {
      clutterAttenuationDb: name === "optimum" ? null : predictAttenuationDb(world, name),
      sinrLossDb: velocitiesMps.map((velocity) => loss(velocity)),
      detectionProbability: velocitiesMps.map((velocity) => detection(velocity)),
      slowestDetectedMps,
      seesNothingFor: slowestDetectedMps === null ? response.whyNothingIsSeen() : null,
      mdvMps: minimumDetectableVelocity(world, loss, mdvLossDb),
      blindSpeedsMps: blindSpeeds(world, loss, mdvLossDb),
      targets: name === "optimum" ? [] : (targets[name] ?? []),
    };
  };
  const notes = responses.has("optimum")
    ? []
    : ["The optimum is left out: its covariance is too large to factorise. Use fewer pulses or elements to see it."];
  return {
    name: scenario.name ?? null,
    design: plan.design,
    linkBudget: budget,
    clutterToNoiseDb: budget.clutterToNoiseDb,
    rangeTaperLossDb: Math.abs(toDb(rangeTaperGain(world))),
    referenceTarget: referenceTargetOf(plan),
    velocitiesMps,
    processors: Object.fromEntries([...responses].map(([name, response]) => [name, describe(name, response)])),
    leftOut: plan.leftOut,
    errorBudget: errorBudget(plan),
    warnings: [...scenarioWarnings(plan), ...neighbourWarnings(plan, targets), ...notes],
  };
}
