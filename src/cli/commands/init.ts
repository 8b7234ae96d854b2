import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { SCHEMA_FILE, scenarioJsonSchema } from "../../formats/json-schema-file.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { InputError } from "../../support/input-error.js";
import { suggest } from "../../support/spelling.js";
import { describedCommand } from "../command.js";
import { writeAtomically } from "../../node/files/files.js";

export const initCommand = describedCommand(
  "init",
  "write a commented starter scenario, and its JSON Schema for your editor",
  "dpca init my-radar.yaml",
  "dpca init dish.yaml --from prototype",
)
  .argument("[file]", "where to write it", "scenario.yaml")
  .option("--from <name>", "the bundled scenario to start from", "slow-movers")
  .option("--force", "replace the file if it exists")
  .action((file: string, { from, force }: { from: string; force?: boolean }) => {
    if (!Object.hasOwn(BUNDLED_SCENARIOS, from))
      throw new InputError(`no such bundled scenario; ${suggest(from, Object.keys(BUNDLED_SCENARIOS))}`, {
        key: "--from",
      });
    if (existsSync(file) && !force)
      throw new InputError("this file exists; choose another name, or add --force to replace it", { file });
    writeAtomically({
      [file]: `# yaml-language-server: $schema=./${SCHEMA_FILE}\n${BUNDLED_SCENARIOS[from]}`,
      [join(dirname(file), SCHEMA_FILE)]: scenarioJsonSchema(),
    });
    process.stdout.write(`Wrote ${file}, with ${SCHEMA_FILE} beside it.\n`);
  });
