import { type Complex, complex, type ComplexArray, pack, power, scale } from "../../math/complex.js";
import { allocateFloats, copyOf, type Samples } from "../../math/samples.js";
import { clamp, modulo, sequence } from "../../math/scalar.js";
import type { Compression } from "./waveform.js";
import { DELAY_STEPS, pointResponse, type PointResponse } from "./point-response.js";

/** Resolution cells. Points any closer could fit a stretch of ground as well as they fit vehicles. */
export const LEAST_SPACING = 1.7;

/** Resolution cells on each side of a point that hold its main lobe. */
export const MAIN_LOBE = 1.2;

/** One round of removal takes peaks down to this share of its strongest. Weaker ones may be that one's sidelobes. */
export const ROUND_DEPTH = 0.01;

/** A gate's two ends are tabulated apart, because a sample moves from one end of the echo to the other between them. */
const PLACES_PER_GATE = DELAY_STEPS + 1;

/** A compressed echo laid over the gates from `first` on. */
interface Placed {
  first: number;
  shape: Samples;
}

/** A point echo that has been subtracted. */
export interface RemovedPoint extends Placed {
  /** In gates. */
  delay: number;
  /** One for each row. */
  amplitudes: Complex[];
  /** The weights on the rows that show it best. */
  probe: ComplexArray;
  place: number;
}

/** Each sweep cuts the error that neighbours cause by about the level of their sidelobes. */
const REFIT_SWEEPS = 2;

/** Resolution cells between the delays that are tried for a point outside the range window. */
const BEYOND_STEP = 0.25;
const BEYOND_FINALISTS = 6;

/** From a point's amplitude in each row, to the weights on the rows that show it best. */
export type ProbeRule = (amplitudes: ComplexArray) => ComplexArray;

/** Places count up with delay, and the last of each gate's lies on it. */
function placeOf(delay: number): number {
  const gate = Math.ceil(delay);
  return gate * PLACES_PER_GATE + Math.round((1 + delay - gate) * DELAY_STEPS);
}

const delayOf = (place: number): number =>
  Math.floor(place / PLACES_PER_GATE) - 1 + modulo(place, PLACES_PER_GATE) / DELAY_STEPS;

const UNIT_PROBE = Float64Array.of(1, 0);

/** Σ conj(shape)·row over Σ|shape|², and the power that this explains. */
function project({ first, shape }: Placed, row: Samples): { amplitude: Complex; explained: number } {
  let re = 0;
  let im = 0;
  let energy = 0;
  const end = Math.min(shape.length, row.length - 2 * first);
  for (let i = Math.max(0, -2 * first), p = i + 2 * first; i < end; i += 2, p += 2) {
    re += shape[i] * row[p] + shape[i + 1] * row[p + 1];
    im += shape[i] * row[p + 1] - shape[i + 1] * row[p];
    energy += shape[i] * shape[i] + shape[i + 1] * shape[i + 1];
  }
  const amplitude = scale(complex(re, im), energy > 0 ? 1 / energy : 0);
  return { amplitude, explained: power(amplitude) * energy };
}

/** Adds amplitude·shape to the row's gates from `low` up to `high`. */
function addEcho(row: Samples, { first, shape }: Placed, { re, im }: Complex, low = 0, high = Infinity): void {
  const end = Math.min(shape.length, row.length - 2 * first, 2 * (high - first));
  for (let i = 2 * Math.max(0, Math.max(0, low) - first), p = i + 2 * first; i < end; i += 2, p += 2) {
    row[p] += re * shape[i] - im * shape[i + 1];
    row[p + 1] += re * shape[i + 1] + im * shape[i];
  }
}

/**
 * Fits point echoes to rows of gates and subtracts them, sidelobes and all. This is the CLEAN method, with each point
 * fitted again once its neighbours are gone. The rows share their points' delays, and are not changed.
 */
export class PointRemover {
  /** The rows without the points. */
  readonly residual: Samples[];
  points: RemovedPoint[] = [];
  private readonly resolution: number;

  constructor(
    rows: readonly Samples[],
    private readonly response: PointResponse,
    { resolution }: Compression,
  ) {
    this.residual = rows.map(copyOf);
    this.resolution = resolution;
  }

  /** Undefined where the shape of the pulse is unknown. */
  static over(rows: readonly Samples[], compression: Compression): PointRemover | undefined {
    const { waveform, taper, transformLength } = compression;
    return waveform && new PointRemover(rows, pointResponse(waveform, taper, transformLength), compression);
  }

  /** Whether a point at this gate would be distinct from those that are gone. */
  hasRoomAt(gate: number): boolean {
    return this.points.every(({ delay }) => Math.abs(delay - gate) >= LEAST_SPACING * this.resolution);
  }

  /** Subtracts the point that peaks at `gate` when the rows are combined by `probe`. */
  remove(gate: number, probe: ComplexArray = UNIT_PROBE): void {
    this.points.push(this.fit(placeOf(gate), probe, DELAY_STEPS / 4));
  }

  /** Subtracts a point whose delay in gates is known, even one beyond the rows' ends. `probeFor` sees its amplitudes. */
  removeAt(delay: number, probeFor: ProbeRule = () => UNIT_PROBE): void {
    const place = placeOf(delay);
    const amplitudes = this.residual.map((row) => project(this.echoAt(place), row).amplitude);
    this.points.push(this.fit(place, probeFor(pack(amplitudes)), 1));
  }

