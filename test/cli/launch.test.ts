import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BIN, commandIn, scratchFolder } from "../helpers/cli.js";

const folder = scratchFolder();
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

const LOADER = pathToFileURL(join(dirname(BIN), "loader.js")).href;

/** Whether V8 refused the bytecode, after some code has run. It is undefined if V8 was given none. */
function rejectionAfter(code) {
  const script = `${code};
    const { compileProgram, compileSparingly } = await import(${JSON.stringify(LOADER)});
    compileSparingly();
    console.log(compileProgram().cachedDataRejected);`;
  const { stdout, stderr } = node("--input-type=module", "--eval", script);
  return stderr + stdout.trim();
}

test("V8 accepts the bytecode that the build saved, and is never offered that of another version of Node", () => {
  expect(rejectionAfter("")).toBe("false");
  expect(rejectionAfter('Object.defineProperty(process.versions, "node", { value: "20.0.1" })')).toBe("undefined");
});

test("the command works when its bytecode is cut short or missing, and does not run it for an edited program", () => {
  const expected = commandIn(folder).json("antenna", "slow-movers");
  const bin = join(folder, "bin");
  cpSync(dirname(BIN), bin, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');

  const source = readFileSync(join(bin, "program.js"), "utf8");
  writeFileSync(
    join(bin, "program.js"),
    source.replace("Radar clutter cancellation with", "Sonar clutter cancellation with"),
  );
  expect(node("bin/dpca.js", "--help").stdout).toContain("Sonar clutter");
  writeFileSync(join(bin, "program.js"), source);

  const bytecode = join(
    bin,
    readdirSync(bin).find((name) => name.endsWith(".bytecode")),
  );
  for (const spoil of [() => truncateSync(bytecode, 1 << 20), () => rmSync(bytecode)]) {
    spoil();
    const { stdout, stderr } = node("bin/dpca.js", "antenna", "slow-movers", "--json");
    expect(JSON.parse(stdout), stderr).toEqual(expected);
  }
});
