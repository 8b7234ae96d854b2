import { analyseBeam, type Plane } from "../../antenna/measures/analyse.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import { liesAlongY } from "../../scenario/elements.js";
import type { Plan } from "../../sim/plan/plan.js";
import { InputError } from "../../support/input-error.js";
import { type Driven, radiatorOf } from "../antenna/radiator.js";
import { judgedProcessor, judgeRequirements, type RequirementResult } from "../predict/requirements.js";
import { expectedAttenuationDb } from "../theory/attenuation.js";
import { brightestTenthDb } from "../theory/bright-ground.js";
import { coverageOf } from "../theory/coverage.js";
import { axisResponse } from "../theory/responses.js";
import { predictable } from "../theory/targets.js";
import { perObject } from "../../support/memo.js";

/** The figures by which a design is chosen. They are those of `predict` and `analyseAntenna`. */
export interface DesignFigures {
  /** The scenario's, or its file's. */
  name: string;
  /** The one that requirements judge. Unless they name one, a linear filter of your own comes first. */
  processor: string;
  /** Of the plain antenna: TE11 alone, or the whole array. */
  gainDbi: number;
  /** Its highest sidelobe along track, relative to the peak. −200 if there is none. */
  sidelobeDb: number;
  /** How many receivers it needs. */
  receivers: number;
  /** Null for a processor that is not a fixed canceller. */
  clutterAttenuationDb: number | null;
  /** Null if the reference target is seen at no speed. */
  slowestDetectedMps: number | null;
  /** On patchy ground: the same on its brightest tenth. */
  slowestOnBrightestTenthMps?: number | null;
  /** Null if there is none. */
  firstBlindSpeedMps: number | null;
  /** The reference target's azimuth accuracy, at twice the slowest detected speed. */
  azimuthSigmaDeg: number | null;
  /** As in a prediction's `coverage`. */
  swathM: number;
  /** As in a prediction's `coverage`. */
  revisitS: number;
  /** As in a prediction's `coverage`. */
  areaRateKm2PerS: number;
  /** Empty if the scenario states none. */
  requirements: RequirementResult[];
}

/** Azimuth accuracy is quoted at this multiple of the slowest detected speed. */
const QUOTED_SPEED = 2;

/** Refuses a plan in which it cannot be predicted. */
export function comparedProcessor(plan: Plan): ProcessorName {
  const { scenario, settings, leftOut } = plan;
  const names = predictable(plan);
  const own = names.findLast((name) => Object.hasOwn(settings.extensions?.processors ?? {}, name));
  const name = scenario.requirements?.processor ?? own ?? judgedProcessor(scenario);
  if (names.includes(name)) return name;
  const reason = leftOut.find(({ processor }) => processor === name)?.reason ?? `${name} is not among them`;
  throw new InputError(`the processor to be judged cannot be predicted: ${reason}`, { key: "processing.processors" });
}

/** The antenna with no displaced phase centre, and the plane of its cut along track. */
export const plainAntenna = perObject(({ scenario }: Plan): Driven & { plane: Plane } => {
  const { antenna } = scenario;
  const driven = radiatorOf(antenna.array ? scenario : { ...scenario, antenna: { ...antenna, te21: undefined } });
  return { ...driven, plane: antenna.array || liesAlongY(antenna) ? "90" : "0" };
});

/** `response` is that of the compared processor, if it is at hand. */
export function designFigures(
  plan: Plan,
  name: string,
  response = axisResponse(plan, comparedProcessor(plan)),
): DesignFigures {
  const processor = comparedProcessor(plan);
  const slowest = response.slowest();
  const { radiator, excitation, plane } = plainAntenna(plan);
  const { gainDbi, sidelobeDb } = analyseBeam(radiator, excitation);
  const { swathM, revisitS, areaRateKm2PerS } = coverageOf(plan, processor);
  const brightDb = brightestTenthDb(plan);
  return {
    name,
    processor,
    gainDbi,
    sidelobeDb: sidelobeDb[plane],
    receivers: plan.settings.receivers,
    clutterAttenuationDb: expectedAttenuationDb(plan, processor),
    slowestDetectedMps: slowest,
    ...(brightDb !== undefined && { slowestOnBrightestTenthMps: axisResponse(plan, processor, brightDb).slowest() }),
    firstBlindSpeedMps: response.blindSpeeds()[0] ?? null,
    azimuthSigmaDeg: slowest === null ? null : response.azimuth(QUOTED_SPEED * slowest),
    swathM,
    revisitS,
    areaRateKm2PerS,
    requirements: judgeRequirements(plan, undefined, processor) ?? [],
  };
}
