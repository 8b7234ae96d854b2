import { clamp, cyclic, mean, quantile, sequence, sum } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { lazy } from "../../support/memo.js";
import { QUIET_BINS } from "../clutter-filter/noise.js";
import type { CleanMap } from "../doppler/clean.js";
import type { Dwell } from "../stream/dwell.js";
import { isExoClutter, transformLength } from "../stream/maps.js";

/** The patch that measures the texture: independent Doppler samples on each side, and the independent cells that it aims for. */
const PATCH = { samples: 2, cells: 32 };
/** Resolution cells on each side that the cell's own echo may fill. */
const GUARD_CELLS = 1.5;
/** An excess is believed only as far as it passes this many standard errors. */
const DOUBT = 1;
/** Ground under this share of the noise is left to the level along range, which then holds `pfa` exactly. */
const FAINTEST = 1 / 2;
/** The shares of the ground's cells that lie above the two levels from which its tail is fitted. */
const TAIL = { lower: 0.1, upper: 0.01 };
/** Enough cells to fit it from, and the stretches of each bin that share one level along range meanwhile. */
const TAIL_SAMPLE = { cells: 3000, stretches: 8 };

/** One Doppler bin. */
interface Row {
  noise: number;
  /** Its mean power beyond the noise. */
  ground: number;
  /** The ground's share of its mean power. */
  share: number;
  /** The sum of its powers before each gate. */
  totals: Float64Array;
}

/** The bins about one, and the gates on each side, from which its texture is estimated. */
interface Patch {
  rows: Row[];
  gateReach: number;
}

/**
 * The texture τ of compound-Gaussian clutter, in one map. A cell's mean power is noise + τ·ground, where the ground is its
 * bin's mean, and τ changes with fields, shadows and the beam's footprint.
 */
export class Texture {
  private readonly rows: Row[] = [];
  private readonly patches: Patch[] = [];
  private readonly quiet: number;
  private readonly shape: () => number;
  private readonly mainLobe: number;
  private readonly binsPerSample: number;

  /** `alongRange` gives the levels that the CFAR finds for some cells, each in its own bin. */
  constructor(
    private readonly map: CleanMap,
    private readonly alongRange: (cells: readonly number[]) => number[],
    private readonly dwell?: Dwell,
  ) {
    const { axes } = map;
    const response = dopplerResponse(axes.window, transformLength(axes));
    this.mainLobe = response.mainLobe;
    this.binsPerSample = response.binsPerSample;
    this.quiet = quantile(map.means, QUIET_BINS);
    this.shape = lazy(() => this.weibullShape());
  }

  /** The greater of the patch's level and those along range. A canceller's residue can dip, so there nearer cells may serve. */
  levelAt(cell: number, wide: number, near: number): number {
    const patch = this.patchLevel(cell);
    return patch > 0 ? Math.max(patch, Math.min(wide, near)) : wide;
  }

  /**
   * The factor by which a cell's threshold must rise for the spikes that no patch foretells. Power over its level is
   * taken as Weibull, P(z > t) = exp(−tᶜ), so the ground's share needs (−ln pfa)^(1/c) in place of −ln pfa.
   */
  tailAllowance(cell: number, level: number, pfa: number): number {
    const { noise, ground } = this.row(Math.floor(cell / this.map.axes.gates));
    if (Math.max(ground, level - noise) <= noise) return 1;
    const groundShare = Math.max(0, 1 - noise / level);
    return 1 + groundShare * ((-Math.log(pfa)) ** (1 / this.shape() - 1) - 1);
  }

  private row(bin: number): Row {
    if (this.rows[bin]) return this.rows[bin];
    const powers = this.map.rowOf(this.map.residual, bin);
    const { axes, means } = this.map;
    const median = this.map.levelOf(powers);
    // A filter's notch, or a short footprint, leaves most of a bin's gates under the quiet bins' level.
    const noise = Math.min(this.quiet, median, means[bin]);
    // Beyond the clutter band only wind can bring ground, which then fills most gates. Anything less is movers.
    const isOfMovers = isExoClutter({ axes, dwell: this.dwell }, bin) && median < means[bin] / 2;
    const level = isOfMovers ? noise : means[bin];
    const totals = new Float64Array(powers.length + 1);
    for (let gate = 0; gate < powers.length; gate++) totals[gate + 1] = totals[gate] + powers[gate];
    return (this.rows[bin] = { noise, ground: level - noise, share: 1 - noise / level || 0, totals });
  }

  /** It is longer in range where fewer of its bins hold ground. */
  private patchAbout(bin: number): Patch {
    const { axes } = this.map;
    const binReach = Math.min(Math.round(PATCH.samples * this.binsPerSample) + 1, transformLength(axes) / 2 - 1);
    const rows = sequence(2 * binReach + 1, (i) => this.row(cyclic(bin + i - binReach, axes.bins)));
    const samples = sum(rows.map(({ share }) => share * share)) / this.binsPerSample;
    const cells = GUARD_CELLS + PATCH.cells / (2 * Math.max(1, samples));
    return { rows, gateReach: Math.round(cells * axes.compression.resolution) };
  }

