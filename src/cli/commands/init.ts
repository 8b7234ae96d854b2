import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { scenarioJsonSchema, SCHEMA_FILE } from "../../formats/json-schema-file.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { atPath, type FileContents, writeAtomically } from "../../node/files/files.js";
import { bundledFiles } from "../../node/files/site-files.js";
import { warn } from "../../node/terminal.js";
import { InputError } from "../../support/input-error.js";
import { suggest } from "../../support/spelling.js";
import { describedCommand } from "../command.js";

/** The files of a bundled scenario's site, by the paths that its copy will look for them at. */
function filesBeside(file: string, from: string, force?: boolean): FileContents {
  const entries = [...bundledFiles(from)].map(([name, packaged]) => {
    const path = join(dirname(file), name);
    const content = readFileSync(packaged);
    if (!force && existsSync(path) && !content.equals(atPath(path, () => readFileSync(path))))
      throw new InputError("this file exists; choose another folder, or add --force to replace it", { file: path });
    return [path, content];
  });
  return Object.fromEntries(entries);
}

export const initCommand = describedCommand(
  "init",
  "write a commented starter scenario, and its JSON Schema for your editor",
  "dpca init my-radar.yaml",
  "dpca init dish.yaml --from prototype",
)
  .argument("[file]", "where to write it", "scenario.yaml")
  .option("--from <name>", "the bundled scenario to start from", "slow-movers")
  .option("--force", "replace the file, and the schema, if they exist")
  .action((file, { from, force }) => {
    if (!Object.hasOwn(BUNDLED_SCENARIOS, from))
      throw new InputError(`no such bundled scenario; ${suggest(from, Object.keys(BUNDLED_SCENARIOS))}`, {
        key: "--from",
      });
    if (existsSync(file) && !force)
      throw new InputError("this file exists; choose another name, or add --force to replace it", { file });
    const schemaPath = join(dirname(file), SCHEMA_FILE);
    const schema = scenarioJsonSchema();
    const keepsSchema = existsSync(schemaPath) && !force;
    if (keepsSchema && atPath(schemaPath, () => readFileSync(schemaPath, "utf8")) !== schema)
      warn(`${schemaPath} was edited, or is another release's, so it is left as it is; --force replaces it.`);
    const besides = filesBeside(file, from, force);
    writeAtomically({
      ...besides,
      [file]: `# yaml-language-server: $schema=./${SCHEMA_FILE}\n${BUNDLED_SCENARIOS[from]}`,
      ...(!keepsSchema && { [schemaPath]: schema }),
    });
    process.stdout.write(
      `Wrote ${file}, with ${[SCHEMA_FILE, ...Object.keys(besides).map((path) => basename(path))].join(", ")} beside it.\n`,
    );
  });
