import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import type { RadarSettings } from "../../../radar/stream/settings.js";
import type { ClutterCovariance } from "../../../sim/world/clutter/covariance.js";
import { gainsToward, type PointState, pointTone, voltagesOf } from "../../../sim/world/points.js";
import { at, type ComplexArray, pack, put } from "../../../math/complex.js";
import { maximum, sequence } from "../../../math/scalar.js";

/** Multiply-adds in the factorisation: about ten seconds' worth. */
const GREATEST_WORK = 4e9;

/** Complex elements in the matrix's band: 320 MB. */
const MOST_ELEMENTS = 2e7;

/** A steady point's echo on axes along which the interference is white, and of unit power. */
export type Whitener = (state: PointState) => ComplexArray;

type Shape = Pick<RadarSettings, "receivers" | "pulsesPerCpi">;

/** The diagonals below the main one that the clutter's memory fills. */
const bandOf = ({ receivers }: Shape, covariance: ClutterCovariance): number => (covariance.memory + 1) * receivers - 1;

/** The clutter's covariance over every real receiver and pulse, with the receiver running fastest. */
export function spaceTimeCovariance(shape: Shape, covariance: ClutterCovariance): HermitianMatrix {
  const { receivers, pulsesPerCpi } = shape;
  const matrix = new HermitianMatrix(receivers * pulsesPerCpi, bandOf(shape, covariance));
  for (let row = 0; row < matrix.size; row++)
    for (let column = Math.max(0, row - matrix.band); column <= row; column++) {
      const pulse = Math.floor(row / receivers);
      const expected = covariance.between(row % receivers, pulse, column % receivers, Math.floor(column / receivers));
      put(matrix.values, matrix.offset(row, column) / 2, expected);
    }
  return matrix;
}

/**
 * Whitens the real pulses at each frequency of the chirp. The echo's energy is then the bound on any linear processor's
 * SINR: the mean of sᴴR⁻¹s. Undefined if the matrices are too large to factorise.
 */
export function optimumWhitener(shape: Shape, covariance: ClutterCovariance): Whitener | undefined {
  const subBands = covariance.subBands();
  const size = shape.receivers * shape.pulsesPerCpi;
  const band = maximum(subBands.map((each) => bandOf(shape, each.covariance)));
  // A banded Cholesky factorisation takes b²·(n − 2b/3)/2 multiply-adds.
  const work = (band ** 2 * (size - (2 * band) / 3)) / 2;
  if (subBands.length * work > GREATEST_WORK || subBands.length * size * band > MOST_ELEMENTS) return undefined;
  const whiteners = subBands.map((each) => whitenerAtOneFrequency(shape, each.covariance, each.share));
  return (state) => {
    const whitened = new Float64Array(2 * size * whiteners.length);
    whiteners.forEach((whiten, i) => whitened.set(whiten(state), 2 * size * i));
    return whitened;
  };
}

/** `share` is that frequency's part of the echo's energy. */
function whitenerAtOneFrequency(shape: Shape, covariance: ClutterCovariance, share: number): Whitener {
  const { receivers } = shape;
  const { world } = covariance;
  const matrix = spaceTimeCovariance(shape, covariance);
  for (let row = 0; row < matrix.size; row++)
    matrix.values[matrix.offset(row, row)] += world.noisePower(row % receivers, Math.floor(row / receivers));
  matrix.factorise();
  return (state) => {
    const voltages = voltagesOf(pointTone(world, state, undefined, gainsToward(world, state)));
    const signal = sequence(matrix.size, (row) => at(voltages[row % receivers], Math.floor(row / receivers)));
    return matrix.whiten(pack(signal)).map((value) => value * Math.sqrt(share));
  };
}
