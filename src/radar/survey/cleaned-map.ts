import { at, power } from "../../math/complex.js";
import type { MapKernels } from "../../math/kernels/maps/reference.js";
import { selectKernels } from "../../math/kernels/select.js";
import { workingDoubles, copyOf, roomFor, type Samples } from "../../math/samples.js";
import { clamp, maximum, mean } from "../../math/scalar.js";
import type { MapAxes, RemovedRow } from "../stream/maps.js";
import {
  LEAST_SPACING,
  MAIN_LOBE,
  PointRemover,
  type RemovedPoint,
  ROUND_DEPTH,
} from "../compression/point-remover.js";
import { responseOf } from "../compression/point-response.js";

/** Each round uncovers the points that the last round's sidelobes hid. */
const MOST_ROUNDS = 6;

/** Resolution cells on each side of a point in which its fit is judged. */
const JUDGED_CELLS = 3;

/** The share of a point's sidelobe power that even a perfect fit is taken to leave. */
export const LEAST_LEFT = 1e-3;

/** A misfit within the main lobe is taken to leave sidelobes like those of a point this many times as strong. */
const MISFIT_MARGIN = 4;

/** Resolution cells at each end of a row that show whether a point lies beyond it. */
const EDGE_CELLS = 10;

/** Such a point must leave less than this share of the power there. */
const UNEXPLAINED = 0.4;

/** What to take for a point in one row. */
export interface PointTest {
  /** No power up to this is a candidate. */
  least(): number;
  /** Whether a peak of the residual is worth a fit. */
  isCandidate(gate: number): boolean;
  /** Whether a fitted point of that power stays removed, given the mean power that it leaves about it. */
  isConfirmed(pointPower: number, leftPower: number): boolean;
}

const isClearOf = (delays: number[], gate: number, spacing: number): boolean =>
  delays.every((delay) => Math.abs(delay - gate) >= spacing);

const NONE_REMOVED = new Map<number, RemovedRow>();

/** A range–Doppler map, from whose rows point echoes are subtracted so that the background can be seen. */
export class CleanedMap {
  /** Of the map as it came. */
  readonly power: Float32Array;
  /** Without the points. */
  readonly residual: Float32Array;
  /** Each bin's mean and peak power, before any point was removed here. */
  readonly means: Float64Array;
  readonly peaks: Float64Array;
  readonly kernels: MapKernels;
  private readonly earlierCounts: Float64Array;
  private readonly rows: (Float32Array | undefined)[];
  private readonly removers: (PointRemover | undefined)[];
  /** For rows that have lost points here: the power without those points' sidelobes. */
  private readonly echoes: (Float32Array | undefined)[];

  /** `earlier` holds the rows from which an adaptive filter has taken the sidelobes already. */
  constructor(
    private readonly samples: Samples,
    readonly axes: MapAxes,
    private readonly earlier: ReadonlyMap<number, RemovedRow> = NONE_REMOVED,
  ) {
    this.kernels = selectKernels(axes.kernels).maps;
    const { power, means, peaks } = this.kernels.square(samples, axes.gates);
    this.power = power;
    this.means = means;
    this.peaks = peaks;
    this.residual = copyOf(power);
    this.rows = new Array(axes.bins);
    this.removers = new Array(axes.bins);
    this.echoes = new Array(axes.bins);
    this.earlierCounts = workingDoubles(axes.bins);
    for (const [bin, { residual, delays }] of earlier) {
      this.earlierCounts[bin] = delays.length;
      const row = this.kernels.squareInto(residual, this.row(bin));
      means[bin] = mean(row);
      peaks[bin] = maximum(row);
    }
  }

  /** Each bin's mean residual power. */
  residualMeans(): Float64Array {
    const means = workingDoubles(this.means.length);
    for (let bin = 0; bin < means.length; bin++)
      means[bin] = this.removers[bin] ? mean(this.row(bin)) : this.means[bin];
    return means;
  }

  /** The power with the points' main lobes but not their sidelobes. */
  echoPower(): Float32Array {
    const { echoes, power, axes } = this;
    let whole = power;
    for (let bin = 0; bin < axes.bins; bin++) {
      const row = echoes[bin];
      if (!row) continue;
      if (whole === power) whole = copyOf(power);
      whole.set(row, bin * axes.gates);
    }
    return whole;
  }

  /** The residual power along one bin. */
  row(bin: number): Float32Array {
    return (this.rows[bin] ??= this.residual.subarray(bin * this.axes.gates, (bin + 1) * this.axes.gates));
  }

  /** The power along one bin, with the points' main lobes but not their sidelobes. */
  echoRow(bin: number): Float32Array {
    return this.echoes[bin] ?? this.power.subarray(bin * this.axes.gates, (bin + 1) * this.axes.gates);
  }

  echoAt(bin: number, gate: number): number {
    return this.echoes[bin]?.[gate] ?? this.power[bin * this.axes.gates + gate];
  }

  /** The same as complex samples. */
  echoSamples(bin: number): Samples {
    const given = this.samples.subarray(2 * bin * this.axes.gates, 2 * (bin + 1) * this.axes.gates);
    const remover = this.removers[bin];
    if (!remover) return given;
    const [restored] = remover.withMainLobes();
    const start = this.earlier.get(bin)?.residual;
    for (let i = 0; start && i < restored.length; i++) restored[i] += given[i] - start[i];
    return restored;
  }

