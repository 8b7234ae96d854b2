import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BIN } from "../helpers/cli.js";
import { brokenFields, fieldsIn, flagsIn, printed } from "./command-line.js";

const released: Record<string, string[]> = JSON.parse(readFileSync("test/fixtures/v1/flags.json", "utf8"));

test.each(Object.entries(released))("`dpca %s` has every flag of the first release", (command, flags) => {
  const help = printed(BIN, [command, "--help"].filter(Boolean));
  expect(help).toContain(`Usage: dpca ${command}`);
  expect(flagsIn(help)).toEqual(expect.arrayContaining(flags));
});

test("a JSON field may be added, but not removed, emptied or given another type", () => {
  const before = fieldsIn({ gone: 1, changed: 1, emptied: 1, unknown: null, list: [{ kept: 1 }] });
  const after = fieldsIn({ changed: "1", emptied: null, unknown: 1, list: [{ kept: 2, added: true }] });
  expect(brokenFields(before, after)).toEqual([
    "$.gone has gone",
    "$.changed was number, and is string",
    "$.emptied was number, and is null",
  ]);
});
