import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import type { RadarSettings } from "../../../radar/stream/settings.js";
import type { ClutterCovariance } from "../../../sim/world/clutter/covariance.js";
import { gainsToward, pointTone, voltagesOf } from "../../../sim/world/points.js";
import type { Whitener } from "./signal.js";

/** Multiply-adds in the factorisation: about ten seconds' worth. */
const GREATEST_WORK = 4e9;

/** Complex elements in the matrix's band: 320 MB. */
const MOST_ELEMENTS = 2e7;

type Shape = Pick<RadarSettings, "receivers" | "pulsesPerCpi">;

/** The diagonals below the main one that the clutter's memory fills. */
const bandOf = ({ receivers }: Shape, covariance: ClutterCovariance): number => (covariance.memory + 1) * receivers - 1;

/** The clutter's covariance over every real receiver and pulse, with the receiver running fastest. */
export function spaceTimeCovariance(shape: Shape, covariance: ClutterCovariance): HermitianMatrix {
  const { receivers, pulsesPerCpi } = shape;
  const matrix = new HermitianMatrix(receivers * pulsesPerCpi, bandOf(shape, covariance));
  for (let row = 0; row < matrix.size; row++) {
    for (let column = Math.max(0, row - matrix.band); column <= row; column++) {
      const { re, im } = covariance.between(
        row % receivers,
        Math.floor(row / receivers),
        column % receivers,
        Math.floor(column / receivers),
      );
      matrix.values[matrix.offset(row, column)] = re;
      matrix.values[matrix.offset(row, column) + 1] = im;
    }
  }
  return matrix;
}

/**
 * Whitens the real pulses at each frequency of the chirp. The echo's energy is then the bound on any linear processor's
 * SINR: the mean of sᴴR⁻¹s. Undefined if the matrices are too large to factorise.
 */
export function optimumWhitener(shape: Shape, covariance: ClutterCovariance): Whitener | undefined {
  const whiteners: Whitener[] = [];
  const subBands = covariance.subBands();
  for (const { covariance: own } of subBands) {
    const whitener = whitenerAtOneFrequency(shape, own, subBands.length);
    if (!whitener) return undefined;
    whiteners.push(whitener);
  }
  return (state) =>
    Float64Array.from(
      whiteners.flatMap((whiten, i) => Array.from(whiten(state), (value) => value * Math.sqrt(subBands[i].share))),
    );
}

function whitenerAtOneFrequency(shape: Shape, covariance: ClutterCovariance, copies: number): Whitener | undefined {
  const { receivers, pulsesPerCpi } = shape;
  const size = receivers * pulsesPerCpi;
  const band = bandOf(shape, covariance);
  // A banded Cholesky factorisation takes b²·(n − 2b/3)/2 multiply-adds.
  const work = (band ** 2 * (size - (2 * band) / 3)) / 2;
  if (copies * work > GREATEST_WORK || copies * size * band > MOST_ELEMENTS) return undefined;
  const matrix = spaceTimeCovariance(shape, covariance);
  for (let row = 0; row < size; row++)
    matrix.values[matrix.offset(row, row)] += covariance.world.noisePower(row % receivers, Math.floor(row / receivers));
  matrix.factorise();
  const { world } = covariance;
  return (state) => {
    const voltages = voltagesOf(pointTone(world, state, undefined, gainsToward(world, state)));
    const signal = new Float64Array(2 * size);
    for (let row = 0; row < size; row++) {
      const channel = voltages[row % receivers];
      const pulse = Math.floor(row / receivers);
      signal[2 * row] = channel[2 * pulse];
      signal[2 * row + 1] = channel[2 * pulse + 1];
    }
    return matrix.whiten(signal);
  };
}
