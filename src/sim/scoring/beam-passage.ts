import { at, power } from "../../math/complex.js";
import { clamp, radians, sequence } from "../../math/scalar.js";
import { nearestSine } from "../../radar/beams/steer.js";
import { BEAM_EDGE } from "../world/main-lobe.js";
import { type PointSource, type PointState, pointState } from "../world/points.js";
import { twoWay, type World } from "../world/world.js";

/** A target's SINR is measured, and predicted, over this many CPIs. */
export const SINR_CPIS = 4;

const gainToward = (world: World, bearing: number, depression: number): number =>
  power(at(twoWay(world.fieldsAt([bearing], depression), world.sensor.reference), 0));

export function isInWindow(world: World, { apparentRange }: PointState): boolean {
  const gate = (apparentRange - world.scenario.radar.rangeWindow[0]) / world.gateSpacing;
  return gate >= -0.5 && gate < world.gates - 0.5;
}

const sineOf = ({ bearing, depression }: PointState): number => Math.cos(depression) * Math.sin(bearing);

/** The sin(azimuth) of the steered beam that is nearest a point, or 0 without steering. */
export const beamToward = ({ sensor }: World, state: PointState): number =>
  nearestSine(sensor.beamSines ?? [0], sineOf(state));

/** The bearing at which a broadside beam would see a point as the beam of this sine does. */
function bearingFrom(beamSine: number, state: PointState): number {
  if (beamSine === 0) return state.bearing;
  return Math.asin(clamp((sineOf(state) - beamSine) / Math.cos(state.depression), -1, 1));
}

/** Whether a point lies in the range window and within a half-power beam of the plain antenna. */
export function isInBeam(world: World, state: PointState): boolean {
  if (!isInWindow(world, state)) return false;
  const peak = gainToward(world, 0, radians(world.scenario.platform.depression));
  const bearing = bearingFrom(beamToward(world, state), state);
  return gainToward(world, bearing, state.depression) >= BEAM_EDGE.halfPower * peak;
}

/** The first whole number from `low` to `high` that passes a test which, once passed, stays so; or `high` + 1. */
function firstPassing(low: number, high: number, passes: (value: number) => boolean): number {
  let first = low;
  for (let end = high + 1; first < end;) {
    const middle = Math.floor((first + end) / 2);
    if (passes(middle)) end = middle;
    else first = middle + 1;
  }
  return first;
}

/** The consecutive CPIs in which the beam is on a point. Undefined if there are none. */
export function beamPassage(world: World, point: PointSource): { first: number; count: number } | undefined {
  const last = world.scenario.radar.cpis - 1;
  const stateAt = (cpi: number): PointState => pointState(world, point, world.dwellAt(cpi));
  const isOn = (cpi: number): boolean => isInBeam(world, stateAt(cpi));
  const beamSine = beamToward(world, stateAt(0));
  // In straight flight a bearing moves one way, so it crosses the beam's axis at most once.
  const side = (cpi: number): number => Math.sign(bearingFrom(beamSine, stateAt(cpi)));
  const crossing = firstPassing(0, last, (cpi) => side(cpi) !== side(0));
  const inside = [0, Math.min(crossing, last), Math.max(0, crossing - 1), Math.floor(last / 2), last].find(isOn);
  if (inside === undefined) return undefined;
  const first = firstPassing(0, inside, isOn);
  return { first, count: firstPassing(inside, last, (cpi) => !isOn(cpi)) - first };
}

/**
 * The CPIs that give a target's SINR: the run's first few, or the first few after the beam reaches it. Those start on a
 * multiple of `count` where they can, so that targets share them.
 */
export function sinrCpis(world: World, point: PointSource, count: number): number[] {
  const passage = beamPassage(world, point);
  if (!passage || passage.first === 0) return sequence(count, (cpi) => cpi);
  const aligned = count * Math.ceil(passage.first / count);
  const first = aligned + count <= passage.first + passage.count ? aligned : passage.first;
  return sequence(Math.min(count, passage.count), (i) => first + i);
}
