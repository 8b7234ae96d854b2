import { modelsFor, type Pooled } from "../../math/kernels/maps/reference.js";
import { workingBytes, workingDoubles } from "../../math/samples.js";
import { cyclic, maximum, mean, quantile, sum, wrap } from "../../math/scalar.js";
import { binOf, type MapAxes, transformLength } from "../stream/maps.js";
import { type DopplerResponse, dopplerResponse } from "../../math/windows/response.js";
import type { CleanedMap } from "./cleaned-map.js";
import { bestSmoothing, LEAST_PROFILE } from "./smoothing.js";
import { textureVariance } from "./texture.js";

/** Bins down to this share of the strongest hold main-lobe ground, whose profile the rest follow. */
const MAIN_LOBE_DEPTH = 0.003;

/** The quantile of the bins' means that stands for noise. */
export const QUIET_BINS = 0.1;

/** Below this contrast between bins, either noise or ground fills them all. */
const LEAST_CONTRAST = 2;

/** Ground at this share of the noise cannot be told from none. */
const UNSEEN_GROUND = 0.2;

/** The footprint's skirts lie below this share of its peak. */
const SKIRT = 0.15;

/** The ground's strength at one gate, relative to its mean over range. */
export interface GroundStrength {
  level: number;
  /** Its relative variance is 1/cells. */
  cells: number;
}

/** A profile whose peak is under this multiple of its mean is as good as even. */
const EVEN_PROFILE = 2;

/**
 * Marks the bins that stand too high to be ground. It is no faster than the platform, which takes `speedBins`. Beyond that
 * only wind and the Doppler taper carry it, and both fall away, so a bin that rises again holds a mover.
 */
function moverBins(means: Float64Array, speedBins: number): Uint8Array {
  const movers = workingBytes(means.length);
  for (const side of [-1, 1]) {
    let lowest = Infinity;
    for (let bin = Math.round(means.length / 2 + side * speedBins); bin > 0 && bin < means.length; bin += side) {
      lowest = Math.min(lowest, means[bin]);
      if (means[bin] > LEAST_CONTRAST * lowest) movers[bin] = 1;
    }
  }
  return movers;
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
  /** The ground's strength at each gate, without the texture. */
  readonly footprint: Float64Array;
  /** The mean power of a quiet bin. */
  readonly quiet: number;
  /** Whether the ground is far from even along range. */
  readonly isUneven: boolean;
  readonly axes: MapAxes;
  private readonly power: Float32Array;
  /** Each bin's mean over range. */
  readonly means: Float64Array;
  private readonly movers: Uint8Array;
  private readonly skirtLevel: number;
  private readonly noise: number;
  /** For each bin of the main lobe, its mean power over the noise's. It is zero for the rest. */
  private readonly grounds: Float64Array;
  private readonly evidence: Pooled;
  private readonly doppler: DopplerResponse;

  /** The map should have lost its strong points. `speed` is the platform's in m/s, if it is known. */
  constructor(map: CleanedMap, speed = Infinity) {
    const { axes, residual } = map;
    const { bins, gates, compression } = axes;
    this.axes = axes;
    this.power = residual;
    this.doppler = dopplerResponse(axes.window, transformLength(axes));
    const means = map.residualMeans();
    this.means = means;
    this.quiet = quantile(means, QUIET_BINS);
    this.movers = moverBins(means, speed / -axes.velocityStep);
    let strongest = 0;
    for (let bin = 0; bin < bins; bin++) if (means[bin] > strongest && this.isInReach(bin)) strongest = means[bin];
    this.noise = strongest > LEAST_CONTRAST * this.quiet ? this.quiet : 0;

    const models = modelsFor(bins, workingDoubles(gates));
    this.grounds = models.grounds;
    this.footprint = models.profile;
    const leastGround = Math.max(MAIN_LOBE_DEPTH * strongest, this.noise / LEAST_CONTRAST);
    for (let bin = 0; bin < bins; bin++) {
      if (!(means[bin] - this.noise > leastGround && this.isInReach(bin))) continue;
      models.floors[bin] = this.noise;
      models.grounds[bin] = means[bin] - this.noise;
    }

    const totals = map.kernels.sumRows(residual, this.grounds);
    const { means: smooth, reach } = bestSmoothing(totals, compression.independentStride);
    const ground = sum(this.grounds);
    const noise = sum(models.floors);
    const leastLevel = Math.max(LEAST_PROFILE, (UNSEEN_GROUND * noise) / ground);
    for (let gate = 0; gate < gates; gate++)
      this.footprint[gate] = ground > 0 ? Math.max(leastLevel, (smooth[gate] - noise) / ground) : 1;
    this.skirtLevel = SKIRT * maximum(this.footprint);

    this.evidence = map.kernels.pool(residual, models, Infinity);
    const { weighted, shares, squares } = this.evidence;
    const { binsPerSample } = this.doppler;
    const smoothingError = 1 / (2 * reach * Math.max(1, maximum(squares) / binsPerSample));
    const texture = textureVariance(this.evidence, binsPerSample, compression.independentStride);
    this.priorCells = 1 + 1 / Math.max(smoothingError, texture);
    this.levels = workingDoubles(gates);
    for (let gate = 0; gate < gates; gate++)
      this.levels[gate] = this.weigh(gate, weighted[gate], shares[gate], squares[gate]).level;
    this.isUneven = maximum(this.levels) > EVEN_PROFILE * mean(this.levels);
  }

  /** Whether the ground could be in a bin. In any other, an echo that is broad in Doppler is a mover, such as a walker. */
  isInReach(bin: number): boolean {
    return this.movers[bin] === 0;
  }

  binAt(velocity: number): number {
    return cyclic(Math.round(binOf(this.axes, velocity)), this.axes.bins);
  }

  /** Whether the bin of this velocity is in reach, and plainly stronger than the quiet ones. */
  holdsGround(velocity: number): boolean {
    return this.holdsGroundIn(this.binAt(velocity));
  }

  holdsGroundIn(bin: number): boolean {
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
    let weighted = this.evidence.weighted[gate];
    let shares = this.evidence.shares[gate];
    let squares = this.evidence.squares[gate];
    const { mainLobe } = this.doppler;
    // A map that reads each bin at two velocities holds the echo twice.
    const span = Math.min(2 * mainLobe, period);
    for (let step = 0; step < (span * this.axes.bins) / period; step++) {
      const offset = (step % span) + period * Math.floor(step / span);
      const bin = cyclic(Math.floor(centre) - mainLobe + 1 + offset, this.axes.bins);
      if (this.grounds[bin] === 0 || Math.abs(wrap(bin - centre, period)) >= mainLobe) continue;
      const ground = this.grounds[bin] * this.footprint[gate];
      const inverse = 1 / (this.noise + ground);
      const share = ground * inverse;
      weighted -= share * inverse * this.power[bin * this.axes.gates + gate];
      shares -= share;
      squares -= share * share;
    }
    return this.weigh(gate, weighted, shares, squares);
  }

  /** With K samples that measure a texture τ, and a prior worth ν, the estimate is (K·τ + ν)/(K + ν). */
  private weigh(gate: number, weighted: number, shares: number, squares: number): GroundStrength {
    const { binsPerSample } = this.doppler;
    const measured = Math.max(0, squares + weighted - shares) / binsPerSample;
    const cells = Math.max(0, squares) / binsPerSample + this.priorCells;
    return { level: (this.footprint[gate] * (measured + this.priorCells)) / cells, cells };
  }
}
