import { smoothSize } from "../../math/linear/fft.js";
import type { Samples } from "../../math/samples.js";
import { significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { equivalentChirp } from "../../radar/compression/dechirp.js";
import { pulseSamples } from "../../radar/compression/waveform.js";
import type { Waveform } from "../../radar/stream/pulse.js";
import { GREATEST_PEAK_POWER } from "../../scenario/sections/radar.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";
import { found } from "../../support/findings.js";

/** Gates for each resolution cell, at least. */
const OVERSAMPLING = 2;
/** Relative. A window that is this much too long has only been rounded. */
const ROUNDING = 0.01;

/** An FMCW radar as it is processed. */
export interface Sweep {
  /** The pulsed radar of the same energy, resolution and gates, which is planned in its place. */
  scenario: RadarScenario;
  /** The part of the sweep that was sampled. */
  waveform: Waveform;
  warnings: string[];
}

/** `isReal` says that the beat signal has no Q, so that only half of its band tells ranges apart. */
export function settleSweep(scenario: RadarScenario, samplesPerPulse: number, isReal: boolean): Sweep {
  const { radar } = scenario;
  const samples = Math.min(samplesPerPulse, Math.max(1, Math.round(radar.pulseWidth * radar.sampleRate)));
  const pulseWidth = samples / radar.sampleRate;
  const bandwidth = (radar.bandwidth * pulseWidth) / radar.pulseWidth;
  const waveform = { pulseWidth, bandwidth, sampleRate: radar.sampleRate };

  const length = smoothSize(OVERSAMPLING * pulseSamples(waveform));
  const band = (samples * SPEED_OF_LIGHT) / (2 * bandwidth);
  const gateSpacing = band / length;
  const farthest = isReal ? band / 2 : band;
  const [near, far] = radar.rangeWindow;
  if (near >= farthest - gateSpacing)
    throw new InputError(
      `the sampled beat frequencies reach only ${significant(farthest)} m; bring the window nearer, or check the sweep's length and bandwidth`,
      { key: "radar.rangeWindow" },
    );
  const rangeWindow: [number, number] = [near, Math.min(far, farthest - gateSpacing)];
  const chirp = equivalentChirp(waveform, gateSpacing);
  const peakPower = Math.min(GREATEST_PEAK_POWER, (radar.peakPower * pulseWidth) / chirp.pulseWidth);

  const isWholeBand = Math.abs(far / band - 1) <= ROUNDING;
  const warnings = found([
    far > (1 + ROUNDING) * farthest &&
      !isWholeBand &&
      `The sampled beat frequencies reach only ${significant(farthest)} m, so the range window ends there.`,
    samples < samplesPerPulse &&
      `A sweep of radar.pulseWidth lasts ${samples} samples, so the last ${samplesPerPulse - samples} of each pulse are left out.`,
  ]);
  return { scenario: { ...scenario, radar: { ...radar, ...chirp, peakPower, rangeWindow } }, waveform, warnings };
}

/** Takes each channel's mean over a CPI from its sweeps, in place. A converter's offset would be a strong echo at 0 m. */
export function withoutOffsets(sweeps: Samples[][]): Samples[][] {
  sweeps[0].forEach(({ length }, channel) => {
    const totals = [0, 0];
    for (const sweep of sweeps) sweep[channel].forEach((value, i) => (totals[i % 2] += value));
    const means = totals.map((total) => total / ((sweeps.length * length) / 2));
    for (const sweep of sweeps) sweep[channel].forEach((value, i, samples) => (samples[i] = value - means[i % 2]));
  });
  return sweeps;
}
