import { modulo, SPEED_OF_LIGHT } from "../../math/scalar.js";
import type { RadarSection } from "../../scenario/scenario.js";

// The receiver is deaf while a pulse is being sent.

type Timing = Pick<RadarSection, "prf" | "pulseWidth">;

/** The share of an echo from this range that arrives between transmissions. */
export function heardShare({ prf, pulseWidth }: Timing, range: number): number {
  const start = modulo((2 * range) / SPEED_OF_LIGHT, 1 / prf);
  const lost = Math.max(0, pulseWidth - start) + Math.max(0, start + pulseWidth - 1 / prf);
  return Math.max(0, 1 - lost / pulseWidth);
}

/** The first and past-the-end samples of each stretch of a pulse that is lost. */
export function deafSpans(
  { prf, pulseWidth, sampleRate, rangeWindow }: RadarSection,
  samples: number,
): [number, number][] {
  const sinceLast = modulo((2 * rangeWindow[0]) / SPEED_OF_LIGHT, 1 / prf);
  const spans: [number, number][] = [];
  for (let sent = -sinceLast; sent * sampleRate < samples; sent += 1 / prf) {
    const [first, end] = [sent, sent + pulseWidth].map((time) => Math.ceil(time * sampleRate));
    if (end > 0 && first < samples) spans.push([Math.max(0, first), Math.min(samples, end)]);
  }
  return spans;
}