  /**
   * By the texture of the patch without the cell's own main lobe, or 0 in noise. The maximum-likelihood τ solves
   * Σ g·(p − n − τ·g)/(n + τ·g)² = 0 over powers p, noises n and grounds g. Two steps from τ = 1 find it.
   */
  private patchLevel(cell: number): number {
    const { gates, compression } = this.map.axes;
    const bin = Math.floor(cell / gates);
    const gate = cell % gates;
    const { rows, gateReach } = (this.patches[bin] ??= this.patchAbout(bin));
    const middle = (rows.length - 1) / 2;
    const guard = Math.floor(GUARD_CELLS * compression.resolution);
    const first = Math.max(0, gate - gateReach);
    const end = Math.min(gates, gate + gateReach + 1);
    let texture = 1;
    let information = 0;
    for (let step = 0; step < 2; step++) {
      let score = 0;
      information = 0;
      for (let i = 0; i < rows.length; i++) {
        const { noise, ground, totals } = rows[i];
        const isGuarded = Math.abs(i - middle) < this.mainLobe;
        const from = isGuarded ? Math.max(0, gate - guard) : gate;
        const to = isGuarded ? Math.min(gates, gate + guard + 1) : gate;
        const count = end - to + from - first;
        const weight = ground / (noise + texture * ground) ** 2 || 0;
        score += weight * (totals[end] - totals[to] + totals[from] - totals[first] - count * noise);
        information += weight * count * ground;
      }
      texture = Math.max(0, score / information || 0);
    }
    const cells = (information * texture ** 2) / this.binsPerSample / compression.resolution;
    texture /= 1 + DOUBT / Math.sqrt(cells);
    const { noise, ground } = rows[middle];
    return Math.max(1, texture) * ground > FAINTEST * noise ? noise + texture * ground : 0;
  }

  /**
   * Each cell's power over the greater of its levels, from `bounds`: that over its level along range. A patch can only
   * lower a ratio, so it is estimated only for the cells that could be in the tail.
   */
  private tailRatios(cells: readonly number[], bounds: readonly number[]): number[] {
    const ratios = [...bounds];
    let estimatedFrom = Infinity;
    for (
      let least = quantile(ratios, 1 - TAIL.lower);
      least < estimatedFrom;
      least = quantile(ratios, 1 - TAIL.lower)
    ) {
      cells.forEach((cell, i) => {
        if (bounds[i] >= least && bounds[i] < estimatedFrom)
          ratios[i] = Math.min(bounds[i], this.map.residual[cell] / this.patchLevel(cell) || 0);
      });
      estimatedFrom = least;
    }
    return ratios;
  }

  /** From two quantiles of the ground's cells: c = ln(ln p₂/ln p₁)/ln(t₂/t₁). It is 1 for Rayleigh clutter. */
  private weibullShape(): number {
    const { axes, residual, means } = this.map;
    const least = mean(means);
    const bins = sequence(axes.bins, (bin) => bin).filter((bin) => means[bin] >= least);
    const independent = (bins.length * axes.gates) / this.binsPerSample / axes.compression.resolution;
    const count = Math.ceil(Math.min(TAIL_SAMPLE.cells, independent));
    const length = Math.ceil(axes.gates / TAIL_SAMPLE.stretches);
    const middles: number[] = [];
    let end = 0;
    const samples = sequence(count, (i) => {
      const place = Math.floor(((i + 1 / 2) * bins.length * axes.gates) / count);
      const gate = place % axes.gates;
      const cell = bins[Math.floor(place / axes.gates)] * axes.gates + gate;
      if (cell >= end) {
        end = cell + Math.min(axes.gates - gate, length);
        middles.push((cell + end) >> 1);
      }
      return { cell, stretch: middles.length - 1 };
    });
    const levels = this.alongRange(middles);
    // A spike with only noise about it is a point, and says nothing of the ground.
    const ofGround = samples.filter(({ stretch }) => levels[stretch] > 2 * this.quiet);
    const cells = ofGround.map(({ cell }) => cell);
    const bounds = ofGround.map(({ cell, stretch }) => residual[cell] / levels[stretch]);
    if (cells.length * TAIL.upper < 1) return 1;
    const ratios = this.tailRatios(cells, bounds);
    const spread = Math.log(quantile(ratios, 1 - TAIL.upper) / quantile(ratios, 1 - TAIL.lower));
    const rayleigh = Math.log(Math.log(TAIL.upper) / Math.log(TAIL.lower));
    // The standard error of the logarithm of an exponential's quantile.
    const error = 1 / (-Math.log(TAIL.upper) * Math.sqrt(TAIL.upper * ratios.length));
    return clamp(rayleigh / Math.max(rayleigh, spread - DOUBT * error || 0), 0, 1);
  }
}
