import {
  add,
  addScaled,
  at,
  type Complex,
  type ComplexArray,
  inner,
  multiply,
  pack,
  power,
  put,
  complex,
  tone,
  scale,
  ZERO,
} from "../../math/complex.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { allocateDoubles } from "../../math/samples.js";
import { clamp, linspace, sequence } from "../../math/scalar.js";
import { rowsOf, Trainer } from "../clutter-filter/training.js";
import { halfWidthOf, type Patterns } from "../compensation/clutter-spectrum.js";
import type { PulseFilter } from "../stream/taps.js";
import { tapResponse } from "../stream/wiring.js";
import type { RingPoint } from "../stream/dwell.js";
import { type AzimuthLikelihood, binOf, type Detection, gateOf, type MapAxes, type States } from "../stream/maps.js";
import type { RangeProfile } from "../survey/range-profile.js";
import { type Directions, fitDirections, STEPS_BETWEEN } from "./direction-fit.js";
import { type Spread, summarise } from "./posterior.js";
import { STATE_COUNT, TRAINING } from "../detection/sighting.js";

/** Adjacent bins win back most of the Doppler taper's loss, where there are this many cells to train their weights on. */
const ADJACENT = { bins: 3, leastCells: 48 };
/** The patterns are looked up at so many directions, out to this many half widths. */
const GRID = { directions: 65, halfWidths: 3.2 };
/** The share of an echo's power that the patterns are not trusted to explain. It sets the least uncertainty. */
const MODEL_ERROR = 5e-6;

/** Interference leaves more than this of an echo once in a thousand. An echo that fits no better is from a sidelobe. */
const MOST_MISFIT = 5.5;

/** An azimuth, and where the states gave it, the likelihood that it sums up. */
export type Reading = Spread & { likelihood?: AzimuthLikelihood };

/** The bins that are read, about an echo's own. They are a resolution cell apart. */
function offsetsOf({ bins, window, gates, compression }: MapAxes): number[] {
  const isAmple = gates / compression.independentStride >= ADJACENT.leastCells && window.length > 2 * ADJACENT.bins;
  const count = isAmple ? ADJACENT.bins : 1;
  return sequence(count, (i) => (i - (count - 1) / 2) * Math.round(bins / window.length));
}

/** What a unit tone puts into the bin that lies so many bins below it. */
function toneResponse({ window, bins }: MapAxes, above: number): Complex {
  const carrier = tone(1, 0, (2 * Math.PI * above) / bins, window.length);
  let re = 0;
  let im = 0;
  for (let p = 0; p < window.length; p++) {
    re += window[p] * carrier[2 * p];
    im += window[p] * carrier[2 * p + 1];
  }
  return complex(re, im);
}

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
function planeOf(interference: HermitianMatrix, responses: Complex[], heard: ComplexArray): Plane {
  const [fore, aft] = sequence(STATE_COUNT, (state) =>
    interference.whiten(
      pack(
        sequence(interference.size, (i) => (i % STATE_COUNT === state ? responses[Math.floor(i / STATE_COUNT)] : ZERO)),
      ),
    ),
  );
  const foreLength = Math.sqrt(inner(fore, fore).re) || 1;
  const shared = scale(inner(fore, aft), 1 / foreLength);
  addScaled(aft, fore, scale(shared, -1 / foreLength));
  const aftLength = Math.sqrt(inner(aft, aft).re) || 1;
  const whitened = interference.whiten(heard);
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
  const signatures = allocateDoubles(2 * STATE_COUNT * ring.length);
  const powers = allocateDoubles(ring.length);
  for (let i = 0; i < ring.length; i++) {
    const fore = tapResponse(pair.streams[0], ring[i].steering, turn);
    const aft = tapResponse(pair.streams[1], ring[i].steering, turn);
    put(signatures, STATE_COUNT * i, add(fore, multiply(overlap, aft)));
    put(signatures, STATE_COUNT * i + 1, scale(aft, apart));
    powers[i] = power(fore) + power(aft);
  }
  return { signatures, powers };
}

/** Reads the level azimuth from the beam's axis, in radians, of any detection of one CPI from its fore and aft states. */
export function stateAzimuths(
  states: States,
  patterns: Patterns,
  detections: readonly Detection[],
  profile?: RangeProfile,
): (detection: Detection) => Reading {
  const { axes, pair } = states;
  const offsets = offsetsOf(axes);
  const size = STATE_COUNT * offsets.length;
  const trainer = new Trainer(axes, size, TRAINING, profile);
  const reach = Math.min(Math.PI / 2, GRID.halfWidths * halfWidthOf(patterns));
  const azimuths = linspace(-reach, reach, GRID.directions);
  const step = (azimuths[1] - azimuths[0]) / STEPS_BETWEEN;
  const binAt = ({ velocityMps }: Detection): number => Math.round(binOf(axes, velocityMps));
  let learnt: { bin: number; rows: readonly Float32Array[] } | undefined;

  const planeAbout = (detection: Detection): Plane => {
    const bin = binAt(detection);
    if (learnt?.bin !== bin) {
      const rows = rowsOf(states, bin, offsets);
      const pointGates = detections
        .filter((other) => Math.abs(binAt(other) - bin) <= 1 + Math.max(...offsets))
        .map(({ rangeM }) => gateOf(axes, rangeM));
      learnt = { bin, rows: trainer.learn(rows, 0, pointGates)?.withMainLobes() ?? rows };
    }
    const gate = clamp(Math.round(gateOf(axes, detection.rangeM)), 0, axes.gates - 1);
    const heard = pack(learnt.rows.map((row) => at(row, gate)));
    const interference = trainer.covarianceFor(Math.floor(gate / trainer.blockGates)).unfactorised();
    interference.addToDiagonal((MODEL_ERROR * inner(heard, heard).re) / offsets.length);
    const responses = offsets.map((offset) => toneResponse(axes, binOf(axes, detection.velocityMps) - bin - offset));
    return planeOf(interference.factorise(), responses, heard);
  };

  return (detection) => {
    const { velocityMps, velocityAmbiguityMps = 0 } = detection;
    const plane = planeAbout(detection);
    const { echo, leastGain } = plane;
    const ring = patterns.ringAt(detection.rangeM, azimuths);
    const foldMps = axes.velocityAmbiguity;
    const isUnfolded = velocityAmbiguityMps > foldMps * (pair.step - 1 / 2);
    const fits = sequence(isUnfolded ? 1 : pair.step, (fold) => {
      const turn = (-2 * Math.PI * (velocityMps / foldMps + fold)) / pair.step;
      return fitDirections(directionsOf(ring, pair, turn, plane), echo);
    });
    const { mean, sigma } = summarise(fits, leastGain);
    const logsByFold = fits.map(({ logLikelihoods }) => logLikelihoods);
    const misfit = inner(echo, echo).re - Math.max(...fits.map(({ best }) => best));
    return {
      mean: mean * step - reach,
      sigma: misfit > MOST_MISFIT ? Math.max(sigma * step, reach) : sigma * step,
      likelihood: { firstRad: -reach, stepRad: step, velocityMps, foldMps, logsByFold },
    };
  };
}
