import type { ModePattern } from "../feeds/feed.js";
import { apertureCentre, type AperturePoint, type Reflector, surfaceHeight } from "./reflector.js";

/** A reflector and how its feed is aimed: `tilt` is in radians from −z toward +x. */
export interface Illumination {
  reflector: Reflector;
  tilt: number;
}

/** A ray from the focus to the surface. The angles, and their cosines and sines, are in the feed's frame. */
export interface FeedRay {
  x: number;
  y: number;
  z: number;
  distance: number;
  theta: number;
  phi: number;
  cosTheta: number;
  sinTheta: number;
  cosPhi: number;
  sinPhi: number;
  /** That of its point. */
  area: number;
}

/** The rays to the surface above some aperture points. */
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
    const offAxis = Math.sqrt(across * across + y * y);
    const phi = Math.atan2(-y, across);
    return {
      x,
      y,
      z,
      distance,
      theta: Math.atan2(offAxis, along),
      phi,
      cosTheta: along / distance,
      sinTheta: offAxis / distance,
      cosPhi: offAxis > 0 ? across / offAxis : Math.cos(phi),
      sinPhi: offAxis > 0 ? -y / offAxis : Math.sin(phi),
      area,
    };
  });
}

/**
 * The physical-optics current N × (ρ̂ × E)/ρ times each ray's area, as complex x, y and z parts. N is the normal
 * (−x/2F, −y/2F, 1). The path's phase is left out; the x and y parts are then also the field in the aperture plane.
 */
export function surfaceCurrents(
  { tilt, reflector }: Illumination,
  mode: ModePattern,
  rays: readonly FeedRay[],
): Float64Array {
  const cosTilt = Math.cos(tilt);
  const sinTilt = Math.sin(tilt);
  const currents = new Float64Array(6 * rays.length);
  rays.forEach(({ x, y, z, distance, theta, phi, cosTheta, sinTheta, cosPhi, sinPhi, area }, index) => {
    const field = mode(theta, phi);
    const normalX = -x / (2 * reflector.focalLength);
    const normalY = -y / (2 * reflector.focalLength);
    const normalDotRay = (normalX * x + normalY * y + z) / distance;
    const weight = area / distance;
    for (let slot = 0; slot < 2; slot++) {
      const eTheta = slot === 0 ? field.theta.re : field.theta.im;
      const ePhi = slot === 0 ? field.phi.re : field.phi.im;
      if (eTheta === 0 && ePhi === 0) continue;
      const across = eTheta * cosTheta * cosPhi - ePhi * sinPhi;
      const along = -eTheta * sinTheta;
      const ex = across * cosTilt + along * sinTilt;
      const ey = -eTheta * cosTheta * sinPhi - ePhi * cosPhi;
      const ez = across * sinTilt - along * cosTilt;
      const alongRay = (normalX * ex + normalY * ey + ez) / distance;
      currents[6 * index + slot] = weight * (x * alongRay - ex * normalDotRay);
      currents[6 * index + 2 + slot] = weight * (y * alongRay - ey * normalDotRay);
      currents[6 * index + 4 + slot] = weight * (z * alongRay - ez * normalDotRay);
    }
  });
  return currents;
}
