import { clamp, dot, sum } from "../../math/scalar.js";

/** Standard errors by which a fault must show. Chance then gives one in under a thousandth of the CPIs. */
export const SIGNIFICANCE = 4;

/** A Gaussian estimate. Its variance is infinite if the data say nothing. */
export interface Estimate {
  value: number;
  variance: number;
}

/** The inverse-variance mean: Σ(x/σ²)/Σ(1/σ²). */
export function pooled(estimates: readonly Estimate[]): Estimate {
  const information = sum(estimates.map(({ variance }) => 1 / variance));
  const score = sum(estimates.map(({ value, variance }) => value / variance));
  return { value: information > 0 ? score / information : 0, variance: 1 / information };
}

/** χ² of some estimates about one value. */
export const misfitOf = (estimates: readonly Estimate[], about: number): number =>
  sum(estimates.map(({ value, variance }) => (value - about) ** 2 / variance));

/** χ² of the difference between two independent estimates. */
export const disagreement = (a: Estimate, b: Estimate): number => (a.value - b.value) ** 2 / (a.variance + b.variance);

/**
 * The residuals that are worth one independent sample. Along each axis they are taken as a first-order autoregression,
 * for which that is (1 + ρ)/(1 − ρ). `strides` are the steps to the next residual along each axis of the flat array.
 */
export function correlationArea(residuals: Float64Array, strides: readonly number[]): number {
  const energy = dot(residuals, residuals);
  const correlations = strides.map((stride) => clamp(dot(residuals.subarray(stride), residuals) / energy || 0, 0, 1));
  return correlations.reduce((area, correlation) => (area * (1 + correlation)) / (1 - correlation), 1);
}
