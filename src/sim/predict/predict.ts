import { fromDb, linspace } from "../../math/scalar.js";
import type { ProcessorName } from "../../radar/settings.js";
import { type LinkBudget, linkBudget } from "../link-budget.js";
import type { Design, Plan } from "../plan.js";
import { scenarioWarnings } from "../warnings.js";
import { velocitySpan } from "../world/main-lobe.js";
import { predictAttenuationDb } from "./attenuation.js";
import { ClutterCovariance } from "./covariance.js";
import { type BudgetEntry, errorBudget } from "./error-budget.js";
import { FilterModel } from "./filter-model.js";
import { optimumModel } from "./optimum.js";
import { blindSpeeds, type LossCurve, lossCurve, matchedSnr, minimumDetectableVelocity } from "./sinr-loss.js";
import { detectionCurve, predictTargets, type TargetPrediction } from "./targets.js";

export type PredictedName = ProcessorName | "optimum";

export interface ProcessorPrediction {
  /** Null for a processor that is not a fixed canceller. */
  clutterAttenuationDb: number | null;
  /** At each of `velocitiesMps`, for a target on the beam's axis. */
  sinrLossDb: number[];
  /** Likewise, for the `prediction` section's target. */
  detectionProbability: number[];
  /** Null if no speed reaches `prediction.mdvLossDb`. */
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
  velocitiesMps: number[];
  processors: Partial<Record<PredictedName, ProcessorPrediction>>;
  errorBudget: BudgetEntry[];
  warnings: string[];
}

/** SINR loss on the beam's axis for each processor, and the optimum if it can be computed. */
export function lossCurves(plan: Plan): Map<PredictedName, LossCurve> {
  const { world, settings } = plan;
  const covariance = new ClutterCovariance(world, world.beamCentreRange);
  const curves = new Map<PredictedName, LossCurve>(
    settings.processors.map((name) => [name, lossCurve(world, new FilterModel(name, settings, covariance))]),
  );
  const optimum = optimumModel(settings, covariance);
  return optimum ? curves.set("optimum", lossCurve(world, optimum)) : curves;
}

/** Expected performance from covariances, with no random draws: what `dpca predict --json` prints. */
export function predict(plan: Plan, options: { velocities?: number[] } = {}): Prediction {
  const { world, scenario } = plan;
  const { mdvLossDb, rcsDbsm, swerling } = scenario.prediction;
  const velocitiesMps = options.velocities ?? linspace(0, velocitySpan(world), 41);
  const [curves, targets, probability, budget] = [
    lossCurves(plan),
    predictTargets(plan),
    detectionCurve(plan),
    linkBudget(world),
  ];
  const snr = matchedSnr(world);
  const describe = (name: PredictedName, loss: LossCurve): ProcessorPrediction => {
    const sinrLossDb = velocitiesMps.map((velocity) => loss(velocity));
    return {
      clutterAttenuationDb: name === "optimum" ? null : predictAttenuationDb(world, name),
      sinrLossDb,
      detectionProbability: sinrLossDb.map((lossDb) => probability(snr * fromDb(rcsDbsm + lossDb), swerling)),
      mdvMps: minimumDetectableVelocity(world, loss, mdvLossDb),
      blindSpeedsMps: blindSpeeds(world, loss, mdvLossDb),
      targets: name === "optimum" ? [] : (targets[name] ?? []),
    };
  };
  const notes = [
    !curves.has("optimum") &&
      "The optimum is left out: its covariance is too large to factorise. Use fewer pulses or elements to see it.",
    !!scenario.clutter?.textureShape &&
      "The prediction is for Rayleigh clutter of the same mean power. Spiky clutter adds false alarms, which only `dpca run` shows.",
  ];
  return {
    name: scenario.name ?? null,
    design: plan.design,
    linkBudget: budget,
    clutterToNoiseDb: budget.clutterToNoiseDb,
    velocitiesMps,
    processors: Object.fromEntries([...curves].map(([name, loss]) => [name, describe(name, loss)])),
    errorBudget: errorBudget(plan),
    warnings: [...scenarioWarnings(plan), ...notes.filter((note) => note !== false)],
  };
}
