import { solve, Matrix } from "ml-matrix";
import { clamp, sequence, sum } from "../../math/scalar.js";
import type { CleanedMap } from "../survey/cleaned-map.js";
import type { RowModel } from "../survey/row-model.js";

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

export function misfitOf(
  map: CleanedMap,
  models: readonly RowModel[],
  levels: Float64Array,
  binsPerSample: number,
): Misfit {
  const { gates, compression } = map.axes;
  const pulls = new Float64Array(gates);
  const weights = new Float64Array(gates);
  const perCell = 1 / (binsPerSample * compression.resolution);
  models.forEach(({ floor, ground }, bin) => {
    const row = map.row(bin);
    for (let gate = 0; ground > 0 && gate < gates; gate++) {
      const inverse = 1 / (floor + ground * levels[gate]);
      const share = ground * levels[gate] * inverse;
      pulls[gate] += perCell * share * (Math.min(CLIP, row[gate] * inverse) - 1);
      weights[gate] += perCell * share * share;
    }
  });
  return { pulls, weights };
}

const limited = (change: number): number => clamp(1 + change, 1 / LARGEST_STEP, LARGEST_STEP);

/** A parabola in range, as a mismatch that grows with elevation gives. Undefined if the map does not show one. */
export function bowlCorrection({ pulls, weights }: Misfit): Float64Array | undefined {
  const total = sum(weights);
  const centre = sum(weights.map((weight, gate) => weight * gate)) / total;
  const width = Math.sqrt(sum(weights.map((weight, gate) => weight * (gate - centre) ** 2)) / total);
  if (!(width > 1)) return undefined;
  const offsets = weights.map((_, gate) => (gate - centre) / width);
  const moment = (values: Float64Array, order: number): number =>
    sum(values.map((value, gate) => value * offsets[gate] ** order));
  const moments = sequence(5, (order) => moment(weights, order));
  const normal = new Matrix(sequence(3, (row) => moments.slice(row, row + 3)));
  const pull = sequence(3, (order) => moment(pulls, order));
  const terms = solve(normal, Matrix.columnVector(pull), true).to1DArray();
  const gain = sum(terms.map((term, order) => term * pull[order])) - pull[0] ** 2 / total;
  return gain > LEAST_GAIN ? offsets.map((x) => limited(terms[0] + x * (terms[1] + x * terms[2]))) : undefined;
}

function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  values.forEach((value, i) => (sums[i + 1] = sums[i] + value));
  return sums;
}

/** Whatever else the map shows clearly, smoothed over as few gates as will do. Undefined if there is nothing. */
export function localCorrection(misfit: Misfit, resolution: number): Float64Array | undefined {
  const gates = misfit.pulls.length;
  const pulls = runningSums(misfit.pulls);
  const weights = runningSums(misfit.weights);
  const within = (sums: Float64Array, gate: number, reach: number): number =>
    sums[Math.min(gates, gate + reach + 1)] - sums[Math.max(0, gate - reach)];
  const factors = misfit.pulls.map((_, gate) => {
    let reach = Math.ceil(REACH.least * resolution);
    while (reach < REACH.most * resolution && within(weights, gate, reach) < WANTED_CELLS)
      reach += Math.ceil(reach / 4);
    const weight = within(weights, gate, reach);
    const change = within(pulls, gate, reach) / weight;
    const kept = 1 - DOUBT ** 2 / (weight * change * change);
    return kept > 0 ? limited(kept * change) : 1;
  });
  return factors.some((factor) => factor !== 1) ? factors : undefined;
}
