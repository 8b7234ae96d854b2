import { existsSync, statSync } from "node:fs";
import { parseAssignment, readScenarioFile } from "../../formats/scenario-file.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { inFile, InputError } from "../../support/input-error.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { resolveScenario } from "../../scenario/resolve.js";
import type { Scenario } from "../../scenario/scenario.js";
import { fold, splitKey, suggest } from "../../scenario/reading/spelling.js";
import { readLimited } from "./files.js";
import { dirname, resolve as resolvePath } from "node:path";
import type { PatternFile } from "../../formats/patterns/read.js";
import { Memo } from "../../support/memo.js";
import { embedFeed } from "../../sim/world/antenna/imported-feed.js";
import { loadPattern } from "./load-pattern.js";
import { SCENARIO_LIMITS } from "../../formats/text.js";

export type Overrides = Record<string, unknown>;

export interface LoadedScenario {
  scenario: Scenario;
  /** As written, with the overrides: before any default is derived. */
  document: unknown;
  /** Checks a variant of the document, and reads the pattern files that it names. */
  resolve(document: unknown): Scenario;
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

/** `complete` may fill in keys before the scenario is checked. */
export function openScenario(
  file: string,
  overrides: Overrides = {},
  complete = (document: unknown): unknown => document,
): LoadedScenario {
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
    const document = complete(withOverrides(source.data, overrides));
    const patterns = new Memo<PatternFile>(3);
    // A scenario from Windows may part its folders with backslashes.
    const load = (name: string): PatternFile =>
      patterns.get(name, () => loadPattern(resolvePath(dirname(file), name.replaceAll("\\", "/"))));
    const feeds = new Memo<Scenario["antenna"]["feed"]>(4);
    const resolve = (variant: unknown): Scenario => {
      const scenario = resolveScenario(variant);
      const feed = feeds.get([scenario.antenna.feed, scenario.frequency], () => embedFeed(scenario, load).antenna.feed);
      return { ...scenario, antenna: { ...scenario.antenna, feed } };
    };
    return { scenario: resolve(document), document, resolve, locate };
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
