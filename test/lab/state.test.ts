import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { inLabWords } from "../../src/lab/engine/wording.js";
import { hashOf, leftOut } from "../../src/lab/page/sharing.js";
import { fromHash } from "../../src/lab/page/link.js";
import {
  adjusted,
  blank,
  forgotten,
  guessed,
  linked,
  opened,
  pinned,
  restored,
  rewritten,
  typed,
  went,
  workOf,
} from "../../src/lab/page/state.js";
import { storedProgress, storeProgress } from "../../src/lab/page/storage.js";
import { OWN_LESSON } from "../helpers/lessons.js";

const START = blank({ steps: {} });
const STEP = { lesson: "mix", step: 1 };
const worked = (state, place = STEP) => guessed(adjusted(went(state, place), { seed: 77 }), "falls");

afterEach(() => vi.unstubAllGlobals());

test("the first guess stands, over another guess and over Undo", () => {
  const state = worked(START);
  expect(workOf(guessed(state, "rises")).guess).toBe("falls");
  expect(workOf(restored(state, went(START, STEP)))).toEqual({ guess: "falls" });
});

test("work belongs to one step of one text of a lesson", () => {
  const next = went(worked(START), { ...STEP, step: 2 });
  expect(workOf(next)).toEqual({});
  expect(went(next, STEP).input.text).toContain("seed: 77");
  const own = worked(START, { lessonText: OWN_LESSON });
  expect(workOf(went(own, { lessonText: OWN_LESSON.replace("gale", "storm") }))).toEqual({});
});

test("storage keeps two tabs' work, clears one lesson alone, and survives damage", () => {
  let held = '{"steps":{"a":{"text":7}}}';
  vi.stubGlobal("localStorage", { getItem: () => held, setItem: (_, text) => (held = text) });
  expect(storedProgress()).toEqual({ steps: {} });
  const other = { lesson: "mti" };
  const tabs = [worked(START), worked(START, other)];
  for (const { progress } of tabs) storeProgress(progress, START.progress);
  const guesses = () => [STEP, other].map((place) => workOf(went(blank(storedProgress()), place)).guess);
  expect(guesses()).toEqual(["falls", "falls"]);
  const cleared = forgotten(tabs[0]);
  storeProgress(cleared.progress, tabs[0].progress);
  expect(guesses()).toEqual([undefined, "falls"]);
  const again = worked(START);
  storeProgress(again.progress, START.progress);
  storeProgress(went(cleared, other).progress, cleared.progress);
  expect(guesses()[0]).toBe("falls");
});

test("a length of pulse that is typed into the scenario takes over from the box's", () => {
  const state = rewritten(START, { text: "recording: { samplesPerPulse: 256 }\n", samplesPerPulse: 128 });
  expect(typed(state, `${state.input.text}seed: 2`).input.samplesPerPulse).toBe(128);
  expect(typed(state, state.input.text.replace("256", "512")).input.samplesPerPulse).toBeUndefined();
});

test("a link carries the pin, and names only the files that are in use", () => {
  const files = ["a.cut", "idle.cut", "b.npy"].map((name) => ({ name }));
  const pin = { text: "antenna: { feed: { te11: feeds/a.cut } }", files };
  const state = pinned(opened(START, { text: "seed: 2", files, recording: "b.npy" }, true), pin);
  expect(linked(START, fromHash(hashOf(state)), true).pin.text).toBe(pin.text);
  expect(leftOut(state)).toMatch(/leaves out the replay of b\.npy and a\.cut\./);
  expect(leftOut(opened(START, { text: "seed: 2", files }, true))).toBeUndefined();
});

test("no advice of the library's that can reach the lab names a flag there", () => {
  const folders = ["antenna", "formats", "geometry", "radar", "scenario", "sim", "support"];
  const studies = ["compare", "predict", "replay", "run", "theory", "warnings"].map((name) => `studies/${name}`);
  const flag = /[\s"`(]--[a-z]/;
  const lines = [...folders, ...studies]
    .flatMap((folder) => readdirSync(`src/${folder}`, { recursive: true }).map((name) => join("src", folder, name)))
    // The lab shows no key's description, and writes no pattern.
    .filter((path) => path.endsWith(".ts") && !/scenario.sections|patterns.write/.test(path))
    .flatMap((path) => readFileSync(path, "utf8").split("\n"))
    .filter((line) => flag.test(line) && !/^\s*(\/?\*|\/\/)|startsWith/.test(line));
  expect(lines).not.toEqual([]);
  expect(lines.map(inLabWords).filter((line) => flag.test(line))).toEqual([]);
});
