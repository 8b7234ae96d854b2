import type { Complex, ComplexArray } from "../complex.js";
import type { Samples } from "../samples.js";
import type { EchoRows, ShapeTable } from "./echoes/reference.js";
import type { LineKernels } from "./lines/reference.js";
import type { MapKernels } from "./maps/reference.js";
import type { TrainingKernels } from "./training/reference.js";
import type { WaveKernel } from "./waves/reference.js";
import type { Workspace } from "../workspace.js";

/** output[i] = Σ taps[k]·input[first + i − k], for i below `outputLength`. Lengths count complex samples. */
export interface FilterShape {
  taps: ComplexArray;
  inputLength: number;
  first: number;
  outputLength: number;
}

/** What a receiver hears besides the ground. */
export interface Extras {
  /** The generator of unit-power complex Gaussian noise, if there is any. It is advanced. */
  noise?: Uint32Array;
  /** Each adds weights[pulse]·shape from sample `first` on. */
  echoes: readonly { first: number; shape: Samples; weights: ComplexArray }[];
  pulse: number;
}

/** Row `row` of a field gains weight·series[time]. */
export interface Route {
  series: number;
  time: number;
  row: number;
  weight: number;
}

/** Jointly Gaussian stationary series for each of many columns, drawn as spectra and transformed. */
export interface ColouredField {
  /** Length of the spectra, from `smoothSize`. */
  bins: number;
  series: number;
  /** Neighbouring columns share a factor. Each band's count is a multiple of 4. */
  bands: {
    columns: number;
    /** For each bin, the lower Cholesky factor of the cross-spectrum, row by row with no gaps. */
    factors: Float32Array;
    /** Independent echoes that are added to the spectra. For each: its bin, its patch, and its voltage in each series. */
    tones: Float32Array;
  }[];
  /** At least one to each row. */
  routes: readonly Route[];
}

/** The inner loops. Both implementations give the same values, up to rounding. A result may lie in the workspace. */
export interface Kernels extends LineKernels {
  readonly name: "simd" | "portable";
  /** `extras` are added to the output before it leaves the kernels, which saves a copy for each. */
  filter(shape: FilterShape): (input: Samples, workspace?: Workspace, extras?: Extras) => Samples;
  /** Σ weights[k]·inputs[k] */
  combine(inputs: readonly Samples[], weights: readonly Complex[], workspace?: Workspace): Samples;
  /** Some columns of each row, as rows with no gaps between them. */
  pickColumns(rows: readonly Samples[], columns: readonly number[], workspace?: Workspace): Samples;
  /** Windowed transform down each column, zero-padded to `bins`. The result's row bins/2 is zero frequency. */
  transformColumns(rows: readonly Samples[], window: Float32Array, bins: number, workspace?: Workspace): Samples;
  /** `count` samples of the extras alone. */
  synthesise(count: number, extras: Extras, workspace?: Workspace): Samples;
  /**
   * Fills `output` with rows × columns samples. For each band, `levels` scales the tones' voltages, as [patch][column].
   * `states` holds one generator state for each series.
   */
  drawField(
    field: ColouredField,
    amplitudes: Float32Array,
    levels: readonly Float32Array[],
    states: Uint32Array,
    output: Samples,
  ): void;
  /** Takes hold of some rows, to fit echoes to them. */
  echoRows(rows: readonly Samples[], shapes: ShapeTable): EchoRows;
  readonly sumWaves: WaveKernel;
  readonly maps: MapKernels;
  readonly training: TrainingKernels;
}

/** The least circular length at which the wanted outputs do not alias. */
export function circularLength({ taps, inputLength, first, outputLength }: FilterShape): number {
  const tapCount = taps.length / 2;
  return Math.max(first + outputLength, inputLength + tapCount - 1 - first, inputLength, tapCount);
}
