import { at, inner, ONE, pack, power, ZERO } from "../../math/complex.js";
import { linspace, maximum, sequence, sum } from "../../math/scalar.js";
import { halfWidthOf, type Patterns } from "../compensation/clutter-spectrum.js";
import { streamSteering } from "../stream/wiring.js";
import { type AzimuthLikelihood, type Detection } from "../stream/maps.js";
import { fitDirections, STEPS_BETWEEN } from "./direction-fit.js";
import { BEAM_SPREAD } from "./place.js";
import { type Spread, summarise } from "./posterior.js";
import { type SignalSpace, signalSpace } from "./signal-space.js";
import type { Snapshot, Snapshots } from "../clutter-filter/snapshots.js";

/** Fore and aft. */
const STATE_COUNT = 2;
/** The patterns are looked up at so many directions, out to this many half widths. */
const GRID = { directions: 65, halfWidths: 3.2 };
/** The share of an echo's power that the patterns are not trusted to explain. It sets the least uncertainty. */
const MODEL_ERROR = 5e-6;

/** Interference leaves more than this of an echo once in a thousand. An echo that fits no better is from a sidelobe. */
const MOST_MISFIT = 5.5;
/** An echo that only may be from one has the first sidelobe within this many standard deviations. */
const SIDELOBE_SIGMAS = 3;

/** An azimuth, and where the states gave it, the likelihood that it sums up. */
export type Reading = Spread & { likelihood?: AzimuthLikelihood };

/** The plane of the two states, with the interference loaded for the patterns' errors. */
function planeOf({ interference, echo, vectorOf }: Snapshot): SignalSpace {
  const loaded = interference.copy();
  loaded.addToDiagonal((MODEL_ERROR * STATE_COUNT * inner(echo, echo).re) / loaded.size);
  return signalSpace(loaded.factorise(), echo, [pack([ONE, ZERO]), pack([ZERO, ONE])].map(vectorOf));
}

/** The least that aᴴR⁻¹a/|a|² can be: the smaller eigenvalue of R⁻¹ in the plane, in a form that keeps its digits. */
function leastGainOf({ tones }: SignalSpace): number {
  const trace = sum(tones.map((tone) => inner(tone, tone).re));
  const determinant = power(at(tones[0], 0)) * power(at(tones[1], 1));
  return (2 * determinant) / (trace + Math.sqrt(Math.max(0, trace ** 2 - 4 * determinant)));
}

/**
 * The level azimuth of a detection from the beam's axis, in radians. Its log likelihood is the adaptive matched filter,
 * |vᴴR⁻¹x|²/(vᴴR⁻¹v), on the snapshot x of the two states, for the steering vector v of each direction.
 */
export function stateAzimuth(snapshots: Snapshots, patterns: Patterns, detection: Detection): Reading {
  const { rangeM, velocityMps, velocityAmbiguityMps = 0 } = detection;
  const { foldMps } = snapshots;
  const pair = snapshots.space.basis.filter;
  const reach = Math.min(Math.PI / 2, GRID.halfWidths * halfWidthOf(patterns));
  const azimuths = linspace(-reach, reach, GRID.directions);
  const step = (azimuths[1] - azimuths[0]) / STEPS_BETWEEN;
  const plane = planeOf(snapshots.at(rangeM, velocityMps));
  const ring = patterns.ringAt(rangeM, azimuths);
  const isUnfolded = velocityAmbiguityMps > foldMps * (pair.step - 1 / 2);
  const fits = sequence(isUnfolded ? 1 : pair.step, (fold) => {
    const turn = (-2 * Math.PI * (velocityMps / foldMps + fold)) / pair.step;
    const directions = ring.map(({ steering }) => streamSteering(pair, steering, turn));
    return fitDirections(plane, directions);
  });
  const logsByFold = fits.map(({ logLikelihoods }) => logLikelihoods);
  const best = Math.max(...logsByFold.map(maximum));
  const { mean, sigma } = summarise(fits, best, leastGainOf(plane));
  const misfit = inner(plane.echo, plane.echo).re - best;
  // As far as the states leave the direction to the beam's own shape, they do not rule out a sidelobe either.
  const unplaced = Math.min(1, (sigma * step) / (BEAM_SPREAD * halfWidthOf(patterns))) ** 4;
  const sidelobeSigma = misfit > MOST_MISFIT ? reach : (unplaced * reach) / SIDELOBE_SIGMAS;
  return {
    mean: mean * step - reach,
    sigma: Math.hypot(sigma * step, sidelobeSigma),
    likelihood: { firstRad: -reach, stepRad: step, velocityMps, foldMps, logsByFold },
  };
}
