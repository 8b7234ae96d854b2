import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const HDF5_GLOBAL = "h5wasm";

const HDF5_ENTRY = { contents: 'export { ready } from "h5wasm";', resolveDir: "." };

/** A classic script cannot be split, so its `import("h5wasm")` runs this code, which fetches a file of its own. */
const hdf5OnDemand = (contents) => ({
  name: "hdf5-on-demand",
  setup(bundler) {
    bundler.onResolve({ filter: /^h5wasm$/ }, ({ path }) => ({ path, namespace: "on-demand" }));
    bundler.onLoad({ filter: /^h5wasm$/, namespace: "on-demand" }, () => ({ contents }));
  },
});

/** That file: the HDF5 library, which is several times the size of the rest of the lab. */
async function bundleLabHdf5() {
  const { metafile } = await build({
    metafile: true,
    stdin: HDF5_ENTRY,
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
    plugins: [hdf5OnDemand(`importScripts("hdf5.js"); export const ready = self.${HDF5_GLOBAL}.ready;`)],
    bundle: true,
    minify: true,
    target: "es2022",
    logLevel: "warning",
  });
  for (const name of ["index.html", "lab.css"]) copyFileSync(`src/lab/${name}`, `dist/lab/${name}`);
  return metafile;
}

/** The `dpca` command and its threads, with the packages that they use. */
async function bundleCommand() {
  rmSync("dist/bin", { recursive: true, force: true });
  const { metafile } = await build({
    metafile: true,
    entryPoints: {
      dpca: "src/cli/dpca.ts",
      "task-thread": "src/node/threads/task-thread.ts",
      "read-raster": "src/node/files/read-raster.ts",
    },
    external: ["canvas", "piscina", "bullmq", "ioredis"],
    outdir: "dist/bin",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    // Some of those packages call `require`.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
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
