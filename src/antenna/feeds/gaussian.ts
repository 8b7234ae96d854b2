import { complex, ZERO } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { significant, toDb } from "../../math/scalar.js";
import { azimuthalMode, type Feed, linearPolarisation, type Orientation, withUnitPower } from "./feed.js";

/**
 * A Gaussian beam, A = (1 + cos θ)/2·exp(kb·(cos θ − 1)), which is `taperDb` down at `taperAngle` (radians).
 * Its TE21 and TM11 are the next beam mode, A·sin θ. Each mode has unit power.
 */
export function gaussianFeed(shape: { taperDb: number; taperAngle: number }, orientation: Orientation): Feed {
  const obliquity = (theta: number): number => (1 + Math.cos(theta)) / 2;
  const broadestDb = toDb(obliquity(shape.taperAngle) ** 2);
  if (shape.taperDb > broadestDb) {
    throw new InputError(`no Gaussian beam is that broad; at this angle use ${significant(broadestDb)} dB or less`, {
      key: "antenna.feed.taperDb",
    });
  }
  // 20·log₁₀ A = taperDb at the taper's angle, solved for kb.
  const kb = ((shape.taperDb - broadestDb) * Math.LN10) / 20 / (Math.cos(shape.taperAngle) - 1);
  const beam = (theta: number): number => obliquity(theta) * Math.exp(kb * (Math.cos(theta) - 1));
  const ring = (theta: number): number => beam(theta) * Math.sin(theta);
  const modes = [
    azimuthalMode(1, orientation.te11, (theta) => ({ theta: complex(beam(theta)), phi: complex(beam(theta)) })),
    azimuthalMode(2, orientation.te21, (theta) => ({ theta: complex(ring(theta)), phi: complex(ring(theta)) })),
    azimuthalMode(1, orientation.te11, (theta) => ({ theta: complex(ring(theta)), phi: ZERO })),
  ];
  return { polarisation: linearPolarisation(orientation), modes: modes.map((mode) => withUnitPower(mode)) };
}
