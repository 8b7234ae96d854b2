import { type ComplexArray, inner, power } from "../../math/complex.js";
import { modelsFor } from "../../math/kernels/maps/reference.js";
import { FIT_PROFILE } from "../../math/kernels/rules.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Kernels } from "../../math/kernels/types.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { allocateDoubles, allocateFloats, type Samples } from "../../math/samples.js";
import { noiseExceeds } from "../detection/cfar-rules.js";
import type { MapAxes } from "../stream/maps.js";
import { PointRemover, ROUND_DEPTH } from "../compression/point-remover.js";

/** This share of the gates must be left to train on. */
const LEAST_KEPT = 0.2;

/** A bin is crowded if this many times more gates than chance allows pass the lower limit, and a few more besides. */
const CROWD = { factor: 2, extraCells: 3 };

/** In interference, xᴴR⁻¹x of N elements has mean N and deviation √N. Each limit is N + deviations·√N + margin. */
const OUTLIER_LIMIT = { deviations: 3, margin: 8 };
const CROWD_LIMIT = { deviations: 2, margin: 2 };

/** A peak is a point of its own if it keeps this share of its power once stronger ones are removed. */
const LEAST_REMAINING = 0.5;

/** Times that a bin's likeliest targets may be left out to expose the rest. */
const MOST_THINNINGS = 3;

/** Points are fitted again for as long as each pass shrinks the covariance's determinant by this factor. */
const SHRINKAGE = 1.5;

/** Keeps targets and buildings out of one bin's training. Ground that is merely strong stays in. */
export class Censor {
  /** 1 for each gate that is left out. */
  readonly censored: Uint8Array;
  censoredCount = 0;
  /** The bin's data without its strong points: a row of gates for each element of the vector. */
  rows: readonly Samples[] = [];
  remover?: PointRemover;
  private readonly kernels: Kernels;
  /** In uneven ground: the power of each whitened element, row by row. */
  private readonly parts?: Float32Array;
  /** xᴴ·R⁻¹·x at each gate, and the same once the ground's profile is allowed for. */
  private readonly rawLengths: Float32Array;
  private readonly lengths: Float32Array;
  /** The gates whose raw length is over the lower limit. No other gate passes either limit by either length. */
  private strongGates: number[] = [];
  /** Interference passes the first about once in 10⁵ gates, and the second once in a hundred. */
  private readonly limit: number;
  private readonly crowdLimit: number;
  private readonly crowdGates: number;
  private known: readonly number[] = [];
  private thinnings = 0;
  /** The logarithm of the determinant of the last covariance. */
  private logVolume = -Infinity;
  private stage: "fresh" | "thinned" | "censored" = "fresh";

  constructor(
    private readonly axes: MapAxes,
    size: number,
    private readonly unevenProfile?: Float64Array,
  ) {
    this.censored = new Uint8Array(axes.gates);
    this.kernels = selectKernels(axes.kernels);
    this.parts = unevenProfile && allocateFloats(size * axes.gates);
    this.lengths = allocateFloats(axes.gates);
    this.rawLengths = unevenProfile ? allocateFloats(axes.gates) : this.lengths;
    this.limit = size + OUTLIER_LIMIT.deviations * Math.sqrt(size) + OUTLIER_LIMIT.margin;
    this.crowdLimit = size + CROWD_LIMIT.deviations * Math.sqrt(size) + CROWD_LIMIT.margin;
    const byChance = axes.gates * noiseExceeds(size, this.crowdLimit);
    this.crowdGates = CROWD.factor * byChance + CROWD.extraCells * axes.compression.independentStride;
  }

  /** `known` are the delays, in gates, of points that other evidence has shown to be in these rows. */
  start(rows: readonly Samples[], known: readonly number[]): void {
    this.known = known;
    this.rows = rows;
    this.remover = undefined;
    this.stage = "fresh";
    this.thinnings = 0;
    this.logVolume = -Infinity;
    this.restoreAll();
  }

  /** Judges every gate by the factorised covariance of those kept so far. True if that must be estimated again. */
  review(covariance: HermitianMatrix): boolean {
    this.measure(covariance);
    const { stage } = this;
    const outliers = this.gatesOver(this.limit);
    // Many like targets hide each other, since they fill the covariance. Leaving out the likeliest exposes them.
    const suspects = stage === "censored" || this.thinnings === MOST_THINNINGS ? [] : this.suspects(outliers);
    if (suspects.length > 0 && this.blank([...this.known, ...suspects])) {
      this.stage = "thinned";
      this.thinnings++;
      return true;
    }
    const known = stage === "censored" ? [] : this.known;
    this.stage = "censored";
    if (stage === "thinned") this.restoreAll();
    const hasSharpened = this.sharpen(covariance);
    const hasRemoved = this.removePoints(known, outliers, covariance) || hasSharpened;
    return this.blank([...known, ...outliers]) || hasRemoved || stage === "thinned";
  }

