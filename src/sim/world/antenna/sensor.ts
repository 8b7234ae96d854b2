import { type Complex, ONE, ZERO } from "../../../math/complex.js";
import type { Aim, Attitude } from "../../../geometry/pose.js";
import { PROCESSORS } from "../../../radar/clutter-filter/processors.js";
import type { Extensions, Wiring } from "../../../radar/stream/settings.js";
import type { RadarScenario } from "../../../scenario/scenario.js";
import type { Aperture } from "./aperture.js";
import type { SurfaceError, TunedDish } from "./tuned-dish.js";

/** One two-way path: weights on the aperture's patterns, scaled so that |field|² is gain. */
export interface Look {
  transmit: readonly Complex[];
  receive: readonly Complex[];
}

/** An antenna away from its carrier, with the drives held. */
export interface Tuning {
  /** Absent for points and panels, which have no feed. */
  dish?: TunedDish;
  /** Metres from the middle of one dish or element to its rim. It is 0 for a point. */
  elementRadius: number;
  /** By default it is smooth, and tilted as the radar believes. */
  apertureAt(offsetHz: number, surface?: SurfaceError, attitude?: Attitude): Aperture;
}

/** An antenna and how it is driven. */
export interface Sensor extends Wiring {
  /** As designed, at the carrier. */
  aperture: Aperture;
  tuning: Tuning;
  /** Present where the patterns are followed across the chirp. `spread` is about the radians that they turn out to its edge. */
  band?: { widthHz: number; spread: number; nodes: number };
  /** For each channel, the looks that its pulses cycle through, as the radar intends them. */
  channels: Look[][];
  /** The plain antenna, which SNR and SINR loss are referred to. */
  reference: Look;
  /** Metres between the fore and aft phase centres. */
  separation: number;
  /** Weights on the patterns of the two states. */
  states: { fore: readonly Complex[]; aft: readonly Complex[] };
  /** The dish's c2 in the fore state. Absent for an array. */
  te21?: Complex;
  /** The weight on TE11 that has the power of a unit weight on TE21, in phase with the fore state's TE11. */
  te21AsTe11?: Complex;
  /** An array's receivers, in metres ahead of its centre. */
  positions?: number[];
  /** The sin(azimuth) of each steered beam, and that of the one which `beams` are for. */
  beamSines?: number[];
  axisSine?: number;
  /** The user's own processors that it is wired for. */
  extensions?: Extensions;
}

/** A value for each turn of each channel. */
export const eachLook = <T>(channels: Look[][], make: (look: Look, channel: number, turn: number) => T): T[][] =>
  channels.map((cycle, channel) => cycle.map((look, turn) => make(look, channel, turn)));

/** A sensor's looks at one frequency of the chirp. A dish's modes are not orthogonal, so each mix is scaled to unit power there. */
export function channelsAt({ channels, te21, tuning }: Sensor, offsetHz: number): Look[][] {
  const dish = offsetHz !== 0 && te21 && tuning.dish?.at(offsetHz);
  if (!dish) return channels;
  return eachLook(channels, (look) => ({
    transmit: dish.normalised(look.transmit),
    receive: dish.normalised(look.receive),
  }));
}

/** Metres of separation for each pulse of lag. With one transmit phase centre, only half of a shift counts. At a squint, only the motion across the beam needs one. */
export function separationPerPulse({ radar, dpca }: RadarScenario, { speed, yaw, cant }: Aim): number {
  const shiftFactor = dpca.scheme === "alternating" ? 1 : 2;
  return (shiftFactor * speed * Math.cos(yaw)) / (Math.cos(cant) * radar.prf);
}

/** Whether any processor needs the fore and aft states. */
export const usesStates = ({ processing }: RadarScenario): boolean =>
  processing.processors.some((name) => !PROCESSORS[name].plain);

/** Each state transmits and receives in turn. The plain antenna is simulated beside them if a processor compares it. */
export function alternate(
  scenario: RadarScenario,
  { fore, aft }: Sensor["states"],
  reference: Look,
): Pick<Sensor, "channels" | "beams" | "receivers"> {
  const compares = scenario.processing.processors.some((name) => PROCESSORS[name].plain);
  const turns = [fore, aft].map((state) => ({ transmit: state, receive: state }));
  return {
    receivers: 1,
    channels: compares ? [turns, [reference]] : [turns],
    beams: { fore: [ONE], aft: [ONE], plain: [ZERO, ONE] },
  };
}
