import { at, type ComplexArray } from "../../math/complex.js";
import { addEcho, type Echo, type EchoRows } from "../../math/kernels/echoes/reference.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Kernels } from "../../math/kernels/types.js";
import { copyOf, type Samples } from "../../math/samples.js";
import { mapped, sequence } from "../../math/scalar.js";
import type { MapAxes } from "../stream/maps.js";
import { COARSE_STRIDE, delayOf, DelaySearch, placeOf } from "./delay-search.js";
import { type PointResponse, responseOf } from "./point-response.js";

/** Resolution cells between two echoes that give two peaks, whatever their phases. */
export const RESOLVED = 1.7;

/** Resolution cells between the points that are fitted. A long vehicle takes several, and any closer are too alike. */
const LEAST_SPACING = 0.6;

/** Resolution cells on each side of a point that hold its main lobe. */
export const MAIN_LOBE = 1.2;

/** One round of removal takes peaks down to this share of its strongest. Weaker ones may be that one's sidelobes. */
export const ROUND_DEPTH = 0.01;

/** A point echo that has been subtracted. */
export interface RemovedPoint {
  echo: Echo;
  /** In gates. */
  delay: number;
  /** One for each row. */
  amplitudes: ComplexArray;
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

const UNIT_PROBE = Float64Array.of(1, 0);

/**
 * Fits point echoes to rows of gates and subtracts them, sidelobes and all. This is the CLEAN method, with each point
 * fitted again once its neighbours are gone. The rows share their points' delays, and are not changed.
 */
export class PointRemover {
  /** The rows without the points. */
  readonly residual: Samples[];
  points: RemovedPoint[] = [];

  private constructor(
    rows: readonly Samples[],
    private readonly response: PointResponse,
    private readonly resolution: number,
    private readonly kernels: Kernels,
  ) {
    this.residual = mapped(rows, copyOf);
  }

  /** Undefined where the shape of the pulse is unknown. */
  static over(
    rows: readonly Samples[],
    { compression, kernels }: Pick<MapAxes, "compression" | "kernels">,
  ): PointRemover | undefined {
    const response = responseOf(compression);
    return response && new PointRemover(rows, response, compression.resolution, selectKernels(kernels));
  }

  /** Whether a point at this gate would be distinct from those that are gone. */
  hasRoomAt(gate: number): boolean {
    return this.points.every(({ delay }) => Math.abs(delay - gate) >= LEAST_SPACING * this.resolution);
  }

  /** Subtracts the point that peaks at `gate` when the rows are combined by `probe`. */
  remove(gate: number, probe: ComplexArray = UNIT_PROBE): void {
    const rows = this.hold();
    this.points.push(this.fit(rows, placeOf(gate), probe, COARSE_STRIDE));
    rows.release();
  }

  /** Subtracts a point whose delay in gates is known, even one beyond the rows' ends. `probeFor` sees its amplitudes. */
  removeAt(delay: number, probeFor?: ProbeRule): void {
    const rows = this.hold();
    const place = placeOf(delay);
    const probe = probeFor?.(rows.amplitudes(this.searchOf(rows).echoAt(place))) ?? UNIT_PROBE;
    this.points.push(this.fit(rows, place, probe, 1));
    rows.release();
  }

  /** The point beyond one end of a single row whose sidelobes explain most of it, and the power that they explain. */
  bestBeyond(side: -1 | 1): { delay: number; explained: number } {
    const search = this.searchOf(this.hold());
    const edge = side < 0 ? 0 : this.residual[0].length / 2 - 1;
    const step = this.resolution * BEYOND_STEP;
    const count = Math.max(1, Math.floor((this.response.reach - this.resolution) / step));
    const scored = (place: number): { place: number; explained: number } => ({ place, explained: search.score(place) });
    // Sidelobes repeat every resolution cell, so several delays fit nearly as well until each is refined.
    const [best] = sequence(count, (i) => scored(placeOf(edge + side * (i + 1) * step)))
      .sort((a, b) => b.explained - a.explained)
      .slice(0, BEYOND_FINALISTS)
      .map(({ place }) => scored(search.bestPlace(place, COARSE_STRIDE)))
      .sort((a, b) => b.explained - a.explained);
    return { delay: delayOf(best.place), explained: best.explained };
  }

  /** Fits each point again, with the others out of the way. `probeFor` may choose it a better probe. */
  refit(probeFor?: ProbeRule): void {
    const { points } = this;
    if (!probeFor && points.length <= 1) return;
    const rows = this.hold();
    for (let sweep = 0; sweep < REFIT_SWEEPS; sweep++) {
      for (let i = 0; i < points.length; i++) {
        const { echo, amplitudes, place, probe } = points[i];
        rows.add(echo, amplitudes, 1);
        points[i] = this.fit(rows, place, probeFor?.(amplitudes) ?? probe, 1);
      }
    }
    rows.release();
  }

  /** The rows with the main lobes of the points inside them put back. */
  withMainLobes(): Samples[] {
    const reach = MAIN_LOBE * this.resolution;
    const { table } = this.response;
    const restored = mapped(this.residual, copyOf);
    for (const { echo, delay, amplitudes } of this.points) {
      if (delay <= -1 || delay >= restored[0].length / 2) continue;
      for (let row = 0; row < restored.length; row++)
        addEcho(restored[row], table, echo, at(amplitudes, row), Math.ceil(delay - reach), Math.ceil(delay + reach));
    }
    return restored;
  }

  private hold(): EchoRows {
    return this.kernels.echoRows(this.residual, this.response.table);
  }

  private searchOf(rows: EchoRows): DelaySearch {
    return new DelaySearch(rows, this.response.reach, this.resolution);
  }

  private fit(rows: EchoRows, start: number, probe: ComplexArray, firstStride: number): RemovedPoint {
    rows.aim(probe);
    const search = this.searchOf(rows);
    const place = search.bestPlace(start, firstStride);
    const { echo, delay } = search.interpolate(place);
    const amplitudes = rows.amplitudes(echo);
    rows.add(echo, amplitudes, -1);
    return { echo, delay, amplitudes, probe, place };
  }
}
