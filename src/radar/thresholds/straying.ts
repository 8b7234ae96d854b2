import { mean, sequence, sum } from "../../math/scalar.js";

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

/** A chi-square test of the means of long stretches of a row, against the model floor + ground·profile. */
export function strayingOf(
  row: Float32Array,
  { floor, ground, profile }: { floor: number; ground: number; profile: Float64Array },
  resolution: number,
): Straying {
  const stretches = Math.floor(row.length / (STRETCH.cells * resolution));
  if (stretches < 2) return NOT_STRAYING;
  const length = Math.floor(row.length / stretches);
  const means = sequence(stretches, (stretch) => {
    let total = 0;
    for (let gate = stretch * length; gate < (stretch + 1) * length; gate++)
      total += Math.min(STRETCH.clip, row[gate] / (floor + ground * profile[gate]));
    return total / length;
  });
  const overall = mean(means);
  const scatter = sum(means.map((level) => (level / overall - 1) ** 2)) * (length / resolution);
  const degrees = stretches - 1;
  const exceeds = (doubt: number): boolean => scatter > degrees * plausibleMean(degrees / 2, doubt);
  return { isSuspect: exceeds(DOUBT.suspect), isWrong: exceeds(DOUBT.wrong), lowest: Math.min(...means) };
}
