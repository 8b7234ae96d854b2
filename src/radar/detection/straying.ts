import type { RowModels } from "../../math/kernels/maps/reference.js";
import type { CleanedMap } from "../survey/cleaned-map.js";

/** The stretches that test a bin's model: their length in resolution cells, and the most that a cell counts for. */
const STRETCH = { cells: 20, clip: 5 };

/** Standard deviations by which a bin must stray for its model to be doubted, and to be given up. */
const DOUBT = { suspect: 1.8, wrong: 3 };

/** The multiple of its expectation that a mean of `cells` exponentials passes as rarely as a normal passes `doubt`. */
export function plausibleMean(cells: number, doubt: number): number {
  const root = 1 - 1 / (9 * cells) + doubt / (3 * Math.sqrt(cells));
  return root * root * root;
}

/** How far each bin's power departs from its model along range, by a chi-square test of the means of long stretches. */
export class Strayings {
  private readonly stretches: number;
  /** In gates. */
  private readonly length: number;
  private readonly resolution: number;
  private readonly limits: typeof DOUBT;
  /** Power over the model, summed over each stretch of each bin. Undefined if a bin is too short to test. */
  private readonly totals: Float64Array | undefined;

  constructor({ residual, kernels, axes }: CleanedMap, models: RowModels) {
    this.resolution = axes.compression.resolution;
    this.stretches = Math.floor(axes.gates / (STRETCH.cells * this.resolution));
    this.length = Math.floor(axes.gates / Math.max(1, this.stretches));
    const degrees = this.stretches - 1;
    const limitAt = (doubt: number): number => (degrees > 0 ? degrees * plausibleMean(degrees / 2, doubt) : Infinity);
    this.limits = { suspect: limitAt(DOUBT.suspect), wrong: limitAt(DOUBT.wrong) };
    const stretches = { count: this.stretches, length: this.length, clip: STRETCH.clip };
    this.totals = degrees > 0 ? kernels.sumStretches(residual, models, stretches) : undefined;
  }

  isSuspect(bin: number): boolean {
    return this.scatterIn(bin) > this.limits.suspect;
  }

  isWrong(bin: number): boolean {
    return this.scatterIn(bin) > this.limits.wrong;
  }

  /** Power over the model, in the stretch where that is least, or 1 if that is less. */
  lowestIn(bin: number): number {
    const { totals, stretches, length } = this;
    let lowest = 1;
    for (let i = bin * stretches; totals && i < (bin + 1) * stretches; i++)
      lowest = Math.min(lowest, totals[i] / length);
    return lowest;
  }

  /** Σ (stretch/mean − 1)², times the independent cells in a stretch. */
  private scatterIn(bin: number): number {
    const { totals, stretches } = this;
    if (!totals) return 0;
    let sum = 0;
    let squares = 0;
    for (let i = bin * stretches; i < (bin + 1) * stretches; i++) {
      sum += totals[i];
      squares += totals[i] * totals[i];
    }
    return stretches * ((stretches * squares) / (sum * sum) - 1) * (this.length / this.resolution);
  }
}
