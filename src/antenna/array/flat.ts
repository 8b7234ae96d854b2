import { type Complex, complex, ONE, pack } from "../../math/complex.js";
import type { Direction, Radiator } from "../reflector/dish.js";

/** The peak gain of a cos²θ power pattern, whose mean over the sphere is 1/6 when it fills one half. */
const COSINE_GAIN = 6;

/** A radiator of one mode that lies in a plane, from its co-polar field. */
export function flatRadiator(
  { wavelength, extent, area }: Pick<Radiator, "wavelength" | "extent" | "area">,
  fieldToward: (direction: Direction) => Complex,
): Radiator {
  return {
    wavelength,
    wavenumber: (2 * Math.PI) / wavelength,
    extent,
    area,
    radius: Math.max(extent.x, extent.y) / 2,
    depth: 0,
    originHeight: 0,
    weights: () => [ONE],
    intercepted: () => [[ONE]],
    modeFields: (directions) => [
      { co: pack(directions.map(fieldToward)), cross: new Float64Array(2 * directions.length) },
    ],
  };
}

/** A point element's voltage at cos θ from its axis: 1, or √6·cos θ. */
export const pointVoltage = (kind: "isotropic" | "cosine", cosine: number): number =>
  kind === "isotropic" ? 1 : Math.sqrt(COSINE_GAIN) * Math.max(0, cosine);

/** A point element is given its effective area G·λ²/4π, and half a wavelength of extent. */
export function pointRadiator(kind: "isotropic" | "cosine", wavelength: number): Radiator {
  const area = (pointVoltage(kind, 1) * wavelength) ** 2 / (4 * Math.PI);
  const extent = { x: wavelength / 2, y: wavelength / 2 };
  return flatRadiator({ wavelength, extent, area }, ({ w }) => complex(pointVoltage(kind, w)));
}
