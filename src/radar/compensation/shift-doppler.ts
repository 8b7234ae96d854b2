import { polar, put } from "../../math/complex.js";
import type { Samples } from "../../math/samples.js";

/**
 * Turns each gate of a CPI's rows, as [channel][pulse], by its own angle a pulse about the CPI's middle. That shifts its
 * Doppler. `turnOf` gives the angle in radians. It works in place.
 */
export function shiftDoppler(channels: readonly Samples[][], turnOf: (gate: number) => number): void {
  const [rows] = channels;
  const phasors = new Float64Array(rows[0].length);
  const steps = new Float64Array(rows[0].length);
  for (let gate = 0; gate < steps.length / 2; gate++) {
    const turn = turnOf(gate);
    put(phasors, gate, polar(1, (-turn * (rows.length - 1)) / 2));
    put(steps, gate, polar(1, turn));
  }
  for (let pulse = 0; pulse < rows.length; pulse++) {
    for (const own of channels) multiplyBy(own[pulse], phasors);
    multiplyBy(phasors, steps);
  }
}

function multiplyBy(values: Samples | Float64Array, factors: Float64Array): void {
  for (let i = 0; i < factors.length; i += 2) {
    const re = values[i] * factors[i] - values[i + 1] * factors[i + 1];
    values[i + 1] = values[i] * factors[i + 1] + values[i + 1] * factors[i];
    values[i] = re;
  }
}
