import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN, commandIn, scratchFolder } from "../helpers/cli.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const shell = (line) => spawnSync("sh", ["-c", line, process.execPath, BIN], { cwd: folder, encoding: "utf8" });
const onLinux = test.runIf(existsSync("/dev/full"));

test("a name in Windows-1252 and an id reach the recording", () => {
  const text = `name: Café
wavelength: 3 cm
antenna: { array: { elements: 2 } }
platform: { speed: 100, altitude: 1 km }
radar: { pulsesPerCpi: 16, cpis: 1, rangeWindow: [4 km, 6 km] }
dpca: { scheme: simultaneous }
targets: [{ id: 007, range: 5 km, radialVelocity: 10, rcs: 1000 }]`;
  writeFileSync(join(folder, "western.yaml"), text, "latin1");
  dpca("run", "western.yaml", "--record", "flight");
  const { global } = JSON.parse(readFileSync(join(folder, "flight.sigmf-meta"), "utf8"));
  expect(global["dpca:scenario"].name).toBe("Café");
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
