import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { toNpy } from "../../src/formats/npy.js";
import { writeScenarioFile } from "../../src/formats/scenario-file.js";
import { positionOf } from "../../src/geometry/geodesy.js";
import { parseScenario, planScenario, pulses } from "../../src/index.js";
import { fromDb } from "../../src/math/scalar.js";
import { loadScenario, nameFrom } from "../../src/node/files/load-scenario.js";
import { openRecording, record } from "../../src/node/index.js";
import { roadsOf as placedRoads } from "../../src/scenario/flight.js";
import { withFileNames } from "../../src/scenario/resolve-site.js";
import { differencesOf } from "../../src/studies/compare/differences.js";
import { coverageMapOf } from "../../src/studies/theory/coverage-map.js";
import { predictTargets } from "../../src/studies/theory/targets.js";
import { scratchFolder } from "../helpers/cli.js";
import { expectWithin } from "../helpers/scenarios.js";
import { EQUATOR, rasterOf, roadsOf } from "../helpers/sites.js";

const SCENARIO = `
frequency: 10 GHz
antenna: { array: { elements: 2, panel: { width: 25 cm, height: 10 cm } } }
radar: { prf: 2 kHz, peakPower: 4 kW, rangeWindow: [4 km, 4.5 km], pulsesPerCpi: 32, cpis: 2 }
platform: { speed: 100, altitude: 1 km, origin: ${JSON.stringify(EQUATOR)} }
processing: { processors: [dpca], calibrate: false }`;
const CPIS_PER_S = 2000 / 32;
const Y = 4100;

const scenarioWith = (keys) => parseScenario(SCENARIO, keys);
const alongTrack = (from, to) => [from, to].map((x) => [x, Y]);

describe("a road that is square to the line of sight", () => {
  const NARROW = { "radar.rangeWindow": [4170, 4270], "radar.bandwidth": "50 MHz", clutter: {} };
  const mapWith = (keys, road) =>
    coverageMapOf(planScenario(scenarioWith({ ...NARROW, site: { roads: roadsOf(road) }, ...keys })), "dpca");

  test("is in the notch, though the beam's edge sees a little of its traffic's speed", () => {
    const keys = { "radar.cpis": 6 * CPIS_PER_S, traffic: { count: 0, speed: [7, 7] } };
    const [road, ...others] = mapWith(keys, alongTrack(200, 400)).roads;
    expect([road.state, others]).toEqual(["in the notch", []]);
    expect(road.watchedS).toBeGreaterThan(0);
  });

  test("leaves the notch as an orbit turns the line of sight, though the beam stays on it", () => {
    const [seconds, speed, turnRate] = [16, 5, 100 / Y];
    const keys = {
      "platform.orbit": Y,
      "radar.cpis": seconds * CPIS_PER_S,
      traffic: { count: 0, speed: [speed, speed] },
    };
    const { roads, slowestDetectedMps, firstM, stepM, columns } = mapWith(keys, alongTrack(-10, 10));
    const slowest = slowestDetectedMps[Math.round((Y - firstM[1]) / stepM) * columns + Math.round(-firstM[0] / stepM)];
    const squareOn = speed * Math.cos(Math.atan(1000 / Y));
    expectWithin(roads[0].watchedS, seconds - Math.asin(slowest / squareOn) / turnRate, 0.5);
  });
});

test("a road along the line of sight is in the notch for traffic at the blind speed, λ·PRF/2", () => {
  const stateAt = (radial) => {
    const speed = radial / Math.cos(Math.atan(1000 / Y));
    const site = { roads: roadsOf([0, 20].map((along) => [0, Y + along])) };
    const plan = planScenario(scenarioWith({ clutter: {}, site, traffic: { count: 0, speed: [speed, speed] } }));
    return coverageMapOf(plan, "dpca").roads[0].state;
  };
  expect([25, (0.02998 * 2000) / 2].map(stateAt)).toEqual(["watched", "in the notch"]);
});

test("on a site, a vehicle's SINR and its probability of detection are of the same CPIs", () => {
  // It starts along the track, in the notch, and soon turns away.
  const van = { id: "van", route: [...alongTrack(0, 0.3), [0.3, Y + 100]], groundSpeed: 3, rcsDbsm: 10 };
  const keys = { clutter: {}, site: { roads: roadsOf(van.route) }, "radar.cpis": 80, targets: [van] };
  const [{ sinrDb, detectionProbability }] = predictTargets(planScenario(scenarioWith(keys))).dpca;
  expect(detectionProbability).toBeGreaterThan(0.8);
  expect(fromDb(sinrDb)).toBeGreaterThan(-Math.log(scenarioWith(keys).processing.pfa));
});

test("designs differ by the names of their files, and not by what those hold", () => {
  const elevation = (file, height) => ({ ...rasterOf(() => height, { step: 500 }), file });
  const differences = differencesOf(
    [elevation("a.tif", 0), elevation("b.tif", 5)].map((elevation) => scenarioWith({ site: { elevation, level: 0 } })),
  );
  expect(differences).toEqual([{ key: "site.elevation", values: ["a.tif", "b.tif"] }]);
});

describe("a site's files", () => {
  const folder = scratchFolder();
  const [file, roads] = ["radar.yaml", "roads.geojson"].map((name) => join(folder, name));
  const lines = [alongTrack(-500, 500), alongTrack(19_500, 20_500)];
  const coordinates = lines.map((line) => line.map((place) => positionOf(EQUATOR, place)));
  writeFileSync(roads, JSON.stringify({ type: "MultiLineString", coordinates }));
  writeFileSync(file, `${SCENARIO}\nsite: { roads: roads.geojson }`);

  test("are named from the folder that a scenario is written to, and stay in it if there is no such file", () => {
    const out = join(folder, "out");
    mkdirSync(out);
    const given = loadScenario(file, { traffic: { count: 2 }, "site.landCover": rasterOf(() => 10, { step: 500 }) });
    const named = withFileNames(given, (name) => nameFrom(out, file, name));
    expect(named.site).toMatchObject({ roads: join("..", "roads.geojson"), landCover: given.site.landCover });
    writeFileSync(join(out, "scenario.yaml"), writeScenarioFile(named));
    expect(loadScenario(join(out, "scenario.yaml")).targets).toEqual(given.targets);
  });

  test("are read when an override of a recording names them", () => {
    const plan = planScenario(scenarioWith({}));
    const base = join(folder, "flight");
    pulses(plan).pipe(record(plan, base)).subscribe();
    expect(placedRoads(openRecording(base, { overrides: { "site.roads": roads } }).plan.scenario)).toHaveLength(1);
  });

  test("are read for the whole of a recording that lasts longer than its scenario says", () => {
    const shape = [2, 32, 200];
    const path = join(folder, "theirs.npy");
    writeFileSync(
      path,
      toNpy(
        Float32Array.from({ length: 2 * 2 * 32 * 200 }, (_, i) => Math.sin(i * i)),
        shape,
        true,
      ),
    );
    const overrides = {
      "dpca.scheme": "alternating",
      recording: { axes: ["cpi", "pulse", "sample"], burstInterval: 200 },
    };
    expect(placedRoads(openRecording(path, { scenario: file, overrides }).plan.scenario)).toHaveLength(2);
  });
});