  /** The point beyond one end of the first row whose sidelobes explain most of it, and the power that they explain. */
  bestBeyond(side: -1 | 1): { delay: number; explained: number } {
    const [row] = this.residual;
    const edge = side < 0 ? 0 : row.length / 2 - 1;
    const step = this.resolution * BEYOND_STEP;
    const score = (place: number): number => project(this.echoAt(place), row).explained;
    const count = Math.max(1, Math.floor((this.response.reach - this.resolution) / step));
    const tried = sequence(count, (i) => placeOf(edge + side * (i + 1) * step)).map((place) => ({
      place,
      explained: score(place),
    }));
    // Sidelobes repeat every resolution cell, so several delays fit nearly as well until each is refined.
    const [best] = tried
      .sort((a, b) => b.explained - a.explained)
      .slice(0, BEYOND_FINALISTS)
      .map(({ place }) => this.bestPlace(score, place, DELAY_STEPS / 4))
      .sort((a, b) => score(b) - score(a));
    return { delay: delayOf(best), explained: score(best) };
  }

  /** Fits each point again, with the others out of the way. `probeFor` may choose it a better probe. */
  refit(probeFor?: ProbeRule): void {
    for (let sweep = 0; sweep < REFIT_SWEEPS && (probeFor || this.points.length > 1); sweep++) {
      this.points = this.points.map((point) => {
        this.putBack(point);
        return this.fit(point.place, probeFor?.(pack(point.amplitudes)) ?? point.probe, 1);
      });
    }
  }

  /** Undoes the removal of each point that fails the test. True if any did. */
  keepOnly(isPoint: (point: RemovedPoint) => boolean): boolean {
    const rejected = this.points.filter((point) => !isPoint(point));
    rejected.forEach((point) => this.putBack(point));
    this.points = this.points.filter((point) => !rejected.includes(point));
    return rejected.length > 0;
  }

  /** The rows with the main lobes of the points inside them put back. */
  withMainLobes(): Samples[] {
    const reach = MAIN_LOBE * this.resolution;
    const inside = this.points.filter(({ delay }) => delay > -1 && delay < this.residual[0].length / 2);
    return this.residual.map((residual, row) => {
      const restored = copyOf(residual);
      for (const point of inside)
        addEcho(restored, point, point.amplitudes[row], Math.ceil(point.delay - reach), Math.ceil(point.delay + reach));
      return restored;
    });
  }

  private putBack(point: RemovedPoint): void {
    this.residual.forEach((row, i) => addEcho(row, point, point.amplitudes[i]));
  }

  private echoAt(place: number): Placed {
    const gate = Math.floor(place / PLACES_PER_GATE);
    const step = DELAY_STEPS - modulo(place, PLACES_PER_GATE);
    return { first: gate - this.response.reach, shape: this.response.shape(step) };
  }

  private combined(probe: ComplexArray): Samples {
    if (this.residual.length === 1) return this.residual[0];
    const total = allocateFloats(this.residual[0].length);
    this.residual.forEach((row, i) =>
      addEcho(total, { first: 0, shape: row }, complex(probe[2 * i], -probe[2 * i + 1])),
    );
    return total;
  }

  /** The place that explains most power. The score jumps at each gate's end, so the far side of a near one is tried too. */
  private bestPlace(score: (place: number) => number, start: number, firstStride: number): number {
    const found = this.climb(score, start, firstStride);
    const intoGate = modulo(found, PLACES_PER_GATE);
    const toEnd = PLACES_PER_GATE - intoGate;
    if (Math.min(intoGate, toEnd) > DELAY_STEPS / 4) return found;
    const across = this.climb(score, intoGate < toEnd ? found - intoGate - 1 : found + toEnd, 1);
    return score(across) > score(found) ? across : found;
  }

  /** Uphill, in strides that halve. */
  private climb(score: (place: number) => number, start: number, firstStride: number): number {
    const limit = Math.ceil(this.resolution * PLACES_PER_GATE);
    let best = start;
    for (let stride = firstStride; stride >= 1; stride /= 2) {
      const direction = score(best + stride) > score(best) ? stride : -stride;
      while (Math.abs(best - start) < limit && score(best + direction) > score(best)) best += direction;
    }
    return best;
  }

  private fit(start: number, probe: ComplexArray, firstStride: number): RemovedPoint {
    const row = this.combined(probe);
    const scores = new Map<number, number>();
    const score = (place: number): number => {
      if (!scores.has(place)) scores.set(place, project(this.echoAt(place), row).explained);
      return scores.get(place) as number;
    };
    const place = this.bestPlace(score, start, firstStride);
    const echo = this.interpolate(score, place);
    const amplitudes = this.residual.map((residual) => project(echo, residual).amplitude);
    this.residual.forEach((residual, i) => addEcho(residual, echo, scale(amplitudes[i], -1)));
    return { ...echo, amplitudes, probe, place };
  }

  /** The echo at the vertex of a parabola through three places of one gate. */
  private interpolate(score: (place: number) => number, place: number): Placed & { delay: number } {
    const gate = Math.floor(place / PLACES_PER_GATE);
    const origin = gate * PLACES_PER_GATE;
    const middle = origin + clamp(place - origin, 1, DELAY_STEPS - 1);
    const curvature = score(middle - 1) - 2 * score(middle) + score(middle + 1);
    const offset = curvature < 0 ? (score(middle - 1) - score(middle + 1)) / (2 * curvature) : place - middle;
    const position = middle + clamp(offset, -1, 1);
    const below = Math.min(Math.floor(position), middle);
    const earlier = this.echoAt(below);
    const later = this.echoAt(below + 1).shape;
    const share = position - below;
    const shape = allocateFloats(later.length);
    for (let i = 0; i < shape.length; i++) shape[i] = earlier.shape[i] + share * (later[i] - earlier.shape[i]);
    return { first: earlier.first, shape, delay: gate - 1 + (position - origin) / DELAY_STEPS };
  }
}
