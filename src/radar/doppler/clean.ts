import { at, pack, power, scale } from "../../math/complex.js";
import type { MapKernels } from "../../math/kernels/maps/reference.js";
import { selectKernels } from "../../math/kernels/select.js";
import { copyOf, roomFor, type Samples } from "../../math/samples.js";
import { cyclic, maximum, mean, meanFromMedian } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { PointRemover, ROUND_DEPTH } from "../compression/point-remover.js";
import { type MapAxes, type Spectra, transformLength } from "../stream/maps.js";
import type { Workspace } from "../../math/workspace.js";

/** A peak is a point's if it is this many times the interference, which passes that in one cell of 10⁵. */
export const POINT_RATIO = 12;
/** Resolution cells on each side of a peak that show the interference beside it: along range, and in the flanking bins. */
const BESIDE = { alongRange: 4, inFlank: 2, atEnd: 8 };
/** A point beyond the range window must explain this share of the power at that end. */
const LEAST_EXPLAINED = 0.5;
/** No sidelobe of such a point is this many times as strong as those at the end. */
const OVER_ENDS = 4;
/** Points that fill a bin are believed if they leave under this share of its level. Speckle leaves a fifth or more. */
const LEFT_BY_CONVOY = 0.01;

/** One Doppler bin after CLEAN. */
export interface CleanRow {
  /** Without the points. */
  residual: Samples;
  /** With their main lobes put back. */
  restored: Samples;
  /** Where the points are, in gates. */
  delays: number[];
}

/**
 * A range–Doppler map after one pass of Högbom's CLEAN along range. In each bin the point echoes are fitted with the
 * compressed pulse and subtracted, strongest first, and then only their main lobes are put back. So a strong echo's
 * range sidelobes neither hide a weak one nor raise its threshold.
 */
export class CleanMap {
  readonly axes: MapAxes;
  /** As the map came. */
  readonly power: Float32Array;
  /** Without the points. */
  readonly residual: Float32Array;
  /** Without their range sidelobes. */
  readonly restored: Float32Array;
  /** Each bin's mean power without the points. */
  readonly means: Float64Array;
  /** The bins that held points. */
  readonly rows: ReadonlyMap<number, CleanRow>;
  private readonly kernels: MapKernels;
  private readonly mainLobe: number;
  private readonly samples: Samples;
  private readonly workspace?: Workspace;

  /** `rows` are given where adaptive training has done the subtracting. */
  constructor(map: Omit<Spectra, "cpi">, rows?: ReadonlyMap<number, CleanRow>) {
    const { axes, channels, workspace } = map;
    this.axes = axes;
    this.samples = channels[0];
    this.workspace = workspace;
    this.kernels = selectKernels(axes.kernels).maps;
    this.mainLobe = dopplerResponse(axes.window, transformLength(axes)).mainLobe;
    const { power, means } = this.kernels.square(this.samples, axes.gates, workspace?.forMaps);
    this.power = power;
    this.means = means;
    this.rows = rows ?? this.cleanBins();
    this.residual = this.powerWith("residual");
    this.restored = this.powerWith("restored");
    for (const [bin, row] of this.rows) [means[bin]] = this.kernels.square(row.residual, axes.gates, workspace).means;
  }

  /** One bin of any of the three maps of power. */
  rowOf(map: Float32Array, bin: number): Float32Array {
    const start = cyclic(bin, this.axes.bins) * this.axes.gates;
    return map.subarray(start, start + this.axes.gates);
  }

  /** The part of a row within so many resolution cells of a gate, or the end of the row that is nearest to it. */
  around(row: Float32Array, gate: number, cells: number): Float32Array {
    const reach = cells * this.axes.compression.resolution;
    const first = Math.min(row.length - 1, Math.max(0, Math.round(gate - reach)));
    return row.subarray(first, Math.max(first, Math.round(gate + reach)) + 1);
  }

  delaysIn(bin: number): number[] {
    return this.rows.get(cyclic(bin, this.axes.bins))?.delays ?? [];
  }

  /** One bin's complex samples, without the points' range sidelobes. */
  samplesIn(bin: number): Samples {
    const length = 2 * this.axes.gates;
    return this.rows?.get(bin)?.restored ?? this.samples.subarray(bin * length, (bin + 1) * length);
  }

  private powerWith(part: "residual" | "restored"): Float32Array {
    if (this.rows.size === 0) return this.power;
    const map = copyOf(this.power, this.workspace?.forMaps);
    for (const [bin, row] of this.rows) this.kernels.squareInto(row[part], this.rowOf(map, bin));
    return map;
  }

  /** The mean that a median implies, were the power exponential. */
  levelOf(powers: Float32Array): number {
    return meanFromMedian(this.kernels.median(powers, this.axes.compression.independentStride));
  }

