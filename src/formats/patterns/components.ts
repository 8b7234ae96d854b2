import { foldedSample, type PatternSample, toLudwig } from "../../antenna/patterns/sampled-pattern.js";
import { add, type Complex, complex, multiply, scale, subtract } from "../../math/complex.js";

/** The field in one direction, at the angles that the file gives, which may lie outside their usual ranges. */
export interface FieldRow {
  thetaDeg: number;
  phiDeg: number;
  /** Eθ and Eφ, or the x and y of Ludwig's third definition. */
  basis: "spherical" | "ludwig";
  first: Complex;
  second: Complex;
}

/** The linear components from which R = (first + j·second)/√2 and L = (first − j·second)/√2 were built. */
export function fromCircular(right: Complex, left: Complex): Pick<FieldRow, "first" | "second"> {
  return {
    first: scale(add(right, left), Math.SQRT1_2),
    second: multiply(subtract(right, left), complex(0, -Math.SQRT1_2)),
  };
}

/** From the real and imaginary parts of Eθ and Eφ. */
export function sphericalRow(thetaDeg: number, phiDeg: number, [a, b, c, d]: readonly number[]): FieldRow {
  return { thetaDeg, phiDeg, basis: "spherical", first: complex(a, b), second: complex(c, d) };
}

/** A row taken as it stands, with θ̂ and φ̂ those of its own angles. */
export function plainSample({ thetaDeg, phiDeg, basis, first, second }: FieldRow): PatternSample {
  const field = basis === "ludwig" ? { x: first, y: second } : toLudwig({ theta: first, phi: second }, phiDeg);
  return foldedSample(thetaDeg, phiDeg, field);
}
