import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BIN, commandIn, scratchFolder } from "../helpers/cli.js";

const folder = scratchFolder();
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

test("V8 accepts the bytecode that the build saved", () => {
  const loader = pathToFileURL(join(dirname(BIN), "loader.js")).href;
  const script = `const { compileProgram, compileSparingly } = await import(${JSON.stringify(loader)});
    compileSparingly();
    console.log(compileProgram().cachedDataRejected);`;
  const { stdout, stderr } = node("--input-type=module", "--eval", script);
  expect([stdout, stderr]).toEqual(["false\n", ""]);
});

test("the command gives the same answer when its bytecode is another version's, cut short or missing", () => {
  const expected = commandIn(folder).json("antenna", "slow-movers");
  cpSync(dirname(BIN), join(folder, "bin"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  const bytecode = join(folder, "bin/program.bytecode");
  const whole = readFileSync(bytecode);
  // The second word of the header stands for V8's version.
  const foreign = Buffer.from(whole).fill(7, 4, 8);
  for (const contents of [foreign, whole.subarray(0, whole.length / 2), undefined]) {
    if (contents) writeFileSync(bytecode, contents);
    else rmSync(bytecode);
    const { stdout, stderr } = node("bin/dpca.js", "antenna", "slow-movers", "--json");
    expect(JSON.parse(stdout), stderr).toEqual(expected);
  }
});
