import type { ModePattern } from "../feeds/feed.js";
import { apertureCentre, type AperturePoint, type Reflector, surfaceHeight } from "./reflector.js";

/** A reflector and how its feed is aimed: `tilt` is in radians from −z toward +x. */
export interface Illumination {
  reflector: Reflector;
  tilt: number;
}

/** The ray from the focus to the surface above an aperture point, with its angles in the feed's frame. */
export function feedRay(
  { reflector, tilt }: Illumination,
  point: { x: number; y: number },
): { x: number; z: number; distance: number; theta: number; phi: number } {
  const x = point.x + apertureCentre(reflector);
  const z = surfaceHeight(reflector, x, point.y);
  // The feed's axes are x_f = (cos θf, 0, sin θf), y_f = (0, −1, 0) and z_f = (sin θf, 0, −cos θf).
  const across = x * Math.cos(tilt) + z * Math.sin(tilt);
  const along = x * Math.sin(tilt) - z * Math.cos(tilt);
  const theta = Math.atan2(Math.hypot(across, point.y), along);
  return { x, z, distance: z + 2 * reflector.focalLength, theta, phi: Math.atan2(-point.y, across) };
}

/**
 * The physical-optics current N × (ρ̂ × E)/ρ times each point's area, as complex x, y and z parts. N is the normal
 * (−x/2F, −y/2F, 1). The path's phase is left out; the x and y parts are then also the field in the aperture plane.
 */
export function surfaceCurrents(
  illumination: Illumination,
  mode: ModePattern,
  points: readonly AperturePoint[],
): Float64Array {
  const { tilt, reflector } = illumination;
  const cosTilt = Math.cos(tilt);
  const sinTilt = Math.sin(tilt);
  const currents = new Float64Array(6 * points.length);
  points.forEach((point, index) => {
    const { x, z, distance, theta, phi } = feedRay(illumination, point);
    const field = mode(theta, phi);
    const normalX = -x / (2 * reflector.focalLength);
    const normalY = -point.y / (2 * reflector.focalLength);
    const normalDotRay = (normalX * x + normalY * point.y + z) / distance;
    const cosTheta = Math.cos(theta);
    const sinTheta = Math.sin(theta);
    const cosPhi = Math.cos(phi);
    const sinPhi = Math.sin(phi);
    const weight = point.area / distance;
    for (let slot = 0; slot < 2; slot++) {
      const eTheta = slot === 0 ? field.theta.re : field.theta.im;
      const ePhi = slot === 0 ? field.phi.re : field.phi.im;
      const across = eTheta * cosTheta * cosPhi - ePhi * sinPhi;
      const along = -eTheta * sinTheta;
      const ex = across * cosTilt + along * sinTilt;
      const ey = -eTheta * cosTheta * sinPhi - ePhi * cosPhi;
      const ez = across * sinTilt - along * cosTilt;
      const alongRay = (normalX * ex + normalY * ey + ez) / distance;
      currents[6 * index + slot] = weight * (x * alongRay - ex * normalDotRay);
      currents[6 * index + 2 + slot] = weight * (point.y * alongRay - ey * normalDotRay);
      currents[6 * index + 4 + slot] = weight * (z * alongRay - ez * normalDotRay);
    }
  });
  return currents;
}
