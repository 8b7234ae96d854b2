import { modelsFor, type RowModels } from "../../math/kernels/maps/reference.js";
import { FIT_FLOOR, FIT_PROFILE, KEEP_MODEL, LEAST_POWER } from "../../math/kernels/rules.js";
import { workingBytes, workingDoubles } from "../../math/samples.js";
import { clamp, cyclic, quantile } from "../../math/scalar.js";
import type { TrainingWindow } from "./cfar-window.js";
import { transformLength, velocityAt } from "../stream/maps.js";
import type { CleanedMap } from "../survey/cleaned-map.js";
import { type DopplerResponse, dopplerResponse } from "../../math/windows/response.js";
import { leniencyIn, POINT_RATIO } from "../survey/obvious-points.js";
import type { RangeProfile } from "../survey/range-profile.js";
import type { Patch, Patches } from "./patches.js";
import { bowlCorrection, localCorrection, type Misfit, misfitOf } from "./residue-shape.js";
import { plausibleMean, Strayings } from "./straying.js";

/** A row is fitted and searched for points at most this many times. */
const MOST_SEARCHES = 3;

const MOST_BOWL_STEPS = 3;

/** A peak that the model exposes stays removed if it is this far above what it leaves. */
const LEAST_RELIEF = 6;

/** The independent bins on each side that show a spike, and the proof needed. */
const SPIKE = { samples: 16, doubt: 2.3 };

/** A median of exponentials is as steady as a mean of this share of them: (ln 2)². */
const MEDIAN_EFFICIENCY = Math.LN2 ** 2;

const LEAST_CELLS = 2;

/** A mean of exponential power, and how many independent cells it is worth. */
export interface Estimate {
  level: number;
  cells: number;
}

/** What the model expects of one cell, and the relative variance that the profile's error gives that. */
interface CellModel {
  expected: number;
  groundShare: number;
  profileVariance: number;
}

/** Turns an estimate of power over the model into one of power. */
const scaled = ({ level, cells }: Estimate, { expected, profileVariance }: CellModel): Estimate => ({
  level: Math.max(LEAST_POWER, level * expected),
  cells: 1 / (1 / cells + profileVariance),
});

/** The interference in each cell of a map: each bin's own level, along the profile that all bins share. */
export class Background {
  /** Their profile is the ground's strength along range in this map, corrected for what cancelling has done to it. */
  readonly models: RowModels;
  private readonly doppler: DopplerResponse;
  /** For each bin, what to fit to it. One that the ground cannot reach is level along range. */
  private readonly kinds: Uint8Array;
  /** 1 for each bin that is plainly stronger than the quiet ones, and that the ground can reach. */
  private readonly holdsGround: Uint8Array;
  private readonly groundCells = new Map<number, number>();
  private readonly strayings: Strayings;

  /** Removes from the map the points that the model exposes. */
  constructor(
    private readonly map: CleanedMap,
    readonly profile: RangeProfile,
    private readonly window: TrainingWindow,
    private readonly patches: Patches,
    private readonly isCancelled: boolean,
  ) {
    const { axes } = map;
    this.doppler = dopplerResponse(axes.window, transformLength(axes));
    this.models = modelsFor(axes.bins, profile.levels);
    this.kinds = workingBytes(axes.bins);
    this.holdsGround = workingBytes(axes.bins);
    this.classifyBins();
    map.kernels.fitRows(map.residual, window.stride, this.kinds, this.models);
    if (isCancelled) this.followResidue();
    for (const bin of this.binsWithPoints()) this.removePoints(bin);
    this.strayings = new Strayings(map, this.models);
  }

  /** The cells of a map of power that pass the least that their floor and ground may be, each raised by its factor. */
  screen(power: Float32Array, floorFactor: number, groundFactor: number): number[] {
    const shareIn = (bin: number): number => (this.isModelWrong(bin) ? this.strayings.lowestIn(bin) : 1);
    return this.cellsOver(power, shareIn, floorFactor, groundFactor);
  }

  /** A cell's interference from the model and a window in its bin. It does not use the cell itself. */
  estimate(bin: number, gate: number): Estimate {
    const model = this.modelAt(bin, gate);
    return scaled(this.baseEstimate(bin, gate, model), model);
  }

  /** That estimate, and then others from patches nearby that are too strong for it to be true. */
  estimates(bin: number, gate: number): Estimate[] {
    const model = this.modelAt(bin, gate);
    const long = this.longEstimate(bin, gate, model);
    const { inGround, inClear, skirt } = this.patches;
    const isWrong = this.isModelWrong(bin);
    const found = [isWrong ? this.patchMean(bin, gate, skirt) : long];
    const spike = this.holdsGround[bin] ? this.spikeAt(bin, gate) : undefined;
    if (spike) found.push(spike);
    for (const patch of this.holdsGround[bin] ? inGround : inClear) {
      const estimate = this.patchMean(bin, gate, patch);
      const plausible = (patch.isInBin ? long.level : 1) * plausibleMean(estimate.cells, patch.doubt);
      if (estimate.level > plausible) found.push(estimate);
    }
    // Toward the nulls of the elevation pattern, each bin's ground goes its own way.
    const isOwnWay = (model.groundShare > 0 && this.profile.isInSkirt(gate)) || this.strayings.isSuspect(bin);
    if (isOwnWay && !isWrong) found.push(this.patchMean(bin, gate, skirt));
    return found.filter(({ cells }, i) => i === 0 || cells >= LEAST_CELLS).map((estimate) => scaled(estimate, model));
  }

