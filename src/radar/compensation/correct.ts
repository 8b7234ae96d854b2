import { type Complex, complex, divide, multiply, ONE, polar, power, scale, ZERO } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { copyOf } from "../../math/samples.js";
import { sequence, sum } from "../../math/scalar.js";
import type { Imbalance, Nominal } from "../stream/dwell.js";
import type { Pulse, PulseAxes } from "../stream/pulse.js";
import type { RadarSettings, Wiring } from "../stream/settings.js";
import type { Flight } from "../../geometry/flight.js";
import { rowsByChannel } from "../stream/whole-cpis.js";
import { shiftDoppler } from "./shift-doppler.js";

/** Whether the channels are a dish's TE11 and TE21 ports. Its states take both, where an array's each leave one out. */
export const hasModePorts = ({ scheme, beams }: Wiring): boolean =>
  scheme === "simultaneous" && beams.fore.length === 2 && beams.plain.length === 1;

/** Radians a pulse that bring the ground at a gate to rest: 4π·T·ṙ/λ, for its range rate ṙ on the beam's azimuth. */
export const groundTurn = (flight: Flight, axes: PulseAxes, gate: number): number =>
  (4 * Math.PI * axes.interval * flight.groundRate(axes.nearRange + gate * axes.gateSpacing)) / axes.wavelength;

/** Motion compensation of one whole CPI: pulse n of each gate is multiplied by exp(j·n·turn). */
export function withoutGroundRate(pulses: readonly Pulse[], flight: Flight): readonly Pulse[] {
  if (flight.isBroadside) return pulses;
  const [{ axes, workspace }] = pulses;
  const shifted = pulses.map((pulse) => ({ ...pulse, channels: pulse.channels.map((row) => copyOf(row, workspace)) }));
  shiftDoppler(rowsByChannel(shifted), (gate) => groundTurn(flight, axes, gate));
  return shifted;
}

export const isBalanced = ({ gains, leak }: Imbalance): boolean =>
  power(leak) === 0 && gains.every(({ re, im }) => re === 1 && im === 0);

/** For each stream, its weights on all of them. */
export type StreamWeights = Complex[][];

const diagonal = (weights: readonly Complex[]): StreamWeights =>
  weights.map((weight, row) => weights.map((_, column) => (column === row ? weight : ZERO)));

/** For (x − leak·x₁)/gain. They keep the mean noise gain at one. */
export function balancingWeights({ gains, leak }: Imbalance, isDish: boolean): StreamWeights {
  const inverses = gains.map((gain) => divide(ONE, gain));
  // A dish's TE11 port is also the plain antenna, so it is left as it is.
  const norm = isDish ? 1 : Math.sqrt(gains.length / sum(inverses.map(power)));
  const rows = diagonal(inverses.map((inverse) => scale(inverse, norm)));
  return rows.map((row, stream) => (stream === 0 ? row : row.with(0, scale(multiply(leak, row[stream]), -1))));
}

/**
 * A turning antenna swings its fore phase centre back from the ground and its aft one toward it. These weights undo
 * `phase` radians between each centre and the next. A dish's ports, a·Σ ± b·Δ, are mixed so that its states get them.
 */
export function descanningWeights(wiring: Wiring, phase: number): StreamWeights {
  const streams = wiring.scheme === "alternating" ? 2 : wiring.receivers;
  if (!hasModePorts(wiring)) return diagonal(sequence(streams, (i) => polar(1, ((streams - 1) / 2 - i) * phase)));
  const [sumWeight, differenceWeight] = wiring.beams.fore;
  if (power(differenceWeight) === 0) return diagonal([ONE, ONE]);
  const ratio = divide(differenceWeight, sumWeight);
  const [own, other] = [complex(Math.cos(phase / 2)), complex(0, Math.sin(phase / 2))];
  return [
    [own, multiply(other, ratio)],
    [divide(other, ratio), own],
  ];
}

/** The terms that make one channel on a pulse. Alternating states are the even and odd pulses of one channel. */
export function termsOf(
  weights: StreamWeights,
  { scheme, receivers }: Wiring,
  channel: number,
  pulse: number,
): { channel: number; weight: Complex }[] {
  const row = channel < receivers ? weights[scheme === "alternating" ? pulse % 2 : channel] : undefined;
  if (!row) return [{ channel, weight: ONE }];
  if (scheme === "alternating") return [{ channel, weight: row[pulse % 2] }];
  return row.flatMap((weight, other) => (power(weight) > 0 ? { channel: other, weight } : []));
}

function reweighted(pulse: Pulse, weights: StreamWeights, settings: RadarSettings): Pulse {
  const channels = pulse.channels.map((samples, channel) => {
    if (channel >= settings.receivers) return samples;
    const terms = termsOf(weights, settings, channel, pulse.index);
    const inputs = terms.map((term) => pulse.channels[term.channel]);
    return selectKernels(settings.kernels).combine(
      inputs,
      terms.map(({ weight }) => weight),
      pulse.workspace,
    );
  });
  return { ...pulse, channels };
}

/** Channel balancing. */
export function withoutImbalance(
  pulses: readonly Pulse[],
  imbalance: Imbalance,
  settings: RadarSettings,
): readonly Pulse[] {
  if (isBalanced(imbalance)) return pulses;
  const weights = balancingWeights(imbalance, hasModePorts(settings));
  return pulses.map((pulse) => reweighted(pulse, weights, settings));
}

/** Motion compensation of each phase centre, for an antenna that yaws or scans through one whole CPI. */
export function withoutScan(
  pulses: readonly Pulse[],
  nominal: Nominal | undefined,
  settings: RadarSettings,
): readonly Pulse[] {
  const { scanRate = 0, scanPhase = 0 } = nominal ?? {};
  if (scanRate * scanPhase === 0) return pulses;
  return pulses.map((pulse) => {
    const turned = scanRate * pulse.axes.interval * (pulse.index - (pulse.axes.count - 1) / 2);
    return reweighted(pulse, descanningWeights(settings, scanPhase * turned), settings);
  });
}
