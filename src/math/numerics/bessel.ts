import { integrate } from "./quadrature.js";

/** Jn(x) for whole n. The midpoint rule on Bessel's integral is exact to rounding once its nodes outnumber x + n. */
export function besselJ(order: number, x: number): number {
  const count = Math.ceil(0.75 * (Math.abs(x) + Math.abs(order))) + 12;
  let total = 0;
  for (let i = 0; i < count; i++) {
    const t = (Math.PI * (i + 0.5)) / count;
    total += Math.cos(order * t - x * Math.sin(t));
  }
  return total / count;
}

/** Yn(x) for whole n ≥ 0 and x > 0, from Schläfli's integral. */
export function besselY(order: number, x: number): number {
  const wave = integrate((t) => Math.sin(x * Math.sin(t) - order * t), 0, Math.PI, 32 + Math.ceil(x));
  const tail = (t: number): number =>
    (Math.exp(order * t) + (-1) ** order * Math.exp(-order * t)) * Math.exp(-x * Math.sinh(t));
  return (wave - integrate(tail, 0, Math.asinh((40 + 8 * order) / x), 64)) / Math.PI;
}

/** The derivative in x of a Bessel function of either kind. */
export function besselSlope(bessel: typeof besselJ, order: number, x: number): number {
  return (order / x) * bessel(order, x) - bessel(order + 1, x);
}
