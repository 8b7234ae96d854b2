import { type Complex, type ComplexArray, inner, pack, power } from "../../math/complex.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { linspace, sequence } from "../../math/scalar.js";
import { streamSteering } from "../stream/wiring.js";
import type { AntennaResponse } from "../stream/dwell.js";
import type { States } from "../stream/maps.js";
import { SpaceTimeBasis } from "../clutter-filter/space-time.js";
import type { PulseFilter } from "../stream/taps.js";

/** Directions tried across the beam. */
const BEAM_SAMPLES = 13;

/** The main lobe reaches this many times as far as the half-power beam. */
const MAIN_LOBE_WIDTH = 1.8;

/** The window of a basis that has no Doppler filter. */
const ONE_OUTPUT = Float32Array.of(1);

/** sin² of the angle between two signatures: 0 if they are alike, and 1 if nothing of one is in the other. */
export function unlikeness(a: ComplexArray, b: ComplexArray): number {
  const norms = inner(a, a).re * inner(b, b).re;
  return norms > 0 ? Math.max(0, 1 - power(inner(a, b)) / norms) : 1;
}

/** How the radar expects an echo to divide between the fore and aft streams. Velocities are range rates in m/s. */
export class Signatures {
  private readonly basis: SpaceTimeBasis;

  /** `repeatSpeed` is the velocity whose Doppler is the PRF. */
  constructor(
    private readonly pair: PulseFilter,
    private readonly antenna: AntennaResponse,
    readonly repeatSpeed: number,
  ) {
    this.basis = new SpaceTimeBasis(pair, antenna.steering, ONE_OUTPUT, 1, 1);
  }

  /** Velocities this far apart fall in one Doppler bin of the streams. */
  get foldSpeed(): number {
    return this.repeatSpeed / this.pair.step;
  }

  /** The factorised covariance of unit noise. States that share ports share noise. */
  noiseFactor(velocity: number): HermitianMatrix {
    return this.basis.noiseCovariance(this.turnOf(velocity)).factorise();
  }

  /** Between two echoes on the beam's axis that differ by this much in velocity. */
  unlikenessOfSpeeds(difference: number): number {
    return unlikeness(this.of(this.antenna.steering, 0), this.of(this.antenna.steering, difference));
  }

  /** Of movers across `width` times the half-power beam, the middle one on its axis. */
  ofMovers(range: number, velocity: number, width: number): ComplexArray[] {
    const { nominal, steering } = this.antenna;
    if (!nominal?.steeringAt) return [this.of(steering, velocity)];
    const edge = width * nominal.halfPowerSine;
    const sines = linspace(nominal.axisSine - edge, nominal.axisSine + edge, BEAM_SAMPLES);
    const across = nominal.steeringAt(range, sines);
    const seen = across.filter((toward) => toward !== undefined);
    return (seen.length > 0 ? seen : [steering]).map((toward) => this.of(toward, velocity));
  }

  /** The first and the middle one of the movers across the half-power beam. */
  ofEdgeAndAxis(range: number, velocity: number): ComplexArray[] {
    const { nominal } = this.antenna;
    const sines = nominal ? [-1, 0, 1].map((side) => nominal.axisSine + side * nominal.halfPowerSine) : [];
    const ends = nominal?.steeringAt?.(range, sines);
    if (ends?.every((toward) => toward !== undefined)) return [this.of(ends[0], velocity), this.of(ends[1], velocity)];
    const movers = this.ofMovers(range, velocity, 1);
    return [movers[0], movers[Math.floor(movers.length / 2)]];
  }

  /** Of the still ground that shows at this velocity, from each direction whose Doppler folds to it. */
  ofGround(range: number, velocity: number): { signature: ComplexArray; isInMainLobe: boolean }[] {
    const { nominal } = this.antenna;
    if (!nominal?.steeringAt || nominal.speed === 0) return [];
    // The ground's range rate is −speed·sine, so only the folds within ±speed hold any.
    const first = Math.ceil((-nominal.speed - velocity) / this.foldSpeed);
    const last = Math.floor((nominal.speed - velocity) / this.foldSpeed);
    const rates = sequence(last - first + 1, (i) => velocity + (first + i) * this.foldSpeed);
    const sines = rates.map((rate) => -rate / nominal.speed);
    return nominal.steeringAt(range, sines).flatMap((toward, i) => {
      const isInMainLobe = Math.abs(sines[i] - nominal.axisSine) <= MAIN_LOBE_WIDTH * nominal.halfPowerSine;
      return toward ? [{ signature: this.of(toward, rates[i]), isInMainLobe }] : [];
    });
  }

  private turnOf(velocity: number): number {
    return (-2 * Math.PI * velocity) / this.repeatSpeed;
  }

  private of(steering: readonly Complex[][], velocity: number): ComplexArray {
    return pack(streamSteering(this.pair, steering, this.turnOf(velocity)));
  }
}

export const signaturesOf = ({ pair, antenna, axes }: States): Signatures =>
  new Signatures(pair, antenna, axes.velocityAmbiguity * pair.step);
