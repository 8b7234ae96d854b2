import { addScaled, complex, type ComplexArray, inner, scale } from "../../math/complex.js";
import { degrees, fromDb } from "../../math/scalar.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import { snapshotProcessor } from "../../radar/clutter-filter/snapshot-space.js";
import { BEAM_SPREAD } from "../../radar/estimation/place.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { halfPowerWidth } from "../../sim/world/main-lobe.js";
import { type PointState, pointTone } from "../../sim/world/points.js";
import { lazy } from "../../support/memo.js";
import { FilterModel } from "./models/filter-model.js";
import { onAxis, rangeTaperGain, repeatSpeed } from "./sinr-loss.js";
import type { Whitener } from "./models/optimum.js";

/** One standard deviation of the reference target's azimuth in degrees, against its own radial velocity in m/s. */
export type AzimuthCurve = (velocity: number) => number;

/** Derivatives are taken over this share of the beam's half width, and of a Doppler bin. */
const STEP = 0.01;

/** Fisher's information on a bearing, 2·|∂s⊥|², with the echo's amplitude and phase unknown, and perhaps its Doppler. */
function information(whiten: Whitener, state: PointState, steps: { bearing: number; rangeRate?: number }): number {
  const echo = whiten(state);
  const energy = inner(echo, echo).re;
  if (!(energy > 0)) return 0;
  const slopeIn = (key: keyof typeof steps, step: number): ComplexArray => {
    const slope = whiten({ ...state, [key]: state[key] + step });
    addScaled(slope, whiten({ ...state, [key]: state[key] - step }), complex(-1));
    addScaled(slope, echo, scale(inner(echo, slope), -1 / energy));
    return slope.map((value) => value / (2 * step));
  };
  const turned = slopeIn("bearing", steps.bearing);
  const own = inner(turned, turned).re;
  if (!steps.rangeRate) return 2 * own;
  const sped = slopeIn("rangeRate", steps.rangeRate);
  return 2 * (own - inner(sped, turned).re ** 2 / inner(sped, sped).re);
}

/** The Cramér–Rao bound, given a whitener that is tuned to an echo. It is no worse than knowing only that the echo is in the beam. */
export function azimuthBound(
  plan: Plan,
  whitenerFor: ((state: PointState) => Whitener) | undefined,
  seeksDoppler = true,
): AzimuthCurve {
  const { world, scenario } = plan;
  const halfWidth = halfPowerWidth(world);
  const rcs = fromDb(scenario.prediction.rcsDbsm) * rangeTaperGain(world);
  const binMps = repeatSpeed(world) / scenario.radar.pulsesPerCpi;
  const steps = { bearing: STEP * halfWidth, ...(seeksDoppler && { rangeRate: STEP * binMps }) };
  return (velocity) => {
    const state = onAxis(world, velocity, rcs);
    const fisher = whitenerFor ? information(whitenerFor(state), state, steps) : 0;
    const sigma = 1 / Math.sqrt(Math.max(fisher, 1 / (BEAM_SPREAD * halfWidth) ** 2));
    // An azimuth is a cone about the track, whose sine is cos(depression)·sin(bearing from broadside).
    const level = Math.cos(state.depression);
    const bearing = world.aim.yaw + state.bearing;
    return degrees((sigma * level * Math.cos(bearing)) / Math.sqrt(1 - (level * Math.sin(bearing)) ** 2));
  };
}

/** The bound for the streams and Doppler bins from which a processor measures azimuth. One bin takes the Doppler as found. */
export function processorAzimuth(plan: Plan, name: ProcessorName, covariance: ClutterCovariance): AzimuthCurve {
  const { world, settings } = plan;
  const snapshots = snapshotProcessor(processorOf(settings, name), settings, world.compression);
  if (!snapshots) return azimuthBound(plan, undefined);
  const model = lazy(() => new FilterModel(snapshots, settings, covariance));
  const tunedTo = (echo: PointState): Whitener => {
    const tone = pointTone(world, echo);
    const factor = model().observe(tone.turn, tone).interference.factorise();
    return (state) => factor.whiten(model().vectorOf(tone.turn, pointTone(world, state)));
  };
  return azimuthBound(plan, tunedTo, snapshots.adaptiveBins?.(settings) !== 1);
}
