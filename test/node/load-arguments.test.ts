import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { loadPattern, loadScenario } from "../../src/node/index.js";
import { scratchFolder } from "../helpers/cli.js";

const scratch = scratchFolder();

const NOT_PATHS = [
  [undefined, "this is not a string"],
  [null, "this is not a string"],
  [12345, "this is not a string"],
  [{ frequency: 1e10 }, "this is not a string"],
  [new Uint8Array(4), "this is not a string"],
  ["", "this is empty"],
  ["a\0b", "this holds a null character"],
];

test.each(NOT_PATHS)("loadScenario refuses %j as a file, and says what to pass", (file, cause) => {
  expect(() => loadScenario(file)).toThrow(InputError);
  expect(() => loadScenario(file)).toThrow(new RegExp(`^file: ${cause}.*slow-movers.*resolveScenario`));
});

test.each(NOT_PATHS)("loadPattern refuses %j as a path, and says what to pass", (path, cause) => {
  expect(() => loadPattern(path)).toThrow(InputError);
  expect(() => loadPattern(path)).toThrow(new RegExp(`^path: ${cause}.*readPattern`));
});

test.each([[null], ["radar.prf=5kHz"], [["radar.prf=5kHz"]], [new Map([["radar.prf", 5000]])], [5000]])(
  "loadScenario refuses %o as overrides, and shows how to write them",
  (overrides) => {
    expect(() => loadScenario("slow-movers", overrides)).toThrow(InputError);
    expect(() => loadScenario("slow-movers", overrides)).toThrow(/^overrides: .*write it like \{ "radar.prf"/);
  },
);

test("a missing file is named", () => {
  const path = join(scratch, "missing");
  expect(() => loadScenario(path)).toThrow(`${path}: no such file`);
  expect(() => loadPattern(path)).toThrow(`${path}: no such file`);
});

test("an override takes a unit, and null removes a key", () => {
  const scenario = loadScenario("slow-movers", { "radar.prf": "5 kHz", name: null });
  expect(scenario.radar.prf).toBe(5000);
  expect(scenario.name).toBeUndefined();
});

test("a file URL is read as its path", () => {
  expect(loadScenario(pathToFileURL("scenarios/wind.yaml"))).toEqual(loadScenario("wind"));
});
