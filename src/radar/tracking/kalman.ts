import { CholeskyDecomposition, Matrix } from "ml-matrix";

const STATE_SIZE = 4;

/** A Gaussian belief about [x, y, vx, vy]. */
export interface Estimate {
  mean: number[];
  covariance: Matrix;
}

/** a − b */
export const difference = (a: readonly number[], b: readonly number[]): number[] => a.map((value, i) => value - b[i]);

/** x + M·v */
export const shifted = (state: readonly number[], matrix: Matrix, vector: number[]): number[] =>
  Matrix.columnVector([...state])
    .add(matrix.mmul(Matrix.columnVector(vector)))
    .to1DArray();

/** M·P·Mᵀ */
export const transformed = (covariance: Matrix, matrix: Matrix): Matrix =>
  matrix.mmul(covariance).mmul(matrix.transpose());

/** The covariance that a change of velocity adds, on both axes: to position, between the two, and to velocity. */
function motionNoise(position: number, shared: number, velocity: number): Matrix {
  return new Matrix([
    [position, 0, shared, 0],
    [0, position, 0, shared],
    [shared, 0, velocity, 0],
    [0, shared, 0, velocity],
  ]);
}

/** What a steady course does to a state in so many seconds. */
export const transition = (elapsed: number): Matrix => Matrix.eye(STATE_SIZE).set(0, 2, elapsed).set(1, 3, elapsed);

/** Nearly constant velocity: over a time T, white acceleration of density q adds q·[T³/3, T²/2, T]. */
export function predicted({ mean: [x, y, vx, vy], covariance }: Estimate, elapsed: number, density: number): Estimate {
  const noise = motionNoise((density * elapsed ** 3) / 3, (density * elapsed ** 2) / 2, density * elapsed);
  return {
    mean: [x + vx * elapsed, y + vy * elapsed, vx, vy],
    covariance: transformed(covariance, transition(elapsed)).add(noise),
  };
}

/** The same if its velocity jumped, by this variance, at any moment of the last `elapsed` seconds. */
export function afterJump({ mean, covariance }: Estimate, elapsed: number, variance: number): Estimate {
  const noise = motionNoise((variance * elapsed ** 2) / 3, (variance * elapsed) / 2, variance);
  return { mean, covariance: noise.add(covariance) };
}

/** The logarithm of a Gaussian's density at some residuals. */
export function logDensity(covariance: Matrix, residuals: number[]): number {
  const factor = new CholeskyDecomposition(covariance);
  const solved = factor.solve(Matrix.columnVector(residuals));
  const lower = factor.lowerTriangularMatrix;
  return residuals.reduce(
    (total, residual, i) =>
      total - (residual * solved.get(i, 0) + Math.log(2 * Math.PI)) / 2 - Math.log(lower.get(i, i)),
    0,
  );
}

/** H·P·Hᵀ, made exactly symmetric. */
export function projected({ covariance }: Estimate, jacobian: number[][]): Matrix {
  const product = transformed(covariance, new Matrix(jacobian));
  return product.add(product.transpose()).mul(1 / 2);
}

export const varianceAlong = (estimate: Estimate, slopes: number[]): number => projected(estimate, [slopes]).get(0, 0);

/** x + K·r, with the covariance in Joseph's form, which keeps it positive: (I − K·H)·P·(I − K·H)ᵀ + K·R·Kᵀ. */
export function withGain(prior: Estimate, gain: Matrix, rows: Matrix, residuals: number[], noise: Matrix): Estimate {
  const kept = Matrix.eye(STATE_SIZE).sub(gain.mmul(rows));
  const covariance = transformed(prior.covariance, kept).add(transformed(noise, gain));
  return { mean: shifted(prior.mean, gain, residuals), covariance };
}

/** Kalman's update by independent measurements, with K = P·Hᵀ·(H·P·Hᵀ + R)⁻¹. */
export function updated(estimate: Estimate, jacobian: number[][], residuals: number[], variances: number[]): Estimate {
  const rows = new Matrix(jacobian);
  const noise = Matrix.diag(variances);
  const innovation = projected(estimate, jacobian).add(noise);
  const gain = new CholeskyDecomposition(innovation).solve(rows.mmul(estimate.covariance)).transpose();
  return withGain(estimate, gain, rows, residuals, noise);
}
