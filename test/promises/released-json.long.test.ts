import { expect, test } from "vitest";
import { BIN, scratchFolder } from "../helpers/cli.js";
import { brokenFields, fieldsIn, printed } from "./command-line.js";
import { copyFixtures, released } from "./releases.js";

const folder = scratchFolder();
copyFixtures(folder);
const records = released("json-fields.json").flat();

// Each line runs once, however many releases recorded it. Later ones read what earlier ones wrote.
test.each([...new Set(records.map(({ args }) => args.join(" ")))])(
  "dpca %s works, and prints every field that it was released with",
  (line) => {
    const output = printed(BIN, line.split(" "), folder);
    for (const { args, fields } of records)
      if (fields && args.join(" ") === line) expect(brokenFields(fields, fieldsIn(JSON.parse(output)))).toEqual([]);
  },
);
