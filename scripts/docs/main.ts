// Writes the generated files, or with --check fails if one is out of date. Name groups to do only those: `-- api`.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { format } from "prettier";

interface Generated {
  /** Text by path. */
  files: Record<string, string>;
  /** What fails the check even when the files are current. */
  faults?: string[];
}

const PRINT_WIDTH = 120;
const ENTRY_POINTS = { dpca: "src/index.ts", "dpca/node": "src/node/index.ts", "dpca/report": "src/report/index.ts" };

/** Each loads its code only when it is asked for. `api` reads the types that `scenario` writes. */
const GROUPS: Record<string, () => Promise<Generated>> = {
  async scenario() {
    const { scenarioReference } = await import("./scenario-reference.js");
    const { scenarioTypes } = await import("./scenario-types.js");
    const { SCHEMA_FILE, scenarioJsonSchema } = await import("../../src/formats/json-schema-file.js");
    return {
      files: {
        "src/scenario/types.ts": scenarioTypes(),
        "docs/scenario.md": scenarioReference,
        [SCHEMA_FILE]: scenarioJsonSchema(),
      },
    };
  },
  async glossary() {
    const { GLOSSARY } = await import("../../src/report/words/glossary.js");
    const { table } = await import("./markdown.js");
    const about =
      "Reports and the lab's lessons define their terms in these words. [How DPCA works](dpca.md) puts them together.";
    return {
      files: {
        "docs/glossary.md": `# Glossary\n\n${about}\n\n${table([["Term", "Meaning"], ...Object.entries(GLOSSARY)])}`,
      },
    };
  },
  async api() {
    const { readSurface } = await import("../api/surface.js");
    const { referencePage } = await import("../api/page.js");
    const { signatures } = await import("../api/signatures.js");
    const surface = await readSurface(ENTRY_POINTS);
    return {
      files: { "docs/api.md": await referencePage(surface), "test/promises/signatures.md": signatures(surface) },
      faults: surface.faults,
    };
  },
  async validation() {
    const { validation } = await import("./validation.js");
    return { files: { "docs/validation.md": validation } };
  },
};

const { values, positionals } = parseArgs({ options: { check: { type: "boolean" } }, allowPositionals: true });
const unknown = positionals.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) throw new Error(`${unknown} is not a group; use ${Object.keys(GROUPS).join(", ")}`);

const problems: string[] = [];
for (const [name, generate] of Object.entries(GROUPS)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const { files, faults = [] } = await generate();
  problems.push(...faults);
  for (const [path, text] of Object.entries(files)) {
    const formatted = await format(text, { filepath: path, printWidth: PRINT_WIDTH });
    if (existsSync(path) && readFileSync(path, "utf8") === formatted) continue;
    if (values.check) problems.push(`${path} is out of date; run npm run docs`);
    else writeFileSync(path, formatted);
  }
}

for (const problem of problems) console.error(problem);
if (values.check && problems.length > 0) process.exitCode = 1;
