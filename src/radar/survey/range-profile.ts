import { clamp, maximum, mean, modulo, quantile, sequence, sum, wrap } from "../../math/scalar.js";
import { binOf, type MapAxes, transformLength } from "../stream/maps.js";
import { type DopplerResponse, dopplerResponse } from "../doppler/doppler-response.js";

/** Bins down to this share of the strongest hold main-lobe ground, whose profile the rest follow. */
const MAIN_LOBE_DEPTH = 0.003;

/** The quantile of the bins' means that stands for noise. */
export const QUIET_BINS = 0.1;

/** Below this contrast between bins, either noise or ground fills them all. */
const LEAST_CONTRAST = 2;

/** Independent cells on each side that the footprint may be smoothed over. */
const SMOOTHING_CHOICES = [1, 2, 4, 8, 16, 32, 64];

/** No gate counts for more than this multiple of its neighbours in choosing among them. */
const GREATEST_SURPRISE = 8;

/** Deviations count up to this many standard deviations, so that a few targets are not taken for texture. */
const OUTLIER_LIMIT = 3;

const SETTLING_PASSES = 5;

/** Texture is believed as far as it passes this many standard errors. */
const TEXTURE_DOUBT = 1.5;

/** Ground at this share of the noise cannot be told from none. */
const UNSEEN_GROUND = 0.2;

/** The footprint's skirts lie below this share of its peak. */
const SKIRT = 0.15;

/** The profile never falls below this share of its mean. */
const LEAST_PROFILE = 1e-9;

/** The ground's strength at one gate, relative to its mean over range. */
export interface GroundStrength {
  level: number;
  /** Its relative variance is 1/cells. */
  cells: number;
}

/** Sums over bins of c·power/expected, c and c², where c is the ground's share of the expected power. */
interface Evidence {
  weighted: number;
  shares: number;
  squares: number;
}

function rowMean(power: Float32Array, start: number, gates: number): number {
  let total = 0;
  for (let cell = start; cell < start + gates; cell++) total += power[cell];
  return total / gates;
}

/**
 * The bins that stand too high to be ground. It is no faster than the platform, which takes `speedBins`. Beyond that
 * only wind and the Doppler taper carry it, and both fall away, so a bin that rises again holds a mover.
 */
function moverBins(means: number[], speedBins: number): Set<number> {
  const movers = new Set<number>();
  for (const side of [-1, 1]) {
    let lowest = Infinity;
    for (let bin = Math.round(means.length / 2 + side * speedBins); bin > 0 && bin < means.length; bin += side) {
      lowest = Math.min(lowest, means[bin]);
      if (means[bin] > LEAST_CONTRAST * lowest) movers.add(bin);
    }
  }
  return movers;
}

/** The mean of each gate's neighbours within `reach` independent cells, without the gate itself. */
function neighbourMeans(values: Float64Array, stride: number, reach: number): Float64Array {
  const running = new Float64Array(values.length + stride);
  values.forEach((value, gate) => (running[gate + stride] = running[gate] + value));
  return values.map((value, gate) => {
    const before = Math.min(reach, Math.floor(gate / stride));
    const after = Math.min(reach, Math.floor((values.length - 1 - gate) / stride));
    const earlier = running[gate] - running[gate - before * stride];
    const later = running[gate + (after + 1) * stride] - running[gate + stride];
    return before + after > 0 ? Math.max(0, earlier + later) / (before + after) : value;
  });
}

/** The smoothing that best foretells each gate from its neighbours. */
function bestSmoothing(values: Float64Array, stride: number): { means: Float64Array; reach: number } {
  const floor = LEAST_PROFILE * mean(values) + Number.MIN_VALUE;
  const trials = SMOOTHING_CHOICES.map((reach) => {
    const means = neighbourMeans(values, stride, reach);
    let deviance = 0;
    for (let gate = 0; gate < values.length; gate += stride) {
      const ratio = (values[gate] + floor) / (means[gate] + floor);
      deviance += Math.min(ratio, GREATEST_SURPRISE) - Math.log(Math.min(ratio, GREATEST_SURPRISE));
    }
    return { means, reach, deviance };
  });
  return trials.reduce((best, trial) => (trial.deviance <= best.deviance ? trial : best));
}

/**
 * How the ground's echo varies along range: a smooth footprint, times a texture that each gate shares across Doppler.
 * Each gate's own measurement is weighed against its neighbours' by how much texture the map shows. So in even ground
 * the profile is smooth and costs nothing, and in spiky ground it follows the spikes.
 */
export class RangeProfile {
  /** The ground's strength at each gate. */
  readonly levels: Float64Array;
  /** What the neighbours are worth, in independent samples of a gate. It is large in even ground. */
  readonly priorCells: number;
  /** The same without the texture. */
  readonly footprint: Float64Array;
  /** The mean power of a quiet bin. */
  readonly quiet: number;
  /** Each bin's mean over range. */
  private readonly means: number[];
  private readonly movers: Set<number>;
  private readonly skirtLevel: number;
  private readonly noise: number;
  /** The main lobe's bins, each with its mean power over the noise's. */
  private readonly rows: { bin: number; ground: number }[];
  private readonly evidence: Evidence[];
  private readonly doppler: DopplerResponse;

