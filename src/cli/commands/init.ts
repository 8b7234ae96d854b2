import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SCHEMA_FILE, scenarioJsonSchema } from "../../formats/json-schema-file.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { InputError } from "../../support/input-error.js";
import { suggest } from "../../support/spelling.js";
import { describedCommand } from "../command.js";
import { atPath, writeAtomically } from "../../node/files/files.js";
import { warn } from "../../node/terminal.js";

export const initCommand = describedCommand(
  "init",
  "write a commented starter scenario, and its JSON Schema for your editor",
  "dpca init my-radar.yaml",
  "dpca init dish.yaml --from prototype",
)
  .argument("[file]", "where to write it", "scenario.yaml")
  .option("--from <name>", "the bundled scenario to start from", "slow-movers")
  .option("--force", "replace the file, and the schema, if they exist")
  .action((file: string, { from, force }: { from: string; force?: boolean }) => {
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
    writeAtomically({
      [file]: `# yaml-language-server: $schema=./${SCHEMA_FILE}\n${BUNDLED_SCENARIOS[from]}`,
      ...(!keepsSchema && { [schemaPath]: schema }),
    });
    process.stdout.write(`Wrote ${file}, with ${SCHEMA_FILE} beside it.\n`);
  });