  /** The stronger of the two bins just beyond a tone's main lobe. Ground at rest may be as narrow as a tone, so it has none. */
  private flankOf(bin: number, levelIn: (bin: number) => number): number {
    const { mainLobe, axes } = this;
    if (Math.abs(bin - axes.bins / 2) <= mainLobe) return Infinity;
    return Math.max(levelIn(cyclic(bin - mainLobe, axes.bins)), levelIn(cyclic(bin + mainLobe, axes.bins)));
  }

  /** The peaks of a row that are narrow in Doppler or in range, strongest first. A bright field is neither. */
  private pointsOf(row: Float32Array, bin: number, ratio: number): number[] {
    const about = (other: number, gate: number, cells: number): Float32Array =>
      this.around(this.rowOf(this.power, other), gate, cells);
    const isNarrow = (gate: number): boolean =>
      row[gate] > POINT_RATIO * this.flankOf(bin, (other) => mean(about(other, gate, BESIDE.inFlank))) ||
      row[gate] > POINT_RATIO * this.levelOf(about(bin, gate, BESIDE.alongRange));
    const peaks = this.kernels.peaksOver(row, ratio * this.levelOf(row));
    return peaks.filter(isNarrow).sort((a, b) => row[b] - row[a]);
  }

  /** Those whose strongest cell could be a point's, and those that are a line along range, as a long convoy makes. */
  private cleanBins(): Map<number, CleanRow> {
    const { gates, bins, compression } = this.axes;
    const peaked = this.kernels.peakedRows(
      this.power,
      gates,
      compression.independentStride,
      meanFromMedian(POINT_RATIO),
    );
    const fits = new Map(peaked.map((bin) => [bin, this.cleanBin(bin)]));
    for (let bin = 0; bin < bins; bin++) {
      const least = POINT_RATIO * this.flankOf(bin, (other) => this.means[other]);
      if (!(this.means[bin] > least)) continue;
      const left = fits.get(bin)?.left ?? this.levelOf(this.rowOf(this.power, bin));
      if (left <= least) continue;
      const convoy = this.cleanBin(bin, true);
      if (convoy && convoy.left < LEFT_BY_CONVOY * left) fits.set(bin, convoy);
    }
    return new Map([...fits].flatMap(([bin, fit]) => (fit ? [[bin, fit]] : [])));
  }

  /** `left` is the bin's level without its points. Undefined if there are none. */
  private cleanBin(bin: number, isFilled = false): (CleanRow & { left: number }) | undefined {
    const remover = PointRemover.over([this.samplesIn(bin)], this.axes, this.workspace);
    if (!remover) return undefined;
    const given = this.rowOf(this.power, bin);
    const level = this.levelOf(given);
    const [residual] = remover.residual;
    const row = roomFor(given.length, this.workspace);
    const ends = [0, row.length - 1];
    // Points that stand over both ends are inside the window, and their sidelobes must not pass for those of one beyond it.
    const atEnds = maximum(ends.map((end) => maximum(this.around(given, end, BESIDE.inFlank))));
    // Vehicles that fill a bin are its level and its ends, so every peak over that level is tried.
    const [least, ratio] = isFilled ? [0, 1] : [OVER_ENDS * atEnds, POINT_RATIO];
    if (this.kernels.peaksOver(given, least).length > 0) this.removeRound(remover, row, bin, level, least, ratio);
    for (const end of ends) this.removeBeyond(remover, this.kernels.squareInto(residual, row), end, level);
    do remover.refit();
    while (this.removeRound(remover, row, bin, level));
    const delays = remover.points.map(({ delay }) => delay);
    if (delays.length === 0) return undefined;
    return { residual, restored: remover.withMainLobes()[0], delays, left: this.levelOf(row) };
  }

  /** Subtracts the strongest of the peaks that are over `least`, and says whether there were any. `row` is written over. */
  private removeRound(
    remover: PointRemover,
    row: Float32Array,
    bin: number,
    level: number,
    least = 0,
    ratio = POINT_RATIO,
  ): boolean {
    const [residual] = remover.residual;
    const known = remover.points.length;
    const peaks = this.pointsOf(this.kernels.squareInto(residual, row), bin, ratio);
    const gates = peaks.filter((gate) => row[gate] > least && remover.hasRoomAt(gate));
    for (const gate of gates.filter((each) => row[each] > ROUND_DEPTH * row[gates[0]])) {
      // A peak that has shrunk since the round began was a sidelobe.
      const peak = at(residual, gate);
      if (power(peak) > row[gate] / 2 && remover.hasRoomAt(gate)) remover.remove(gate, pack([scale(peak, 1 / level)]));
    }
    return remover.points.length > known;
  }

  /** A point outside the window shows only its sidelobes, which would pass for a line of weak points at that end. */
  private removeBeyond(remover: PointRemover, row: Float32Array, end: number, level: number): void {
    const edge = this.around(row, end, BESIDE.atEnd);
    if (this.levelOf(edge) < 2 * level) return;
    const delay = remover.bestBeyond(end === 0 ? -1 : 1, LEAST_EXPLAINED * mean(edge) * edge.length);
    if (delay !== undefined) remover.removeAt(delay, (amplitudes) => amplitudes.map((part) => part / level));
  }
}
