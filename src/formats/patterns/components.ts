import {
  foldedSample,
  type LudwigField,
  type PatternSample,
  toLudwig,
} from "../../antenna/patterns/sampled-pattern.js";
import { add, type Complex, complex, multiply, scale, subtract } from "../../math/complex.js";

/** With R = (x + jy)/√2 and L = (x − jy)/√2. */
export function fromCircular(right: Complex, left: Complex): LudwigField {
  return { x: scale(add(right, left), Math.SQRT1_2), y: multiply(subtract(right, left), complex(0, -Math.SQRT1_2)) };
}

/** From the real and imaginary parts of Eθ and Eφ, at the file's own angles. */
export function sphericalSample(thetaDeg: number, phiDeg: number, [a, b, c, d]: readonly number[]): PatternSample {
  return foldedSample(thetaDeg, phiDeg, toLudwig({ theta: complex(a, b), phi: complex(c, d) }, phiDeg));
}
