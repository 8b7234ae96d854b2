import { linspace, toDb } from "../../math/scalar.js";
import type { ByProcessor } from "../../radar/stream/settings.js";
import { type LinkBudget, linkBudget } from "../../sim/plan/link-budget.js";
import { checkPlan, type Design, type Plan } from "../../sim/plan/plan.js";
import type { LeftOut } from "../../sim/plan/training-supply.js";
import { neighbourWarnings } from "../warnings/scene.js";
import { scenarioWarnings } from "../warnings/warnings.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import { expectedAttenuationDb } from "../theory/attenuation.js";
import { brightestTenthDb } from "../theory/bright-ground.js";
import { type AxisResponse, axisResponses, type PredictedName } from "../theory/responses.js";
import { judgedProcessor, judgeRequirements, type RequirementResult } from "./requirements.js";
import { type StaggerPrediction, staggerPrediction } from "../theory/stagger.js";
import { type BudgetEntry, errorBudget } from "../theory/error-budget.js";
import { rangeTaperGain } from "../theory/sinr-loss.js";
import { type ReferenceTarget, referenceTargetOf } from "../theory/slowest.js";
import { type CalibrationSummary, summariseCalibrations } from "../calibration-summary.js";
import { FaultBench, isTooLargeForTolerances, judgedSpeeds, type Tolerance } from "./tolerances.js";
import { isPredictable, predictTargets, type TargetPrediction } from "../theory/targets.js";
import { demand, demandOptions } from "../../support/arguments.js";
import { type BandwidthCurves, bandwidthCurves } from "../theory/bandwidth.js";
import { withLazyFields } from "../lazy-fields.js";
import { type Coverage, coverageOf } from "../theory/coverage.js";
import { type CoverageMap, coverageMapOf } from "../theory/coverage-map.js";
import { turns } from "../../scenario/flight.js";
import { found } from "../../support/findings.js";

/** How one processor treats the reference target on ground of one brightness. */
export type GroundPrediction = Pick<
  ProcessorPrediction,
  "sinrLossDb" | "detectionProbability" | "slowestDetectedMps" | "seesNothingFor" | "mdvMps"
>;

/** What one processor is expected to do. Its curves and speeds are for typical ground, whose reflectivity is γ. */
export interface ProcessorPrediction {
  /** Null for a processor that is not a fixed canceller. */
  clutterAttenuationDb: number | null;
  /** At each of `velocitiesMps`, for a target on the beam's axis. */
  sinrLossDb: number[];
  /** At each of `velocitiesMps`, for the reference target. */
  detectionProbability: number[];
  /** At each of `velocitiesMps`: the Cramér–Rao bound on the reference target's azimuth, as one standard deviation. */
  readonly azimuthSigmaDeg: number[];
  /** The least speed at which the reference target reaches `prediction.pd`, either way. Null if it never does. */
  slowestDetectedMps: number | null;
  /** Where that is null: whether the target is too weak even in noise alone, or the ground hides it. */
  seesNothingFor: "power" | "clutter" | null;
  /** The half-width of the notch, which says nothing of detection. Null if no speed reaches `prediction.mdvLossDb`. */
  mdvMps: number | null;
  /** Up to the speed whose Doppler is the PRF; they repeat from there. With a stagger, up to the end of its curves. */
  blindSpeedsMps: number[];
  /** With fields or texture: the same on ground at `brightestTenthDb`. */
  brightestTenth?: GroundPrediction;
  /** Empty for `optimum`. */
  targets: TargetPrediction[];
  /**
   * How large each fault may be, alone, before a target on the beam's axis loses 1 dB of SINR. Empty for `optimum`, and
   * without clutter. They are worked out when first read.
   */
  readonly tolerances: Tolerance[];
  /** The least and greatest speeds of that target, in m/s. Null where there are no tolerances. */
  toleranceSpeedsMps: [number, number] | null;
  /** For `equalised`: what limits it, greatest first. */
  errorBudget?: BudgetEntry[];
}

/** A radar's expected performance. */
export interface Prediction {
  /** The scenario's. */
  name: string | null;
  /** How the antenna is driven. */
  design: Design;
  /** The radar equation at the beam's centre. */
  linkBudget: LinkBudget;
  /** In one gate on one pulse, in decibels. Null without clutter. */
  clutterToNoiseDb: number | null;
  /** With fields or texture: the reflectivity, in decibels over γ, that a tenth of the resolution cells exceed. */
  brightestTenthDb?: number;
  /** The SNR that `processing.rangeTaper` costs, in decibels. Every SINR here includes it. */
  rangeTaperLossDb: number;
  /** The target that the curves and the slowest detected speeds are for. */
  referenceTarget: ReferenceTarget;
  /** Its own radial velocities along those curves. */
  velocitiesMps: number[];
  /** By name, with the `optimum` if it could be computed. */
  processors: ByProcessor<ProcessorPrediction> & Partial<Record<"optimum", ProcessorPrediction>>;
  /** With `radar.stagger`. Each processor's curves and speeds above are then for the best of its PRFs. */
  stagger?: StaggerPrediction;
  /** Processors that were asked for but could not be predicted. */
  leftOut: LeftOut[];
  /** What `processing.calibrate` should find. Absent without it. */
  calibration?: CalibrationSummary;
  /** How the scenario's `requirements` fare. Absent without any. */
  requirements?: RequirementResult[];
  /** Swath, revisit time and area rate. Null if the processor that requirements judge is left out. */
  readonly coverage: Coverage | null;
  /** What the flight sees, place by place. Null without a site, a turn or a stared point, and as `coverage` is. It is worked out when first read. */
  readonly coverageMap: CoverageMap | null;
  /** What limits the fixed DPCA canceller, greatest first. */
  errorBudget: BudgetEntry[];
  /** Clutter attenuation against bandwidth. Null without clutter. It is worked out when first read. */
  readonly bandwidth: BandwidthCurves | null;
  /** Whole sentences on what the prediction should not be trusted for. */
  warnings: string[];
}

