import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const HDF5_GLOBAL = "h5wasm";

/** A classic script cannot be split, so the worker's `import("h5wasm")` fetches a script of its own instead. */
const hdf5OnDemand = {
  name: "hdf5-on-demand",
  setup(bundler) {
    bundler.onResolve({ filter: /^h5wasm$/ }, ({ path }) => ({ path, namespace: "on-demand" }));
    bundler.onLoad({ filter: /^h5wasm$/, namespace: "on-demand" }, () => ({
      contents: `importScripts("hdf5.js"); export const ready = self.${HDF5_GLOBAL}.ready;`,
    }));
  },
};

/** That script: the HDF5 library, which is several times the size of the rest of the lab. */
async function bundleLabHdf5() {
  const { metafile } = await build({
    metafile: true,
    stdin: { contents: 'export { ready } from "h5wasm";', resolveDir: "." },
    outfile: "dist/lab/hdf5.js",
    globalName: HDF5_GLOBAL,
    define: { "import.meta.url": "self.location.href" },
    bundle: true,
    minify: true,
    target: "es2022",
    logLevel: "warning",
  });
  return metafile;
}

/** The static site. Classic scripts, because not every host serves modules with the right type. */
async function bundleLab() {
  const { metafile } = await build({
    metafile: true,
    entryPoints: { lab: "src/lab/main.ts", worker: "src/lab/worker.ts", report: "src/lab/report-worker.ts" },
    external: ["canvas"],
    outdir: "dist/lab",
    plugins: [hdf5OnDemand],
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
    entryPoints: { dpca: "src/cli/main.ts", "task-thread": "src/node/threads/tasks.ts" },
    outdir: "dist/bin",
    bundle: true,
    splitting: true,
    minifyWhitespace: !process.env.DPCA_DEBUG,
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
  const [command, ...lab] = await Promise.all([bundleCommand(), bundleLab(), bundleLabHdf5()]);
  writeFileSync("dist/bin/licences.txt", licencesOf([command]));
  writeFileSync("dist/lab/licences.txt", licencesOf(lab));
}
