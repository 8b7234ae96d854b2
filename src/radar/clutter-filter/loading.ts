import { inner, ONE, pack, ZERO } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import { HermitianMatrix, whitenedProduct } from "../../math/linear/hermitian.js";
import type { Samples } from "../../math/samples.js";
import { fromDb, quantile, sequence, sum } from "../../math/scalar.js";
import type { AdaptiveSettings } from "../stream/settings.js";
import type { Spectra } from "../stream/maps.js";
import { QUIET_BINS } from "../survey/range-profile.js";
import { rowsOf } from "./training.js";

/** A quiet bin holds more than noise if it is this many times as strong as its least eigenvalues. */
const FILLED = 2;

/** Cells for each channel, below which the least eigenvalues say more about the sampling than the noise. */
const LEAST_CELLS_PER_CHANNEL = 1.5;

function covarianceOf(rows: readonly Samples[]): HermitianMatrix {
  const gates = rows[0].length / 2;
  const matrix = new HermitianMatrix(rows.length);
  rows.forEach((a, row) => {
    for (let column = 0; column <= row; column++) {
      const { re, im } = inner(rows[column], a);
      matrix.values[matrix.offset(row, column)] = re / gates;
      matrix.values[matrix.offset(row, column) + 1] = im / gates;
    }
  });
  return matrix;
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

/**
 * The power of thermal noise in the data's units, since a recording has no scale. A quiet Doppler bin stands for it,
 * unless interference fills that bin too. `noiseIn` is the channels' covariance for unit noise, if they share any.
 */
export function thermalNoiseOf(spectra: Spectra, noiseIn?: (bin: number) => HermitianMatrix): number {
  const { axes, channels } = spectra;
  const levels = selectKernels(axes.kernels).maps.square(channels[0], axes.gates).means;
  const quiet = quantile(levels, QUIET_BINS);
  const cells = axes.gates / axes.compression.independentStride;
  if (cells < LEAST_CELLS_PER_CHANNEL * channels.length) return quiet;
  const bin = levels.indexOf(quiet);
  const measured = covarianceOf(rowsOf(spectra, bin, [0]));
  const whitened = noiseIn ? whitenedProduct(measured.factorise(), noiseIn(bin).factorise()) : measured;
  const floor = eigenvalueFloor(whitened, cells);
  return quiet > FILLED * floor ? floor : quiet;
}

/** The diagonal loading in the data's units. */
export const loadingOf = (
  spectra: Spectra,
  { loadingDb }: AdaptiveSettings,
  noiseIn?: (bin: number) => HermitianMatrix,
): number => fromDb(loadingDb) * thermalNoiseOf(spectra, noiseIn);
