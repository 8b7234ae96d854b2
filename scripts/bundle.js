import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { shortcuts } from "./shortcuts.js";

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
async function bundleLab(quicker) {
  const { metafile } = await build({
    ...quicker,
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

const PROGRAM = "dist/bin/program.js";

const FOR_NODE = {
  metafile: true,
  outdir: "dist/bin",
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  logLevel: "warning",
};

/** The `dpca` command. It is one script, because V8 can save the bytecode of a script but not that of a module. */
async function bundleProgram(quicker) {
  const { metafile } = await build({
    ...FOR_NODE,
    ...quicker,
    entryPoints: ["src/cli/launch/program.ts"],
    format: "cjs",
    minifyWhitespace: !process.env.DPCA_DEBUG,
    plugins: [hdf5OnDemand('export const ready = importModule("./hdf5.js").then((library) => library.ready);')],
    external: ["canvas", "piscina", "bullmq", "ioredis"],
    supported: { "dynamic-import": false },
    define: { ...quicker.define, "import.meta.url": "programUrl" },
    banner: { js: "(function (module, require, programUrl, importModule) {" },
    footer: { js: "})" },
  });
  // esbuild leaves other characters in regular expressions. One of them would make V8 keep two bytes for each of the rest.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(PROGRAM, readFileSync(PROGRAM, "utf8").replace(/[\u0080-\uffff]/g, escaped));
  return metafile;
}

async function bundleCommandHdf5() {
  const { metafile } = await build({
    ...FOR_NODE,
    stdin: HDF5_ENTRY,
    outdir: undefined,
    outfile: "dist/bin/hdf5.js",
    format: "esm",
    minifyWhitespace: true,
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
    },
  });
  return metafile;
}

async function bundleCommand(quicker) {
  rmSync("dist/bin", { recursive: true, force: true });
  const launchers = ["dpca", "task-thread", "loader"].map((name) => `src/cli/launch/${name}.ts`);
  await build({ ...FOR_NODE, entryPoints: launchers, format: "esm" });
  chmodSync("dist/bin/dpca.js", 0o755);
  return Promise.all([bundleProgram(quicker), bundleCommandHdf5()]);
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

/** The command works without its bytecode, so a failure here must not stop an install. */
function saveBytecode() {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/save-bytecode.js"], { encoding: "utf8" });
  if (status !== 0) console.warn(`The command's bytecode was not saved, so it will start more slowly:\n${stderr}`);
}

export async function bundle() {
  const quicker = await shortcuts();
  const [command, ...lab] = await Promise.all([bundleCommand(quicker), bundleLab(quicker), bundleLabHdf5()]);
  writeFileSync("dist/bin/licences.txt", licencesOf(command));
  writeFileSync("dist/lab/licences.txt", licencesOf(lab));
  saveBytecode();
}
