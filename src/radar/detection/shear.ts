import type { Mounting } from "../stream/dwell.js";
import type { MapAxes } from "../stream/maps.js";
import { flightOf } from "../stream/flight-of.js";

// Each gate of a squinted beam has its own Doppler taken out. That shears an echo's range sidelobes across the bins, so
// that some of them escape being subtracted with it.

/** The most by which a tone's voltage changes over one bin, as a share of its envelope there. */
const STEEPEST_SKIRT = 2;

interface Sheared {
  axes: Pick<MapAxes, "nearRange" | "gateSpacing" | "velocityStep" | "compression">;
  dwell?: Mounting;
}

/** The bins by which the sidelobe at one gate is moved, for an echo at another. */
export function shearBetween({ axes, dwell }: Sheared, from: number, to: number): number {
  if (!dwell) return 0;
  const flight = flightOf(dwell);
  const rateAt = (gate: number): number => flight.groundRate(axes.nearRange + gate * axes.gateSpacing);
  return Math.abs((rateAt(from) - rateAt(to)) / axes.velocityStep);
}

/** The share of a sidelobe's power that escapes when it is moved so many bins. */
export const escapedShare = (shear: number): number => Math.min(1, (STEEPEST_SKIRT * shear) ** 2);

/** The most of its power that an echo at a gate leaves so at any other. Sidelobes fall as fast as the shear grows. */
export function shearResidue(map: Sheared, gate: number): number {
  return escapedShare(shearBetween(map, gate, gate + map.axes.compression.resolution)) / Math.PI ** 2;
}
