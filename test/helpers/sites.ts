import { spawnSync } from "node:child_process";
import { readNavigationLog } from "../../src/formats/site/navigation-log.js";
import { positionOf } from "../../src/geometry/geodesy.js";
import { sequence } from "../../src/math/scalar.js";
import { packed } from "../../src/support/packed.js";
import { SAMPLES } from "./samples.js";

export const hasGdal = spawnSync("gdalinfo", ["--version"]).status === 0;

/** Going east on the equator and looking north, so that a degree is the same length along x and y to 0.7%. */
export const EQUATOR = { latitude: 0, longitude: 0, heading: 90, side: "left" };
const METRES_PER_DEGREE = [111_319.491, 110_574.276];

/** An embedded raster about `EQUATOR`, from x = −6 km and y = −1 km, whose cells hold `valueAt(x, y)`. */
export function rasterOf(valueAt, { step = 50, width = 12_000, depth = 22_000 } = {}) {
  const [columns, rows] = [width / step + 1, depth / step + 1];
  const [left, near] = [-width / 2, -1000];
  const values = sequence(columns * rows, (i) =>
    valueAt(left + step * (i % columns), near + step * Math.floor(i / columns)),
  );
  return {
    file: "made.tif",
    crs: "EPSG:4326",
    first: [left / METRES_PER_DEGREE[0], near / METRES_PER_DEGREE[1]],
    step: METRES_PER_DEGREE.map((metres) => step / metres),
    columns,
    rows,
    values: packed(Float32Array.from(values)),
  };
}

/** Embedded roads about `EQUATOR`, from lines of [x, y]. */
export const roadsOf = (...lines) => ({
  file: "made.geojson",
  lines: lines.map((line) => line.map((place) => positionOf(EQUATOR, place))),
});

/** An embedded log of a flight east along the equator at 176 m/s and 3 km. `changes` gives a row's other values, by its time. */
export function logOf(times, changes = () => ({})) {
  const rows = times.map((time) => ({
    time,
    latitude: 0,
    longitude: (176 * time) / METRES_PER_DEGREE[0],
    altitude: 3000,
    speed: 176,
    track: 90,
    climb: 0,
    heading: 90,
    pitch: 0,
    roll: 0,
    ...changes(time),
  }));
  return readNavigationLog([Object.keys(rows[0]), ...rows.map(Object.values)].join("\n"), "made.csv");
}

/** Over the public sample of hills. */
export const jacksboro = (file = "jacksboro", origin = {}) => ({
  "platform.altitude": 2500,
  "platform.earth": "spherical",
  "platform.depression": null,
  "platform.origin": { latitude: 36.62, longitude: -84.1, heading: 180, side: "right", ...origin },
  "site.elevation": `${SAMPLES}/terrain/${file}.tif`,
});
