import { clamp, modulo, sequence } from "../../../math/scalar.js";
import type { Ring } from "../../world/clutter/rings.js";
import type { World } from "../../world/world.js";
import { type DopplerGrid, sineStep } from "./doppler-grid.js";

/** A piece of a ring, `width` radians wide. */
export interface Patch {
  ring: Ring;
  azimuth: number;
  width: number;
  bin: number;
}

/** Patches from `low` to `high` radians off the track's broadside, within ±90°, whose Doppler, less what the radar takes out, falls on the grid. */
function patchesBetween(world: World, ring: Ring, grid: DopplerGrid, low: number, high: number): Patch[] {
  if (low >= high) return [];
  const binsPerSine = (2 * world.speed * Math.cos(ring.depression) * grid.bins) / (world.wavelength * grid.rate);
  const coarsest = sineStep(world);
  const sharesBins = grid.isShared && binsPerSine * coarsest < 1;
  const step = sharesBins ? coarsest / 2 : 1 / binsPerSine;
  // The sine at which the ground is at rest once the radar has compensated.
  const level = world.flight.climb * Math.sin(ring.depression) - ring.removedRate;
  const origin = world.speed && level / (world.speed * Math.cos(ring.depression));
  const first = Math.trunc((Math.sin(low) - origin) / step);
  const last = Math.trunc((Math.sin(high) - origin) / step);
  const angle = (index: number): number => Math.asin(clamp(origin + index * step, -1, 1));
  // A narrow beam has faded out by its ends. A wide one is cut off there, so no patch may overhang them.
  const isCutOff = world.sensor.aperture.reach >= Math.PI / 2;
  const edge = (index: number): number => (isCutOff ? clamp(angle(index), low, high) : angle(index));
  // The end patches stretch to the limit, where a little Doppler spans a wide angle.
  let below = edge(first - 1);
  return sequence(last - first + 1, (i) => {
    const index = first + i;
    const above = edge(index + (index === last ? 1 : 0.5));
    const width = above - below;
    below = above;
    return { ring, azimuth: angle(index), width, bin: modulo(Math.round(index * step * binsPerSine), grid.bins) };
  });
}

/** The azimuth whose direction from broadside has a sine, on the same side of the track as another azimuth. */
export function azimuthAtSine(sine: number, like: number, yaw: number): number {
  const direction = Math.asin(clamp(sine, -1, 1));
  return (Math.abs(like + yaw) > Math.PI / 2 ? Math.sign(like + yaw) * Math.PI - direction : direction) - yaw;
}

/** The patches of a ring that the antenna sees, out to so many radians from its beam. */
export function patchesOf(world: World, ring: Ring, grid: DopplerGrid, reach = world.sensor.aperture.reach): Patch[] {
  const { yaw } = world.flight;
  const low = yaw - reach;
  const high = yaw + reach;
  const between = (from: number, to: number): Patch[] => patchesBetween(world, ring, grid, from, to);
  // A yawed antenna may see across the track, where each patch has the Doppler of its mirror image.
  const mirrored = (patches: Patch[], halfTurn: number): Patch[] =>
    patches.map((patch) => ({ ...patch, azimuth: halfTurn - patch.azimuth }));
  const patches = between(Math.max(low, -Math.PI / 2), Math.min(high, Math.PI / 2)).concat(
    high > Math.PI / 2 ? mirrored(between(Math.PI - high, Math.PI / 2), Math.PI) : [],
    low < -Math.PI / 2 ? mirrored(between(-Math.PI / 2, -Math.PI - low), -Math.PI) : [],
  );
  for (const patch of patches) patch.azimuth -= yaw;
  return patches;
}
