import { complex } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { lagrangeWeights } from "../../math/numerics/interpolate.js";
import { Memo } from "../../support/memo.js";
import { clamp, degrees, dot, radians, sequence } from "../../math/scalar.js";
import { partsOf, type PatternRing, peakPower, toSpherical } from "../patterns/sampled-pattern.js";
import { type ModePattern, scaledMode } from "./feed.js";

/** A pattern as a Fourier series in φ on each ring of θ. Order m ≥ 0 is cos mφ, and −m is sin mφ. */
export interface HarmonicTable {
  thetaDeg: number[];
  orders: number[];
  /** [ring][order][Eθ re, Eθ im, Eφ re, Eφ im] */
  values: Float32Array;
}

/** Of the harmonics in φ that a table holds. */
export const HIGHEST_ORDER = 24;

/** A harmonic is fitted if the earlier ones leave this much of its mean square, which is ½ on a full circle. */
const LEAST_NOVELTY = { ownOrder: 0.02, other: 0.2 };

/** A harmonic that never passes this share of the peak field is left out of the table. */
const NEGLIGIBLE_FIELD = 1e-6;

/** What rounding may add to an angle that is on a ring. */
const RING_TOLERANCE_DEG = 1e-6;

const harmonic = (order: number, phi: number): number => (order < 0 ? Math.sin(-order * phi) : Math.cos(order * phi));

/** A harmonic's values at some azimuths, and the weights that extract it from the others there. */
interface Harmonic {
  order: number;
  values: number[];
  dual: number[];
}

/** The least-squares series for some values, and what it leaves of them. */
function expand(basis: readonly Harmonic[], values: readonly number[]): { shares: number[]; rest: number[] } {
  const shares = basis.map(({ dual }) => dot(dual, values));
  const rest = values.map((value, i) => basis.reduce((left, each, k) => left - shares[k] * each.values[i], value));
  return { shares, rest };
}

/**
 * Each harmonic that these azimuths can tell from the ones before it. The mode's own order goes first, so three cuts of
 * a horn give its E- and H-planes, and a full circle gives its Fourier series.
 */
function harmonicBasis(azimuths: number[], ownOrder: number): Harmonic[] {
  const others = sequence(HIGHEST_ORDER + 1, (m) => m).sort((a, b) => Math.abs(a - ownOrder) - Math.abs(b - ownOrder));
  const basis: Harmonic[] = [];
  for (const order of others.flatMap((m) => (m === 0 ? [0] : [m, -m]))) {
    const values = azimuths.map((phi) => harmonic(order, phi));
    const { shares, rest } = expand(basis, values);
    const length = dot(rest, rest);
    if (length < LEAST_NOVELTY[Math.abs(order) === ownOrder ? "ownOrder" : "other"] * azimuths.length) continue;
    // Greville's update of the pseudo-inverse by one column.
    const dual = rest.map((value) => value / length);
    basis.forEach((earlier, k) => (earlier.dual = earlier.dual.map((value, i) => value - shares[k] * dual[i])));
    basis.push({ order, values, dual });
  }
  return basis;
}

/** Fits each ring. `misfit` is the share of the power that the series leaves out. Values are scaled to a peak of 1. */
export function fitHarmonics(
  rings: readonly PatternRing[],
  ownOrder: number,
): { table: HarmonicTable; misfit: number; scale: number } {
  const peak = peakPower(rings.flatMap((ring) => ring.samples));
  if (peak === 0)
    throw new InputError("the field is zero everywhere, or too few directions are covered; export it again");
  const memo = new Memo<Harmonic[]>(4);
  let missed = 0;
  let total = 0;
  const fits = rings.map(({ thetaDeg, samples }) => {
    const azimuths = samples.map((sample) => radians(sample.phiDeg));
    const basis = memo.get(azimuths, () => harmonicBasis(azimuths, ownOrder));
    if (thetaDeg % 180 !== 0 && basis.filter(({ order }) => Math.abs(order) === ownOrder).length < 2) {
      throw new InputError(
        `its cuts cannot show how the pattern varies with φ; give at least φ = 0° and ${90 / ownOrder}°`,
      );
    }
    const numbers = samples.map(toSpherical).map(partsOf);
    const weight = Math.sin(radians(thetaDeg)) / samples.length;
    const parts = numbers[0].map((_, part) => {
      const values = numbers.map((each) => each[part]);
      const { shares, rest } = expand(basis, values);
      missed += weight * dot(rest, rest);
      total += weight * dot(values, values);
      return shares;
    });
    return new Map(basis.map(({ order }, k) => [order, parts.map((shares) => shares[k])]));
  });
  const scale = Math.sqrt(peak);
  const ordersPresent = fits.flatMap((fit) =>
    [...fit].filter(([, values]) => Math.hypot(...values) > NEGLIGIBLE_FIELD * scale).map(([order]) => order),
  );
  const orders = [...new Set(ordersPresent)];
  const values = Float32Array.from(
    fits.flatMap((fit) => orders.flatMap((order) => (fit.get(order) ?? [0, 0, 0, 0]).map((value) => value / scale))),
  );
  return {
    table: { thetaDeg: rings.map((ring) => ring.thetaDeg), orders, values },
    misfit: total > 0 ? missed / total : 0,
    scale,
  };
}

/** Rings that each interpolating polynomial in θ passes through. */
const RINGS_PER_FIT = 6;

/** Interpolates a table. It is zero beyond the last ring. */
export function tabulatedMode({ thetaDeg, orders, values }: HarmonicTable): ModePattern {
  const count = Math.min(RINGS_PER_FIT, thetaDeg.length);
  return (theta, phi) => {
    const angle = degrees(theta);
    const field = [0, 0, 0, 0];
    const next = thetaDeg.findIndex((ring) => ring >= angle - RING_TOLERANCE_DEG);
    if (next >= 0) {
      const first = clamp(next - Math.floor(count / 2), 0, thetaDeg.length - count);
      const terms = orders.map((order) => harmonic(order, phi));
      lagrangeWeights(thetaDeg.slice(first, first + count), angle).forEach((weight, ring) => {
        for (let i = 0; i < 4 * orders.length; i++)
          field[i % 4] += weight * terms[i >> 2] * values[4 * (first + ring) * orders.length + i];
      });
    }
    return { theta: complex(field[0], field[1]), phi: complex(field[2], field[3]) };
  };
}

/** A pattern between its samples, at its own scale. */
export function interpolatedMode(rings: readonly PatternRing[]): ModePattern {
  const { table, scale } = fitHarmonics(rings, 1);
  return scaledMode(tabulatedMode(table), complex(scale));
}
