import { existsSync, statSync } from "node:fs";
import { parseAssignment, readScenarioFile, SCENARIO_LIMITS } from "../formats/scenario-file.js";
import { BUNDLED_SCENARIOS } from "../generated/bundled.js";
import { inFile, InputError } from "../math/input-error.js";
import { splitKey, withOverrides } from "../sim/schema/overrides.js";
import { resolveScenario } from "../sim/schema/resolve.js";
import type { Scenario } from "../sim/schema/scenario.js";
import { fold, suggest } from "../sim/schema/spelling.js";
import { readLimited } from "./files.js";

export type Overrides = Record<string, unknown>;

export interface LoadedScenario {
  scenario: Scenario;
  /** As written, with the overrides: before any default is derived. */
  document: unknown;
  /** Adds the file and line to an input error that came of this scenario. */
  locate(error: unknown): unknown;
}

function contentOf(file: string): Uint8Array | string {
  const isBundled = Object.hasOwn(BUNDLED_SCENARIOS, file);
  if (existsSync(file) && !(isBundled && statSync(file).isDirectory()))
    return readLimited(file, SCENARIO_LIMITS.bytes, "scenario");
  if (isBundled) return BUNDLED_SCENARIOS[file];
  const advice = /[./\\]/.test(file)
    ? "check the path, or see `dpca scenarios`"
    : suggest(file, Object.keys(BUNDLED_SCENARIOS));
  throw new InputError(`no such file or bundled scenario; ${advice}`, { file });
}

export function openScenario(file: string, overrides: Overrides = {}): LoadedScenario {
  let lineOf: (key: string) => number | undefined = () => undefined;
  const path = (key: string): string => `${splitKey(key).map(fold).join(".")}.`;
  const isOverridden = (key: string): boolean =>
    Object.keys(overrides).some((given) => path(key).startsWith(path(given)));
  const locate = (error: unknown): unknown =>
    error instanceof InputError && error.key && isOverridden(error.key)
      ? inFile(error, `${file} (as overridden)`)
      : inFile(error, file, lineOf);
  try {
    const source = readScenarioFile(contentOf(file));
    lineOf = source.lineOf;
    const document = withOverrides(source.data, overrides);
    return { scenario: resolveScenario(document), document, locate };
  } catch (error) {
    throw locate(error);
  }
}

/** Reads a YAML or JSON scenario from a path, or a bundled one by name. `overrides` maps keys to values. */
export function loadScenario(file: string, overrides: Overrides = {}): Scenario {
  return openScenario(file, overrides).scenario;
}

export function overridesOf({ set = [], seed }: { set?: string[]; seed?: string }): Overrides {
  return { ...Object.fromEntries(set.map(parseAssignment)), ...(seed === undefined ? {} : { seed }) };
}
