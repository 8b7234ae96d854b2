import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { positionOf } from "../../src/geometry/geodesy.js";
import { tracksGeoJson } from "../../src/report/exports/geojson.js";
import { parseScenario, predict } from "../../src/index.js";
import { sequence } from "../../src/math/scalar.js";
import { scenarioWarnings } from "../../src/studies/warnings/warnings.js";
import { commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const read = (name) => readFileSync(join(folder, name), "utf8");
const hasGdal = spawnSync("ogrinfo", ["--version"]).status === 0;

const ORIGIN = { latitude: 49.8, longitude: -97.6, heading: 20, side: "right" };
const FLIGHT = {
  ...SMALL,
  "radar.cpis": 16,
  "radar.stagger": [4000, 4500],
  "platform.sector": [-0.8, 0.8],
  "platform.origin": ORIGIN,
  "processing.processors": ["dpca"],
  tracking: {},
  targets: [
    {
      id: "=<b>van",
      route: [
        [60, 14700],
        [60, 15700],
      ],
      groundSpeed: 36,
      rcsDbsm: 25,
    },
  ],
};
let live;

beforeAll(
  () => void (live = dpca.json("run", "slow-movers", "--record", "flight", "--out", "out", ...setFlags(FLIGHT))),
);

test("a staggered, stepping flight replays to the same detections and tracks", () => {
  const { detections, tracks } = live.processors.dpca;
  expect(tracks.map(({ target }) => target)).toEqual(["=<b>van"]);
  expectWithin(tracks[0].points.at(-1).vyMps, 36, 2);
  const rounded = (value) => JSON.stringify(value, (_, each) => (typeof each === "number" ? each.toFixed(4) : each));
  const again = dpca.json("replay", "flight").processors.dpca;
  expect(rounded([again.detections, again.tracks])).toBe(rounded([detections, tracks]));
});

test("the tables keep their first columns, and hold what an outside tracker needs", () => {
  expect(read("out/detections.csv")).toMatch(
    /^processor,cpi,rangeM,velocityMps,sinrDb,azimuthDeg,radialVelocityMps,target,/,
  );
  const [row] = parse(read("out/detections.csv"), { columns: true, cast: true });
  expectWithin(Math.hypot(row.xM - row.platformXM, row.yM, row.platformAltitudeM), row.rangeM, 1e-6);
  const points = parse(read("out/tracks.csv"), { columns: true, cast: true });
  expect(points.map(({ xM }) => xM)).toEqual(live.processors.dpca.tracks[0].points.map(({ xM }) => xM));
  expect(points[0].target).toBe("'=<b>van");
});

test("a turning, climbing flight's files have its own place, latitudes and times, with no tracker", () => {
  const rows = sequence(5, (s) => `2024-05-01T12:00:0${s}Z,${50 + 0.0015 * s},${8 + 0.0001 * s ** 2},${3000 + 5 * s}`);
  writeFileSync(join(folder, "log.csv"), ["time,latitude,longitude,altitude", ...rows].join("\n"));
  const keys = { ...SMALL, "radar.cpis": 8, "platform.log": join(folder, "log.csv"), "targets.*.rcsDbsm": 25 };
  dpca.json("run", "slow-movers", "--out", "logged", ...setFlags(keys));
  const table = parse(read("logged/detections.csv"), { columns: true, cast: true });
  const row = table.at(-1);
  expect(Object.keys(row).slice(-3)).toEqual(["latitudeDeg", "longitudeDeg", "utc"]);
  expectWithin(row.platformAltitudeM, 3000 + 5 * row.timeS, 0.01);
  expect(row.platformYM).toBeGreaterThan(0);
  expectWithin(Math.hypot(row.xM - row.platformXM, row.yM - row.platformYM, row.platformAltitudeM), row.rangeM, 0.05);
  const { features } = JSON.parse(read("logged/tracks.geojson"));
  expect(features.map(({ properties }) => properties.kind)).toEqual([...table.map(() => "detection"), "flight"]);
  expect(features.at(-2)).toMatchObject({
    geometry: { coordinates: [row.longitudeDeg, row.latitudeDeg] },
    properties: { utc: row.utc, sinrDb: row.sinrDb },
  });
  expect(features.at(-1).geometry.coordinates[0]).toEqual([8, 50]);
});

test("the report has a map with a slider, and names stay text", () => {
  const html = read("out/report.html");
  expectCleanPage(html);
  // The processor's map and the flight's each have a layer for every CPI.
  expect(html.match(/class="moment"/g)).toHaveLength(2 * 16);
  expect(html).not.toContain("<b>van");
});

test.skipIf(!hasGdal)("GDAL reads the tracks, and its distances are those of the ground's axes", () => {
  const fromOrigin = (end) =>
    `ST_Distance(MakePoint(${ORIGIN.longitude}, ${ORIGIN.latitude}, 4326), ${end}(geometry), 1)`;
  const query = `SELECT ${fromOrigin("ST_StartPoint")} AS first, ${fromOrigin("ST_EndPoint")} AS last FROM tracks WHERE kind = 'track'`;
  const args = ["-dialect", "sqlite", "-sql", query, join(folder, "out/tracks.geojson")];
  const { stdout } = spawnSync("ogrinfo", args, { encoding: "utf8" });
  const { points } = live.processors.dpca.tracks[0];
  for (const [name, { xM, yM }] of Object.entries({ first: points[0], last: points.at(-1) }))
    expectWithin(Number(new RegExp(`${name} \\(Real\\) = (.*)`).exec(stdout)?.[1]), Math.hypot(xM, yM), 0.05, name);
});

test("flying east on the equator, x is longitude and the left is north, even over the antimeridian", () => {
  const origin = { latitude: 0, longitude: 179.9, heading: 90, side: "left" };
  // WGS 84 has 111,319.49 m in a degree of the equator, and 110,574.27 m in one of latitude there.
  const [longitude, latitude] = positionOf(origin, [0.2 * 111_319.49, 0.1 * 110_574.27]);
  expectWithin(longitude, 180.1, 1e-6);
  expectWithin(latitude, 0.1, 1e-6);
});

test.each([
  [
    179.9,
    90,
    [
      [179.9, 180],
      [-180, -179.9, -180],
      [180, 179.9],
    ],
    [0, 1, 1, 2, 3, 3, 4],
  ],
  [
    -179.9,
    270,
    [
      [-179.9, -180],
      [180, 179.9, 180],
      [-180, -179.9],
    ],
    [0, 1, 1, 2, 3, 3, 4],
  ],
  [180, 90, [[-180, -179.8, -180]], [0, 2, 4]],
])("a track from %d° on heading %d° and back is cut at the antimeridian", (longitude, heading, parts, times) => {
  const points = [0, 0.2, 0].map((degrees, i) => ({ xM: degrees * 111_319.49, yM: 0, timeS: 2 * i }));
  const text = tracksGeoJson(
    { dpca: { tracks: [{ id: 1, points }], detections: [] } },
    { latitude: 0, longitude, heading, side: "left" },
    points,
  );
  const [{ geometry, properties }] = JSON.parse(text).features;
  const lines = geometry.type === "MultiLineString" ? geometry.coordinates : [geometry.coordinates];
  expect(lines.map((line) => line.map(([east]) => east))).toEqual(parts);
  expect(properties.timesS.map(Math.round)).toEqual(times);
});

test("a sector steps out and back, and each CPI starts when the last ends", () => {
  const { schedule } = planOf({ "platform.sector": [-2, 2], "platform.sectorStep": 2, "radar.stagger": [4000, 3200] });
  expect(sequence(6, (cpi) => schedule.kindAt(cpi).squintDeg)).toEqual([-2, 0, 2, 0, -2, 0]);
  expectWithin(schedule.startOf(3), 0.064 + 0.08 + 0.064, 1e-12);
});

test("an empty tracking section turns the tracker on, and null leaves it off", () => {
  const text =
    "frequency: 10 GHz\nantenna: { reflector: { focalLength: 1, diameter: 1 } }\nplatform: { speed: 9, altitude: 900, depression: 9 }\ntracking:";
  expect(parseScenario(text).tracking.confirmHits).toBe(4);
  expect(parseScenario(`${text} null`).tracking).toBeUndefined();
});

test("a stagger fills a blind speed, and says how far it unfolds", () => {
  const keys = { ...SMALL, "dpca.scheme": "simultaneous", "processing.processors": ["dpca"], targets: [] };
  const blind = 0.0299792458 * 2000;
  const [single, staggered] = [{}, { "radar.stagger": [4000, 5000] }].map((more) =>
    predict(planOf({ ...keys, ...more }), { velocities: [blind] }),
  );
  expect(single.processors.dpca.sinrLossDb[0]).toBeLessThan(-30);
  expect(staggered.processors.dpca.sinrLossDb[0]).toBeGreaterThan(-10);
  expectWithin(staggered.stagger.velocityAmbiguityMps, 5 * blind, 1e-6);
});

test.each([
  [{ "platform.crab": 1, "processing.calibrate": false }, /does not know of platform.crab.*set processing.calibrate/],
  [{ "radar.stagger": [4000, 4001] }, /unfold nothing/],
  [
    { antenna: { array: { elements: 4, spacing: 0.045, element: "cosine" } }, dpca: { scheme: "simultaneous" } },
    /grating lobe/,
  ],
  [{ "tracking.maxSpeed": 30 }, /Faster than tracking.maxSpeed.*fast-car/],
  [{ "radar.stagger": [4000, 10000] }, /being sent at 10000 Hz/],
])("a flight with %o is warned of", (keys, warning) => {
  expect(scenarioWarnings(planOf(keys, "survey")).join()).toMatch(warning);
});
