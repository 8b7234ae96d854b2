import { chmodSync, rmSync } from "node:fs";
import { build } from "esbuild";

/** The `dpca` command, in chunks so that it starts without loading the plotting code. */
export async function bundle() {
  rmSync("dist/bin", { recursive: true, force: true });
  await build({
    entryPoints: { dpca: "src/cli/main.ts", "trial-thread": "src/cli/sweep/thread.ts" },
    outdir: "dist/bin",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: ["canvas", "piscina", "bullmq", "ioredis"],
    banner: {
      js: '#!/usr/bin/env node\nimport { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
    },
    logLevel: "warning",
  });
  chmodSync("dist/bin/dpca.js", 0o755);
}
