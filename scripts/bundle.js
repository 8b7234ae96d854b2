import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** The static site. Classic scripts, because not every host serves modules with the right type. */
async function bundleLab() {
  const { metafile } = await build({
    metafile: true,
    entryPoints: { lab: "src/lab/main.ts", worker: "src/lab/worker.ts" },
    outdir: "dist/lab",
    bundle: true,
    minify: true,
    target: "es2022",
    logLevel: "warning",
  });
  for (const name of ["index.html", "lab.css"]) copyFileSync(`src/lab/${name}`, `dist/lab/${name}`);
  return metafile;
}

/** The `dpca` command, in chunks so that it starts without loading the plotting code. */
async function bundleCommand() {
  rmSync("dist/bin", { recursive: true, force: true });
  const { metafile } = await build({
    metafile: true,
    entryPoints: { dpca: "src/cli/main.ts", "trial-thread": "src/node/sweep/thread.ts" },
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
  return metafile;
}

/** The bundles carry other packages' code, so they carry their licences too. */
function licencesOf(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
    })
    .join("\n\n");
}

export async function bundle() {
  const [command, lab] = await Promise.all([bundleCommand(), bundleLab()]);
  writeFileSync("dist/bin/licences.txt", licencesOf([command]));
  writeFileSync("dist/lab/licences.txt", licencesOf([lab]));
}