  /** The cells that pass the model once each bin's is scaled, and its floor and ground are each raised by a factor. */
  private cellsOver(
    power: Float32Array,
    scaleIn: (bin: number) => number,
    floorFactor = 1,
    groundFactor = 1,
  ): number[] {
    const { floors, grounds, profile } = this.models;
    const raised = modelsFor(floors.length, profile);
    for (let bin = 0; bin < floors.length; bin++) {
      const scale = scaleIn(bin);
      raised.floors[bin] = floorFactor * scale * floors[bin];
      raised.grounds[bin] = groundFactor * scale * grounds[bin];
    }
    return this.map.kernels.cellsOver(power, raised);
  }

  private classifyBins(): void {
    const { profile, kinds, holdsGround } = this;
    const { axes } = this.map;
    const hasSameBins = axes.bins === profile.axes.bins && axes.velocityStep === profile.axes.velocityStep;
    for (let bin = 0; bin < axes.bins; bin++) {
      const own = hasSameBins ? bin : profile.binAt(velocityAt(axes, bin));
      kinds[bin] = profile.isInReach(own) ? FIT_PROFILE : FIT_FLOOR;
      holdsGround[bin] = profile.holdsGroundIn(own) ? 1 : 0;
    }
  }

  private expectedAt(bin: number, gate: number): number {
    const { floors, grounds, profile } = this.models;
    return floors[bin] + grounds[bin] * profile[gate];
  }

  private modelAt(bin: number, gate: number): CellModel {
    const floor = this.models.floors[bin];
    const ground = this.models.grounds[bin];
    if (ground === 0) return { expected: floor, groundShare: 0, profileVariance: 0 };
    const strength = this.profile.apartFrom(gate, velocityAt(this.map.axes, bin));
    const clutter = (ground * strength.level * this.models.profile[gate]) / this.profile.levels[gate];
    const groundShare = clutter / (floor + clutter);
    return { expected: floor + clutter, groundShare, profileVariance: groundShare ** 2 / strength.cells };
  }

  private longEstimate(bin: number, gate: number, { groundShare }: CellModel): Estimate {
    // In a short footprint few of the window's cells say anything of the ground.
    const cells = groundShare > 0 ? this.groundCellsIn(bin) / (groundShare * groundShare) : Infinity;
    return { level: this.longMean(bin, gate), cells: clamp(cells, LEAST_CELLS, this.window.count) };
  }

  /** The mean of residual over model in the cell's training window. */
  private longMean(bin: number, gate: number): number {
    const { runs, stride, count } = this.window;
    const first = 4 * gate;
    return (
      (this.sumOver(bin, runs[first], runs[first + 1], stride) +
        this.sumOver(bin, runs[first + 2], runs[first + 3], stride)) /
      count
    );
  }

  /** Of residual over model, in one bin's gates from `first` up to `end`. */
  private sumOver(bin: number, first: number, end: number, stride: number): number {
    const { residual, axes } = this.map;
    const { profile } = this.models;
    const floor = this.models.floors[bin];
    const ground = this.models.grounds[bin];
    const start = bin * axes.gates;
    let total = 0;
    for (let gate = first; gate < end; gate += stride)
      total += residual[start + gate] / (floor + ground * profile[gate]);
    return total;
  }

  /**
   * The gate's level across other bins of ground, if that is more than chance. A canceller's residue has spikes of its
   * own. They may have been removed as points, so this takes the median of the echoes, which other targets hardly move.
   */
  private spikeAt(bin: number, gate: number): Estimate | undefined {
    const { axes } = this.map;
    const { mainLobe, binsPerSample } = this.doppler;
    const reach = Math.min(transformLength(axes) / 2 - 1, mainLobe + SPIKE.samples * binsPerSample);
    const ratios = [];
    for (let offset = mainLobe; offset <= reach; offset++) {
      for (let side = -1; side <= 1; side += 2) {
        const row = cyclic(bin + side * offset, axes.bins);
        if (this.holdsGround[row]) ratios.push(this.map.echoAt(row, gate) / this.expectedAt(row, gate));
      }
    }
    const cells = (MEDIAN_EFFICIENCY * ratios.length) / binsPerSample;
    if (cells < LEAST_CELLS) return undefined;
    // Counting shows that most medians are plausible, and is quicker than finding them.
    const plausible = Math.LN2 * plausibleMean(cells, SPIKE.doubt);
    let over = 0;
    for (let i = 0; i < ratios.length; i++) over += ratios[i] > plausible ? 1 : 0;
    return 2 * over > ratios.length ? { level: quantile(ratios, 0.5) / Math.LN2, cells } : undefined;
  }