  /** `power` should hold no strong points. `speed` is the platform's in m/s, if it is known. */
  constructor(
    private readonly power: Float32Array,
    readonly axes: MapAxes,
    speed = Infinity,
  ) {
    const { bins, gates, compression } = axes;
    this.doppler = dopplerResponse(axes.window, transformLength(axes));
    const means = sequence(bins, (bin) => rowMean(power, bin * gates, gates));
    const quiet = quantile(means, QUIET_BINS);
    this.movers = moverBins(means, speed / -axes.velocityStep);
    const strongest = maximum(means.filter((_, bin) => this.isInReach(bin)));
    this.means = means;
    this.quiet = quiet;
    this.noise = strongest > LEAST_CONTRAST * quiet ? quiet : 0;
    this.rows = means
      .map((level, bin) => ({ bin, ground: level - this.noise }))
      .filter(({ bin }) => this.isInReach(bin))
      .filter(({ ground }) => ground > Math.max(MAIN_LOBE_DEPTH * strongest, this.noise / LEAST_CONTRAST));

    const totals = new Float64Array(gates);
    for (const { bin } of this.rows) for (let gate = 0; gate < gates; gate++) totals[gate] += power[bin * gates + gate];
    const { means: smooth, reach } = bestSmoothing(totals, compression.independentStride);
    const ground = sum(this.rows.map((row) => row.ground));
    const noise = this.noise * this.rows.length;
    this.footprint = smooth.map((total) =>
      ground > 0 ? Math.max(LEAST_PROFILE, (total - noise) / ground, (UNSEEN_GROUND * noise) / ground) : 1,
    );

    this.skirtLevel = SKIRT * maximum(this.footprint);

    this.evidence = sequence(gates, (gate) => this.evidenceAt(gate, this.rows));
    const typicalCells = maximum(this.evidence.map(({ squares }) => squares)) / this.doppler.binsPerSample;
    const smoothingError = 1 / (2 * reach * Math.max(1, typicalCells));
    this.priorCells = 1 + 1 / Math.max(smoothingError, this.textureVariance());
    this.levels = this.footprint.map((_, gate) => this.weigh(gate, this.evidence[gate]).level);
  }

  /** Whether the ground could be in a bin. In any other, an echo that is broad in Doppler is a mover, such as a walker. */
  isInReach(bin: number): boolean {
    return !this.movers.has(bin);
  }

  /** Whether the bin of this velocity is in reach, and plainly stronger than the quiet ones. */
  holdsGround(velocity: number): boolean {
    const bin = modulo(Math.round(binOf(this.axes, velocity)), this.axes.bins);
    return this.isInReach(bin) && this.means[bin] > LEAST_CONTRAST * this.quiet;
  }

  /** Whether a gate lies where the footprint has fallen far below its peak. */
  isInSkirt(gate: number): boolean {
    return this.footprint[gate] < this.skirtLevel;
  }

  /** The strength at a gate, judged without the bins that an echo of this velocity would fill. */
  apartFrom(gate: number, velocity: number): GroundStrength {
    const centre = binOf(this.axes, velocity);
    const period = transformLength(this.axes);
    const filled = this.rows.filter(({ bin }) => Math.abs(wrap(bin - centre, period)) < this.doppler.mainLobe);
    const own = this.evidenceAt(gate, filled);
    const all = this.evidence[gate];
    return this.weigh(gate, {
      weighted: all.weighted - own.weighted,
      shares: all.shares - own.shares,
      squares: all.squares - own.squares,
    });
  }

  private evidenceAt(gate: number, rows: RangeProfile["rows"]): Evidence {
    let weighted = 0;
    let shares = 0;
    let squares = 0;
    for (let i = 0; i < rows.length; i++) {
      const ground = rows[i].ground * this.footprint[gate];
      const inverse = 1 / (this.noise + ground);
      const share = ground * inverse;
      weighted += share * inverse * this.power[rows[i].bin * this.axes.gates + gate];
      shares += share;
      squares += share * share;
    }
    return { weighted, shares, squares };
  }

  /** With K samples that measure a texture τ, and a prior worth ν, the estimate is (K·τ + ν)/(K + ν). */
  private weigh(gate: number, { weighted, shares, squares }: Evidence): GroundStrength {
    const { binsPerSample } = this.doppler;
    const measured = Math.max(0, squares + weighted - shares) / binsPerSample;
    const cells = Math.max(0, squares) / binsPerSample + this.priorCells;
    return { level: (this.footprint[gate] * (measured + this.priorCells)) / cells, cells };
  }

  /**
   * The relative variance of the gates beyond what speckle explains. The cube root of a gamma variate of relative
   * variance V is near normal, with variance V/9.
   */
  private textureVariance(): number {
    const { independentStride } = this.axes.compression;
    const gates = this.evidence
      .filter(({ shares }) => shares > 0)
      .map(({ weighted, shares, squares }) => ({
        root: 3 * Math.cbrt(weighted / shares),
        speckle: Math.min(1, (this.doppler.binsPerSample * squares) / shares ** 2),
        weight: (squares / shares) ** 2,
      }));
    const norm = sum(gates.map(({ weight }) => weight ** 2));
    if (!(norm > 0)) return 0;
    const centre = sum(gates.map(({ root, weight }) => root * weight)) / sum(gates.map(({ weight }) => weight));
    let variance = 0;
    // The limit on outliers follows the variance, so the two are found together.
    for (let pass = 0; pass < SETTLING_PASSES; pass++) {
      const excess = gates.map(({ root, speckle, weight }) => {
        const limit = OUTLIER_LIMIT ** 2 * (speckle + variance * weight);
        return weight * (clamp((root - centre) ** 2, 0, limit) - speckle);
      });
      variance = Math.max(0, sum(excess) / norm);
    }
    const spread = sum(gates.map(({ speckle, weight }) => 2 * (speckle * weight) ** 2));
    const standardError = Math.sqrt(independentStride * spread) / norm;
    return Math.max(0, variance - TEXTURE_DOUBT * standardError);
  }
}
