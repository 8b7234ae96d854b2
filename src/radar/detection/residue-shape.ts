import { at, complex, inner, pack } from "../../math/complex.js";
import { HermitianMatrix } from "../../math/linear/hermitian.js";
import type { RowModels } from "../../math/kernels/maps/reference.js";
import { workingDoubles } from "../../math/samples.js";
import { clamp, sequence } from "../../math/scalar.js";
import type { CleanedMap } from "../survey/cleaned-map.js";

// A canceller leaves more of the ground away from the beam's centre in elevation, so its residue does not follow the
// uncancelled profile. Each function here gives a factor between the two, for every gate, pooled over all bins.

/** A local correction rests on this many independent cells of ground, if it can find them within the longest reach. */
const WANTED_CELLS = 30;

/** In resolution cells on each side of a gate. */
const REACH = { least: 2, most: 32 };

/** A cell counts for at most this multiple of the model, so that targets hardly matter. */
const CLIP = 7;

/** Local corrections within this many standard errors of none are dropped, and larger ones shrink toward none. */
const DOUBT = 1.7;

/** A bowl must lower chi-square by this much. Its two extra terms do so by chance in one map of ten. */
const LEAST_GAIN = 4.6;

/** One step changes the ground by at most this factor, either way. */
const LARGEST_STEP = 4;

/**
 * For each gate, Σ c·(z − 1) and Σ c² over the bins, in independent cells, where z is power over the model and c the
 * ground's share of the model. One Newton step changes the ground by their ratio.
 */
export interface Misfit {
  pulls: Float64Array;
  weights: Float64Array;
}

export function misfitOf(map: CleanedMap, models: RowModels, binsPerSample: number): Misfit {
  const { gates, compression } = map.axes;
  const { weighted, shares, squares } = map.kernels.pool(map.residual, models, CLIP);
  const pulls = workingDoubles(gates);
  const weights = workingDoubles(gates);
  const perCell = 1 / (binsPerSample * compression.resolution);
  for (let gate = 0; gate < gates; gate++) {
    pulls[gate] = perCell * (weighted[gate] - shares[gate]);
    weights[gate] = perCell * squares[gate];
  }
  return { pulls, weights };
}

/** Σ value·xⁿ over the gates, for n from 0 to 4, where x = (gate − centre)/width. */
function momentsOf(values: Float64Array, centre: number, width: number): number[] {
  const perGate = 1 / width;
  let total = 0;
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let gate = 0; gate < values.length; gate++) {
    const x = (gate - centre) * perGate;
    const squared = values[gate] * x * x;
    total += values[gate];
    first += values[gate] * x;
    second += squared;
    third += squared * x;
    fourth += squared * x * x;
  }
  return [total, first, second, third, fourth];
}

/** A constant, a slope and a curvature. */
const TERMS = 3;

const limited = (change: number): number => clamp(1 + change, 1 / LARGEST_STEP, LARGEST_STEP);

/** A parabola in range, as a mismatch that grows with elevation gives. Undefined if the map does not show one. */
export function bowlCorrection({ pulls, weights }: Misfit): Float64Array | undefined {
  const [total, firstMoment] = momentsOf(weights, 0, 1);
  const centre = firstMoment / total;
  const width = Math.sqrt(momentsOf(weights, centre, 1)[2] / total);
  if (!(width > 1)) return undefined;
  const moments = momentsOf(weights, centre, width);
  const normal = new HermitianMatrix(TERMS);
  for (let row = 0; row < TERMS; row++)
    for (let column = 0; column <= row; column++) normal.values[normal.offset(row, column)] = moments[row + column];
  const pull = pack(
    momentsOf(pulls, centre, width)
      .slice(0, TERMS)
      .map((moment) => complex(moment)),
  );
  const terms = normal.factorise().solve(pull);
  const gain = inner(terms, pull).re - pull[0] ** 2 / total;
  if (!(gain > LEAST_GAIN)) return undefined;
  const [constant, slope, curvature] = sequence(TERMS, (order) => at(terms, order).re);
  const factors = workingDoubles(weights.length);
  for (let gate = 0; gate < factors.length; gate++) {
    const x = (gate - centre) / width;
    factors[gate] = limited(constant + x * (slope + x * curvature));
  }
  return factors;
}

function runningSums(values: Float64Array): Float64Array {
  const sums = workingDoubles(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

const within = (sums: Float64Array, gate: number, reach: number): number =>
  sums[Math.min(sums.length - 1, gate + reach + 1)] - sums[Math.max(0, gate - reach)];

/** Whatever else the map shows clearly, smoothed over as few gates as will do. Undefined if there is nothing. */
export function localCorrection(misfit: Misfit, resolution: number): Float64Array | undefined {
  const pulls = runningSums(misfit.pulls);
  const weights = runningSums(misfit.weights);
  const factors = workingDoubles(misfit.pulls.length);
  let isCorrected = false;
  for (let gate = 0; gate < factors.length; gate++) {
    let reach = Math.ceil(REACH.least * resolution);
    while (reach < REACH.most * resolution && within(weights, gate, reach) < WANTED_CELLS)
      reach += Math.ceil(reach / 4);
    const weight = within(weights, gate, reach);
    const change = within(pulls, gate, reach) / weight;
    const kept = 1 - (DOUBT * DOUBT) / (weight * change * change);
    factors[gate] = kept > 0 ? limited(kept * change) : 1;
    isCorrected ||= kept > 0;
  }
  return isCorrected ? factors : undefined;
}
