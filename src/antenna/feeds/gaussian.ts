import { complex, ZERO } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { significant, toDb } from "../../math/scalar.js";
import { type Feed, feedOf, type Orientation, type Profile, withUnitPower } from "./feed.js";
import type { SphericalField } from "../patterns/sampled-pattern.js";

/**
 * A Gaussian beam, A = (1 + cos θ)/2·exp(kb·(cos θ − 1)), which is `taperDb` down at `taperAngle` (radians).
 * Its TE21 and TM11 are the next beam mode, A·sin θ. Each mode has unit power.
 */
export function gaussianFeed(taperDb: number, taperAngle: number, orientation: Orientation): Feed {
  const obliquity = (theta: number): number => (1 + Math.cos(theta)) / 2;
  const broadestDb = toDb(obliquity(taperAngle) ** 2);
  if (taperDb > broadestDb) {
    throw new InputError(`no Gaussian beam is that broad; at this angle use ${significant(broadestDb)} dB or less`, {
      key: "antenna.feed.taperDb",
    });
  }
  // 20·log₁₀ A = taperDb at the taper's angle, solved for kb.
  const kb = ((taperDb - broadestDb) * Math.LN10) / 20 / (Math.cos(taperAngle) - 1);
  const beam = (theta: number): number => obliquity(theta) * Math.exp(kb * (Math.cos(theta) - 1));
  const ring = (theta: number): number => beam(theta) * Math.sin(theta);
  const bothPlanes = (level: number): SphericalField => ({ theta: complex(level), phi: complex(level) });
  const te11: Profile = (theta) => bothPlanes(beam(theta));
  const te21: Profile = (theta) => bothPlanes(ring(theta));
  const tm11: Profile = (theta) => ({ theta: complex(ring(theta)), phi: ZERO });
  const feed = feedOf([te11, te21, tm11], orientation);
  return { ...feed, modes: feed.modes.map((mode) => withUnitPower(mode)) };
}