/** For `predict`. */
export interface PredictOptions {
  /** The reference target's own radial velocities, in m/s. By default they span the clutter and the targets. */
  velocities?: number[];
}

/** Points on each curve, unless the caller gives the velocities. */
const DEFAULT_VELOCITIES = 41;

const TOO_LARGE_FOR_OPTIMUM =
  "The optimum is left out: its covariance is too large to factorise. Use fewer pulses or elements to see it.";
const TOO_LARGE_FOR_TOLERANCES =
  "The tolerances are left out: they would take minutes for so many pulses and elements. Use fewer to see them.";

/**
 * Expected performance from covariances, with no random draws.
 *
 * @param plan - From `planScenario`.
 * @param options - The velocities to give curves at.
 * @returns What `dpca predict --json` prints.
 * @throws `InputError` if it is not given a plan, or for a velocity that is not a number.
 * @see {@link run}, which simulates the same plan.
 * @example
 * ```ts
 * import { planScenario, predict } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * console.log(predict(planScenario(loadScenario("slow-movers"))).processors.dpca?.slowestDetectedMps);
 * ```
 */
export function predict(plan: Plan, options: PredictOptions = {}): Prediction {
  checkPlan(plan);
  demandOptions(options, ["velocities"], { velocity: "velocities" });
  const { velocities = [] } = options;
  const areSpeeds = Array.isArray(velocities) && velocities.every(Number.isFinite);
  demand(areSpeeds, "velocities", velocities, "a list of speeds in m/s, such as [1, 2]");
  const { world, scenario } = plan;
  const velocitiesMps = options.velocities ?? linspace(0, velocitySpan(world), DEFAULT_VELOCITIES);
  const responses = axisResponses(plan);
  const targets = predictTargets(plan);
  const budget = linkBudget(world);
  const isTooLarge = isTooLargeForTolerances(plan);
  const bench = new FaultBench(plan);
  const brightDb = brightestTenthDb(plan);
  const brightResponses = brightDb === undefined ? undefined : axisResponses(plan, brightDb);
  const onGround = (response: AxisResponse): GroundPrediction => ({
    sinrLossDb: velocitiesMps.map(response.loss),
    detectionProbability: velocitiesMps.map(response.detection),
    slowestDetectedMps: response.slowest(),
    seesNothingFor: response.slowest() === null ? response.whyNothingIsSeen() : null,
    mdvMps: response.mdv(),
  });
  const describe = (name: PredictedName, response: AxisResponse): ProcessorPrediction => {
    const bright = brightResponses?.get(name);
    const hasTolerances = scenario.clutter && !isTooLarge && name !== "optimum";
    return withLazyFields<ProcessorPrediction>({
      clutterAttenuationDb: name === "optimum" ? null : expectedAttenuationDb(plan, name),
      ...onGround(response),
      azimuthSigmaDeg: () => velocitiesMps.map(response.azimuth),
      blindSpeedsMps: response.blindSpeeds(),
      ...(bright && { brightestTenth: onGround(bright) }),
      targets: targets[name] ?? [],
      tolerances: () => (hasTolerances ? bench.tolerances(name, response.slowest()) : []),
      toleranceSpeedsMps: hasTolerances ? judgedSpeeds(plan, name, response.slowest()) : null,
      ...(name === "equalised" && { errorBudget: errorBudget(plan, "equalised") }),
    });
  };
  const operators = plan.settings.processors
    .filter((name) => !isPredictable(plan, name))
    .map((processor) => ({
      processor,
      reason: `${processor} is left out: an operator can be run but not predicted. If it is linear, give it as a filter.`,
    }));
  const chief = judgedProcessor(scenario);
  const isMapped = !!(scenario.site ?? scenario.platform.stare) || turns(scenario.platform);
  return withLazyFields<Prediction>({
    name: scenario.name ?? null,
    design: plan.design,
    linkBudget: budget,
    clutterToNoiseDb: budget.clutterToNoiseDb,
    ...(brightDb !== undefined && { brightestTenthDb: brightDb }),
    rangeTaperLossDb: Math.abs(toDb(rangeTaperGain(world))),
    referenceTarget: referenceTargetOf(plan),
    velocitiesMps,
    processors: Object.fromEntries([...responses].map(([name, response]) => [name, describe(name, response)])),
    ...(plan.eachPrf().length > 1 && { stagger: staggerPrediction(plan, responses) }),
    leftOut: [...plan.leftOut, ...operators],
    ...(world.calibration && { calibration: summariseCalibrations([world.calibration]) }),
    ...(scenario.requirements && { requirements: judgeRequirements(plan) }),
    coverage: () => (responses.has(chief) ? coverageOf(plan, chief) : null),
    coverageMap: () => (isMapped && responses.has(chief) ? coverageMapOf(plan, chief) : null),
    errorBudget: errorBudget(plan),
    bandwidth: () => (scenario.clutter ? bandwidthCurves(plan) : null),
    warnings: [
      ...scenarioWarnings(plan),
      ...neighbourWarnings(plan, targets),
      ...found([!responses.has("optimum") && TOO_LARGE_FOR_OPTIMUM, isTooLarge && TOO_LARGE_FOR_TOLERANCES]),
      ...operators.map(({ reason }) => reason),
    ],
  });
}
