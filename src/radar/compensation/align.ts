import { polar } from "../../math/complex.js";
import { copyOf, type Samples } from "../../math/samples.js";
import { SPEED_OF_LIGHT } from "../../math/scalar.js";
import { acrossBand, rowsIn, turnPulses } from "../compression/range-spectrum.js";
import type { Dispersion } from "../stream/dwell.js";
import { durationOf, type Pulse, type PulseAxes, SETTLING_GATES, surroundOf } from "../stream/pulse.js";
import type { RadarSettings } from "../stream/settings.js";
import { dispersionAt, GREATEST_DELAY_CELLS } from "./dispersion.js";
import type { Flight } from "../../geometry/flight.js";
import { walksFar } from "./keystone.js";

/** In m/s: the range rate of the ground on the beam's azimuth in the middle of the window, or 0 if it hardly walks. */
export function walkRate(flight: Flight, axes: PulseAxes, gates: number): number {
  const rate = flight.groundRate(axes.nearRange + ((gates - 1) / 2) * axes.gateSpacing);
  return axes.compression && walksFar(rate * durationOf(axes), axes.compression) ? rate : 0;
}

/** A copy that fades in and out over so many gates, so that its ends ring no further than they are moved. */
function faded(row: Samples, gates: number): Samples {
  const copy = copyOf(row);
  for (let i = 0; i < 2 * gates; i++) {
    const gain = Math.sin((Math.PI / 2) * (((i >> 1) + 1 / 2) / gates)) ** 2;
    copy[i] *= gain;
    copy[copy.length - 1 - i] *= gain;
  }
  return copy;
}

/**
 * Range alignment of one whole CPI. Each frequency f of the pulse at time t is turned by 4π·f·ṙ·t/c, which undoes the
 * walk of ground whose range rate is ṙ, and back by its stream's dispersion.
 */
export function aligned(
  pulses: readonly Pulse[],
  flight: Flight,
  dispersion: Dispersion | undefined,
  settings: RadarSettings,
): readonly Pulse[] {
  const [{ axes, channels, workspace }] = pulses;
  const { gateSpacing, interval, count, compression } = axes;
  const gates = channels[0].length / 2;
  const rate = walkRate(flight, axes, gates);
  if (!compression?.waveform || (rate === 0 && !dispersion)) return pulses;
  const surrounds = pulses.map(surroundOf);
  const isSurrounded = surrounds.every((rows) => rows[0].length === surrounds[0][0].length);
  const sources = isSurrounded ? surrounds : pulses.map((pulse) => pulse.channels);
  const margin = (sources[0][0].length / 2 - gates) / 2;
  const reach = Math.abs(rate * durationOf(axes)) / gateSpacing + GREATEST_DELAY_CELLS * compression.resolution;

  const alignChannel = (_: unknown, channel: number): Samples[] => {
    const turn = (offsetHz: number, [input]: readonly Samples[], [output]: readonly Samples[]): void => {
      const step = (4 * Math.PI * offsetHz * rate * interval) / SPEED_OF_LIGHT;
      const phases = dispersionAt(channel < settings.receivers ? dispersion : undefined, offsetHz);
      const cycle = settings.scheme === "alternating" ? [0, 1] : [channel];
      const undone = cycle.map((stream) => polar(1, -(phases[stream] ?? 0)));
      turnPulses(input, output, step, undone);
    };
    const rows = sources.map((source) => faded(source[channel], Math.min(margin, SETTLING_GATES)));
    const [whole] = acrossBand([rows], { gateSpacing, kernels: settings.kernels, reach, workspace, at: turn });
    return rowsIn(whole, count).map((row) => row.subarray(2 * margin, 2 * (margin + gates)));
  };
  const results = channels.map(alignChannel);
  const own = (row: Samples): Samples => (workspace ? row : row.slice());
  return pulses.map((pulse, index) => ({ ...pulse, channels: results.map((rows) => own(rows[index])) }));
}
