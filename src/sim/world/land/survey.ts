import type { Flight } from "../../../geometry/flight.js";
import { clamp, fromDb } from "../../../math/scalar.js";
import { rasterOf } from "../../../scenario/flight.js";
import { coverClasses } from "../../../scenario/land-cover.js";
import { perObject } from "../../../support/memo.js";
import { gammaDb } from "../clutter/rings.js";
import type { World } from "../world.js";

/** Whether the ground has heights or land cover, and so is surveyed in each dwell. */
export const isSurveyed = ({ site }: World["scenario"]): boolean => !!(site?.elevation ?? site?.landCover);

/** Evenly spaced gates of slant range, by their middles. */
export interface Gates {
  firstM: number;
  spacingM: number;
  count: number;
}

/** The ground along one azimuth, gate by gate. */
export interface Profile {
  /** Its radar cross-section in m², for each radian of azimuth. It is 0 in shadow. */
  rcs: Float32Array;
  /** Radians, and metres from under the platform. */
  depression: Float32Array;
  distance: Float32Array;
  /** Of the scenario's wind. */
  windShare: Float32Array;
}

/** What the ground is made of at a place. */
interface Surface {
  gamma: number;
  windShare: number;
}

export const surfacesOf = perObject((world: World): ((xM: number, yM: number) => Surface) => {
  const cover = rasterOf(world.scenario, "landCover");
  const typical = { gamma: fromDb(gammaDb(world)), windShare: 1 };
  const surfaces = new Map<number, Surface>();
  for (const [code, each] of coverClasses(world.scenario))
    surfaces.set(code, { gamma: fromDb(each.gammaDb), windShare: each.windShare });
  return cover ? (xM, yM) => surfaces.get(cover.nearestAt(xM, yM)) ?? typical : () => typical;
});

/** Metres across the finest cell of a site. */
export const cellSizeOf = ({ scenario }: World): number =>
  Math.min(...(["elevation", "landCover"] as const).map((name) => rasterOf(scenario, name)?.cellSize ?? Infinity));

/** The nearest distance at which any of the terrain could lie beyond a slant range, or shade what does. */
function firstDistance({ terrain }: World, flight: Flight, range: number): number {
  const { ground } = flight;
  if (!terrain) return ground.groundDistance(range);
  const drop = ground.level + ground.altitude - terrain.lowest;
  const nearest = Math.sqrt(Math.max(0, range ** 2 - drop ** 2)) * ground.groundSpeedRatio;
  return Math.min(nearest, terrain.shadingFrom(flight, ground.sight(nearest, terrain.lowest).depression));
}

/**
 * Marches out along one azimuth, keeping the least depression so far, which is the horizon. A step that comes into view
 * by Δδ shows the radar an area of R·Δδ by R·cos δ for each radian, and that is σ⁰/γ = sin(local grazing) times its own.
 */
export function profileAlong(world: World, flight: Flight, azimuth: number, gates: Gates): Profile {
  const { firstM, spacingM, count } = gates;
  const { terrain } = world;
  const { ground, course } = flight;
  const surfaceAt = surfacesOf(world);
  const [rcs, depression, distance, windShare] = [0, 1, 2, 3].map(() => new Float32Array(count));
  const sine = Math.sin(flight.bearing + azimuth);
  const cosine = Math.cos(flight.bearing + azimuth);
  const step = Math.max(Math.min(terrain?.step ?? Infinity, cellSizeOf(world)), spacingM / 2);
  const farthest = firstM + count * spacingM;
  const start = firstDistance(world, flight, firstM - spacingM);
  const gateOf = (range: number): number => (range - firstM) / spacingM + 1 / 2;
  const sightAt = (along: number): ReturnType<typeof ground.sight> =>
    ground.sight(along, terrain?.heightAt(course.xM + along * sine, course.yM + along * cosine));

  let last = sightAt(start);
  let horizon = last.depression;
  // Where the ground could run back toward the radar, its range may pass the last gate and return.
  const relief = terrain ? terrain.highest - terrain.lowest : 0;
  for (let along = start + step; last.range < farthest + relief * Math.sin(last.depression); along += step) {
    const next = sightAt(along);
    const from = gateOf(last.range);
    const to = gateOf(next.range);
    const gained = Math.max(0, horizon - next.depression);
    // Only the step's far part may be out of shadow. Under a steep look, a hillside can run back toward the radar.
    const lit = gained > 0 ? to - ((to - from) * gained) / (last.depression - next.depression) : to;
    const low = Math.min(lit, to);
    const high = Math.max(lit, to);
    const firstGate = Math.max(0, Math.floor(Math.min(from, to)));
    const endGate = Math.min(count, Math.floor(Math.max(from, to)) + 1);
    if (firstGate < endGate) {
      const middle = along - step / 2;
      const surface = surfaceAt(course.xM + middle * sine, course.yM + middle * cosine);
      const whole = surface.gamma * next.range ** 2 * Math.cos(next.depression) * gained;
      for (let gate = firstGate; gate < endGate; gate++) {
        const share = high > low ? Math.max(0, Math.min(high, gate + 1) - Math.max(low, gate)) / (high - low) : 1;
        const part = whole * share;
        // A gate's direction is that of its brightest part.
        if (part >= rcs[gate]) {
          const before = clamp((to - gate - 1 / 2) / (to - from), 0, 1) || 0;
          depression[gate] = next.depression + before * (last.depression - next.depression);
          distance[gate] = along - before * step;
          windShare[gate] = surface.windShare;
        }
        rcs[gate] += part;
      }
    }
    horizon = Math.min(horizon, next.depression);
    last = next;
  }
  return { rcs, depression, distance, windShare };
}