  pointsIn(bin: number): number {
    return this.earlierCounts[bin] + (this.removers[bin]?.points.length ?? 0);
  }

  /** In gates. */
  delaysIn(bin: number): number[] {
    if (this.pointsIn(bin) === 0) return [];
    const own = this.removers[bin]?.points.map(({ delay }) => delay) ?? [];
    return [...(this.earlier.get(bin)?.delays ?? []), ...own];
  }

  /** The sidelobe power that the row's other points may have left at a gate. */
  leftover(bin: number, gate: number): number {
    const { compression } = this.axes;
    const response = this.pointsIn(bin) > 0 && responseOf(compression);
    if (!response) return 0;
    const reach = MAIN_LOBE * compression.resolution;
    let total = 0;
    for (const delay of this.delaysIn(bin)) {
      if (Math.abs(delay - gate) <= reach) continue;
      const peak = maximum(this.around(this.echoRow(bin), delay, reach));
      const misfit = maximum(this.around(this.row(bin), delay, reach));
      total += (LEAST_LEFT * peak + MISFIT_MARGIN * misfit) * response.sidelobeLevel(gate - delay);
    }
    return total;
  }

  /**
   * Removes a point that lies beyond one end of the range window, where only its sidelobes show. It must explain
   * `leastPower`, and most of the row's power over `floor` near that end. True if it did.
   */
  removeBeyond(bin: number, side: -1 | 1, floor: number, leastPower: number): boolean {
    const remover = this.removerFor(bin);
    if (!remover) return false;
    const { delay, explained } = remover.bestBeyond(side);
    if (explained < leastPower || !remover.hasRoomAt(delay)) return false;
    const row = this.row(bin);
    const excess = (): number => this.edgePower(bin, side) - floor;
    const before = excess();
    const known = remover.points.length;
    remover.removeAt(delay);
    this.kernels.squareInto(remover.residual[0], row);
    const isExplained = excess() < UNEXPLAINED * before;
    if (!isExplained) {
      remover.keepOnly((_, i) => i < known);
      this.kernels.squareInto(remover.residual[0], row);
    }
    this.echoes[bin] = this.kernels.squareInto(this.echoSamples(bin), roomFor(row.length));
    return isExplained;
  }

  /** The mean residual power at one end of a row. */
  edgePower(bin: number, side: -1 | 1): number {
    const { gates, compression } = this.axes;
    const count = Math.min(gates, Math.ceil(EDGE_CELLS * compression.resolution));
    const first = bin * gates + (side < 0 ? 0 : gates - count);
    let total = 0;
    for (let cell = first; cell < first + count; cell++) total += this.residual[cell];
    return total / count;
  }

  /** Removes the points of one row, strongest first. True if any new one is gone. */
  removePoints(bin: number, test: PointTest): boolean {
    let peaks = this.peaksIn(bin, test);
    const remover = peaks.length > 0 ? this.removerFor(bin) : undefined;
    if (!remover) return false;
    const row = this.row(bin);
    const known = remover.points.length;
    for (let round = 0; round < MOST_ROUNDS && peaks.length > 0; round++) {
      for (const gate of peaks) {
        // A peak that has shrunk since the round began was a sidelobe.
        const remains = power(at(remover.residual[0], gate)) > row[gate] / 2;
        if (remains && row[gate] > ROUND_DEPTH * row[peaks[0]] && remover.hasRoomAt(gate)) remover.remove(gate);
      }
      remover.refit();
      this.kernels.squareInto(remover.residual[0], row);
      peaks = this.peaksIn(bin, test);
    }
    if (remover.keepOnly((point, i) => i < known || this.isConfirmed(point, row, test)))
      this.kernels.squareInto(remover.residual[0], row);
    this.echoes[bin] = this.kernels.squareInto(this.echoSamples(bin), roomFor(row.length));
    return remover.points.length > known;
  }

  private around(row: Float32Array, delay: number, reach: number): Float32Array {
    const first = clamp(Math.round(delay - reach), 0, row.length - 1);
    return row.subarray(first, Math.max(first, Math.round(delay + reach)) + 1);
  }

  private isConfirmed({ delay, amplitudes }: RemovedPoint, row: Float32Array, test: PointTest): boolean {
    const left = this.around(row, delay, JUDGED_CELLS * this.axes.compression.resolution);
    return test.isConfirmed(power(at(amplitudes, 0)), mean(left));
  }

  private removerFor(bin: number): PointRemover | undefined {
    return (this.removers[bin] ??= PointRemover.over(
      [this.earlier.get(bin)?.residual ?? this.echoSamples(bin)],
      this.axes,
    ));
  }

  /** Candidate peaks of the residual that are clear of the row's points, strongest first. */
  private peaksIn(bin: number, test: PointTest): number[] {
    const row = this.row(bin);
    const delays = this.delaysIn(bin);
    const spacing = LEAST_SPACING * this.axes.compression.resolution;
    const peaks = [];
    for (const gate of this.kernels.peaksOver(row, test.least()))
      if (isClearOf(delays, gate, spacing) && test.isCandidate(gate)) peaks.push(gate);
    return peaks.sort((a, b) => row[b] - row[a]);
  }
}
