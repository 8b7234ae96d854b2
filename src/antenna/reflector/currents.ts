import type { ModePattern } from "../feeds/feed.js";
import { apertureCentre, type AperturePoint, type Reflector, surfaceHeight } from "./reflector.js";
import { sequence } from "../../math/scalar.js";

/** Numbers in a complex vector: the real and imaginary parts of x, then of y and of z. */
export const VECTOR_PARTS = 6;

/** A reflector and how its feed is aimed: `tilt` is in radians from −z toward +x. */
export interface Illumination {
  reflector: Reflector;
  tilt: number;
}

/** A ray from the focus to the surface, for an `area` of the aperture. Its angles are in the feed's frame. */
export interface FeedRay extends AperturePoint {
  z: number;
  distance: number;
  theta: number;
  phi: number;
}

/** The rays to the surface above some aperture points. Their x is from the paraboloid's axis. */
export function feedRays({ reflector, tilt }: Illumination, points: readonly AperturePoint[]): FeedRay[] {
  const cosTilt = Math.cos(tilt);
  const sinTilt = Math.sin(tilt);
  return points.map((point) => {
    const { y, area } = point;
    const x = point.x + apertureCentre(reflector);
    const z = surfaceHeight(reflector, x, y);
    const distance = z + 2 * reflector.focalLength;
    // The feed's axes are x_f = (cos θf, 0, sin θf), y_f = (0, −1, 0) and z_f = (sin θf, 0, −cos θf).
    const across = x * cosTilt + z * sinTilt;
    const along = x * sinTilt - z * cosTilt;
    const theta = Math.atan2(Math.sqrt(across * across + y * y), along);
    return { x, y, z, distance, theta, phi: Math.atan2(-y, across), area };
  });
}

/**
 * The physical-optics current N × (ρ̂ × E)/ρ times each ray's area, as a row for each of its `VECTOR_PARTS`. N is the
 * normal (−x/2F, −y/2F, 1). The path's phase is left out; the x and y parts are then also the field in the aperture plane.
 */
export function surfaceCurrents(
  { tilt, reflector }: Illumination,
  mode: ModePattern,
  rays: readonly FeedRay[],
): Float64Array[] {
  const cosTilt = Math.cos(tilt);
  const sinTilt = Math.sin(tilt);
  const rows = sequence(VECTOR_PARTS, () => new Float64Array(rays.length));
  rays.forEach(({ x, y, z, distance, theta, phi, area }, index) => {
    const field = mode(theta, phi);
    const cosTheta = Math.cos(theta);
    const cosPhi = Math.cos(phi);
    const sinPhi = Math.sin(phi);
    const normalX = -x / (2 * reflector.focalLength);
    const normalY = -y / (2 * reflector.focalLength);
    const normalDotRay = (normalX * x + normalY * y + z) / distance;
    const weight = area / distance;
    for (let slot = 0; slot < 2; slot++) {
      const eTheta = slot === 0 ? field.theta.re : field.theta.im;
      const ePhi = slot === 0 ? field.phi.re : field.phi.im;
      if (eTheta === 0 && ePhi === 0) continue;
      const across = eTheta * cosTheta * cosPhi - ePhi * sinPhi;
      const along = -eTheta * Math.sin(theta);
      const ex = across * cosTilt + along * sinTilt;
      const ey = -eTheta * cosTheta * sinPhi - ePhi * cosPhi;
      const ez = across * sinTilt - along * cosTilt;
      const alongRay = (normalX * ex + normalY * ey + ez) / distance;
      rows[slot][index] = weight * (x * alongRay - ex * normalDotRay);
      rows[2 + slot][index] = weight * (y * alongRay - ey * normalDotRay);
      rows[4 + slot][index] = weight * (z * alongRay - ez * normalDotRay);
    }
  });
  return rows;
}
