// Runs a few short commands with the bundled program, and saves the bytecode that V8 has made for them.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { bytecodeUrl, compileProgram, compileSparingly, startProgram } from "../dist/bin/loader.js";

const COMMANDS = [
  "predict slow-movers",
  "design slow-movers --prf 4kHz --lags 1",
  "run slow-movers --set radar.cpis=1",
  "sweep detection-curves --trials 1 --workers 1",
];

compileSparingly();
const script = compileProgram();
// V8 would drop what the first commands ran. The flag is put back, because the bytecode holds only under the same flags.
setFlagsFromString("--no-flush-bytecode");
const { main } = startProgram(script);
const folder = mkdtempSync(join(tmpdir(), "dpca-build-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
for (const [i, command] of COMMANDS.entries()) await main([...command.split(" "), "--out", join(folder, `${i}`)]);
setFlagsFromString("--flush-bytecode");
writeFileSync(bytecodeUrl(), script.createCachedData());
