import { expect, test } from "vitest";
import { BIN } from "../helpers/cli.js";
import { brokenFields, fieldsIn, flagsIn, printed } from "./command-line.js";
import { released } from "./releases.js";

const releases: Record<string, string[]>[] = released("flags.json");
const commands = new Set(releases.flatMap(Object.keys));

test.each([...commands])("`dpca %s` has every flag that it was released with", (command) => {
  const flags = releases.flatMap((release) => release[command] ?? []);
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
