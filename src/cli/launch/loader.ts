import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as program from "./program.js";

export { compileSparingly } from "./compiler.js";

/** A script whose value is a function, which `scripts/bundle.js` wraps round the program. */
const PROGRAM = new URL("./program.js", import.meta.url);

/** Hexadecimal digits of a digest that name a file. */
const NAME_DIGITS = 16;

/**
 * Where V8's bytecode for the program is kept. V8 checks too little by itself: it crashes on the bytecode of a
 * neighbouring version of Node, and runs that of any source of the same length. So the name stands for both exactly.
 */
export function bytecodeUrl(source = readFileSync(PROGRAM)): URL {
  const runtime = JSON.stringify([process.versions, process.config, process.platform, process.arch]);
  const digest = createHash("sha256").update(runtime).update(source).digest("hex");
  return new URL(`./program-${digest.slice(0, NAME_DIGITS)}.bytecode`, import.meta.url);
}

function savedBytecode(url: URL): Buffer | undefined {
  try {
    return readFileSync(url);
  } catch {
    // Without it the program only starts later.
    return undefined;
  }
}

export function compileProgram(): Script {
  const source = readFileSync(PROGRAM);
  const cachedData = savedBytecode(bytecodeUrl(source));
  return new Script(source.toString(), { filename: fileURLToPath(PROGRAM), cachedData });
}

export function startProgram(script = compileProgram()): typeof program {
  const module = { exports: {} };
  // A script cannot import a module by itself.
  const importModule = (path: string): Promise<unknown> => import(path);
  script.runInThisContext()(module, createRequire(PROGRAM), PROGRAM.href, importModule);
  return module.exports as typeof program;
}
