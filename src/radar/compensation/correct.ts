import { power } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import type { RadarSettings, Wiring } from "../stream/settings.js";
import type { Imbalance, Mounting } from "../stream/dwell.js";
import type { Pulse } from "../stream/pulse.js";
import { correctionOf } from "./channel-balance.js";
import { Flight } from "./flight.js";
import { dopplerShifter } from "./shift-doppler.js";

/** Whether the channels are a dish's TE11 and TE21 ports. Its states take both, where an array's each leave one out. */
export const hasModePorts = ({ scheme, beams }: Wiring): boolean =>
  scheme === "simultaneous" && beams.fore.length === 2 && beams.plain.length === 1;

/** Takes the range rate of the ground on the beam's azimuth out of each gate of one whole CPI. */
export function withoutGroundRate(pulses: readonly Pulse[], mounting: Mounting): readonly Pulse[] {
  const flight = new Flight(mounting);
  if (flight.isBroadside) return pulses;
  const [{ axes, channels }] = pulses;
  const turnPerRate = (4 * Math.PI * axes.interval) / axes.wavelength;
  const turnOf = (gate: number): number => turnPerRate * flight.groundRate(axes.nearRange + gate * axes.gateSpacing);
  const shift = dopplerShifter(channels[0].length / 2, axes.count, turnOf);
  return pulses.map((pulse) => {
    const shifted = pulse.channels.map((samples) => samples.slice());
    shift(shifted);
    return { ...pulse, channels: shifted };
  });
}

/** Undoes an imbalance. Alternating states are the even and odd pulses of one channel. */
export function withoutImbalance(pulses: readonly Pulse[], imbalance: Imbalance, settings: RadarSettings): Pulse[] {
  const corrections = correctionOf(imbalance, hasModePorts(settings));
  const kernels = selectKernels(settings.kernels);
  return pulses.map((pulse) => {
    const corrected = (samples: Samples, channel: number): Samples => {
      const correction = corrections[settings.scheme === "alternating" ? pulse.index % 2 : channel];
      if (channel >= settings.receivers || !correction) return samples;
      const { own, first } = correction;
      return power(first) > 0
        ? kernels.combine([samples, pulse.channels[0]], [own, first])
        : kernels.combine([samples], [own]);
    };
    return { ...pulse, channels: pulse.channels.map(corrected) };
  });
}