  /** The independent cells that measure a bin's ground. Each counts as the square of the ground's share of it. */
  private groundCellsIn(bin: number): number {
    const known = this.groundCells.get(bin);
    if (known !== undefined) return known;
    const { gates, compression } = this.map.axes;
    const { profile } = this.models;
    const floor = this.models.floors[bin];
    const ground = this.models.grounds[bin];
    let squares = 0;
    for (let gate = 0; gate < gates; gate++) {
      const share = 1 - floor / (floor + ground * profile[gate]);
      squares += share * share;
    }
    const cells = squares / compression.resolution;
    this.groundCells.set(bin, cells);
    return cells;
  }

  /** A canceller's residue can have a null at a different range in each bin, which no shared profile follows. */
  private isModelWrong(bin: number): boolean {
    return this.isCancelled && this.holdsGround[bin] === 1 && this.strayings.isWrong(bin);
  }

  /** Power over the model about a cell: from its long window, or from a short one where the model is wrong. */
  private baseEstimate(bin: number, gate: number, model: CellModel): Estimate {
    return this.isModelWrong(bin) ? this.patchMean(bin, gate, this.patches.skirt) : this.longEstimate(bin, gate, model);
  }

  private patchMean(bin: number, gate: number, { offsets, nearer, farther, guard }: Patch): Estimate {
    const { bins, gates, compression } = this.map.axes;
    const first = Math.max(0, gate - nearer);
    const end = Math.min(gates, gate + farther + 1);
    let total = 0;
    let count = 0;
    let independent = 0;
    for (let i = 0; i < offsets.length; i++) {
      const row = cyclic(bin + offsets[i], bins);
      const guardStart = offsets[i] === 0 ? Math.max(first, gate - guard) : end;
      const guardEnd = offsets[i] === 0 ? Math.min(end, gate + guard + 1) : end;
      const gatesUsed = guardStart - first + end - guardEnd;
      total += this.sumOver(row, first, guardStart, 1);
      if (guardEnd < end) total += this.sumOver(row, guardEnd, end, 1);
      count += gatesUsed;
      independent += Math.max(Math.min(1, gatesUsed), gatesUsed / compression.resolution);
    }
    return { level: total / count, cells: independent };
  }

  private followResidue(): void {
    const { map, models } = this;
    // A map that reads each bin twice holds no more evidence for that.
    const readings = map.axes.bins / transformLength(map.axes);
    const measure = (): Misfit => misfitOf(map, models, readings * this.doppler.binsPerSample);
    let misfit = measure();
    for (let step = 0; step < MOST_BOWL_STEPS && this.correctLevels(bowlCorrection(misfit)); step++) misfit = measure();
    this.correctLevels(localCorrection(misfit, map.axes.compression.resolution));
  }

  /** False if there was nothing to correct. */
  private correctLevels(factors: Float64Array | undefined): boolean {
    const { map, models } = this;
    if (!factors) return false;
    const corrected = workingDoubles(factors.length);
    for (let gate = 0; gate < factors.length; gate++) corrected[gate] = models.profile[gate] * factors[gate];
    models.profile = corrected;
    const wanted = workingBytes(this.kinds.length);
    for (let bin = 0; bin < wanted.length; bin++)
      wanted[bin] = models.grounds[bin] > 0 || this.holdsGround[bin] ? this.kinds[bin] : KEEP_MODEL;
    map.kernels.fitRows(map.residual, this.window.stride, wanted, models);
    return true;
  }

  private pointRatioIn(bin: number): number {
    return POINT_RATIO * leniencyIn(this.map, bin);
  }

  private binsWithPoints(): Set<number> {
    const { residual, axes } = this.map;
    const cells = this.cellsOver(residual, (bin) => this.pointRatioIn(bin));
    return new Set(cells.map((cell) => Math.floor(cell / axes.gates)));
  }

  private removePoints(bin: number): void {
    const { map, models } = this;
    const row = map.row(bin);
    const test = {
      least: (): number => this.pointRatioIn(bin) * models.floors[bin],
      isCandidate: (gate: number): boolean => row[gate] > this.pointRatioIn(bin) * this.expectedAt(bin, gate),
      isConfirmed: (pointPower: number, leftPower: number): boolean => pointPower > LEAST_RELIEF * leftPower,
    };
    const own = {
      profile: models.profile,
      floors: models.floors.subarray(bin, bin + 1),
      grounds: models.grounds.subarray(bin, bin + 1),
    };
    for (let search = 0; search < MOST_SEARCHES && map.removePoints(bin, test); search++)
      map.kernels.fitRows(row, this.window.stride, this.kinds.subarray(bin, bin + 1), own);
  }
}
