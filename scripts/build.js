import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { bundle } from "./bundle.js";
import { generate } from "./generate.js";

await generate();
await bundle();
rmSync("dist/lib", { recursive: true, force: true });
execFileSync(
  process.execPath,
  [createRequire(import.meta.url).resolve("typescript/lib/tsc.js"), "-p", "tsconfig.build.json"],
  { stdio: "inherit" },
);
