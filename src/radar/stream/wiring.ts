import { type Complex, complex, ONE } from "../../math/complex.js";
import { sequence } from "../../math/scalar.js";
import type { Wiring } from "./settings.js";
import { beamTaps, mtiPair, pairFilter, type PulseFilter, type Tap } from "./taps.js";

/** The fore and aft streams. */
export const statePair = ({ scheme, lag, beams }: Wiring): PulseFilter =>
  pairFilter({ scheme, lag, fore: beams.fore, aft: beams.aft });

/** The plain antenna, on every pulse. */
export const plainBeam = ({ beams }: Wiring): PulseFilter => ({ step: 1, streams: [beamTaps(beams.plain)] });

export const plainPair = ({ lag, beams }: Wiring): PulseFilter => mtiPair(lag, beams.plain);

export function everyChannel(wiring: Wiring): PulseFilter {
  if (wiring.scheme === "alternating") return statePair(wiring);
  return { step: 1, streams: sequence(wiring.receivers, (channel) => [{ offset: 0, channel, weight: ONE }]) };
}

/** What each stream makes of a target on the beam's axis whose phase advances by `turn` radians a pulse. */
export function streamSteering(filter: PulseFilter, steering: readonly Complex[][], turn: number): Complex[] {
  return filter.streams.map((taps) => tapResponse(taps, steering, turn));
}

/** The same for one stream. */
export function tapResponse(taps: readonly Tap[], steering: readonly Complex[][], turn: number): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < taps.length; i++) {
    const { offset, channel, weight } = taps[i];
    const cycle = steering[channel];
    const gain = cycle[offset % cycle.length];
    const tapRe = weight.re * gain.re - weight.im * gain.im;
    const tapIm = weight.re * gain.im + weight.im * gain.re;
    const cosine = Math.cos(turn * offset);
    const sine = Math.sin(turn * offset);
    re += tapRe * cosine - tapIm * sine;
    im += tapRe * sine + tapIm * cosine;
  }
  return complex(re, im);
}
