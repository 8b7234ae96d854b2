import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { BIN, commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { expectWithin } from "../helpers/scenarios.js";
import { hasOpenEms, untilPrinted } from "../helpers/servers.js";

const folder = scratchFolder();
const cache = join(folder, "cache");
const dpca = commandIn(folder, { DPCA_CACHE: cache });
const COARSE = setFlags({ "antenna.metal.cellsPerWavelength": 30 });

beforeAll(() => void vi.stubEnv("DPCA_CACHE", cache));
afterAll(() => void vi.unstubAllEnvs());

const withoutSolver = (...args) =>
  spawnSync(process.execPath, [BIN, ...args], { cwd: folder, encoding: "utf8", env: { ...process.env, PATH: folder } });

test("without openEMS, one line says how to install it", () => {
  const { status, stderr } = withoutSolver("feed", "feed-stepped", "--out", "none");
  expect([status, stderr.trim().split("\n").length]).toEqual([2, 1]);
  expect(stderr).toMatch(/apt install openems/);
  expect(readdirSync(cache)).toEqual([]);
});

describe.skipIf(!hasOpenEms)("with openEMS", () => {
  test("a plain guide on a coarse mesh gives the peaks, mix and cancellation of a separate model", () => {
    const { frequencies, warnings } = dpca.json("feed", "feed-guide", ...COARSE, "--out", "guide");
    const [te11, te21] = frequencies[0].modes;
    expect([te11.name, te21.name, warnings]).toEqual(["te11", "te21", []]);
    expectWithin(te11.peakDbi, 11.51, 0.2);
    expectWithin(te21.peakDbi, 6.13, 0.2);
    expect(existsSync(join(folder, "guide/feed.s2p"))).toBe(true);
    expectCleanPage(readFileSync(join(folder, "guide/report.html"), "utf8"));

    const { design, processors } = dpca.json("predict", "guide/antenna.yaml");
    expectWithin(design.mix, 0.291, 0.01);
    expectWithin(processors.dpca.clutterAttenuationDb, 25.2, 0.7);

    const repeated = withoutSolver("feed", "feed-guide", ...COARSE, "--json");
    expect([repeated.status, repeated.stderr]).toEqual([0, ""]);
    expect(JSON.parse(repeated.stdout).frequencies).toEqual(frequencies);
  });

  test("a solve that is cut short says that it has not decayed", () => {
    const slow = {
      "antenna.metal.cellsPerWavelength": 15,
      "antenna.metal.periods": 5,
      "antenna.metal.radius": "15.1 mm",
    };
    expect(dpca.json("feed", "feed-guide", ...setFlags(slow)).warnings.join()).toMatch(/has not decayed/);
  });

  test("Ctrl-C leaves no solver running, and nothing half-solved", async () => {
    const before = readdirSync(cache);
    const child = spawn(process.execPath, [BIN, "feed", "feed-choke", "--json"], { cwd: folder });
    await untilPrinted(child.stderr, /of the solve/);
    const solvers = spawnSync("pgrep", ["-P", `${child.pid}`], { encoding: "utf8" }).stdout.match(/\d+/g);
    child.kill("SIGINT");
    expect((await once(child, "exit"))[1]).toBe("SIGINT");
    expect(solvers.length).toBeGreaterThan(0);
    for (const id of solvers) expect(() => process.kill(Number(id), 0)).toThrow(/ESRCH/);
    expect(readdirSync(cache)).toEqual(before);
  });
});
