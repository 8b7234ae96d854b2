import type { ModePattern } from "./feeds/feed.js";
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
  const currents = new Float64Array(6 * points.length);
  points.forEach((point, index) => {
    const { x, z, distance, theta, phi } = feedRay(illumination, point);
    const field = mode(theta, phi);
    const [normalX, normalY] = [-x / (2 * reflector.focalLength), -point.y / (2 * reflector.focalLength)];
    const normalDotRay = (normalX * x + normalY * point.y + z) / distance;
    (["re", "im"] as const).forEach((part, slot) => {
      const [eTheta, ePhi] = [field.theta[part], field.phi[part]];
      const across = eTheta * Math.cos(theta) * Math.cos(phi) - ePhi * Math.sin(phi);
      const along = -eTheta * Math.sin(theta);
      const ex = across * Math.cos(tilt) + along * Math.sin(tilt);
      const ey = -eTheta * Math.cos(theta) * Math.sin(phi) - ePhi * Math.cos(phi);
      const ez = across * Math.sin(tilt) - along * Math.cos(tilt);
      const alongRay = (normalX * ex + normalY * ey + ez) / distance;
      const weight = point.area / distance;
      currents[6 * index + slot] = weight * (x * alongRay - ex * normalDotRay);
      currents[6 * index + 2 + slot] = weight * (point.y * alongRay - ey * normalDotRay);
      currents[6 * index + 4 + slot] = weight * (z * alongRay - ez * normalDotRay);
    });
  });
  return currents;
}
