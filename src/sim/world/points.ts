import { at, combine, complex, type ComplexArray, modulated } from "../../math/complex.js";
import { fromDb, radians } from "../../math/scalar.js";
import { type Dwell, middleOf } from "../../radar/stream/dwell.js";
import type { RadarScenario, Target } from "../../scenario/scenario.js";
import { heardShare } from "./eclipse.js";
import { type GroundMotion, onRoute } from "./routes.js";
import { twoWay, type World } from "./world.js";
import { Memo, perObject } from "../../support/memo.js";
import { subBandsOf } from "./band.js";
import type { Sight } from "../../geometry/earth.js";
import { Flight } from "../../geometry/flight.js";
import { azimuthAtCosine } from "../../geometry/pose.js";
import type { Terrain } from "../../geometry/terrain.js";
import { flightAt, terrainOf } from "../../scenario/flight.js";

/** A target or a stationary scatterer in the middle of one CPI. Metres, m/s and radians. */
export interface PointState {
  range: number;
  /** The range at which the window hears it, and the whole pulse intervals between the two. */
  apparentRange: number;
  late: number;
  /** Level, from the beam's axis. */
  bearing: number;
  depression: number;
  /** The rate of change of range, with the platform's motion, less what the radar takes out of its gate. */
  rangeRate: number;
  /** What it takes out. */
  removedRate: number;
  /** The part of the rate that is due to its own motion. */
  radialVelocity: number;
  /** Mean radar cross-section in m². */
  rcs: number;
  /** Set where the terrain hides it. It then has no cross-section. */
  isInShadow?: boolean;
  /** For a vehicle with a length: its nose's values less its tail's. */
  extent?: Pick<PointState, "range" | "bearing" | "rangeRate">;
}

export type PointSource = Pick<
  Target,
  "range" | "azimuth" | "rcsDbsm" | "radialVelocity" | "groundSpeed" | "heading" | "route" | "waits" | "length"
>;

/** A heading of this many degrees is straight away from the track. */
const OUTWARD = 90;

/** The slant range and the own range rate of whatever stands at a place and moves so. It keeps to the terrain. */
function sightOf(flight: Flight, terrain: Terrain | undefined, { xM, yM, vxMps, vyMps }: GroundMotion): Sighted {
  const { distance, azimuth } = flight.polarOf(xM, yM);
  const sight = flight.ground.sight(distance, flight.standingHeight(xM, yM));
  const [slopeX, slopeY] = terrain?.slopeAt(xM, yM) ?? [0, 0];
  const bearing = flight.bearing + azimuth;
  const away = vxMps * Math.sin(bearing) + vyMps * Math.cos(bearing);
  const rise = vxMps * slopeX + vyMps * slopeY;
  const radialVelocity = away * Math.cos(sight.grazing) - rise * Math.sin(sight.grazing);
  return { ...sight, distance, azimuth, radialVelocity };
}

type Sighted = Sight & { distance: number; azimuth: number; radialVelocity: number };

/** Broadside at time zero, which crab turns and squint does not. */
const startOf = perObject((scenario: RadarScenario): Flight => {
  const { ground, aim, relief } = flightAt(scenario, 0);
  return new Flight(ground, { ...aim, yaw: radians(scenario.platform.crab), cant: 0 }, { relief });
});

/** Where a point is at a time. Without a route it keeps its velocity over the ground from time zero, which is the first pulse. */
export function groundMotion({ scenario }: World, point: PointSource, time: number): GroundMotion {
  if (point.route) return onRoute(point, time);
  const start = startOf(scenario);
  const azimuthAt = (depression: number): number =>
    azimuthAtCosine(Math.sin(radians(point.azimuth)), depression, start.aim);
  // Over terrain the depression depends a little on the azimuth, so it is found again.
  const azimuth = azimuthAt(start.depression(point.range, azimuthAt(start.depression(point.range))));
  const [xM, yM] = start.placeAt(start.distanceAt(point.range, azimuth), azimuth);
  const course =
    point.groundSpeed === undefined ? start.bearing + azimuth : Math.PI / 2 - radians(point.heading ?? OUTWARD);
  const unit = { xM, yM, vxMps: Math.sin(course), vyMps: Math.cos(course) };
  const speed =
    point.groundSpeed ?? (point.radialVelocity ?? 0) / sightOf(start, terrainOf(scenario), unit).radialVelocity;
  const [vxMps, vyMps] = [speed * unit.vxMps, speed * unit.vyMps];
  return { xM: xM + vxMps * time, yM: yM + vyMps * time, vxMps, vyMps };
}

