import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { concat, filter, map } from "rxjs";
import { expect, test } from "vitest";
import { pulses, replay, replayAsync, run } from "../../src/index.js";
import { openRecording, record } from "../../src/node/index.js";
import { commandIn, scratchFolder } from "../helpers/cli.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const SCENE = {
  ...SMALL,
  "radar.cpis": 40,
  "radar.pulsesPerCpi": 128,
  targets: [{ id: "train", range: 15000, radialVelocity: 25, rcsDbsm: 25 }],
};
const plan = planOf(SCENE);
const recorded = (name, source) => run(plan, { source: source.pipe(record(plan, at(name))) });
const metadataOf = (name) => JSON.parse(readFileSync(at(`${name}.sigmf-meta`), "utf8"));

test("CPIs 35 to 39 replay as those CPIs", async () => {
  const live = recorded("late", pulses(plan, { first: 35 }));
  const recording = openRecording(at("late"));
  const result = replay(recording);
  expect(recording.cpiNumbers).toEqual([35, 36, 37, 38, 39]);
  expect(result.processors.dpca.targets[0].cpisDetected).toBe(5);
  expect(result.processors.dpca.detections).toEqual(live.processors.dpca.detections);
  expect(metadataOf("late").annotations[0]).toMatchObject({ "core:sample_start": 0, "dpca:cpi": 35 });

  const source = recording.pulses({ realTime: true });
  expect(() => replay(recording, { source })).toThrow(/replayAsync/);
  expect(await replayAsync(recording, { source })).toEqual(result);
  expect(commandIn(folder).json("replay", "late").cpis).toBe(5);
  expect(commandIn(folder).json("replay", "late", "--cpis", "38-").cpis).toBe(2);
  expect(() => recording.pulses({ first: 0 })).toThrow(/choose from 35 to 39/);
});

test("gaps and broken CPIs are left out, and the rest keep their times when cut to a new length", () => {
  const kept = ({ cpi, index }) => [1, 2, 30, 31].includes(cpi) && (cpi !== 2 || index !== 50);
  const live = recorded("gaps", pulses(plan, { count: 32 }).pipe(filter(kept)));
  expect(live.dropped).toMatchObject([{ cpi: 2 }]);
  expect(replay(openRecording(at("gaps"))).processors.mti.detections).toEqual(live.processors.mti.detections);
  expect(() => openRecording(at("gaps")).pulses({ first: 5, count: 3 })).toThrow(/gap/);

  const halved = openRecording(at("gaps"), { overrides: { "radar.pulsesPerCpi": 64 } });
  expect(halved.cpiNumbers).toEqual([2, 3, 60, 61, 62, 63]);
  const hits = replay(halved).processors.dpca.detections.filter(({ target }) => target === "train");
  expect(hits).toHaveLength(6);
  for (const { cpi, timeS } of hits) expectWithin(timeS, (64 * cpi + 31.5) / 4000, 1e-9);
});

test("a renumbered CPI keeps its time", () => {
  recorded("renumbered", pulses(plan, { first: 39 }).pipe(map((pulse) => ({ ...pulse, cpi: 0 }))));
  expect(replay(openRecording(at("renumbered"))).processors.dpca.targets[0].cpisDetected).toBe(1);
});

test("a CPI of another PRF is refused, and those before it replay", () => {
  const source = concat(pulses(plan, { count: 1 }), pulses(planOf({ ...SCENE, "radar.prf": 5000 }), { first: 39 }));
  expect(() => recorded("mixed", source)).toThrow(/PRF of CPI 39/);
  expect(openRecording(at("mixed")).cpiNumbers).toEqual([0]);
});

test("a stream that is refused at once leaves the recording that it was to replace", () => {
  recorded("kept", pulses(plan, { count: 2 }));
  const source = pulses(planOf({ ...SCENE, "dpca.mix": 0.1 })).pipe(record(plan, at("kept"), { force: true }));
  expect(() => run(plan, { source })).toThrow(/mix of CPI 0/);
  expect(openRecording(at("kept")).cpis).toBe(2);
  expect(() => openRecording(at("kept"), { "processing.window": "hann" })).toThrow(/`overrides`/);
});

test("only a recording that needs it is marked as format 2, and a part that has no numbers gets a warning", () => {
  recorded("early", pulses(plan, { count: 1 }));
  recorded("second", pulses(plan, { first: 1, count: 1 }));
  const metadata = metadataOf("early");
  expect([metadata, metadataOf("second")].map(({ global }) => global["dpca:version"])).toEqual([1, 2]);
  expect(openRecording(at("early")).warnings).toEqual([]);
  delete metadata.global["dpca:cpi_runs"];
  writeFileSync(at("early.sigmf-meta"), JSON.stringify(metadata));
  expect(openRecording(at("early")).warnings[0]).toMatch(/does not say which/);
});
