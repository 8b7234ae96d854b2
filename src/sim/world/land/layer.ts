import type { RandomStream } from "../../../math/random.js";
import { GOLDEN_STEP, mean, quantile } from "../../../math/scalar.js";

/** A factor on the ground's reflectivity that depends on place alone. x and y are metres on the ground's axes. */
export interface Layer {
  /** Metres across one of its cells. */
  readonly size: number;
  /** Metres between the points at which it is sampled. */
  readonly step: number;
  readonly levels: Levels;
  at(x: number, y: number): number;
}

/** The bits of a cell's hash that choose its level. */
export const LEVEL_BITS = 16;

/** The share of the ground that is brighter than a layer's `peak`. */
const PEAK_SHARE = 1e-3;

/** A distribution, as a table of draws. A look-up by hash is ten times as quick as a fresh draw. */
export class Levels {
  readonly mean: number;
  readonly peak: number;
  private readonly table: Float32Array;

  constructor(random: RandomStream, draw: (random: RandomStream) => number) {
    this.table = Float32Array.from({ length: 1 << LEVEL_BITS }, () => draw(random));
    this.mean = mean(this.table);
    this.peak = quantile(this.table, 1 - PEAK_SHARE);
  }

  /** Chosen by the hash's top bits. */
  pick(hash: number): number {
    return this.table[hash >>> (32 - LEVEL_BITS)];
  }
}

/** A rectangle of ground about (x, y), in metres. Its depth lies along the bearing whose sine and cosine are given. */
export interface GroundPatch {
  x: number;
  y: number;
  sine: number;
  cosine: number;
  width: number;
  depth: number;
}

/** The most points at which one patch is sampled. */
const MOST_SAMPLES = 8;

const squaresIn = (width: number, depth: number, side: number): number =>
  Math.max(1, width / side) * Math.max(1, depth / side);

/**
 * A layer's mean over a patch, from a lattice of points. Where n points stand for N > n cells, the
 * departure from the layer's own mean is scaled by √(n/N), which gives the variance of a mean of N.
 */
export function meanOver(layer: Layer, { x, y, sine, cosine, width, depth }: GroundPatch): number {
  const { size, step, levels } = layer;
  if (width <= step && depth <= step) return layer.at(x, y);
  const cells = squaresIn(width, depth, size);
  const samples = Math.min(MOST_SAMPLES, Math.ceil(squaresIn(width, depth, step)));
  let total = 0;
  for (let i = 0; i < samples; i++) {
    const across = ((i + 0.5) / samples - 0.5) * width;
    const outward = (i * GOLDEN_STEP - Math.round(i * GOLDEN_STEP)) * depth;
    total += layer.at(x + outward * sine + across * cosine, y + outward * cosine - across * sine);
  }
  if (samples >= cells) return total / samples;
  return levels.mean + (total / samples - levels.mean) * Math.sqrt(samples / cells);
}
