import { inner, ONE, pack, ZERO } from "../../math/complex.js";
import { LEAST_POWER } from "../../math/kernels/rules.js";
import { selectKernels } from "../../math/kernels/select.js";
import { HermitianMatrix, whitenedProduct } from "../../math/linear/hermitian.js";
import { quantile, sequence, sum } from "../../math/scalar.js";
import type { Spectra } from "../stream/maps.js";
import { snapshotAt } from "./censor.js";
import { addKronecker, type SpaceTimeBasis } from "./space-time.js";
import { rowsOf } from "./training.js";

/** The quantile of the bins' mean powers that is taken to hold no ground. */
export const QUIET_BINS = 0.1;
/** A quiet bin holds more than noise if it is this many times as strong as its least eigenvalues. */
const FILLED = 2;
/** Cells for each channel, below which the least eigenvalues say more about the sampling than the noise. */
const LEAST_CELLS_PER_CHANNEL = 1.5;

/** What is left of the interference where there is no ground. A recording has no scale, so it is measured. */
export interface NoiseFloor {
  /** The power of thermal noise. */
  thermal: number;
  /** Adds the jamming to a covariance on a basis. */
  withJamming(covariance: HermitianMatrix, basis: SpaceTimeBasis): HermitianMatrix;
}

/**
 * The harmonic mean of a covariance's eigenvalues, which the least of them rule: N/tr(R⁻¹). Interference from r
 * directions raises it only by N/(N − r), however strong. From K cells it falls short by (K − N)/K, which is put back.
 */
function eigenvalueFloor(covariance: HermitianMatrix, cells: number): number {
  const { size } = covariance;
  const factor = covariance.copy().factorise();
  const whitenedUnits = sequence(size, (i) => factor.whiten(pack(sequence(size, (j) => (i === j ? ONE : ZERO)))));
  const inverseTrace = sum(whitenedUnits.map((unit) => inner(unit, unit).re));
  return (size / inverseTrace) * (cells / (cells - size));
}

/** From a quiet Doppler bin. `oneBin` is the basis of the spectra's own streams. */
export function noiseFloorOf(spectra: Spectra, oneBin: SpaceTimeBasis): NoiseFloor {
  const { axes, channels } = spectra;
  const size = channels.length;
  const levels = selectKernels(axes.kernels).maps.square(channels[0], axes.gates, spectra.workspace).means;
  const quiet = quantile(levels, QUIET_BINS);
  const bin = levels.indexOf(quiet);
  const rows = rowsOf(spectra, bin, [0]);
  const measured = new HermitianMatrix(size);
  for (let gate = 0; gate < axes.gates; gate++) measured.addOuterProduct(snapshotAt(rows, gate), 1 / axes.gates);
  const unitNoise = oneBin.noiseCovariance((2 * Math.PI * (bin / axes.bins - 1 / 2)) / oneBin.filter.step);
  const cells = axes.gates / axes.compression.independentStride;
  const floor = eigenvalueFloor(whitenedProduct(measured.copy().factorise(), unitNoise.factorise()), cells);
  const isJammed = cells >= LEAST_CELLS_PER_CHANNEL * size && quiet > FILLED * floor;
  const thermal = Math.max(LEAST_POWER, isJammed ? floor : quiet);
  // Jamming is white in Doppler, so streams with no lag between them hear it alike in every bin.
  const isAlike = isJammed && oneBin.filter.streams.flat().every(({ offset }) => offset === 0);
  const jamming = sequence(size, (row) => sequence(size, (column) => measured.element(row, column)));
  return {
    thermal,
    withJamming(covariance, basis) {
      if (isAlike) addKronecker(covariance, basis.overlapsAt(0), jamming);
      return covariance;
    },
  };
}
