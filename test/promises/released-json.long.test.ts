import { expect, test } from "vitest";
import { BIN, scratchFolder } from "../helpers/cli.js";
import { brokenFields, fieldsIn, printed, withTypesOf } from "./command-line.js";
import { copyFixtures, released } from "./releases.js";

const folder = scratchFolder();
copyFixtures(folder);
const records = released("json-fields.json").flat();

// Each line runs once, however many releases recorded it. Later ones read what earlier ones wrote.
test.each([...new Set(records.map(({ args }) => args.join(" ")))])(
  "dpca %s works, and prints every field that it was released with",
  (line) => {
    const output = printed(BIN, line.split(" "), folder);
    const ofCommand = records.filter(({ args, fields }) => fields && line.startsWith(`${args[0]} `));
    const outputs = ofCommand.map(({ fields }) => fields);
    for (const { fields } of ofCommand.filter(({ args }) => args.join(" ") === line))
      expect(brokenFields(withTypesOf(fields, outputs), fieldsIn(JSON.parse(output)))).toEqual([]);
  },
);
