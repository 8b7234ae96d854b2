import { addScaled, at, type ComplexArray, inner, pack, power, scale } from "../../math/complex.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import type { Samples } from "../../math/samples.js";
import { sequence, sum } from "../../math/scalar.js";
import { noiseExceeds } from "../thresholds/cfar-rules.js";
import type { MapAxes } from "../stream/maps.js";
import { PointRemover, ROUND_DEPTH } from "../compression/point-remover.js";
import { fitRow } from "../survey/row-model.js";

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
  /** The bin's data without its strong points: a row of gates for each element of the vector. */
  rows: readonly Samples[] = [];
  remover?: PointRemover;
  private readonly whitened: ComplexArray[];
  private readonly rowPower: Float32Array;
  /** xᴴ·R⁻¹·x at each gate, and the same once the ground's profile is allowed for. */
  private readonly rawLengths: Float64Array;
  private readonly lengths: Float64Array;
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
    this.whitened = sequence(size, () => new Float64Array(2 * axes.gates));
    this.rowPower = new Float32Array(axes.gates);
    this.lengths = new Float64Array(axes.gates);
    this.rawLengths = unevenProfile ? new Float64Array(axes.gates) : this.lengths;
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
    this.censored.fill(0);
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
    if (stage === "thinned") this.censored.fill(0);
    const hasSharpened = this.sharpen(covariance);
    const hasRemoved = this.removePoints(known, outliers, covariance) || hasSharpened;
    return this.blank([...known, ...outliers]) || hasRemoved || stage === "thinned";
  }

  /** Points that filled the covariance were hard to see through it. Once it has shrunk, they can be fitted better. */
  private sharpen(covariance: HermitianMatrix): boolean {
    // With R = L·Lᴴ, ln det R = 2·Σ ln Lᵢᵢ.
    const volume = sum(this.whitened.map((_, row) => 2 * Math.log(covariance.element(row, row).re)));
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
    const gates = [];
    for (let gate = 0; gate < lengths.length; gate++) if (lengths[gate] > limit) gates.push(gate);
    return gates;
  }

  /** Forward substitution, a whole row of gates at a time. */
  private measure(factor: HermitianMatrix): void {
    const { whitened, lengths, rawLengths, rowPower, unevenProfile } = this;
    lengths.fill(0);
    rawLengths.fill(0);
    whitened.forEach((target, row) => {
      target.set(this.rows[row]);
      for (let column = 0; column < row; column++) {
        const pivot = factor.element(column, column).re;
        if (pivot > 0) addScaled(target, whitened[column], scale(factor.element(row, column), -1 / pivot));
      }
      const weight = factor.element(row, row).re ** -2;
      if (!(weight < Infinity)) return;
      for (let gate = 0; gate < lengths.length; gate++) {
        const re = target[2 * gate];
        const im = target[2 * gate + 1];
        rowPower[gate] = weight * (re * re + im * im);
      }
      if (unevenProfile) {
        for (let gate = 0; gate < lengths.length; gate++) rawLengths[gate] += rowPower[gate];
        this.allowForGround(unevenProfile);
      }
      for (let gate = 0; gate < lengths.length; gate++) lengths[gate] += rowPower[gate];
    });
  }

  /** Scales down the gates where the profile foretells more than the mean power. */
  private allowForGround(profile: Float64Array): void {
    const { rowPower } = this;
    const { floor, ground } = fitRow(rowPower, profile, this.axes.compression.independentStride);
    if (ground > 0)
      for (let gate = 0; gate < rowPower.length; gate++) rowPower[gate] /= Math.max(1, floor + ground * profile[gate]);
  }

  /** A strong point's range sidelobes would train the weights to null it, and every target like it. */
  private removePoints(known: readonly number[], outliers: readonly number[], covariance: HermitianMatrix): boolean {
    const { lengths } = this;
    const peaks = outliers
      .filter((gate) => !(lengths[gate - 1] > lengths[gate] || lengths[gate + 1] >= lengths[gate]))
      .sort((a, b) => lengths[b] - lengths[a]);
    if (peaks.length + known.length === 0) return false;
    const remover = (this.remover ??= PointRemover.over(this.rows, this.axes.compression));
    if (!remover) return false;
    this.rows = remover.residual;
    const before = remover.points.length;
    const vectorAt = (gate: number): ComplexArray => pack(this.rows.map((row) => at(row, gate)));
    const candidates = peaks
      .filter((gate) => lengths[gate] > ROUND_DEPTH * lengths[peaks[0]])
      .map((gate) => ({ gate, vector: vectorAt(gate), probe: covariance.solve(vectorAt(gate)) }));
    for (const delay of known)
      if (remover.hasRoomAt(delay)) remover.removeAt(delay, (amplitudes) => covariance.solve(amplitudes));
    for (const { gate, vector, probe } of candidates) {
      // A peak that has shrunk since it was measured was a sidelobe.
      const remains = power(inner(probe, vectorAt(gate))) > LEAST_REMAINING * power(inner(probe, vector));
      if (remains && remover.hasRoomAt(gate)) remover.remove(gate, probe);
    }
    if (remover.points.length === before) return false;
    remover.refit();
    return true;
  }

  /** Leaves out those gates and the rest of their resolution cells. True if any is new. */
  private blank(gates: readonly number[]): boolean {
    const reach = Math.ceil(this.axes.compression.resolution);
    const trial = this.censored.slice();
    for (const gate of gates) {
      const centre = Math.round(gate);
      trial.fill(1, Math.max(0, centre - reach), Math.max(0, centre + reach + 1));
    }
    const leftOut = sum(trial);
    if (leftOut === sum(this.censored) || leftOut > (1 - LEAST_KEPT) * trial.length) return false;
    this.censored.set(trial);
    return true;
  }
}