  /** Points that filled the covariance were hard to see through it. Once it has shrunk, they can be fitted better. */
  private sharpen(covariance: HermitianMatrix): boolean {
    // With R = L·Lᴴ, ln det R = 2·Σ ln Lᵢᵢ.
    let volume = 0;
    for (let row = 0; row < covariance.size; row++)
      volume += 2 * Math.log(covariance.values[covariance.offset(row, row)]);
    const hasShrunk = volume < this.logVolume - Math.log(SHRINKAGE);
    this.logVolume = volume;
    if (!hasShrunk || !this.remover) return false;
    this.remover.refit((amplitudes) => covariance.solve(amplitudes));
    return true;
  }

  /** The strong gates that are still in training, if there are too many for chance or only the profile excuses them. */
  private suspects(outliers: readonly number[]): number[] {
    const isFresh = this.stage === "fresh";
    const lengths = isFresh ? this.rawLengths : this.lengths;
    const strong = this.gatesOver(this.crowdLimit, lengths).filter((gate) => this.censored[gate] === 0);
    const areExcused = isFresh && this.gatesOver(this.limit, this.rawLengths).length > outliers.length;
    return strong.length > this.crowdGates || areExcused ? strong : [];
  }

  private gatesOver(limit: number, lengths = this.lengths): number[] {
    return this.strongGates.filter((gate) => lengths[gate] > limit);
  }

  private measure(factor: HermitianMatrix): void {
    const { rawLengths, parts, unevenProfile } = this;
    this.strongGates = this.kernels.training.whiten(this.rows, factor, this.crowdLimit, rawLengths, parts);
    if (parts && unevenProfile && this.strongGates.length > 0) this.allowForGround(parts, unevenProfile);
  }

  /** Scales down each element where the profile foretells more than its mean power. Weak gates keep their raw length. */
  private allowForGround(parts: Float32Array, profile: Float64Array): void {
    const { gates, compression } = this.axes;
    const size = this.rows.length;
    const models = modelsFor(size, profile);
    const { floors, grounds } = models;
    this.kernels.maps.fitRows(parts, compression.independentStride, new Uint8Array(size).fill(FIT_PROFILE), models);
    this.lengths.set(this.rawLengths);
    for (const gate of this.strongGates) {
      let length = 0;
      for (let row = 0; row < size; row++) {
        const foretold = grounds[row] > 0 ? floors[row] + grounds[row] * profile[gate] : 1;
        length += parts[row * gates + gate] / Math.max(1, foretold);
      }
      this.lengths[gate] = length;
    }
  }

  private vectorAt(gate: number): ComplexArray {
    const { rows } = this;
    const vector = allocateDoubles(2 * rows.length);
    for (let row = 0; row < rows.length; row++) {
      vector[2 * row] = rows[row][2 * gate];
      vector[2 * row + 1] = rows[row][2 * gate + 1];
    }
    return vector;
  }

  /** A strong point's range sidelobes would train the weights to null it, and every target like it. */
  private removePoints(known: readonly number[], outliers: readonly number[], covariance: HermitianMatrix): boolean {
    const { lengths } = this;
    const peaks = outliers
      .filter((gate) => !(lengths[gate - 1] > lengths[gate] || lengths[gate + 1] >= lengths[gate]))
      .sort((a, b) => lengths[b] - lengths[a]);
    if (peaks.length + known.length === 0) return false;
    const remover = (this.remover ??= PointRemover.over(this.rows, this.axes));
    if (!remover) return false;
    this.rows = remover.residual;
    const before = remover.points.length;
    const candidates = peaks
      .filter((gate) => lengths[gate] > ROUND_DEPTH * lengths[peaks[0]])
      .map((gate) => {
        const vector = this.vectorAt(gate);
        return { gate, vector, probe: covariance.solve(vector) };
      });
    for (const delay of known)
      if (remover.hasRoomAt(delay)) remover.removeAt(delay, (amplitudes) => covariance.solve(amplitudes));
    for (const { gate, vector, probe } of candidates) {
      // A peak that has shrunk since it was measured was a sidelobe.
      const remains = power(inner(probe, this.vectorAt(gate))) > LEAST_REMAINING * power(inner(probe, vector));
      if (remains && remover.hasRoomAt(gate)) remover.remove(gate, probe);
    }
    if (remover.points.length === before) return false;
    remover.refit();
    return true;
  }

  /** Leaves out those gates and the rest of their resolution cells. True if any is new. */
  private blank(gates: readonly number[]): boolean {
    const reach = Math.ceil(this.axes.compression.resolution);
    const { censored } = this;
    const fresh = [];
    for (const gate of gates) {
      const centre = Math.round(gate);
      for (let g = Math.max(0, centre - reach); g <= Math.min(censored.length - 1, centre + reach); g++) {
        if (censored[g] === 0) fresh.push(g);
        censored[g] = 1;
      }
    }
    if (this.censoredCount + fresh.length > (1 - LEAST_KEPT) * censored.length) {
      for (const gate of fresh) censored[gate] = 0;
      return false;
    }
    this.censoredCount += fresh.length;
    return fresh.length > 0;
  }

  private restoreAll(): void {
    if (this.censoredCount > 0) this.censored.fill(0);
    this.censoredCount = 0;
  }
}
