// Writes src/generated: the compiled SIMD kernels and the bundled scenarios, sites and lessons, as modules that need no file access.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const ASSEMBLY = "src/math/kernels/assembly";

const read = (path) => readFileSync(path, "utf8");

async function compileKernels() {
  const { default: asc } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  let binary;
  // `--debug` keeps the functions' names, for profiles.
  const flags = "-O3 --runtime stub --enable simd --noAssert --importMemory --debug --disableWarning 112".split(" ");
  const { error, stderr } = await asc.main([`${ASSEMBLY}/kernels.ts`, "--outFile", "kernels.wasm", ...flags], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(stderr.toString());
  // V8 does not inline WebAssembly calls, and the compiler's own limit leaves the vector helpers as calls.
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt);
  binaryen.setAlwaysInlineMaxSize(400);
  binaryen.setDebugInfo(true);
  module.runPasses(["inlining-optimizing"]);
  return Buffer.from(module.emitBinary()).toString("base64");
}

async function writeKernels() {
  const sources = [
    ...readdirSync(ASSEMBLY).map((name) => `${ASSEMBLY}/${name}`),
    `${ASSEMBLY}/../rules.ts`,
    "scripts/generate.js",
  ];
  const stamp = `// From sources ${createHash("sha256").update(sources.map(read).join()).digest("hex")}\n`;
  const target = "src/generated/simd.ts";
  if (existsSync(target) && read(target).startsWith(stamp)) return;
  writeFileSync(target, `${stamp}export const SIMD_BASE64: string = "${await compileKernels()}";\n`);
}

/** A constant that holds the text of each YAML file in a folder, by its name. */
function textsIn(folder, constant) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".yaml"));
  const texts = Object.fromEntries(names.map((name) => [name.replace(".yaml", ""), read(`${folder}/${name}`)]));
  return `export const ${constant}: Readonly<Record<string, string>> = ${JSON.stringify(texts)};\n`;
}

/** A constant that holds each other file of the scenarios in base64, by its name. */
function siteFiles() {
  const names = readdirSync("scenarios").filter((name) => /\.(tif|geojson|csv)$/.test(name));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(`scenarios/${name}`, "base64")]));
  return `export const BUNDLED_FILES: Readonly<Record<string, string>> = ${JSON.stringify(files)};\n`;
}

export async function generate() {
  mkdirSync("src/generated", { recursive: true });
  await writeKernels();
  writeFileSync("src/generated/site-files.ts", siteFiles());
  writeFileSync("src/generated/lessons.ts", textsIn("lessons", "LESSON_TEXTS"));
  writeFileSync(
    "src/generated/bundled.ts",
    `export const VERSION: string = "${JSON.parse(read("package.json")).version}";\n` +
      textsIn("scenarios", "BUNDLED_SCENARIOS"),
  );
}
