import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN, commandIn, scratchFolder } from "../helpers/cli.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const shell = (line) => spawnSync("sh", ["-c", line, process.execPath, BIN], { cwd: folder, encoding: "utf8" });
const onLinux = test.runIf(existsSync("/dev/full"));

test("a doubt about the encoding reaches the terminal and the JSON, and an id reaches the recording", () => {
  const text = `name: Caf\u00c3\u00a9
wavelength: 3 cm
antenna: { array: { elements: 2 } }
platform: { speed: 100, altitude: 1 km }
radar: { pulsesPerCpi: 16, cpis: 1, rangeWindow: [4 km, 6 km] }
dpca: { scheme: simultaneous }
targets: [{ id: 007, range: 5 km, radialVelocity: 10, rcs: 1000 }]`;
  writeFileSync(join(folder, "twice.yaml"), text);
  const { stdout, stderr } = dpca("run", "twice.yaml", "--record", "flight", "--json");
  expect(stderr).toMatch(/^warning: twice\.yaml, line 1: .*encoded twice/);
  expect(JSON.parse(stdout).warnings[0]).toMatch(/^twice\.yaml, line 1: /);
  const { global } = JSON.parse(readFileSync(join(folder, "flight.sigmf-meta"), "utf8"));
  expect(global["dpca:scenario"].targets[0].id).toBe("007");
});

onLinux.each([
  ['"$0" "$1" run --help > /dev/full', /no space left/],
  ['ulimit -f 1; "$0" "$1" sweep --help > part.txt', /size limit/],
])("%s fails with one message", (line, cause) => {
  const { status, stderr } = shell(line);
  expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(cause)]]);
});

onLinux("a closed pipe is quiet", () => {
  expect(shell('("$0" "$1" --help; echo $? >&2) | true').stderr).toBe("0\n");
});
