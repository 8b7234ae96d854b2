import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { openRecording } from "../../src/node/files/open-recording.js";
import { replay } from "../../src/formats/recordings/replay.js";
import { commandIn, scratchFolder } from "../helpers/cli.js";
import { expectWithin } from "../helpers/scenarios.js";

// These files were saved by the first release. Every later one must open them as they are.
const folder = scratchFolder();
const dpca = commandIn(folder);
cpSync("test/fixtures/v1", folder, { recursive: true });
const json = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));

test("a version 1 scenario means what it meant, but for the default detector", () => {
  expect(loadScenario(join(folder, "scenario.yaml"), { "processing.cfar": "ca" })).toMatchObject(
    json("recording.sigmf-meta").global["dpca:scenario"],
  );
});

test("a version 1 recording replays whole, and finds its target", () => {
  const { processors, cpis, warnings } = replay(openRecording(join(folder, "recording")));
  expect([Object.keys(processors), cpis, warnings]).toEqual([["doppler", "dpca"], 2, []]);
  expect(processors.dpca.targets).toMatchObject([{ id: "lorry", cpisDetected: 2 }]);
  expectWithin(processors.dpca.detections[0].rangeM, 15_000, 15);
});

test("a version 1 sweep result opens whole", () => {
  expect(dpca.json("sweep", "sweep/results.json")).toMatchObject(json("sweep/results.json"));
});

test("a version 1 sweep's trials are not mixed with new ones, and are left as they were", () => {
  const files = () =>
    ["sweep/trials.jsonl", "sweep/results.json"].map((name) => readFileSync(join(folder, name), "utf8"));
  const before = files();
  expect(dpca.refuses("sweep", "scenario.yaml", "--out", "sweep")).toMatch(
    /earlier release.*cannot be mixed.*--restart/,
  );
  expect(files()).toEqual(before);
});
