import { linspace, maximum } from "../../math/scalar.js";
import { checkPlan, type Plan } from "../../sim/plan/plan.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import { demand, demandOptions } from "../../support/arguments.js";
import { InputError, naming } from "../../support/input-error.js";
import { withLazyFields } from "../lazy-fields.js";
import { FaultBench, type Tolerance } from "../predict/tolerances.js";
import { scenarioWarnings } from "../warnings/warnings.js";
import { type Difference, differencesOf } from "./differences.js";
import { comparedProcessor, type DesignFigures, designFigures, plainAntenna } from "./figures.js";
import { type AxisResponse, axisResponse } from "../theory/responses.js";

/** One design among several. */
export interface ComparedDesign extends DesignFigures {
  /** Its azimuth accuracy at the comparison's `commonSpeedMps`, by which it is ranked. Null if it sees nothing. */
  commonAzimuthSigmaDeg: number | null;
  /** The area of its aperture, in m². */
  apertureM2: number;
  /** Its transmitter's mean power, in watts. */
  meanPowerW: number;
  /** For the reference target, at each of the comparison's `velocitiesMps`. They are worked out when first read. */
  readonly curves: Record<"detectionProbability" | "azimuthSigmaDeg", number[]>;
  /** As in a prediction. They are worked out when first read. */
  readonly tolerances: Tolerance[];
}

/** Some designs, side by side. */
export interface Comparison {
  /** In the order given. */
  designs: ComparedDesign[];
  /** The reference target's own radial velocities along the curves. */
  velocitiesMps: number[];
  /** The slowest speed that they all detect, leaving out any that sees nothing. */
  commonSpeedMps: number;
  /** Every setting that is not the same in all. */
  differences: Difference[];
  /** What makes it less than a fair comparison of the antennas. */
  unequal: ("aperture" | "power" | "scene" | "processor")[];
  /** Each design's, after its name. */
  warnings: string[];
}

/** For `compare`. */
export interface CompareOptions {
  /** One for each plan. By default each has its scenario's. */
  names?: string[];
}

const CURVE_POINTS = 61;
/** Apertures and powers within this share of each other count as equal. */
const EQUAL_SHARE = 0.02;
/** The keys that describe the flight, the ground and the target, and not the radar. */
const SCENE_KEYS =
  /^(platform\.(speed|altitude|depression|earth|squint|sector|crab|pitch|roll|climb|path|orbit|log|stare)|site|clutter|prediction|radar\.atmo)/;

function checkDesigns(plans: readonly Plan[], options: CompareOptions): void {
  if (!Array.isArray(plans as unknown) || plans.length < 2)
    throw new InputError("a comparison needs two designs or more; give a list of plans, or use predict for one");
  plans.forEach(checkPlan);
  demandOptions(options, ["names"]);
  const { names = plans.map(String) } = options;
  const isNamed =
    Array.isArray(names) && names.length === plans.length && names.every((name) => typeof name === "string");
  demand(isNamed, "names", names, "a name for each plan");
}

function compared(
  plan: Plan,
  name: string,
  response: AxisResponse,
  velocitiesMps: readonly number[],
  commonSpeedMps: number,
): ComparedDesign {
  const figures = designFigures(plan, name, response);
  const { processor, slowestDetectedMps } = figures;
  const { radar } = plan.scenario;
  const { prfs } = plan.schedule;
  return withLazyFields<ComparedDesign>({
    ...figures,
    commonAzimuthSigmaDeg: slowestDetectedMps === null ? null : response.azimuth(commonSpeedMps),
    apertureM2: plainAntenna(plan).radiator.area,
    meanPowerW:
      (radar.peakPower * radar.pulseWidth * radar.pulsesPerCpi * prfs.length) / plan.schedule.startOf(prfs.length),
    curves: () => ({
      detectionProbability: velocitiesMps.map(response.detection),
      azimuthSigmaDeg: velocitiesMps.map(response.azimuth),
    }),
    tolerances: () => new FaultBench(plan).tolerances(processor, slowestDetectedMps),
  });
}

const isUneven = (values: number[]): boolean => maximum(values) > (1 + EQUAL_SHARE) * Math.min(...values);

/**
 * Sets designs side by side, each with the figures that `predict` gives it.
 *
 * @param plans - Two or more, from `planScenario`. One with a linear filter of your own is judged by that filter.
 * @param options - What to call them.
 * @returns What `dpca compare --json` prints.
 * @throws `InputError` for fewer than two plans, or if a design's processor cannot be predicted.
 * @example
 * ```ts
 * import { compare, planScenario } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { designs } = compare(["uav-dish", "uav-two-panels"].map((name) => planScenario(loadScenario(name))));
 * for (const { name, slowestDetectedMps } of designs) console.log(name, slowestDetectedMps);
 * ```
 */
export function compare(plans: readonly Plan[], options: CompareOptions = {}): Comparison {
  checkDesigns(plans, options);
  const given = options.names ?? plans.map(({ scenario }) => scenario.name ?? "Design");
  const names = given.map((name, i) => (given.indexOf(name) === given.lastIndexOf(name) ? name : `${name} ${i + 1}`));
  const span = maximum(plans.map(({ world }) => velocitySpan(world)));
  // The points are closest near the notch.
  const velocitiesMps = linspace(0, 1, CURVE_POINTS).map((share) => span * share ** 2);
  const responses = plans.map((plan, i) => naming(names[i], () => axisResponse(plan, comparedProcessor(plan))));
  const commonSpeedMps = maximum(responses.map((response) => response.slowest() ?? 0));
  const designs = plans.map((plan, i) =>
    naming(names[i], () => compared(plan, names[i], responses[i], velocitiesMps, commonSpeedMps)),
  );
  const differences = differencesOf(plans.map(({ scenario }) => scenario));
  const inequalities = {
    aperture: isUneven(designs.map(({ apertureM2 }) => apertureM2)),
    power: isUneven(designs.map(({ meanPowerW }) => meanPowerW)),
    scene: sceneDifferences(differences).length > 0,
    processor: new Set(designs.map(({ processor }) => processor)).size > 1,
  };
  return {
    designs,
    velocitiesMps,
    commonSpeedMps,
    differences,
    unequal: (["aperture", "power", "scene", "processor"] as const).filter((kind) => inequalities[kind]),
    warnings: plans.flatMap((plan, i) => scenarioWarnings(plan).map((warning) => `${names[i]}: ${warning}`)),
  };
}

export const sceneDifferences = (differences: readonly Difference[]): Difference[] =>
  differences.filter(({ key }) => SCENE_KEYS.test(key));
