import { fromBase64 } from "@exodus/bytes/base64.js";
import { clamp, sequence } from "../../math/scalar.js";
import { type Feed, linearPolarisation, type ModePattern, type Orientation } from "./feed.js";
import type { HarmonicTable } from "./harmonics.js";
import { tabulatedFeed } from "./tabulated.js";

/** One port of a solved feed, at each of its frequencies. */
export interface SolvedPort {
  /** The harmonics in φ that are kept, as in a `HarmonicTable`. */
  orders: number[];
  /** Such a table's values, as 16-bit integers in base64. */
  values: string[];
  reflectionDb: number[];
}

/** A feed that openEMS has solved, with both modes at δ = 0. */
export interface SolvedFeed {
  /** Hertz, by rising order. */
  frequencies: number[];
  /** The one that it was designed for. */
  designHz: number;
  /** Between its rings of θ, from 0° to 180°. */
  stepDeg: number;
  /** TE11's, and TE21's if it has one. */
  ports: SolvedPort[];
  /** From TE11's port into TE21's, where there is any. */
  couplingDb?: number[];
}

export const isInBand = ({ frequencies }: SolvedFeed, frequency: number): boolean =>
  frequency >= frequencies[0] && frequency <= frequencies[frequencies.length - 1];

/** Between two of its frequencies, along a straight line. */
function tableAt({ frequencies, stepDeg }: SolvedFeed, port: SolvedPort, frequency: number): HarmonicTable {
  const { orders, values } = port;
  const below = frequencies.slice(0, -1).findLastIndex((each) => each <= frequency);
  const share = (frequency - frequencies[below]) / (frequencies[below + 1] - frequencies[below]);
  const [lower, upper] = [below, below + 1].map((index) => new Int16Array(fromBase64(values[index]).buffer));
  return {
    thetaDeg: sequence(180 / stepDeg + 1, (ring) => ring * stepDeg),
    orders,
    values: Float32Array.from(lower, (value, i) => value + share * (upper[i] - value)),
  };
}

/** The frequency whose pattern it has. Outside its band it is taken to have been scaled from its design frequency. */
export const solvedAs = (solved: SolvedFeed, frequency: number): number =>
  isInBand(solved, frequency) ? frequency : solved.designHz;

/** At `detuning` times the frequency, or as near to that as it was solved. */
export function solvedFeed(solved: SolvedFeed, frequency: number, orientation: Orientation, detuning = 1): Feed {
  const { frequencies } = solved;
  const used = clamp(detuning * solvedAs(solved, frequency), frequencies[0], frequencies[frequencies.length - 1]);
  const { modes, spokes } = tabulatedFeed(solved.ports.map((port) => tableAt(solved, port, used)));
  const rotations = [orientation.te11, orientation.te21];
  const turned: ModePattern[] = modes.map((mode, port) => (theta, phi) => mode(theta, phi - rotations[port]));
  return { modes: turned, spokes, polarisation: linearPolarisation(orientation) };
}
