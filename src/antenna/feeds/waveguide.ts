import { besselJ, besselSlope } from "../../math/numerics/bessel.js";
import { add, at, type Complex, pack, polar, scale, subtract, ZERO } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { resample, stencilsAt } from "../../math/numerics/interpolate.js";
import { gaussLegendre } from "../../math/numerics/quadrature.js";
import { findRoot } from "../../math/numerics/search.js";
import { sequence, significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import {
  azimuthalMode,
  type Feed,
  linearPolarisation,
  type ModePattern,
  type Orientation,
  withUnitPower,
} from "./feed.js";
import { perObject } from "../../support/memo.js";

/** TE(m, n) or TM(m, n) of a circular guide: m cycles in azimuth, and the nth root in radius. */
export interface GuideMode {
  kind: "TE" | "TM";
  m: number;
  n: number;
}

export const TE11: GuideMode = { kind: "TE", m: 1, n: 1 };
export const TE21: GuideMode = { kind: "TE", m: 2, n: 1 };
export const TM11: GuideMode = { kind: "TM", m: 1, n: 1 };
/** In the order of a feed's modes. */
export const FEED_MODES = [TE11, TE21, TM11];

export const modeLabel = ({ kind, m, n }: GuideMode): string => `${kind}${m}${n}`;

/** The roots that are sought lie about π apart or more, so a step this long holds at most one. */
const ROOT_SCAN_STEP = 0.5;
const ROOT_TOLERANCE = 1e-13;

/** The nth root of a cylinder function of order m. None lies below m, and starting just past it skips the one at zero. */
export function nthRoot(f: (x: number) => number, m: number, n: number): number {
  for (let x = m + ROOT_SCAN_STEP / 2, found = 0; ; x += ROOT_SCAN_STEP) {
    if (f(x) * f(x + ROOT_SCAN_STEP) < 0) found++;
    if (found === n) return findRoot(f, x, x + ROOT_SCAN_STEP, ROOT_TOLERANCE);
  }
}

/** K: the nth root of J′m for TE, or of Jm for TM (Tables 2.1 and 2.2). */
export const eigenvalue = perObject(({ kind, m, n }: GuideMode): number =>
  nthRoot((x) => (kind === "TE" ? besselSlope(besselJ, m, x) : besselJ(m, x)), m, n),
);

/** K·c/(2πa), in hertz, for a guide of radius a. */
export const cutoffFrequency = (mode: GuideMode, radius: number): number =>
  (eigenvalue(mode) * SPEED_OF_LIGHT) / (2 * Math.PI * radius);

/** β/k = √(1 − (K/ka)²). Throws if the mode cannot propagate; `key` names the radius. */
export function propagation(mode: GuideMode, radius: number, wavelength: number, key = "antenna.feed.radius"): number {
  const least = (eigenvalue(mode) * wavelength) / (2 * Math.PI);
  if (radius > least) return Math.sqrt(1 - (least / radius) ** 2);
  const cutoff = significant(cutoffFrequency(mode, radius) / 1e9, 4);
  throw new InputError(
    `${modeLabel(mode)} is below cut-off: this guide carries it only above ${cutoff} GHz; use a radius over ${significant(1000 * least, 4)} mm`,
    { key },
  );
}

/** Nodes across the aperture, besides one for every two radians of the integrand's phase. */
const SPARE_NODES = 12;

/** The transform is tabulated in x at this many intervals, and more for each radian of ka. */
const TABLE_INTERVALS = { least: 24, perRadian: 4 };

interface Horn {
  /** Of the aperture, in metres. */
  radius: number;
  /** Half the cone's angle in radians: 0 for a plain guide. */
  flareAngle?: number;
}

/**
 * One mode radiating from an open, matched guide, at unit power (Eqs. 2.34 to 2.39). With x = ka·sin θ, b = β/k and
 * I± = ∫ J(m∓1)(Kr)·J(m∓1)(xr)·exp(−j2πs·r²)·r dr over the unit aperture, where s is the flare's path error in wavelengths:
 *
 *     TE: Eθ = (1 + b·cos θ)·(I₊ − I₋), Eφ = (b + cos θ)·(I₊ + I₋);  TM: the two swap.
 *
 * Without a flare these are the closed forms in Jm(x)/x and J′m(x)/(1 − (x/K)²), less their removable poles.
 */
export function waveguideMode(
  mode: GuideMode,
  { radius, flareAngle = 0 }: Horn,
  wavelength: number,
  rotation: number,
): ModePattern {
  const b = propagation(mode, radius, wavelength);
  const root = eigenvalue(mode);
  const ka = (2 * Math.PI * radius) / wavelength;
  const rimPhase = ka * Math.tan(flareAngle / 2);
  const { nodes, weights } = gaussLegendre(SPARE_NODES + Math.ceil((ka + root + rimPhase) / 2), 0, 1);
  const intervals = TABLE_INTERVALS.least + Math.ceil(TABLE_INTERVALS.perRadian * ka);
  const [inner, outer] = [mode.m - 1, mode.m + 1].map((order) => {
    const field = nodes.map((r, i) => polar(weights[i] * r * besselJ(order, root * r), -rimPhase * r * r));
    const transform = (x: number): Complex =>
      nodes.reduce((total, r, i) => add(total, scale(field[i], besselJ(order, x * r))), ZERO);
    return pack(sequence(intervals + 1, (i) => transform((ka * i) / intervals)));
  });
  return withUnitPower(
    azimuthalMode(mode.m, rotation, (theta) => {
      const place = stencilsAt([Math.sin(theta) * intervals], intervals + 1);
      const [plus, minus] = [inner, outer].map((table) => at(resample(table, place), 0));
      const sum = scale(add(plus, minus), b + Math.cos(theta));
      const difference = scale(subtract(plus, minus), 1 + b * Math.cos(theta));
      return mode.kind === "TE" ? { theta: difference, phi: sum } : { theta: sum, phi: difference };
    }),
  );
}

/** The first `modeCount` of TE11, TE21 and TM11. */
export function waveguideFeed(horn: Horn, wavelength: number, orientation: Orientation, modeCount: number): Feed {
  const modes = FEED_MODES.slice(0, modeCount).map((mode) =>
    waveguideMode(mode, horn, wavelength, mode.m === 2 ? orientation.te21 : orientation.te11),
  );
  return { modes, polarisation: linearPolarisation(orientation) };
}
