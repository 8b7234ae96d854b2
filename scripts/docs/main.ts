// Writes the generated pages. With --check it fails instead if one is out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { format } from "prettier";
import { validation } from "./validation.js";
import { scenarioReference } from "./scenario-reference.js";
import { SCHEMA_FILE, scenarioJsonSchema } from "../../src/formats/json-schema-file.js";

const pages = {
  "docs/validation.md": validation,
  "docs/scenario.md": scenarioReference,
  [SCHEMA_FILE]: scenarioJsonSchema(),
};

for (const [path, text] of Object.entries(pages)) {
  const formatted = await format(text, { filepath: path, printWidth: 120 });
  if (!process.argv.includes("--check")) writeFileSync(path, formatted);
  else if (readFileSync(path, "utf8") !== formatted) throw new Error(`${path} is out of date; run npm run docs`);
}
