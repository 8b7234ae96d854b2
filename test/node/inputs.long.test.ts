import { cpSync, linkSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync } from "node:fs";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pulses, run } from "../../src/index.js";
import { openRecording, record } from "../../src/node/index.js";
import { commandIn, scratchFolder } from "../helpers/cli.js";
import { planOf, SMALL } from "../helpers/scenarios.js";

const scratch = scratchFolder();

const RADAR = JSON.stringify({
  frequency: 1e10,
  antenna: { array: { elements: 2, spacing: "matched" } },
  radar: { rangeWindow: [4000, 4500], pulsesPerCpi: 8, cpis: 1 },
  platform: { speed: 30, altitude: 1000 },
  processing: { processors: ["dpca"] },
});
const REFLECTOR = { focalLength: 0.2, diameter: 0.33, clearance: 0.02 };
const DISH = JSON.stringify({ frequency: 1e10, antenna: { reflector: REFLECTOR } });

/** A y-polarised cos⁴ feed as GRASP polar cuts, every 5° of θ and 45° of φ. */
const CUTS = [0, 45, 90, 135]
  .flatMap((phi) => [
    "feed",
    `-180 5 73 ${phi} 3 1 2`,
    ...Array.from({ length: 73 }, (_, i) => `0 0 ${Math.max(0, -Math.cos((i * Math.PI) / 36)) ** 4} 0`),
  ])
  .join("\n");

/** A new folder that holds these files. */
function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const contentsOf = (folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [name, readFileSync(join(folder, name), "latin1")]);

/** The command must name the input and the flag to change, and leave every file as it was. */
function expectSpared(folder, command, input, flag = "--out") {
  const before = contentsOf(folder);
  const message = commandIn(folder).refuses(...command.split(" "));
  expect(message).toContain(`${input}: this file is an input`);
  expect(message).toContain(flag);
  expect(contentsOf(folder)).toEqual(before);
}

test.each([
  ["design antenna.yaml --steer 0.5 --out .", DISH, "--out"],
  ["run results.json --record flight --out .", RADAR, "--out"],
  ["run flight.plain.sigmf-meta --record new/../flight --force --json", RADAR, "--record"],
  ["sweep trials.jsonl --vary seed=1,2 --trials 1 --restart --out .", RADAR, "--out"],
  ["pattern horn.cut --convert ./horn.cut --force", CUTS, "--convert"],
])("dpca %s spares its input", (command, text, flag) => {
  const input = command.split(" ")[1];
  expectSpared(folderWith({ [input]: text }), command, input, flag);
});

test("a feed's pattern file is an input too", () => {
  const antenna = { reflector: REFLECTOR, feed: { model: "file", te11: "feed-te11.cut" } };
  const folder = folderWith({ "dish.json": JSON.stringify({ frequency: 1e10, antenna }), "feed-te11.cut": CUTS });
  expectSpared(folder, "antenna dish.json --out .", "feed-te11.cut");
});

test("an input is known through a symbolic link", () => {
  const folder = folderWith({ "results.json": RADAR });
  symlinkSync("results.json", join(folder, "radar.json"));
  expectSpared(folder, "predict radar.json --out .", "radar.json");
});

test("a recording is known through a hard link", () => {
  const folder = folderWith({});
  cpSync("test/fixtures/v1", folder, { recursive: true });
  mkdirSync(join(folder, "out"));
  linkSync(join(folder, "recording.sigmf-data"), join(folder, "out/detections.csv"));
  expectSpared(folder, "replay recording --out out", "recording.sigmf-data");
});

test("a saved sweep is drawn again in its own folder, and its results are left as they are", () => {
  const saved = JSON.stringify(JSON.parse(readFileSync("test/fixtures/v1/sweep/results.json", "utf8")));
  const folder = folderWith({ "results.json": saved });
  expect(commandIn(folder)("sweep", "results.json", "--out", ".").status).toBe(0);
  expect(readdirSync(folder).sort()).toEqual([".dpca-files.json", "report.html", "results.json", "sweep.csv"]);
  expect(readFileSync(join(folder, "results.json"), "utf8")).toBe(saved);
});

test("the library may replace a recording that it has opened", () => {
  const base = join(folderWith({}), "flight");
  const recordedCpis = [1, 2].map((cpis) => {
    const plan = planOf({ ...SMALL, "radar.pulsesPerCpi": 8, "radar.cpis": cpis });
    run(plan, { source: pulses(plan).pipe(record(plan, base, { force: true })) });
    return openRecording(base).cpis;
  });
  expect(recordedCpis).toEqual([1, 2]);
});
