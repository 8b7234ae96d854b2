import type { Samples } from "../../math/samples.js";

/**
 * Turns each gate of a CPI's pulses by its own angle a pulse, about the CPI's middle, which shifts its Doppler.
 * `turnOf` gives that angle in radians. Each call of the result is for the next pulse, and works in place.
 */
export function dopplerShifter(
  gates: number,
  pulses: number,
  turnOf: (gate: number) => number,
): (channels: readonly Samples[]) => void {
  const phasors = new Float64Array(2 * gates);
  const steps = new Float64Array(2 * gates);
  for (let gate = 0; gate < gates; gate++) {
    const turn = turnOf(gate);
    const start = (-turn * (pulses - 1)) / 2;
    phasors.set([Math.cos(start), Math.sin(start)], 2 * gate);
    steps.set([Math.cos(turn), Math.sin(turn)], 2 * gate);
  }
  return (channels) => {
    for (const samples of channels) multiplyBy(samples, phasors);
    multiplyBy(phasors, steps);
  };
}

function multiplyBy(values: Samples | Float64Array, factors: Float64Array): void {
  for (let i = 0; i < factors.length; i += 2) {
    const re = values[i] * factors[i] - values[i + 1] * factors[i + 1];
    values[i + 1] = values[i] * factors[i + 1] + values[i + 1] * factors[i];
    values[i] = re;
  }
}
