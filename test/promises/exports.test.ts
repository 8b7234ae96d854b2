import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import * as node from "../../src/node/index.js";
import { expectWithin } from "../helpers/scenarios.js";

// A name may be added here, but never removed.
test("the public names are pinned", () => {
  expect(Object.keys(library).sort().join(" ")).toBe(
    "InputError analyseAntenna antennaCurves apertureField beamTaps cancelDpca cancelMti cfar cluster compare compress designFeedHardware designMatchedFeed " +
      "designPhaseCentre designRadar designSteering designTriMode detect detectionProbability dopplerFilter embedFeed farField filterClutter " +
      "fitFeed lockToGround parseScenario planScenario predict predictSweep pulses rangeAt readGeoTiff readNavigationLog readPattern readRoads readSweepResult replay replayAsync requiredSnrDb resolveScenario run runAsync " +
      "track velocityAt withFeed writePattern",
  );
  expect(Object.keys(node).sort().join(" ")).toBe("loadPattern loadScenario openRecording openRecordingAsync record");
});

test("the public fields are scaled as they say", () => {
  const scenario = node.loadScenario("case-2");
  const { gainDbi, efficiency } = library.analyseAntenna(scenario);
  const { co } = library.farField(scenario, { points: 3 });
  expectWithin(10 * Math.log10(co[8] ** 2 + co[9] ** 2), gainDbi, 0.01);
  const points = Array.from({ length: 14400 }, (_, i) => ({
    x: ((i % 120) - 59.5) / 200,
    y: (Math.floor(i / 120) - 59.5) / 200,
  })).filter(({ x, y }) => Math.hypot(x, y) < 0.3);
  const energy = Object.values(library.apertureField(scenario, points))
    .flatMap((part) => [...part])
    .reduce((total, value) => total + value ** 2 / 200 ** 2, 0);
  expectWithin(energy / (4 * Math.PI), efficiency.spillover, 0.002);
});
