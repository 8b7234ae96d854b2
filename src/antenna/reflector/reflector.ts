import { gaussLegendre } from "../../math/numerics/quadrature.js";
import { checkArgument, isObject } from "../../support/arguments.js";

/**
 * An offset paraboloid z = (x² + y²)/4F − F, with its focus at the origin and boresight along +z.
 * Its projection is an ellipse from x = clearance to clearance + diameter. Lengths are in metres.
 */
export interface Reflector {
  focalLength: number;
  /** Along x, the direction of the offset. */
  diameter: number;
  /** Along y. */
  width: number;
  clearance: number;
}

export const apertureCentre = ({ clearance, diameter }: Reflector): number => clearance + diameter / 2;

export const apertureArea = ({ diameter, width }: Reflector): number => (Math.PI * diameter * width) / 4;

export const surfaceHeight = ({ focalLength }: Reflector, x: number, y: number): number =>
  (x * x + y * y) / (4 * focalLength) - focalLength;

/** Angle at the focus from −z to the surface above x. */
export const angleTo = ({ focalLength }: Reflector, x: number): number => 2 * Math.atan(x / (2 * focalLength));

/** The cone through the rim's near and far points: its axis θ0 and half-angle θ* (Eqs. 2.9 and 2.10). */
export function rimCone(reflector: Reflector): { offsetAngle: number; halfAngle: number } {
  const near = angleTo(reflector, reflector.clearance);
  const far = angleTo(reflector, reflector.clearance + reflector.diameter);
  return { offsetAngle: (far + near) / 2, halfAngle: (far - near) / 2 };
}

/** A place in the projected aperture. */
export interface AperturePosition {
  /** Metres from the centre along the offset, away from the paraboloid's axis. */
  x: number;
  /** Metres from the centre across the offset. */
  y: number;
}

/** Refuses a caller's position that is not two finite numbers. `key` names the argument. */
export function checkPosition(position: AperturePosition, key: string): void {
  checkArgument(isObject(position), key, position, "give { x, y } in metres from the aperture's centre");
  for (const axis of ["x", "y"] as const)
    checkArgument(Number.isFinite(position[axis]), `${key}.${axis}`, position[axis], "give a finite number of metres");
}

/** A point of the projected aperture, and the area that it stands for. */
export interface AperturePoint extends AperturePosition {
  area: number;
}

/** Inner rings are shorter, so they take a share of the spokes that rises with the radius. */
const SPOKE_SHARE = { centre: 0.3, rise: 0.7 };

/** Gauss–Legendre rings of evenly spaced points. None lies on y = 0, where a feed's phase may step. */
export function aperturePoints({ diameter, width }: Reflector, rings: number, spokes: number): AperturePoint[] {
  const { nodes, weights } = gaussLegendre(rings, 0, 1);
  const points: AperturePoint[] = [];
  nodes.forEach((radius, ring) => {
    // A multiple of four, so that the quadrants mirror each other.
    const count = 4 * Math.ceil((spokes * (SPOKE_SHARE.centre + SPOKE_SHARE.rise * radius)) / 4);
    const area = (weights[ring] * radius * Math.PI * diameter * width) / (2 * count);
    for (let spoke = 0; spoke < count; spoke++) {
      const angle = (2 * Math.PI * (spoke + 0.5)) / count;
      points.push({ x: (radius * diameter * Math.cos(angle)) / 2, y: (radius * width * Math.sin(angle)) / 2, area });
    }
  });
  return points;
}
