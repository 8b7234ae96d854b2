import { addScaled, at, type ComplexArray, inner, ONE } from "../../math/complex.js";
import { addEcho, type Echo, type EchoRows } from "../../math/kernels/echoes/reference.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Kernels } from "../../math/kernels/types.js";
import { copyOf, type Samples } from "../../math/samples.js";
import { indexOfMax, maximum } from "../../math/scalar.js";
import type { MapAxes } from "../stream/maps.js";
import { COARSE_STRIDE, delayOf, DelaySearch, placeOf } from "./delay-search.js";
import { type PointResponse, responseOf } from "./point-response.js";
import type { Workspace } from "../../math/workspace.js";

/** Resolution cells. Points any closer could fit a stretch of ground as well as they fit vehicles. */
export const LEAST_SPACING = 1.7;

/** Resolution cells on each side of a point that hold its main lobe. */
export const MAIN_LOBE = 1.2;

/** One round of removal takes peaks down to this share of its strongest. Weaker ones may be that one's sidelobes. */
export const ROUND_DEPTH = 0.01;

/**
 * A vehicle's length widens its echo, and changes its sidelobes. Above this SINR that shows, so a point also gets two
 * flanks, so many resolution cells out. Their amplitudes are found by so many sweeps of Gauss–Seidel.
 */
const FLANKS = { leastSinr: 100, cells: 0.7, sweeps: 4 };

/** One copy of the compressed pulse. */
interface Component {
  echo: Echo;
  /** One for each row. */
  amplitudes: ComplexArray;
}

/** A point echo that has been subtracted. */
export interface RemovedPoint {
  /** The point itself, and then any flanks. */
  components: Component[];
  /** In gates. */
  delay: number;
  /** The weights on the rows that show it best. */
  probe: ComplexArray;
  place: number;
}

/** Each sweep cuts the error that neighbours cause by about the level of their sidelobes. */
const REFIT_SWEEPS = 2;

/** Outside the range window: resolution cells between the delays that are tried, how many are refined, and the most that this gains. */
const BEYOND = { step: 0.25, finalists: 6, refinedGain: 1.5 };

/** From a point's amplitudes a in the rows, to the weights R⁻¹a that show it best against their interference R. */
export type ProbeRule = (amplitudes: ComplexArray) => ComplexArray;

/** Moves what the rows still hold of a component into its amplitudes. */
function absorb(rows: EchoRows, component: Component): void {
  const left = rows.amplitudes(component.echo);
  rows.add(component.echo, left, -1);
  addScaled(component.amplitudes, left, ONE);
}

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
    private readonly workspace?: Workspace,
  ) {
    this.residual = rows.map((row) => copyOf(row, workspace));
  }

  /** Undefined where the shape of the pulse is unknown. */
  static over(
    rows: readonly Samples[],
    { compression, kernels }: Pick<MapAxes, "compression" | "kernels">,
    workspace?: Workspace,
  ): PointRemover | undefined {
    const response = responseOf(compression);
    return response && new PointRemover(rows, response, compression.resolution, selectKernels(kernels), workspace);
  }

  /** Whether a point at this gate would be distinct from those that are gone. */
  hasRoomAt(gate: number): boolean {
    return this.points.every(({ delay }) => Math.abs(delay - gate) >= LEAST_SPACING * this.resolution);
  }

  /** Subtracts the point that peaks at `gate` when the rows are combined by `probe`. */
  remove(gate: number, probe: ComplexArray): void {
    const rows = this.hold();
    this.points.push(this.fit(rows, placeOf(gate), probe, COARSE_STRIDE));
    rows.release();
  }

  /** Subtracts a point whose delay in gates is known, even one beyond the rows' ends. `probeFor` sees its amplitudes. */
  removeAt(delay: number, probeFor: ProbeRule): void {
    const rows = this.hold();
    const place = placeOf(delay);
    const probe = probeFor(rows.amplitudes(this.searchOf(rows).echoAt(place)));
    this.points.push(this.fit(rows, place, probe, 1));
    rows.release();
  }

  /** The delay of the point beyond one end of a single row whose sidelobes explain most of it, if that is over `least`. */
  bestBeyond(side: -1 | 1, least: number): number | undefined {
    const search = this.searchOf(this.hold());
    const edge = side < 0 ? 0 : this.residual[0].length / 2 - 1;
    const step = this.resolution * BEYOND.step;
    const count = Math.max(1, Math.floor((this.response.reach - this.resolution) / step));
    const promising = [];
    for (let i = 1; i <= count; i++) {
      const place = placeOf(edge + side * i * step);
      const explained = search.explained(place);
      if (BEYOND.refinedGain * explained > least) promising.push({ place, explained });
    }
    // Sidelobes repeat every resolution cell, so several delays fit nearly as well until each is refined.
    const finalists = promising.sort((a, b) => b.explained - a.explained).slice(0, BEYOND.finalists);
    const places = finalists.map(({ place }) => search.bestPlace(place, COARSE_STRIDE));
    const scores = places.map((place) => search.explained(place));
    return maximum(scores) > least ? delayOf(places[indexOfMax(scores)]) : undefined;
  }

  /** Fits each point again, with the others out of the way. `probeFor` may choose it a better probe. */
  refit(probeFor?: ProbeRule): void {
    const { points } = this;
    if (!probeFor && points.length <= 1) return;
    const rows = this.hold();
    for (let sweep = 0; sweep < REFIT_SWEEPS; sweep++) {
      for (let i = 0; i < points.length; i++) {
        const { components, place, probe } = points[i];
        for (const { echo, amplitudes } of components) rows.add(echo, amplitudes, 1);
        points[i] = this.fit(rows, place, probeFor?.(components[0].amplitudes) ?? probe, 1);
      }
    }
    rows.release();
  }

  /** The rows with the main lobes of the points inside them put back. */
  withMainLobes(): Samples[] {
    const reach = MAIN_LOBE * this.resolution;
    const table = this.response.table();
    const restored = this.residual.map((row) => copyOf(row, this.workspace));
    for (const { components, delay } of this.points) {
      if (delay <= -1 || delay >= restored[0].length / 2) continue;
      const [first, end] = [Math.ceil(delay - reach), Math.ceil(delay + reach)];
      for (const { echo, amplitudes } of components)
        restored.forEach((row, i) => addEcho(row, table, echo, at(amplitudes, i), first, end));
    }
    return restored;
  }

  private hold(): EchoRows {
    return this.kernels.echoRows(this.residual, this.response.table());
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
    const components = [{ echo, amplitudes }];
    const isInside = delay > 0 && delay < this.residual[0].length / 2;
    if (isInside && inner(probe, amplitudes).re > FLANKS.leastSinr) {
      for (const side of [-1, 1]) {
        const flank = search.echoAt(placeOf(delay + side * FLANKS.cells * this.resolution));
        components.push({ echo: flank, amplitudes: new Float64Array(amplitudes.length) });
      }
      for (let sweep = 0; sweep < FLANKS.sweeps; sweep++) components.forEach((each) => absorb(rows, each));
    }
    return { components, delay, probe, place };
  }
}
