import { combine, type Complex, complex, conjugate, inner, ONE, pack, put, scale, ZERO } from "../../math/complex.js";
import { gaussLegendre } from "../../math/numerics/quadrature.js";
import { scaledField, type SphericalField } from "../patterns/sampled-pattern.js";

/**
 * One mode's far field in the feed's frame, at any scale.
 *
 * @param theta - Radians from the feed's axis, +z: 0 to π.
 * @param phi - Radians about that axis from +x, which lies in the plane of the dish's offset, toward +y.
 */
export type ModePattern = (theta: number, phi: number) => SphericalField;

/** Patterns and weights of modes always come in this order. */
export const MODE_NAMES = ["te11", "te21", "tm11"] as const satisfies ModeName[];
/** A mode of the feed: TE11 is the plain beam, TE21 moves its phase centre, and TM11 repairs its polarisation. */
export type ModeName = "te11" | "te21" | "tm11";

export interface Feed {
  /** TE11, then TE21 and TM11 as far as the feed has them. */
  modes: ModePattern[];
  /** Unit vector of TE11's field on the feed's axis, which defines co-polar. */
  polarisation: { x: Complex; y: Complex };
  /** Azimuths that integrate its power exactly, if it has harmonics above the eleventh. */
  spokes?: number;
}

/** Complex amplitudes relative to TE11: c2 and c3. */
export interface Excitation {
  te21?: Complex;
  tm11?: Complex;
}

/** Rotations δ11 and δ21 of the modes about the feed's axis, in radians. At δ11 = 0 the feed is y-polarised. */
export interface Orientation {
  te11: number;
  te21: number;
}

export const CASES = {
  I: { te11: 0, te21: 0 },
  II: { te11: 0, te21: Math.PI / 4 },
  III: { te11: Math.PI / 2, te21: Math.PI / 2 },
  IV: { te11: Math.PI / 2, te21: Math.PI / 4 },
} satisfies Record<string, Orientation>;

export function modeWeights({ te21 = ZERO, tm11 = ZERO }: Excitation): Complex[] {
  return [ONE, te21, tm11];
}

/** A mode's field e in its E-plane and h in its H-plane, against θ. */
export type Profile = (theta: number) => SphericalField;

/** A mode of azimuthal order m: Eθ = e(θ)·sin m(φ − δ) and Eφ = h(θ)·cos m(φ − δ), times j for m = 2. */
export function azimuthalMode(order: number, rotation: number, profile: Profile): ModePattern {
  const turned = (value: Complex): Complex => (order === 2 ? complex(-value.im, value.re) : value);
  return (theta, phi) => {
    const planes = profile(theta);
    const angle = order * (phi - rotation);
    return { theta: scale(turned(planes.theta), Math.sin(angle)), phi: scale(turned(planes.phi), Math.cos(angle)) };
  };
}

/** A linearly polarised feed, from the profiles of TE11, TE21 and TM11 as far as it has them. */
export function feedOf(profiles: readonly Profile[], orientation: Orientation): Feed {
  const modes = profiles.map((profile, mode) =>
    MODE_NAMES[mode] === "te21"
      ? azimuthalMode(2, orientation.te21, profile)
      : azimuthalMode(1, orientation.te11, profile),
  );
  return { modes, polarisation: linearPolarisation(orientation) };
}

export function linearPolarisation({ te11 }: Orientation): Feed["polarisation"] {
  return { x: complex(-Math.sin(te11)), y: complex(Math.cos(te11)) };
}

/** Element [a][b] is ∫ conj(Ea)·Eb dΩ/4π. The modes need not be orthogonal: TM11 and TE11 are not. */
export type PowerMatrix = Complex[][];

/** Sums the modes' inner products over directions (θ, φ) with weights dΩ. */
export function powerMatrix(modes: readonly ModePattern[], samples: readonly (readonly number[])[]): PowerMatrix {
  const weighted = modes.map((mode) => {
    const values = new Float64Array(4 * samples.length);
    samples.forEach((sample, i) => {
      const field = mode(sample[0], sample[1]);
      const root = Math.sqrt(sample[2] / (4 * Math.PI));
      put(values, 2 * i, scale(field.theta, root));
      put(values, 2 * i + 1, scale(field.phi, root));
    });
    return values;
  });
  return weighted.map((a) => weighted.map((b) => inner(a, b)));
}

/** Azimuths that integrate the power of harmonics up to the eleventh exactly. */
export const DEFAULT_SPOKES = 24;

/** Gauss–Legendre nodes in each panel of θ. */
const PANEL_NODES = 20;

/** Over the whole sphere. The panels are finest near the axis, for narrow beams, and meet at 90°, where models end. */
export function radiatedPowers(modes: readonly ModePattern[], spokes = DEFAULT_SPOKES): PowerMatrix {
  const edges = [0, 1 / 32, 1 / 8, 1 / 4, 1 / 2, 1].map((fraction) => fraction * Math.PI);
  const samples = edges.slice(1).flatMap((edge, panel) => {
    const { nodes, weights } = gaussLegendre(PANEL_NODES, edges[panel], edge);
    const step = (2 * Math.PI) / spokes;
    return nodes.flatMap((theta, i) =>
      Array.from({ length: spokes }, (_, spoke) => [theta, step * (spoke + 0.5), weights[i] * Math.sin(theta) * step]),
    );
  });
  return powerMatrix(modes, samples);
}

/** The power of a mix of modes: wᴴ·P·w. */
export function mixedPower(matrix: PowerMatrix, weights: readonly Complex[]): number {
  const conjugates = matrix.map((_, mode) => conjugate(weights[mode] ?? ZERO));
  return inner(pack(conjugates), combine(matrix.map(pack), conjugates)).re;
}

export function scaledMode(mode: ModePattern, factor: Complex): ModePattern {
  return (theta, phi) => scaledField(mode(theta, phi), factor);
}

/** Scales a mode so that its |E|² is its directivity. */
export function withUnitPower(mode: ModePattern, spokes?: number): ModePattern {
  return scaledMode(mode, complex(1 / Math.sqrt(radiatedPowers([mode], spokes)[0][0].re)));
}