/** The state of a point that has this place and velocity in the middle of a dwell. */
export function stateOf(world: World, motion: GroundMotion, rcsDbsm: number, dwell: Dwell): PointState {
  const { scenario, unambiguousRange, terrain } = world;
  const flight = world.flightIn(dwell);
  const { range, depression, distance, azimuth, radialVelocity } = sightOf(flight, terrain, motion);
  const [near, far] = scenario.radar.rangeWindow;
  const late = Math.round((range - (near + far) / 2) / unambiguousRange);
  const apparentRange = range - late * unambiguousRange;
  const removedRate = world.removedRate(apparentRange, dwell);
  const isInShadow = terrain?.hides(flight, distance, azimuth, depression);
  const isHidden = isInShadow ?? !flight.ground.isVisible(range);
  return {
    range,
    apparentRange,
    removedRate,
    late,
    bearing: azimuth,
    depression,
    rangeRate: radialVelocity + flight.rangeRate(azimuth, depression) - removedRate,
    radialVelocity,
    rcs: isHidden ? 0 : fromDb(rcsDbsm),
    ...(isInShadow && { isInShadow }),
  };
}

/** A vehicle lies along its direction of travel, or along its heading while it stands. */
export function pointState(world: World, point: PointSource, dwell: Dwell): PointState {
  const { length, rcsDbsm, heading = OUTWARD } = point;
  const motion = groundMotion(world, point, middleOf(dwell));
  const state = stateOf(world, motion, rcsDbsm, dwell);
  if (!length) return state;
  const { xM, yM, vxMps, vyMps } = motion;
  const course = vxMps === 0 && vyMps === 0 ? Math.PI / 2 - radians(heading) : Math.atan2(vxMps, vyMps);
  const [nose, tail] = [length / 2, -length / 2].map((along) => {
    const end = { ...motion, xM: xM + along * Math.sin(course), yM: yM + along * Math.cos(course) };
    return stateOf(world, end, rcsDbsm, dwell);
  });
  const extent = {
    range: nose.range - tail.range,
    bearing: nose.bearing - tail.bearing,
    rangeRate: nose.rangeRate + nose.removedRate - (tail.rangeRate + tail.removedRate),
  };
  return { ...state, extent };
}

/** Resolution cells of range walk in a CPI that are left out. They cost a point under 0.01 dB. */
export const NEGLIGIBLE_WALK = 0.1;

/** The antenna's two-way voltage toward a point at the world's own frequency, on every pulse of each channel. */
export function gainsToward(world: World, { bearing, depression, late }: PointState): ComplexArray[] {
  const { pulsesPerCpi } = world.scenario.radar;
  const fields = world.scanTimes.map((time) => world.fieldsAt([bearing], depression, time));
  return world.channels.map((cycle, channel) => {
    const gains = cycle.map((_, turn) =>
      fields.map((patterns, node) => at(twoWay(patterns, world.look(channel, turn, late, world.scanTimes[node])), 0)),
    );
    const envelope = new Float64Array(2 * pulsesPerCpi);
    for (let pulse = 0; pulse < pulsesPerCpi; pulse++) {
      const nodes = gains[pulse % cycle.length];
      const weights = world.scanWeights[pulse];
      for (let node = 0; node < nodes.length; node++) {
        envelope[2 * pulse] += weights[node] * nodes[node].re;
        envelope[2 * pulse + 1] += weights[node] * nodes[node].im;
      }
    }
    return envelope;
  });
}

/** A curve asks about one direction at many speeds, so each world keeps its last answer. */
const lastGains = perObject<World, Memo<ComplexArray[]>>(() => new Memo(1));

/** The mean of those voltages over the chirp, which is what compression gives in the point's own gate. */
function compressedGains(world: World, toward: PointState): ComplexArray[] {
  return lastGains(world).get([toward.bearing, toward.depression, toward.late], () => {
    const subBands = subBandsOf(world);
    const gains = subBands.map((each) => gainsToward(each.world, toward));
    const shares = subBands.map((each) => complex((each.share * each.world.wavelength) / world.wavelength));
    const ofChannel = (channel: number): ComplexArray[] => gains.map((each) => each[channel]);
    return world.channels.map((_, channel) => combine(ofChannel(channel), shares));
  });
}

/** A steady point's echo on pulse n of each channel: gains[n]·amplitude·exp(j·(start + turn·n)). The angles are radians. */
export interface PointTone {
  /** Points in one direction share the array. */
  gains: readonly ComplexArray[];
  amplitude: number;
  start: number;
  turn: number;
}

/** Compressed, and over the noise's voltage. Its Doppler is constant. `heard` is the share of its echo that is not eclipsed. */
export function pointTone(
  world: World,
  state: PointState,
  heard = heardShare(world.scenario.radar, state.apparentRange),
  gains = compressedGains(world, state),
): PointTone {
  // Radians of two-way phase.
  const perMetre = (-4 * Math.PI) / world.wavelength;
  return {
    gains,
    amplitude: heard * Math.sqrt(world.unitSnr(state.range) * state.rcs),
    start: perMetre * (state.range + state.rangeRate * world.pulseTime(0)),
    turn: (perMetre * state.rangeRate) / world.scenario.radar.prf,
  };
}

export const voltagesOf = ({ gains, amplitude, start, turn }: PointTone): ComplexArray[] =>
  gains.map((channel) => modulated(channel, amplitude, start, turn));
