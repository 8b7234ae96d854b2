import { clamp, cyclic, maximum, mean, quantile, sequence } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { lazy } from "../../support/memo.js";
import { QUIET_BINS } from "../clutter-filter/noise.js";
import type { CleanMap } from "../doppler/clean.js";
import { transformLength } from "../stream/maps.js";

/** The patch that measures the texture: independent Doppler samples on each side, and the independent cells that it aims for. */
const PATCH = { samples: 2, cells: 32 };
/** Resolution cells on each side that the cell's own echo may fill. */
const GUARD_CELLS = 1.5;
/** An excess is believed only as far as it passes this many standard errors. */
const DOUBT = 1;
/** The shares of the ground's cells that lie above the two levels from which its tail is fitted. */
const TAIL = { lower: 0.1, upper: 0.01 };
/** Enough cells to fit it from. */
const TAIL_CELLS = 3000;

/**
 * The texture τ of compound-Gaussian clutter, in one map. A cell's mean power is noise + τ·ground, where the ground is its
 * bin's mean, and τ changes with fields, shadows and the beam's footprint.
 */
export class Texture {
  private readonly rows: () => { noise: number; ground: number }[];
  private readonly shape: () => number;
  private readonly mainLobe: number;
  private readonly binsPerSample: number;

  /** `alongRange` is the level that the CFAR finds in a cell's own bin. */
  constructor(
    private readonly map: CleanMap,
    private readonly alongRange: (cell: number) => number,
  ) {
    const { axes, residual } = map;
    ({ mainLobe: this.mainLobe, binsPerSample: this.binsPerSample } = dopplerResponse(
      axes.window,
      transformLength(axes),
    ));
    this.rows = lazy(() => {
      const means = sequence(axes.bins, (bin) => mean(map.rowOf(residual, bin)));
      const quiet = quantile(means, QUIET_BINS);
      return means.map((level, bin) => {
        // A filter's notch, or a short footprint, leaves most of a bin's gates under the quiet bins' level.
        const noise = Math.min(quiet, map.levelOf(map.rowOf(residual, bin)), level);
        return { noise, ground: level - noise };
      });
    });
    this.shape = lazy(() => this.weibullShape());
  }

  /** The greater of the level along range and that of the patch about a cell. */
  levelAt(cell: number): number {
    const { gates } = this.map.axes;
    const bin = Math.floor(cell / gates);
    const { noise, ground } = this.rows()[bin];
    return Math.max(this.alongRange(cell), noise + ground * this.textureAt(bin, cell % gates));
  }

  /**
   * The factor by which a cell's threshold must rise for the spikes that no patch foretells. Power over its level is
   * taken as Weibull, P(z > t) = exp(−tᶜ), so the ground's share needs (−ln pfa)^(1/c) in place of −ln pfa.
   */
  tailAllowance(cell: number, pfa: number): number {
    const { noise, ground } = this.rows()[Math.floor(cell / this.map.axes.gates)];
    const level = this.levelAt(cell);
    if (Math.max(ground, level - noise) <= noise) return 1;
    const groundShare = Math.max(0, 1 - noise / level);
    return 1 + groundShare * ((-Math.log(pfa)) ** (1 / this.shape() - 1) - 1);
  }

  /** The maximum-likelihood τ of a patch, Σ c·(z − 1 + c)/Σ c², for powers z over their bins' means, of which c is ground. */
  private textureAt(bin: number, gate: number): number {
    const { map, mainLobe, binsPerSample } = this;
    const { bins, gates, compression } = map.axes;
    const levels = this.rows();
    const binReach = Math.min(Math.round(PATCH.samples * binsPerSample) + 1, transformLength(map.axes) / 2 - 1);
    const rows = sequence(2 * binReach + 1, (i) => cyclic(bin + i - binReach, bins));
    const shares = rows.map((row) => levels[row].ground / (levels[row].noise + levels[row].ground) || 0);
    const samples = shares.reduce((total, share) => total + share * share, 0) / binsPerSample;
    const gateReach = Math.round(compression.resolution * (GUARD_CELLS + PATCH.cells / (2 * Math.max(1, samples))));
    const guard = GUARD_CELLS * compression.resolution;
    let excess = 0;
    let weight = 0;
    rows.forEach((row, i) => {
      const { noise, ground } = levels[row];
      const isBeside = Math.abs(i - binReach) >= mainLobe;
      for (let other = Math.max(0, gate - gateReach); other <= Math.min(gates - 1, gate + gateReach); other++) {
        if (!isBeside && Math.abs(other - gate) <= guard) continue;
        excess += (shares[i] * (map.residual[row * gates + other] - noise)) / (noise + ground) || 0;
        weight += shares[i] ** 2;
      }
    });
    const cells = weight / binsPerSample / compression.resolution;
    return weight > 0 ? excess / weight / (1 + DOUBT / Math.sqrt(cells)) : 0;
  }

  /** From two quantiles of the ground's cells: c = ln(ln p₂/ln p₁)/ln(t₂/t₁). It is 1 for Rayleigh clutter. */
  private weibullShape(): number {
    const { axes, residual } = this.map;
    const grounds = this.rows().map(({ ground }) => ground);
    const least = mean(grounds);
    const bins = grounds.flatMap((ground, bin) => (ground >= least ? [bin] : []));
    const independent = (bins.length * axes.gates) / this.binsPerSample / axes.compression.resolution;
    const count = Math.ceil(Math.min(TAIL_CELLS, independent));
    const ratios = sequence(count, (i) => {
      const place = Math.floor(((i + 1 / 2) * bins.length * axes.gates) / count);
      const cell = bins[Math.floor(place / axes.gates)] * axes.gates + (place % axes.gates);
      return residual[cell] / this.levelAt(cell);
    });
    const spread = Math.log(quantile(ratios, 1 - TAIL.upper) / quantile(ratios, 1 - TAIL.lower));
    const rayleigh = Math.log(Math.log(TAIL.upper) / Math.log(TAIL.lower));
    // The standard error of the logarithm of an exponential's quantile.
    const error = 1 / (-Math.log(TAIL.upper) * Math.sqrt(TAIL.upper * count));
    return clamp(rayleigh / maximum([rayleigh, spread - DOUBT * error || 0]), 0, 1);
  }
}
