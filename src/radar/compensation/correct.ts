import { type Complex, divide, multiply, ONE, power, scale, ZERO } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { copyOf, type Samples } from "../../math/samples.js";
import { sum } from "../../math/scalar.js";
import type { Imbalance } from "../stream/dwell.js";
import type { Pulse, PulseAxes } from "../stream/pulse.js";
import type { RadarSettings, Wiring } from "../stream/settings.js";
import type { Flight } from "./flight.js";
import { dopplerShifter } from "./shift-doppler.js";

/** Whether the channels are a dish's TE11 and TE21 ports. Its states take both, where an array's each leave one out. */
export const hasModePorts = ({ scheme, beams }: Wiring): boolean =>
  scheme === "simultaneous" && beams.fore.length === 2 && beams.plain.length === 1;

/** Radians a pulse that bring the ground at a gate to rest: 4π·T·ṙ/λ, for its range rate ṙ on the beam's azimuth. */
export const groundTurn = (flight: Flight, axes: PulseAxes, gate: number): number =>
  (4 * Math.PI * axes.interval * flight.groundRate(axes.nearRange + gate * axes.gateSpacing)) / axes.wavelength;

/** Motion compensation of one whole CPI: pulse n of each gate is multiplied by exp(j·n·turn). */
export function withoutGroundRate(pulses: readonly Pulse[], flight: Flight): readonly Pulse[] {
  if (flight.isBroadside) return pulses;
  const [{ axes, channels }] = pulses;
  const shift = dopplerShifter(channels[0].length / 2, axes.count, (gate) => groundTurn(flight, axes, gate));
  return pulses.map((pulse) => {
    const shifted = pulse.channels.map((samples) => copyOf(samples, pulse.workspace));
    shift(shifted);
    return { ...pulse, channels: shifted };
  });
}

export const isBalanced = ({ gains, leak }: Imbalance): boolean =>
  power(leak) === 0 && gains.every(({ re, im }) => re === 1 && im === 0);

/** Each stream's weights, on itself and on the first, for (x − leak·x₁)/gain. They keep the mean noise gain at one. */
export function correctionOf({ gains, leak }: Imbalance, isDish: boolean): { own: Complex; first: Complex }[] {
  const inverses = gains.map((gain) => divide(ONE, gain));
  // A dish's TE11 port is also the plain antenna, so it is left as it is.
  const norm = isDish ? 1 : Math.sqrt(gains.length / sum(inverses.map(power)));
  return inverses.map((inverse, stream) => ({
    own: scale(inverse, norm),
    first: stream === 0 ? ZERO : scale(multiply(leak, inverse), -norm),
  }));
}

/** Channel balancing. Alternating states are the even and odd pulses of one channel. */
export function withoutImbalance(
  pulses: readonly Pulse[],
  imbalance: Imbalance,
  settings: RadarSettings,
): readonly Pulse[] {
  if (isBalanced(imbalance)) return pulses;
  const corrections = correctionOf(imbalance, hasModePorts(settings));
  const kernels = selectKernels(settings.kernels);
  return pulses.map((pulse) => {
    const corrected = (samples: Samples, channel: number): Samples => {
      const correction = corrections[settings.scheme === "alternating" ? pulse.index % 2 : channel];
      if (channel >= settings.receivers || !correction) return samples;
      const { own, first } = correction;
      return power(first) > 0
        ? kernels.combine([samples, pulse.channels[0]], [own, first], pulse.workspace)
        : kernels.combine([samples], [own], pulse.workspace);
    };
    return { ...pulse, channels: pulse.channels.map(corrected) };
  });
}
