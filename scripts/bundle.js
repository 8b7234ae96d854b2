import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

/** The static site. Classic scripts, because not every host serves modules with the right type. */
async function bundleLab() {
  await build({
    entryPoints: { lab: "src/lab/main.ts", worker: "src/lab/worker.ts" },
    outdir: "dist/lab",
    bundle: true,
    minify: true,
    target: "es2022",
    logLevel: "warning",
  });
  for (const name of ["index.html", "lab.css"]) copyFileSync(`src/lab/${name}`, `dist/lab/${name}`);
}

/** The `dpca` command, in chunks so that it starts without loading the plotting code. */
async function bundleCommand() {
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

export const bundle = () => Promise.all([bundleCommand(), bundleLab()]);
