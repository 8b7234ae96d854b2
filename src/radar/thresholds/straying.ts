import type { RowModels } from "../../math/kernels/maps/reference.js";

/** The stretches that test a bin's model: their length in resolution cells, and the most that a cell counts for. */
const STRETCH = { cells: 20, clip: 5 };

/** Standard deviations by which a bin must stray for its model to be doubted, and to be given up. */
const DOUBT = { suspect: 1.8, wrong: 3 };

/** The multiple of its expectation that a mean of `cells` exponentials passes as rarely as a normal passes `doubt`. */
export function plausibleMean(cells: number, doubt: number): number {
  const root = 1 - 1 / (9 * cells) + doubt / (3 * Math.sqrt(cells));
  return root * root * root;
}

/** How far a bin's power departs from its model along range. */
export interface Straying {
  isSuspect: boolean;
  isWrong: boolean;
  /** Power over the model, in the stretch where that is least. */
  lowest: number;
}

const NOT_STRAYING: Straying = { isSuspect: false, isWrong: false, lowest: 1 };

/** A chi-square test of the means of long stretches of one bin of a map of power, against that bin's model. */
export function strayingOf(power: Float32Array, models: RowModels, bin: number, resolution: number): Straying {
  const { profile } = models;
  const floor = models.floors[bin];
  const ground = models.grounds[bin];
  const start = bin * profile.length;
  const stretches = Math.floor(profile.length / (STRETCH.cells * resolution));
  if (stretches < 2) return NOT_STRAYING;
  const length = Math.floor(profile.length / stretches);
  let sum = 0;
  let squares = 0;
  let lowest = Infinity;
  for (let first = 0; first < stretches * length; first += length) {
    let total = 0;
    for (let gate = first; gate < first + length; gate++) {
      const ratio = power[start + gate] / (floor + ground * profile[gate]);
      total += ratio < STRETCH.clip ? ratio : STRETCH.clip;
    }
    sum += total;
    squares += total * total;
    lowest = Math.min(lowest, total / length);
  }
  // Σ (stretch/mean − 1)², times the independent cells in a stretch.
  const scatter = stretches * ((stretches * squares) / (sum * sum) - 1) * (length / resolution);
  const degrees = stretches - 1;
  return {
    isSuspect: scatter > degrees * plausibleMean(degrees / 2, DOUBT.suspect),
    isWrong: scatter > degrees * plausibleMean(degrees / 2, DOUBT.wrong),
    lowest,
  };
}
