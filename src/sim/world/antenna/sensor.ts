import { type Complex, ONE, ZERO } from "../../../math/complex.js";
import type { Aim } from "../../../geometry/pose.js";
import { PROCESSORS } from "../../../radar/clutter-filter/processors.js";
import type { Extensions, Wiring } from "../../../radar/stream/settings.js";
import type { RadarScenario } from "../../../scenario/scenario.js";
import type { Aperture, Attitude } from "./aperture.js";
import type { SurfaceError, TunedDish } from "./tuned-dish.js";

/** One two-way path: weights on the aperture's patterns, scaled so that |field|² is gain. */
export interface Look {
  transmit: readonly Complex[];
  receive: readonly Complex[];
}

/** An antenna away from its carrier, with the drives held. */
export interface Tuning extends Pick<TunedDish, "changeAt"> {
  cutoff?: TunedDish["cutoff"];
  /** Metres from the middle of one dish or element to its rim. It is 0 for a point. */
  elementRadius: number;
  /** By default it is smooth, and tilted as the radar believes. */
  apertureAt(offsetHz: number, surface?: SurfaceError, attitude?: Attitude): Aperture;
  /** A mix of modes, scaled to radiate unit power there too. Modes that are not orthogonal need it. */
  normalised?(weights: readonly Complex[], offsetHz: number): readonly Complex[];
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

/** A sensor's looks at one frequency of the chirp. */
export function channelsAt({ channels, tuning: { normalised } }: Sensor, offsetHz: number): Look[][] {
  if (offsetHz === 0 || !normalised) return channels;
  return channels.map((cycle) =>
    cycle.map((look) => ({
      transmit: normalised(look.transmit, offsetHz),
      receive: normalised(look.receive, offsetHz),
    })),
  );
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
