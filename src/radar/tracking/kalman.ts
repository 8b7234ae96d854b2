import { CholeskyDecomposition, Matrix } from "ml-matrix";

const STATE_SIZE = 4;

/** A Gaussian belief about [x, y, vx, vy]. */
export interface Estimate {
  mean: number[];
  covariance: Matrix;
}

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
  const step = transition(elapsed);
  const noise = motionNoise((density * elapsed ** 3) / 3, (density * elapsed ** 2) / 2, density * elapsed);
  return {
    mean: [x + vx * elapsed, y + vy * elapsed, vx, vy],
    covariance: step.mmul(covariance).mmul(step.transpose()).add(noise),
  };
}

/** The same if its velocity jumped, by this variance, at any moment of the last `elapsed` seconds. */
export function afterJump({ mean, covariance }: Estimate, elapsed: number, variance: number): Estimate {
  return {
    mean,
    covariance: motionNoise((variance * elapsed ** 2) / 3, (variance * elapsed) / 2, variance).add(covariance),
  };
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
  const rows = new Matrix(jacobian);
  const product = rows.mmul(covariance).mmul(rows.transpose());
  return product.add(product.transpose()).mul(1 / 2);
}

/** Kalman's update by independent measurements, in Joseph's form, which keeps the covariance positive. */
export function updated(estimate: Estimate, jacobian: number[][], residuals: number[], variances: number[]): Estimate {
  const { mean, covariance } = estimate;
  const rows = new Matrix(jacobian);
  const noise = Matrix.diag(variances);
  const innovation = projected(estimate, jacobian).add(noise);
  const gain = new CholeskyDecomposition(innovation).solve(rows.mmul(covariance)).transpose();
  const kept = Matrix.eye(mean.length).sub(gain.mmul(rows));
  const shift = gain.mmul(Matrix.columnVector(residuals));
  return {
    mean: mean.map((value, i) => value + shift.get(i, 0)),
    covariance: kept.mmul(covariance).mmul(kept.transpose()).add(gain.mmul(noise).mmul(gain.transpose())),
  };
}
