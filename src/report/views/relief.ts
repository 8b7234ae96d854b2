import type { Place } from "../../geometry/pose.js";
import { clamp, radians } from "../../math/scalar.js";
import { rasterOf, type Sited, terrainOf } from "../../scenario/flight.js";
import { type Box, type MapAxes, pointIn, sizeOf, toGround, toMap } from "./map-axes.js";

/** The light comes from the north-west, as maps have it. */
const SUN = { bearing: radians(315), elevation: radians(45) };
/** Slopes are steepened by this, so that gentle country shows. */
const EXAGGERATION = 1.5;

/** A site as it is drawn, in rows from the top of a map. */
export interface ShadedRelief {
  columns: number;
  rows: number;
  /** From 0 to 1. NaN beyond the site's files. */
  light: Float32Array;
  /** Each cell's class of land cover, or 0. */
  cover: Uint16Array;
}

/** Lambert's law: the cosine between the sun and the normal of ground that rises so to the east and north. */
function lightOn(slope: Place): number {
  const [east, north] = slope.map((rise) => EXAGGERATION * rise);
  const sunward = east * Math.sin(SUN.bearing) + north * Math.cos(SUN.bearing);
  return clamp((Math.sin(SUN.elevation) - sunward * Math.cos(SUN.elevation)) / Math.hypot(1, east, north), 0, 1);
}

/** Undefined without heights or land cover. */
export function shadedRelief(scenario: Sited, axes: MapAxes, box: Box, columns: number): ShadedRelief | undefined {
  const landCover = rasterOf(scenario, "landCover");
  const extent = rasterOf(scenario, "elevation") ?? landCover;
  if (!extent) return undefined;
  const terrain = terrainOf(scenario);
  const [width, height] = sizeOf(box);
  const rows = Math.round((columns * height) / width);
  const light = new Float32Array(columns * rows).fill(NaN);
  const cover = new Uint16Array(columns * rows);
  for (let cell = 0; cell < light.length; cell++) {
    const across = ((cell % columns) + 1 / 2) / columns;
    const down = (Math.floor(cell / columns) + 1 / 2) / rows;
    const place = toGround(axes, pointIn(box, across, 1 - down));
    if (extent.lackAt(...place)) continue;
    light[cell] = lightOn(toMap(axes, terrain?.slopeAt(...place) ?? [0, 0]));
    if (landCover && !landCover.lackAt(...place)) cover[cell] = landCover.nearestAt(...place);
  }
  return { columns, rows, light, cover };
}
