import { workingDoubles } from "../../math/samples.js";
import { mean } from "../../math/scalar.js";

/** Independent cells on each side that the footprint may be smoothed over. */
const SMOOTHING_CHOICES = [1, 2, 4, 8, 16, 32, 64];

/** No gate counts for more than this multiple of its neighbours in choosing among them. */
const GREATEST_SURPRISE = 8;

/** The profile never falls below this share of its mean. */
export const LEAST_PROFILE = 1e-9;

/** A product of this many ratios stays within range, so that one logarithm serves for them all. */
const RATIOS_PER_LOGARITHM = 8;

/** The mean of a gate's neighbours within `reach` independent cells, from running sums. The gate itself is left out. */
function neighbourMean(running: Float64Array, stride: number, reach: number, gate: number): number {
  const gates = running.length - stride;
  const before = Math.min(reach, (gate / stride) | 0);
  const after = Math.min(reach, ((gates - 1 - gate) / stride) | 0);
  if (before + after === 0) return running[gate + stride] - running[gate];
  const earlier = running[gate] - running[gate - before * stride];
  const later = running[gate + (after + 1) * stride] - running[gate + stride];
  return Math.max(0, earlier + later) / (before + after);
}

/** Σ r − ln r over the independent cells, where r is each value over its neighbours' mean. There must be two or more. */
function devianceOf(values: Float64Array, running: Float64Array, stride: number, reach: number, floor: number): number {
  const last = Math.ceil(values.length / stride) - 1;
  let deviance = 0;
  let product = 1;
  for (let cell = 0, gate = 0; cell <= last; cell++, gate += stride) {
    const before = cell < reach ? cell : reach;
    const after = last - cell < reach ? last - cell : reach;
    const earlier = running[gate] - running[gate - before * stride];
    const neighbours = earlier + (running[gate + (after + 1) * stride] - running[gate + stride]);
    const count = before + after;
    const surprise = (count * (values[gate] + floor)) / ((neighbours > 0 ? neighbours : 0) + count * floor);
    const ratio = surprise < GREATEST_SURPRISE ? surprise : GREATEST_SURPRISE;
    deviance += ratio;
    product *= ratio;
    if ((cell + 1) % RATIOS_PER_LOGARITHM > 0) continue;
    deviance -= Math.log(product);
    product = 1;
  }
  return deviance - Math.log(product);
}

/** The smoothing that best foretells each gate from its neighbours. */
export function bestSmoothing(values: Float64Array, stride: number): { means: Float64Array; reach: number } {
  const floor = LEAST_PROFILE * mean(values) + Number.MIN_VALUE;
  const running = workingDoubles(values.length + stride);
  for (let gate = 0; gate < values.length; gate++) running[gate + stride] = running[gate] + values[gate];
  let reach = SMOOTHING_CHOICES[0];
  let least = Infinity;
  for (const choice of SMOOTHING_CHOICES) {
    const deviance = values.length > stride ? devianceOf(values, running, stride, choice, floor) : 0;
    if (deviance > least) continue;
    least = deviance;
    reach = choice;
  }
  const means = workingDoubles(values.length);
  for (let gate = 0; gate < values.length; gate++) means[gate] = neighbourMean(running, stride, reach, gate);
  return { means, reach };
}
