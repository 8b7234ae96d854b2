import { findRoot, minimise } from "../../math/numerics/search.js";
import { linspace, maximum, significant, toDb } from "../../math/scalar.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import { gateGain, isTapered } from "../../radar/compression/waveform.js";
import { referenceSnr } from "../../sim/plan/link-budget.js";
import type { PointState } from "../../sim/world/points.js";
import type { World } from "../../sim/world/world.js";
import { azimuthAtCosine } from "../../geometry/pose.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";
import { perNumber, perObject } from "../../support/memo.js";
import type { Plan } from "../../sim/plan/plan.js";

/** SINR loss in decibels against a target's own radial velocity in m/s. */
export type LossCurve = (velocity: number) => number;

/** A target of `rcs` m² on the beam's axis. Of several steered beams, that is the one nearest broadside. */
export function onAxis(world: World, radialVelocity: number, rcs = 1, range = world.beamCentreRange): PointState {
  const depression = world.ground.depression(range);
  const bearing = azimuthAtCosine(world.sensor.axisSine ?? 0, depression, world.flight.aim);
  const removedRate = world.removedRate(range);
  const rangeRate = radialVelocity + world.flight.rangeRate(bearing, depression) - removedRate;
  return { range, apparentRange: range, late: 0, bearing, depression, rangeRate, removedRate, radialVelocity, rcs };
}

/** Radians of phase for each pulse. */
export const turnOf = (world: World, rangeRate: number): number =>
  (-4 * Math.PI * rangeRate) / (world.wavelength * world.scenario.radar.prf);

/** What SINR loss is relative to: 1 m² in noise alone, through the plain antenna, with all the CPI's pulses. */
export const matchedSnr = (world: World, range = world.beamCentreRange): number =>
  referenceSnr(world, range) * world.scenario.radar.pulsesPerCpi;

/** The share of an echo's SNR that the range taper keeps. */
export const rangeTaperGain = perObject(({ scenario, rangeTaper }: World): number =>
  isTapered(rangeTaper) ? gateGain(scenario.radar, 0, rangeTaper) : 1,
);

/** `sinrOf` gives a processor's output SINR for a steady point that it is tuned to. */
export function lossCurve(world: World, sinrOf: (state: PointState) => number): LossCurve {
  const reference = matchedSnr(world) / rangeTaperGain(world);
  return (velocity) => toDb(sinrOf(onAxis(world, velocity)) / (reference || 1));
}

/** The speed whose Doppler is the PRF. Everything repeats beyond it. */
export const repeatSpeed = (world: World): number => (world.wavelength * world.scenario.radar.prf) / 2;

/** The range rate of the ground at the edge of the main lobe, against that on its axis. */
export const mainLobeSpeed = (world: World): number =>
  world.speed * Math.sin(mainLobeHalfWidth(world)) * Math.cos(world.aim.yaw);

/** Speeds tried, up to the repeat speed, in looking for blind ones. */
const SCAN_POINTS = 241;

/** Speeds tried, up to half the repeat speed, in looking for the least that is seen. */
const SPEEDS_SCANNED = 81;

/** Speeds are found to this many m/s. */
const SPEED_TOLERANCE = 1e-3;

/** The least speed at which a margin is positive both approaching and receding. Null if there is none. */
export function leastSpeed(world: World, marginAt: (velocity: number) => number): number | null {
  const known = perNumber(marginAt);
  // The scan is finest near zero, where the answer usually lies.
  const speeds = linspace(0, 1, SPEEDS_SCANNED).map((fraction) => (fraction ** 2 * repeatSpeed(world)) / 2);
  const first = speeds.findIndex((speed) => known(speed) >= 0 && known(-speed) >= 0);
  if (first <= 0) return first === 0 ? 0 : null;
  const margin = (speed: number): number => Math.min(known(speed), known(-speed));
  return findRoot(margin, speeds[first - 1], speeds[first], SPEED_TOLERANCE);
}

/** The speed at which a target's phase makes a whole turn between the pulses that a processor compares. */
export function firstBlindSpeed(world: World, name: ProcessorName): number {
  return repeatSpeed(world) / Math.max(1, processorOf(world.sensor, name).lag(world.sensor));
}

/** Decibels. A dip shallower than this is a ripple on the notch's shoulder, and no blind speed. */
const LEAST_DIP_DB = 4;

/** Blind speeds are placed to this many m/s. */
const BLIND_TOLERANCE = 0.01;

/** The dip is already bracketed, so the search for its floor needs hardly any scan. */
const DIP_SCAN = 2;

/** A stagger's blind speeds are sought up to this many times the speed whose Doppler is its highest PRF. */
const STAGGER_REPEATS = 2.2;

/** The speed up to which blind speeds are listed. One PRF's repeat from there. */
export function blindSpeedSpan(plan: Plan): number {
  const repeats = plan.eachPrf().map(({ world }) => repeatSpeed(world));
  return repeats.length === 1 ? repeats[0] : significant(STAGGER_REPEATS * maximum(repeats), 2);
}

/** The deepest point of each dip in receding speeds, above the slowest, in which the loss is worse than `prediction.mdvLossDb`. */
export function blindSpeeds(plan: Plan, loss: LossCurve): number[] {
  const step = repeatSpeed(plan.world) / (SCAN_POINTS - 1);
  const points = 1 + Math.round(blindSpeedSpan(plan) / step);
  const found: number[] = [];
  let deepest: { speed: number; lossDb: number } | undefined;
  let bestDb = -Infinity;
  // A dip that is still open at the repeat speed is followed into the next period.
  for (let i = 0; i < points || (deepest && i < 2 * points); i++) {
    const lossDb = loss(i * step);
    if (lossDb <= plan.scenario.prediction.mdvLossDb) {
      const isBlind = lossDb <= bestDb - LEAST_DIP_DB;
      if (isBlind && lossDb < (deepest?.lossDb ?? Infinity)) deepest = { speed: i * step, lossDb };
      continue;
    }
    if (deepest) found.push(minimise(loss, deepest.speed - step, deepest.speed + step, BLIND_TOLERANCE, DIP_SCAN));
    bestDb = Math.max(bestDb, lossDb);
    deepest = undefined;
  }
  return found;
}
