import { at, type Complex, type ComplexArray, multiply, ONE, polar, put } from "../../math/complex.js";
import type { RandomStream } from "../../math/random.js";
import { roomFor, type Samples } from "../../math/samples.js";
import { sequence } from "../../math/scalar.js";
import { chirp } from "../../radar/compression/waveform.js";
import { type PointState, pointVoltages } from "../world/points.js";
import type { World } from "../world/world.js";
import type { Workspace } from "../../math/workspace.js";

/** A point's raw echo through one CPI. Its delay is that of the middle of the CPI; only its phase walks. */
export interface PointEcho {
  first: number;
  shape: Samples;
  /** For each channel, the voltage on every pulse. */
  weights: ComplexArray[];
}

/** Voltage factors of unit mean power: exponential power for Swerling 1 and 2, chi-square of four degrees for 3 and 4. */
export function fluctuation(swerling: number, pulses: number, start: () => RandomStream): Complex[] {
  // Starting a stream takes as long as filtering several pulses.
  if (swerling === 0) return [ONE];
  const random = start();
  return sequence(swerling % 2 === 1 ? 1 : pulses, () =>
    polar(Math.sqrt(random.gamma(swerling < 3 ? 1 : 2)), random.phase()),
  );
}

/** Undefined if no part of the echo falls among the samples. */
export function pointEcho(
  world: World,
  state: PointState,
  swerling: number,
  random: () => RandomStream,
  workspace?: Workspace,
): PointEcho | undefined {
  const { radar } = world.scenario;
  const delay = (state.apparentRange - radar.rangeWindow[0]) / world.gateSpacing;
  const start = Math.ceil(delay);
  const whole = chirp(radar, start - delay);
  const [first, end] = [Math.max(0, start), Math.min(world.samplesPerPulse, start + whole.length / 2)];
  if (first >= end) return undefined;
  // The receiver eclipses the echo later, sample by sample.
  const voltages = pointVoltages(world, { ...state, rangeRate: state.rangeRate + state.removedRate }, 1);
  const factors = fluctuation(swerling, radar.pulsesPerCpi, random);
  const shape = roomFor(2 * (end - first), workspace);
  shape.set(whole.subarray(2 * (first - start), 2 * (end - start)));
  for (const channel of swerling === 0 ? [] : voltages) {
    for (let pulse = 0; pulse < radar.pulsesPerCpi; pulse++)
      put(channel, pulse, multiply(at(channel, pulse), factors[pulse % factors.length]));
  }
  return { first, shape, weights: voltages };
}
