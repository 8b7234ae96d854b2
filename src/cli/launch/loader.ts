import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as program from "./program.js";

export { compileSparingly } from "./compiler.js";

/** A script whose value is a function, which `scripts/bundle.js` wraps round the program. */
const PROGRAM = new URL("./program.js", import.meta.url);

/** V8's bytecode for the parts of it that a usual command runs. */
export const BYTECODE = new URL("./program.bytecode", import.meta.url);

function savedBytecode(): Buffer | undefined {
  try {
    return readFileSync(BYTECODE);
  } catch {
    // Without it the program only starts later.
    return undefined;
  }
}

/** V8 passes over bytecode that another version of Node made, or that was made under other flags. */
export const compileProgram = (): Script =>
  new Script(readFileSync(PROGRAM, "utf8"), { filename: fileURLToPath(PROGRAM), cachedData: savedBytecode() });

export function startProgram(script = compileProgram()): typeof program {
  const module = { exports: {} };
  // A script cannot import a module by itself.
  const importModule = (path: string): Promise<unknown> => import(path);
  script.runInThisContext()(module, createRequire(PROGRAM), PROGRAM.href, importModule);
  return module.exports as typeof program;
}
