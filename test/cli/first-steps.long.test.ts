import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeAtomically } from "../../src/node/files/files.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { BIN, commandIn, scratchFolder } from "../helpers/cli.js";

const folder = scratchFolder();
const dpca = commandIn(folder);

test("init writes a starter that is linked to its schema, and replaces nothing", () => {
  expect(dpca("init").status).toBe(0);
  const [, link] = /\$schema=(\S+)/.exec(readFileSync(join(folder, "scenario.yaml"), "utf8"));
  expect(JSON.parse(readFileSync(join(folder, link), "utf8"))).toEqual(
    JSON.parse(readFileSync("scenario.schema.json", "utf8")),
  );
  expect(loadScenario(join(folder, "scenario.yaml"))).toEqual(loadScenario("slow-movers"));
  expect(dpca.refuses("init")).toMatch(/exists.*--force/);
});

test("scenarios lists every bundled file", () => {
  expect(dpca.json("scenarios").scenarios.map(({ name }) => `${name}.yaml`)).toEqual(
    readdirSync("scenarios").filter((name) => name.endsWith(".yaml")),
  );
  expect(dpca.refuses("run", "slow-mover")).toMatch(/did you mean `slow-movers`/);
});

test("every command's help has an example", () => {
  const names = [...dpca("--help").stdout.matchAll(/^ {2}(?!help|dpca)(\w+) /gm)].map(([, name]) => name);
  expect(names).toHaveLength(13);
  for (const name of names) expect(dpca(name, "--help").stdout).toMatch(new RegExp(`Examples?:\\n  dpca ${name}`));
});

test.skipIf(!existsSync("/proc/self/limits"))(
  "under a memory cap, a run that will not fit is refused before it starts",
  () => {
    const { status, stderr } = spawnSync(
      "sh",
      [
        "-c",
        'ulimit -d 600000; exec "$@"',
        "sh",
        process.execPath,
        BIN,
        "run",
        "slow-movers",
        "--json",
        "--set",
        "radar.pulsesPerCpi=16384",
      ],
      { encoding: "utf8" },
    );
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/needs about [\d.]+ GB of memory, but only 0\.\d+ GB is allowed/),
    ]);
  },
);

test("if one result file cannot be written, none is changed and nothing is left behind", () => {
  const out = join(folder, "atomic");
  writeAtomically({ "a.txt": "old", blocker: "" }, out);
  expect(() => writeAtomically({ "a.txt": "new", "blocker/b.txt": "new" }, out)).toThrow(/in the way/);
  mkdirSync(join(out, "folder.txt"));
  expect(() => writeAtomically({ "a.txt": "new", "folder.txt": "new" }, out)).toThrow(/this is a folder/);
  expect([readFileSync(join(out, "a.txt"), "utf8"), readdirSync(out)]).toEqual([
    "old",
    ["a.txt", "blocker", "folder.txt"],
  ]);
});
