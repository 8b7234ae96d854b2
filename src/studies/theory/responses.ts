import { fromDb, maximum, sum, toDb } from "../../math/scalar.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { onBrighterGround } from "./bright-ground.js";
import { optimumWhitener } from "./models/optimum.js";
import { ProcessorModel } from "./models/processor-model.js";
import { blindSpeeds, leastSpeed, type LossCurve, lossCurve, matchedSnr, rangeTaperGain } from "./sinr-loss.js";
import { bestOver, type DetectionCurve, slowestDetected } from "./slowest.js";
import { predictable } from "./targets.js";
import { azimuthBound, type AzimuthCurve, processorAzimuth } from "./azimuth.js";
import { pointTone } from "../../sim/world/points.js";
import { powers } from "../../math/complex.js";
import { detectorOf } from "./models/detector-model.js";
import { lazy } from "../../support/memo.js";

/** A processor's name, or `optimum` for the bound on any linear one. */
export type PredictedName = ProcessorName | "optimum";

/** How one processor treats a target on the beam's axis, against its own radial velocity. */
interface Curves {
  loss: LossCurve;
  detection: DetectionCurve;
  azimuth: AzimuthCurve;
  /** The reference target's best chance of detection in noise alone. */
  chanceInNoise(): number;
}

/** Those curves over all of a plan's PRFs, and the figures that are read from them when first asked for. */
export interface AxisResponse extends Omit<Curves, "chanceInNoise"> {
  lossByPrf: LossCurve[];
  /** The least speed at which the reference target is detected. Null if there is none. */
  slowest(): number | null;
  /** Why there might be none: it would be missed in noise alone, or the ground hides it. */
  whyNothingIsSeen(): "power" | "clutter";
  /** The minimum detectable velocity, where the loss reaches `prediction.mdvLossDb`. Null if it never does. */
  mdv(): number | null;
  blindSpeeds(): number[];
}

/** One PRF's plan, with the clutter at its beam's centre. */
interface BeamCentre {
  plan: Plan;
  covariance: ClutterCovariance;
}

function centreOf(given: Plan, riseDb: number): BeamCentre {
  const plan = onBrighterGround(given, riseDb);
  return { plan, covariance: new ClutterCovariance(plan.world, plan.world.beamCentreRange) };
}

function processorCurves({ plan, covariance }: BeamCentre, name: ProcessorName): Curves {
  const model = new ProcessorModel(plan, name, covariance);
  return {
    loss: lossCurve(plan.world, (state) => model.filter.sinr(pointTone(plan.world, state))),
    detection: (velocity) => model.detection(velocity),
    azimuth: processorAzimuth(plan, name, covariance),
    chanceInNoise: () => bestOver(plan, (velocity) => model.detection(velocity, { inClutter: false })),
  };
}

/** Undefined if it is too large to compute. */
function optimumCurves({ plan, covariance }: BeamCentre): Curves | undefined {
  const { world, settings, scenario } = plan;
  const whiten = optimumWhitener(settings, covariance);
  if (!whiten) return undefined;
  const { rcsDbsm, swerling } = scenario.prediction;
  const loss = lossCurve(world, (state) => sum(powers(whiten(state))));
  const snr = matchedSnr(world);
  const chanceAt = (lossDb: number): number => detectorOf(plan).probability(snr * fromDb(rcsDbsm + lossDb), swerling);
  // Alternating states lose gain both in transmitting and in receiving.
  const antennaLossDb = settings.scheme === "alternating" ? 2 * plan.design.gainLossDb : 0;
  return {
    loss,
    detection: (velocity) => chanceAt(loss(velocity)),
    azimuth: azimuthBound(plan, () => whiten),
    chanceInNoise: () => chanceAt(toDb(rangeTaperGain(world)) - antennaLossDb),
  };
}

/** A stagger sees each velocity as well as the best of its PRFs does. */
function responseOf(plan: Plan, byPrf: Curves[]): AxisResponse {
  const { pd, mdvLossDb } = plan.scenario.prediction;
  const loss: LossCurve = (velocity) => maximum(byPrf.map((each) => each.loss(velocity)));
  const detection: DetectionCurve = (velocity) => maximum(byPrf.map((each) => each.detection(velocity)));
  return {
    loss,
    detection,
    azimuth: (velocity) => Math.min(...byPrf.map((each) => each.azimuth(velocity))),
    lossByPrf: byPrf.map((each) => each.loss),
    slowest: lazy(() => slowestDetected(plan, detection)),
    whyNothingIsSeen: () => (byPrf.every((each) => each.chanceInNoise() < pd) ? "power" : "clutter"),
    mdv: lazy(() => leastSpeed(plan.world, (velocity) => loss(velocity) - mdvLossDb)),
    blindSpeeds: lazy(() => blindSpeeds(plan, loss)),
  };
}

/** On ground `riseDb` brighter than γ. */
export function axisResponse(plan: Plan, name: ProcessorName, riseDb = 0): AxisResponse {
  const byPrf = plan.eachPrf().map((each) => processorCurves(centreOf(each, riseDb), name));
  return responseOf(plan, byPrf);
}

/** The same for each processor, and for the optimum if it can be computed. */
export function axisResponses(plan: Plan, riseDb = 0): Map<PredictedName, AxisResponse> {
  const centres = plan.eachPrf().map((each) => centreOf(each, riseDb));
  const curves = new Map(predictable(plan).map((name) => [name, centres.map((each) => processorCurves(each, name))]));
  const optimum = centres.flatMap((each) => optimumCurves(each) ?? []);
  if (optimum.length > 0) curves.set("optimum", optimum);
  return new Map([...curves].map(([name, byPrf]) => [name, responseOf(plan, byPrf)]));
}
