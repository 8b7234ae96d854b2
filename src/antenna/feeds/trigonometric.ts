import { complex, ZERO } from "../../math/complex.js";
import { type Feed, feedOf, type Orientation, type Profile } from "./feed.js";
import type { SphericalField } from "../patterns/sampled-pattern.js";

export interface TrigonometricShape {
  /** n1 and n2: TE11's exponents in the E- and H-planes. */
  taper: readonly [number, number];
  /** p1 and p2: TE21's exponents. */
  te21Taper?: readonly [number, number];
  /** θm in radians, which moves TE21's peak. */
  peakShift?: number;
}

/** A value to one power in the E-plane, and to another in the H-plane. */
function raised(base: number, exponents: readonly [number, number]): SphericalField {
  const theta = complex(base ** exponents[0]);
  return { theta, phi: exponents[1] === exponents[0] ? theta : complex(base ** exponents[1]) };
}

function forwardOnly(profile: Profile): Profile {
  return (theta) => (theta >= Math.PI / 2 ? { theta: ZERO, phi: ZERO } : profile(theta));
}

/**
 * The thesis's feed model (Eqs. 3.4 and 4.12), zero behind the feed. With h = sin 2θ·cos(θ − θm):
 *
 *     Eθ = (cos^n1 θ + c3·h)·sin(φ − δ11) + j·c2·h^p1·sin 2(φ − δ21)
 *     Eφ =  cos^n2 θ        ·cos(φ − δ11) + j·c2·h^p2·cos 2(φ − δ21)
 */
export function trigonometricFeed(shape: TrigonometricShape, orientation: Orientation): Feed {
  const { taper, te21Taper = [1, 1], peakShift = 0 } = shape;
  const lobe = (theta: number): number => Math.sin(2 * theta) * Math.cos(theta - peakShift);
  const te11: Profile = (theta) => raised(Math.cos(theta), taper);
  const te21: Profile = (theta) => raised(lobe(theta), te21Taper);
  const tm11: Profile = (theta) => ({ theta: complex(lobe(theta)), phi: ZERO });
  return feedOf([te11, te21, tm11].map(forwardOnly), orientation);
}
