import { fromDb, maximum, toDb } from "../../math/scalar.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { onBrighterGround } from "./bright-ground.js";
import { DetectorModel } from "./models/detector-model.js";
import { optimumWhitener } from "./models/optimum.js";
import { ProcessorModel } from "./models/processor-model.js";
import { type LossCurve, lossCurve, matchedSnr, rangeTaperGain } from "./sinr-loss.js";
import { type DetectionCurve, referenceCurve, whyNothingIsSeen } from "./slowest.js";
import { predictable } from "./targets.js";
import { TunedSignal } from "./models/signal.js";
import { inner } from "../../math/complex.js";
import { type AzimuthCurve, azimuthBound, processorAzimuth } from "./azimuth.js";

/** A processor's name, or `optimum` for the bound on any linear one. */
export type PredictedName = ProcessorName | "optimum";

/** How one processor treats a target on the beam's axis, against its own radial velocity. */
export interface AxisResponse {
  loss: LossCurve;
  detection: DetectionCurve;
  azimuth: AzimuthCurve;
  whyNothingIsSeen(): "power" | "clutter";
  /** With a stagger, the loss at each PRF. */
  lossByPrf?: LossCurve[];
}

function processorResponse(plan: Plan, name: ProcessorName, covariance: ClutterCovariance): AxisResponse {
  const model = new ProcessorModel(plan, name, covariance);
  const detector = new DetectorModel(plan);
  return {
    loss: lossCurve(plan.world, (state) => model.filter.sinr(new TunedSignal(plan.world, state))),
    detection: referenceCurve(plan, model, detector),
    azimuth: processorAzimuth(plan, name, covariance),
    whyNothingIsSeen: () => whyNothingIsSeen(plan, model, detector),
  };
}

/** At the plan's own PRF: for each processor, and for the optimum if it can be computed. */
function responsesAtPrf(plan: Plan): Map<PredictedName, AxisResponse> {
  const { world, settings, scenario } = plan;
  const covariance = new ClutterCovariance(world, world.beamCentreRange);
  const detector = new DetectorModel(plan);
  const responses = new Map<PredictedName, AxisResponse>();
  for (const name of predictable(plan)) {
    responses.set(name, processorResponse(plan, name, covariance));
  }
  const optimum = optimumWhitener(settings, covariance);
  if (!optimum) return responses;
  const { rcsDbsm, swerling, pd } = scenario.prediction;
  const loss = lossCurve(world, (state) => {
    const whitened = optimum(state);
    return inner(whitened, whitened).re;
  });
  const snr = matchedSnr(world);
  const chanceAt = (lossDb: number): number => detector.probability({ sinr: snr * fromDb(rcsDbsm + lossDb), swerling });
  // Alternating states lose gain both in transmitting and in receiving.
  const antennaLossDb = settings.scheme === "alternating" ? 2 * plan.design.gainLossDb : 0;
  const noiseOnlyLossDb = toDb(rangeTaperGain(world)) - antennaLossDb;
  return responses.set("optimum", {
    loss,
    detection: (velocity) => chanceAt(loss(velocity)),
    azimuth: azimuthBound(plan, () => optimum),
    whyNothingIsSeen: () => (chanceAt(noiseOnlyLossDb) < pd ? "power" : "clutter"),
  });
}

/** A stagger sees each velocity as well as the best of its PRFs does. */
function combined(responses: AxisResponse[]): AxisResponse {
  if (responses.length === 1) return responses[0];
  return {
    loss: (velocity) => maximum(responses.map(({ loss }) => loss(velocity))),
    detection: (velocity) => maximum(responses.map(({ detection }) => detection(velocity))),
    azimuth: (velocity) => Math.min(...responses.map(({ azimuth }) => azimuth(velocity))),
    whyNothingIsSeen: () => (responses.some((each) => each.whyNothingIsSeen() === "clutter") ? "clutter" : "power"),
    lossByPrf: responses.map(({ loss }) => loss),
  };
}

/** Over all of a plan's PRFs, on ground `riseDb` brighter than γ. */
export function axisResponse(plan: Plan, name: ProcessorName, riseDb = 0): AxisResponse {
  const plans = plan.eachPrf().map((each) => onBrighterGround(each, riseDb));
  const covarianceOf = ({ world }: Plan): ClutterCovariance => new ClutterCovariance(world, world.beamCentreRange);
  return combined(plans.map((each) => processorResponse(each, name, covarianceOf(each))));
}

/** The same for each processor, and for the optimum if it can be computed. */
export function axisResponses(plan: Plan, riseDb = 0): Map<PredictedName, AxisResponse> {
  const byPrf = plan.eachPrf().map((each) => responsesAtPrf(onBrighterGround(each, riseDb)));
  const responsesOf = (name: PredictedName): AxisResponse[] => byPrf.flatMap((each) => each.get(name) ?? []);
  return new Map([...byPrf[0].keys()].map((name) => [name, combined(responsesOf(name))]));
}

/** SINR loss on the beam's axis at the plan's own PRF, which is the first of a stagger. */
export const lossCurves = (plan: Plan): Map<PredictedName, LossCurve> =>
  new Map([...responsesAtPrf(plan)].map(([name, { loss }]) => [name, loss]));
