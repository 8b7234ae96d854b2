import { integrate } from "./quadrature.js";

/** Nodes of the midpoint rule: so many for each unit of x + n, and some to spare. */
const J_NODES = { perUnit: 0.75, spare: 12 };

/** Gauss–Legendre nodes for Yn's two integrals. The first also takes one for each unit of x. */
const Y_NODES = { wave: 32, tail: 64 };

/** The tail is cut where x·sinh t reaches this, and more for each order: e^−40 is below rounding. */
const TAIL_DECAY = { least: 40, perOrder: 8 };

/**
 * Jn(x) = (1/π)·∫ cos(nt − x·sin t) dt over 0 to π, for whole n.
 * The midpoint rule is exact to rounding once its nodes over a whole turn outnumber x + n.
 */
export function besselJ(order: number, x: number): number {
  const count = Math.ceil(J_NODES.perUnit * (Math.abs(x) + Math.abs(order))) + J_NODES.spare;
  let total = 0;
  for (let i = 0; i < count; i++) {
    const t = (Math.PI * (i + 0.5)) / count;
    total += Math.cos(order * t - x * Math.sin(t));
  }
  return total / count;
}

/**
 * Yn(x) for whole n ≥ 0 and x > 0, from Schläfli's integral:
 *
 *     π·Yn(x) = ∫₀^π sin(x·sin t − nt) dt − ∫₀^∞ (e^nt + (−1)ⁿ·e^−nt)·exp(−x·sinh t) dt
 */
export function besselY(order: number, x: number): number {
  const wave = integrate((t) => Math.sin(x * Math.sin(t) - order * t), 0, Math.PI, Y_NODES.wave + Math.ceil(x));
  const tail = (t: number): number =>
    (Math.exp(order * t) + (-1) ** order * Math.exp(-order * t)) * Math.exp(-x * Math.sinh(t));
  return (
    (wave - integrate(tail, 0, Math.asinh((TAIL_DECAY.least + TAIL_DECAY.perOrder * order) / x), Y_NODES.tail)) /
    Math.PI
  );
}

/** The derivative in x of a Bessel function of either kind. */
export function besselSlope(bessel: typeof besselJ, order: number, x: number): number {
  return (order / x) * bessel(order, x) - bessel(order + 1, x);
}
