import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { openRecording } from "../../src/node/files/open-recording.js";
import { replay } from "../../src/studies/replay/replay.js";
import { commandIn, scratchFolder } from "../helpers/cli.js";
import { expectWithin } from "../helpers/scenarios.js";
import { sweepOrigin } from "../../src/report/pages/origin.js";
import { formerDefaults } from "../../src/scenario/migrate.js";
import { idleKeyWarnings } from "../../src/scenario/unused-keys.js";
import { copyFixtures } from "./releases.js";

// These files were saved by earlier releases. Every later one must open them as they are.
const folder = scratchFolder();
const dpca = commandIn(folder);
copyFixtures(folder);
const read = (name) => readFileSync(join(folder, name), "utf8");

describe.each([
  {
    release: "v1",
    at: "",
    detector: { "processing.cfar": "ca" },
    cpis: 2,
    refusal: /earlier release.*cannot be mixed.*--restart/,
  },
  { release: "v2", at: "v2/", detector: {}, cpis: 4, refusal: /earlier release.*cannot be mixed.*--restart/ },
])("$release", ({ at, detector, cpis, refusal }) => {
  test("a scenario means what it meant, but for the defaults that have changed", () => {
    const file = join(folder, at, "scenario.yaml");
    const overrides = { ...formerDefaults(parse(read(`${at}scenario.yaml`))), ...detector };
    expect(loadScenario(file, overrides)).toMatchObject(
      JSON.parse(read(`${at}recording.sigmf-meta`)).global["dpca:scenario"],
    );
  });

  test("a recording replays whole, and finds its target", () => {
    const result = replay(openRecording(join(folder, at, "recording")));
    expect([Object.keys(result.processors), result.cpis, result.warnings]).toEqual([["doppler", "dpca"], cpis, []]);
    expect(result.processors.dpca.targets).toMatchObject([{ id: "lorry", cpisDetected: cpis }]);
    expectWithin(result.processors.dpca.detections[0].rangeM, 15_000, 15);
  });

  test("a sweep result opens whole", () => {
    expect(dpca.json("sweep", `${at}sweep/results.json`)).toMatchObject(JSON.parse(read(`${at}sweep/results.json`)));
  });

  test("a sweep's trials are not mixed with new ones, and are left as they were", () => {
    const files = () => [`${at}sweep/trials.jsonl`, `${at}sweep/results.json`].map(read);
    const before = files();
    expect(dpca.refuses("sweep", `${at}scenario.yaml`, "--out", `${at}sweep`)).toMatch(refusal);
    expect(files()).toEqual(before);
  });
});

test("a v2 sweep gives back the scenario that it was made from", () => {
  const { scenario } = sweepOrigin(JSON.parse(read("v2/sweep/results.json")));
  expect(scenario).toMatchObject(JSON.parse(read("v2/recording.sigmf-meta")).global["dpca:scenario"]);
});

test("a v2 design keeps every value, and none is warned of", () => {
  const scenario = loadScenario(join(folder, "v2/design/scenario.yaml"));
  expect(scenario).toMatchObject(parse(read("v2/design/scenario.yaml")));
  expect(scenario.processing.calibrate).toBe(false);
  expect(idleKeyWarnings(scenario)).toEqual([]);
});
