import { cpSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BIN, scratchFolder } from "../helpers/cli.js";
import { brokenFields, fieldsIn, printed } from "./command-line.js";

const folder = scratchFolder();
cpSync("test/fixtures/v1", folder, { recursive: true });
const released = JSON.parse(readFileSync("test/fixtures/v1/json-fields.json", "utf8"));

// Later commands read what earlier ones wrote.
for (const { args, fields } of released) {
  test(`dpca ${args.join(" ")} works, and prints every field of the first release`, () => {
    const output = printed(BIN, args, folder);
    if (fields) expect(brokenFields(fields, fieldsIn(JSON.parse(output)))).toEqual([]);
  });
}
