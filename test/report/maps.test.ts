import { parseHTML } from "linkedom";
import { concat } from "rxjs";
import { describe, expect, test } from "vitest";
import { placeOf } from "../../src/geometry/geodesy.js";
import { parseScenario, planScenario, predict, pulses } from "../../src/index.js";
import { Dom } from "../../src/report/dom.js";
import { coverageGeoJson } from "../../src/report/exports/geojson.js";
import { coverageMaps } from "../../src/report/figures/coverage-maps.js";
import { Pen } from "../../src/report/figures/map-pen.js";
import { reportRun } from "../../src/report/index.js";
import { baseMap } from "../../src/report/views/base-map.js";
import { wholeFlight } from "../../src/report/views/flight-path.js";
import { cpiToShow } from "../../src/report/views/snapshot.js";
import { missTable } from "../../src/report/words/misses.js";
import { settingsOf } from "../../src/report/words/settings.js";
import { groundSeenText } from "../../src/report/words/site-coverage.js";
import { verdict } from "../../src/report/words/words.js";
import { expectWithin } from "../helpers/scenarios.js";

const SCENARIO = `
frequency: 10 GHz
antenna: { array: { elements: 2, panel: { width: 30 cm, height: 10 cm } } }
radar: { prf: 2 kHz, peakPower: 4 kW, rangeWindow: [4 km, 4.5 km], pulsesPerCpi: 32, cpis: 4 }
platform: { speed: 100, altitude: 1 km }
processing: { processors: [doppler] }`;
const ORIGIN = { latitude: 50, longitude: 8, heading: 0, side: "right" };

const planWith = (keys) => planScenario(parseScenario(SCENARIO, keys));
const dom = new Dom(parseHTML("<html></html>").document, true);

test.each([
  [20, "right"],
  [200, "right"],
  [110, "left"],
])("on a heading of %d°, looking %s, north is up and east is right", (heading, side) => {
  const origin = { ...ORIGIN, heading, side };
  const plan = planWith({ "platform.origin": origin });
  const { axes, ground } = baseMap(plan, wholeFlight(plan));
  const pen = new Pen(dom, axes, ground.box, 500);
  const [start, north, east] = [
    [8, 50],
    [8, 50.01],
    [8.01, 50],
  ].map((position) => pen.pixel(placeOf(origin, position)));
  const direction = ([x, y]) => Math.atan2(x - start[0], start[1] - y);
  expectWithin(direction(north), 0, 0.01);
  expectWithin(direction(east), Math.PI / 2, 0.01);
});

test("a road along the track is in the notch, and one across it is watched", () => {
  const along = [49.9995, 50.0005].map((latitude) => [8.058, latitude]);
  const across = [8.056, 8.059].map((longitude) => [longitude, 50]);
  const roads = { file: "roads.geojson", lines: [along, across] };
  // This radar is blind at every 6 m/s, and 15 m/s along the line of sight lies between two of those.
  const traffic = { count: 0, speed: [15.5, 15.5] };
  const plan = planWith({
    "platform.origin": ORIGIN,
    site: { roads },
    traffic,
    clutter: {},
    "processing.processors": ["dpca"],
  });
  const { coverageMap } = predict(plan);
  expect(groundSeenText(coverageMap)).toMatch(/watched on 0.22 km and in the notch on 0.11 km/);
  const { features } = JSON.parse(coverageGeoJson(plan, ORIGIN, coverageMap.roads));
  expect(features.map(({ properties }) => properties.state ?? properties.kind)).toEqual([
    "in the notch",
    "watched",
    "flight",
  ]);
  const figures = coverageMaps({ dom, width: 500, height: 400 }, baseMap(plan, wholeFlight(plan)), coverageMap, false);
  const html = figures.map((figure) => figure.outerHTML).join("");
  expect(html).toMatch(/8\.0\d+°E.*In the notch/s);
  expect(html.replace(/base64,[^"]*/g, "")).not.toMatch(/NaN|undefined/);
});

describe("the range–Doppler map", () => {
  const van = { id: "van", route: [0, 1].map((end) => [0, 3855 + 99 * end]), groundSpeed: 99, rcsDbsm: 20 };
  const keys = { "radar.cpis": 16, targets: [van] };
  const shownIn = ({ html }) => Number(/maps of CPI (\d+)/.exec(html)[1]);

  test("waits for a vehicle to come into view, and the flight is still drawn from its start", async () => {
    const plan = planWith(keys);
    const report = await reportRun(plan);
    const { cpisInBeam } = report.result.processors.doppler.targets[0];
    expect(cpiToShow(plan)).toBeGreaterThan(0);
    expect([shownIn(report), cpiToShow(plan)]).toEqual([16 - cpisInBeam, 16 - cpisInBeam]);
    expect(report.html).toContain("At 0.0 s");
  });

  test("is the first where the beam reaches none", async () => {
    const report = await reportRun(planWith({ ...keys, "radar.cpis": 2, "targets.van.rcsDbsm": -40 }));
    expect([shownIn(report), report.verdict]).toEqual([0, "No target is in view: of 1, the beam never reaches 1."]);
  });

  test("goes by detections where there is no truth", async () => {
    const busy = planWith({ targets: [{ id: "car", range: 4200, radialVelocity: 9, rcsDbsm: 20 }] });
    const source = concat(pulses(planWith({}), { count: 2 }), pulses(busy, { first: 2, count: 2 }));
    expect(shownIn(await reportRun(planWith({}), { source }))).toBe(2);
  });
});

test("traffic is counted by why it is missed, and what is out of view is set apart", () => {
  const targets = [
    [9, 10, 0, null],
    [0, 10, 0, "too weak"],
    [1, 10, 8, "in shadow"],
    [0, 10, 10, "in shadow"],
    [0, 0, 0, "outside the beam"],
  ].map(([cpisDetected, cpisInBeam, cpisInShadow, reason], i) => ({
    id: `traffic-${i + 1}`,
    ...{ cpisDetected, cpisInBeam, cpisInShadow },
    miss: reason && { reason, maskedBy: null },
  }));
  const processors = { dpca: { targets } };
  expect(verdict({ processors, cpis: 10 })).toBe(
    "DPCA finds 1 of 2 targets in view. Of all 5, the beam never reaches 1 and terrain mostly hides 2.",
  );
  expect(missTable(processors)[1]).toEqual(["2 of the traffic", "dpca", "in shadow"]);
});

test.each([
  [{ "platform.orbit": "5 km" }, { Flight: "An orbit of radius 5 km", Beam: "Stabilised" }],
  [{ "platform.stare": [0, 4100] }, { Beam: "Stares at x = 0 m, y = 4100 m" }],
  [
    { "platform.pitch": 2, "platform.climb": -3, "platform.stabilised": false },
    { Attitude: "2° of pitch and a descent of 3 m/s", Beam: expect.stringMatching(/^Fixed to the airframe/) },
  ],
])("the settings describe %j", (keys, settings) =>
  expect(Object.fromEntries(settingsOf([parseScenario(SCENARIO, keys)]))).toMatchObject(settings),
);
