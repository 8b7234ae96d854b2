import { pack, polar } from "../../math/complex.js";
import { fft } from "../../math/linear/fft.js";
import { besselJ } from "../../math/numerics/bessel.js";
import { RandomStream } from "../../math/random.js";
import { clamp, fromDb, nextPowerOfTwo, radians, sequence, SPEED_OF_LIGHT, sum } from "../../math/scalar.js";
import type { RadarScenario, RadarSection } from "../../scenario/scenario.js";
import { perNumber } from "../../support/memo.js";
import type { World } from "./world.js";

// Phase errors that every channel shares: jitter, the oscillator's noise, and vibration.

/** Lines of the spectrum for each Doppler bin. */
const OVERSAMPLING = 4;
/** Noise beyond this many PRFs from the carrier aliases evenly. */
const RESOLVED_PRFS = 4;
/** The spectrum is integrated in panels whose ends are at most this ratio apart. */
const PANEL_RATIO = 1.05;
/** The noise is drawn at ranges this ratio apart, and interpolated between them. */
const RANGE_RATIO = 1.25;

type PhaseNoise = NonNullable<RadarScenario["errors"]["phaseNoise"]>;

export const hasPhaseErrors = ({ errors }: RadarScenario): boolean =>
  !!(errors.phaseJitter || errors.phaseNoise || errors.vibration?.length);

/** L(f) in dBc/Hz, on straight lines against the logarithm of the offset. The end segments go on. */
export function noiseLevelDb(points: PhaseNoise, offset: number): number {
  const above = clamp(points.findLastIndex(([frequency]) => frequency <= offset) + 1, 1, points.length - 1);
  const [[low, lowDb], [high, highDb]] = [points[above - 1], points[above]];
  return lowDb + ((highDb - lowDb) * Math.log(offset / low)) / Math.log(high / low);
}

/**
 * Adds the oscillator's noise to the lines. An echo is compared with the oscillator a round trip τ later, so its phase has
 * the one-sided spectrum 2·L(f)·4·sin²(πfτ). That is range correlation. Noise beyond the chirp's edge is filtered out.
 */
function addOscillator(lines: Float64Array, points: PhaseNoise, radar: RadarSection, trip: number): void {
  const { prf, bandwidth } = radar;
  const spacing = prf / lines.length;
  const end = Math.min(points[points.length - 1][0], bandwidth / 2);
  let white = 0;
  for (let low = points[0][0], high: number; low < end; low = high) {
    const isResolved = low < RESOLVED_PRFS * prf;
    high = Math.min(end, PANEL_RATIO * low, isResolved ? low + spacing : Infinity);
    const middle = (low + high) / 2;
    // The mean of 4·sin²(πfτ) over the panel is 2 − 2·cos(2πfτ)·sinc(Δf·τ).
    const half = Math.PI * (high - low) * trip;
    const kept = 2 - (2 * Math.cos(2 * Math.PI * middle * trip) * Math.sin(half)) / half;
    const variance = 2 * fromDb(noiseLevelDb(points, middle)) * kept * (high - low);
    // A slower wander is put in the first line, with the variance that gives the same error of frequency.
    if (middle < spacing) lines[1] += variance * (middle / spacing) ** 2;
    else if (isResolved) lines[Math.round(middle / spacing) % lines.length] += variance;
    else white += variance;
  }
  for (let line = 0; line < lines.length; line++) lines[line] += white / lines.length;
}

/** The variance in radians² of the random phase of an echo from a range, in even lines from zero to the PRF. */
function phaseLines({ scenario: { radar, errors } }: World, range: number): Float64Array {
  const count = OVERSAMPLING * nextPowerOfTwo(radar.pulsesPerCpi);
  const lines = new Float64Array(count).fill(radians(errors.phaseJitter ?? 0) ** 2 / count);
  if (errors.phaseNoise && range > 0) addOscillator(lines, errors.phaseNoise, radar, (2 * range) / SPEED_OF_LIGHT);
  return lines;
}

/** Each line of vibration, with its peak two-way phase 4π·A/λ in radians. */
const vibrationsOf = ({ scenario, wavelength }: World): { frequency: number; index: number }[] =>
  (scenario.errors.vibration ?? []).map(({ frequency, amplitude }) => ({
    frequency,
    index: (4 * Math.PI * amplitude) / wavelength,
  }));

/**
 * The correlation that the errors leave an echo from a range, against the lag m in pulses. Gaussian lines of variance σ²
 * leave exp(−Σ σ²·(1 − cos 2πf·m·T)), and a vibration of index β leaves J₀(2β·sin πf·m·T).
 */
export function phaseCorrelation(world: World, range: number): (lag: number) => number {
  if (!hasPhaseErrors(world.scenario)) return () => 1;
  const { prf } = world.scenario.radar;
  const covariances = fft(Float64Array.from([...phaseLines(world, range)].flatMap((variance) => [variance, 0])));
  return (lag) =>
    vibrationsOf(world).reduce(
      (left, { frequency, index }) => left * besselJ(0, 2 * index * Math.sin((Math.PI * frequency * lag) / prf)),
      Math.exp(covariances[2 * lag] - covariances[0]),
    );
}

/** One CPI's errors: for an echo from any range, its phase in radians on each pulse. Undefined if there are none. */
export function drawPhases(world: World, key: number): ((range: number) => Float64Array) | undefined {
  if (!hasPhaseErrors(world.scenario)) return undefined;
  const { seed, radar } = world.scenario;
  const random = new RandomStream(seed, key, "phase");
  const draws = Array.from(phaseLines(world, 0), () => ({ power: random.exponential(), angle: random.phase() }));
  const shakes = vibrationsOf(world).map((line) => ({ ...line, start: random.phase() }));
  const shakeAt = (timeS: number): number =>
    sum(shakes.map(({ frequency, index, start }) => index * Math.sin(2 * Math.PI * frequency * timeS + start)));
  const shaken = sequence(radar.pulsesPerCpi, (pulse) => shakeAt(world.pulseTime(pulse)));
  const atNode = perNumber((node) => {
    const lines = [...phaseLines(world, RANGE_RATIO ** node)];
    const noise = fft(
      pack(lines.map((variance, i) => polar(Math.sqrt(2 * variance * draws[i].power), draws[i].angle))),
    );
    return Float64Array.from(shaken, (angle, pulse) => angle + noise[2 * pulse]);
  });
  return (range) => {
    const node = Math.floor(Math.log(Math.max(1, range)) / Math.log(RANGE_RATIO));
    const along = Math.max(0, range / RANGE_RATIO ** node - 1) / (RANGE_RATIO - 1);
    const far = atNode(node + 1);
    return atNode(node).map((near, pulse) => near + along * (far[pulse] - near));
  };
}
