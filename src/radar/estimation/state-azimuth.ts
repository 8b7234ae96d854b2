import {
  add,
  addScaled,
  type Complex,
  type ComplexArray,
  inner,
  multiply,
  ONE,
  pack,
  power,
  put,
  scale,
  ZERO,
} from "../../math/complex.js";
import { linspace, sequence } from "../../math/scalar.js";
import { halfWidthOf, type Patterns } from "../compensation/clutter-spectrum.js";
import type { PulseFilter } from "../stream/taps.js";
import { tapResponse } from "../stream/wiring.js";
import type { RingPoint } from "../stream/dwell.js";
import { type AzimuthLikelihood, type Detection } from "../stream/maps.js";
import { type Directions, fitDirections, STEPS_BETWEEN } from "./direction-fit.js";
import { BEAM_SPREAD } from "./place.js";
import { type Spread, summarise } from "./posterior.js";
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

/** The two states of one echo, on axes along which the interference is white. */
interface Plane {
  echo: ComplexArray;
  /** Streams (a, b) have the signature (a + overlap·b, apart·b). No digit of that depends on the scale of the samples. */
  overlap: Complex;
  apart: number;
  /** The least power that a signature can have, for streams of unit power. */
  leastGain: number;
}

/** The smaller eigenvalue of a 2 × 2 Hermitian matrix, in a form that keeps its digits when it is tiny. */
function smallerEigenvalue(trace: number, determinant: number): number {
  const gap = Math.sqrt(Math.max(0, trace ** 2 - 4 * determinant));
  return (2 * determinant) / (trace + gap);
}

/** Whitens a tone in each state, and takes two orthogonal axes through them by Gram and Schmidt's method. */
function planeOf(snapshot: Snapshot): Plane {
  const factor = snapshot.interference.copy();
  factor.addToDiagonal((MODEL_ERROR * STATE_COUNT * inner(snapshot.echo, snapshot.echo).re) / factor.size);
  factor.factorise();
  const [fore, aft] = [pack([ONE, ZERO]), pack([ZERO, ONE])].map((state) => factor.whiten(snapshot.vectorOf(state)));
  const foreLength = Math.sqrt(inner(fore, fore).re) || 1;
  const shared = scale(inner(fore, aft), 1 / foreLength);
  addScaled(aft, fore, scale(shared, -1 / foreLength));
  const aftLength = Math.sqrt(inner(aft, aft).re) || 1;
  const whitened = factor.whiten(snapshot.echo);
  const overlap = scale(shared, 1 / foreLength);
  const apart = aftLength / foreLength;
  return {
    echo: pack([scale(inner(fore, whitened), 1 / foreLength), scale(inner(aft, whitened), 1 / aftLength)]),
    overlap,
    apart,
    leastGain: smallerEigenvalue(1 + power(overlap) + apart ** 2, apart ** 2),
  };
}

function directionsOf(
  ring: readonly RingPoint[],
  pair: PulseFilter,
  turn: number,
  { overlap, apart }: Plane,
): Directions {
  const signatures = new Float64Array(2 * STATE_COUNT * ring.length);
  const powers = new Float64Array(ring.length);
  for (let i = 0; i < ring.length; i++) {
    const fore = tapResponse(pair.streams[0], ring[i].steering, turn);
    const aft = tapResponse(pair.streams[1], ring[i].steering, turn);
    put(signatures, STATE_COUNT * i, add(fore, multiply(overlap, aft)));
    put(signatures, STATE_COUNT * i + 1, scale(aft, apart));
    powers[i] = power(fore) + power(aft);
  }
  return { signatures, powers };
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
  const { echo, leastGain } = plane;
  const ring = patterns.ringAt(rangeM, azimuths);
  const isUnfolded = velocityAmbiguityMps > foldMps * (pair.step - 1 / 2);
  const fits = sequence(isUnfolded ? 1 : pair.step, (fold) => {
    const turn = (-2 * Math.PI * (velocityMps / foldMps + fold)) / pair.step;
    return fitDirections(directionsOf(ring, pair, turn, plane), echo);
  });
  const { mean, sigma } = summarise(fits, leastGain);
  const logsByFold = fits.map(({ logLikelihoods }) => logLikelihoods);
  const misfit = inner(echo, echo).re - Math.max(...fits.map(({ best }) => best));
  // As far as the states leave the direction to the beam's own shape, they do not rule out a sidelobe either.
  const unplaced = Math.min(1, (sigma * step) / (BEAM_SPREAD * halfWidthOf(patterns))) ** 4;
  const sidelobeSigma = misfit > MOST_MISFIT ? reach : (unplaced * reach) / SIDELOBE_SIGMAS;
  return {
    mean: mean * step - reach,
    sigma: Math.hypot(sigma * step, sidelobeSigma),
    likelihood: { firstRad: -reach, stepRad: step, velocityMps, foldMps, logsByFold },
  };
}
