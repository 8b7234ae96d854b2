import { add, type Complex, divide, inner, pack, polar, scale, subtract, ZERO } from "../../math/complex.js";
import { leastSquares } from "../../math/linear/least-squares.js";
import { clamp, maximum, sequence, sum, toDb } from "../../math/scalar.js";
import { cutoffFrequency, FEED_MODES } from "../feeds/waveguide.js";
import type { PinInput } from "./body.js";
import type { Model } from "./model.js";

/** Of the line that drives each pin. */
export const PORT_OHMS = 50;
export const FREE_SPACE_OHMS = 376.730313;
/** The last share of a solve in which what is left of its signals is measured. */
const TAIL = 0.05;

/** The wave impedance of a guide's TE11 and TE21 ports: η/√(1 − (fc/f)²). */
export const guideOhms = (radius: number, port: number, frequency: number): number =>
  FREE_SPACE_OHMS / Math.sqrt(1 - (cutoffFrequency(FEED_MODES[port], radius) / frequency) ** 2);

/** What one probe read. */
export interface Signal {
  timesS: number[];
  values: number[];
}

/** At one frequency: the wave that the driven port sent in, and that which came out of each port over it. */
export interface PortWaves {
  incident: Complex;
  scattering: Complex[];
}

/** For a time factor of exp(+jωt). */
function phasor({ timesS, values }: Signal, frequency: number): Complex {
  return values.reduce((total, value, i) => add(total, polar(value, -2 * Math.PI * frequency * timesS[i])), ZERO);
}

/**
 * Fits u(z) = a·exp(−jβz) + b·exp(jβz) to evenly spaced planes, with z = 0 at the open end. The mesh slows a wave, so β is
 * measured too, from u(z − d) + u(z + d) = 2·cos(βd)·u(z).
 */
export function guideWaves(
  heights: readonly number[],
  voltages: readonly Complex[],
): { forward: Complex; backward: Complex } {
  const middles = pack(voltages.slice(1, -1));
  const sums = pack(voltages.slice(2).map((voltage, i) => add(voltage, voltages[i])));
  const cosine = inner(middles, sums).re / (2 * inner(middles, middles).re);
  const beta = Math.acos(clamp(cosine, -1, 1)) / (heights[1] - heights[0]);
  const waves = [-1, 1].map((sense) => pack(heights.map((z) => polar(1, sense * beta * z))));
  const [forward, backward] = leastSquares(waves, pack(voltages));
  return { forward, backward };
}

/** `phasors` are each pin's voltage and then its current. A pin's waves are (u ± Z·i)/2. */
function pinWaves({ ports }: PinInput, driven: number, phasors: readonly Complex[]): PortWaves {
  const through = (port: number[], combine: typeof add): Complex =>
    port
      .map((weight, i) => scale(combine(phasors[2 * i], scale(phasors[2 * i + 1], PORT_OHMS)), weight / 2))
      .reduce(add);
  const incident = through(ports[driven], add);
  return { incident, scattering: ports.map((port) => divide(through(port, subtract), incident)) };
}

/** A guide's modes are of different orders, so neither reaches the other's port. */
export function portWaves(model: Model, ports: number, signals: readonly Signal[], frequency: number): PortWaves {
  const { body, port } = model;
  const phasors = signals.map((signal) => phasor(signal, frequency));
  if (body.input.kind === "pins") return pinWaves(body.input, port, phasors);
  const { forward, backward } = guideWaves(body.input.probes, phasors);
  return { incident: forward, scattering: sequence(ports, (i) => (i === port ? divide(backward, forward) : ZERO)) };
}

/** The greatest signal at the end of a solve, in decibels below the greatest of all. NaN if the solve diverged. */
export function decayDb(signals: readonly Signal[]): number {
  const sizes = signals.map(({ values }) => values.map(Math.abs));
  if (!Number.isFinite(sum(sizes.map(sum)))) return NaN;
  const tails = sizes.map((size) => maximum(size.slice(Math.floor((1 - TAIL) * size.length))));
  return 2 * toDb(maximum(tails) / maximum(sizes.map(maximum)));
}
