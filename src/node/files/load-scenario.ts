import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, relative } from "node:path";
import type { PatternFile } from "../../formats/patterns/read.js";
import { parseAssignment, readScenarioFile, type ScenarioFile } from "../../formats/scenario-file.js";
import { SCENARIO_LIMITS } from "../../formats/text.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { alternativesOf } from "../../scenario/reading/alternatives.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { resolveWithFiles } from "../../scenario/resolve.js";
import type { Scenario } from "../../scenario/scenario.js";
import { embedFeed } from "../../sim/world/antenna/imported-feed.js";
import { inFile, InputError } from "../../support/input-error.js";
import { Memo } from "../../support/memo.js";
import { foldKey, suggest } from "../../support/spelling.js";
import { pathArgument, readLimited } from "./files.js";
import { loadPattern } from "./load-pattern.js";
import { bundledFiles, pathIn, siteFilesAt } from "./site-files.js";
import { isObject } from "../../support/arguments.js";

/** Pattern files kept parsed: one for each mode. */
const PATTERNS_KEPT = 3;
/** Embedded feeds kept, so that a sweep's points do not each fit the same one. */
const FEEDS_KEPT = 4;

/**
 * Values that replace a scenario's own, by dotted key, such as `{ "radar.prf": "5 kHz" }`. Each is written as it would
 * be in the file. A list's items go by index, by `id`, or all at once by `*`. Null removes a key.
 */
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

/** A file of the same name comes first. */
const isBundled = (file: string): boolean =>
  Object.hasOwn(BUNDLED_SCENARIOS, file) && (!existsSync(file) || statSync(file).isDirectory());

/** A bundled scenario's own files are in the package. Any that an override names are found from the working folder. */
function pathOf(scenarioFile: string, name: string): string {
  const packaged = isBundled(scenarioFile) ? bundledFiles(scenarioFile).get(name) : undefined;
  return packaged ?? pathIn(dirname(scenarioFile), name);
}

/** A file that a scenario names, as one in another folder must name it. Undefined if there is no such file. */
export function nameFrom(folder: string, scenarioFile: string, name: string): string | undefined {
  const path = pathOf(scenarioFile, name);
  return existsSync(path) ? relative(realpathSync(folder), realpathSync(path)) : undefined;
}

function contentOf(file: string): Uint8Array | string {
  if (isBundled(file)) return BUNDLED_SCENARIOS[file];
  if (existsSync(file)) return readLimited(file, SCENARIO_LIMITS.bytes, "scenario");
  const advice = /[./\\]/.test(file)
    ? "check the path, or see `dpca scenarios`"
    : suggest(file, Object.keys(BUNDLED_SCENARIOS));
  throw new InputError(`no such file or bundled scenario; ${advice}`, { file });
}

/** Whether an override set this key, the key in its place, or a section that holds it. */
function isOverridden(key: string, overrides: Overrides): boolean {
  const paths = alternativesOf(key).map((alternative) => `${foldKey(alternative)}.`);
  return Object.keys(overrides).some((given) => paths.some((path) => path.startsWith(`${foldKey(given)}.`)));
}

/** `complete` may fill in keys before the scenario is checked. */
export function openScenario(
  file: string,
  overrides: Overrides = {},
  complete = (document: unknown): unknown => document,
): LoadedScenario {
  let source: ScenarioFile | undefined;
  const locate = (error: unknown): unknown => {
    if (error instanceof InputError && error.key && isOverridden(error.key, overrides))
      return inFile(error, `${file} (as overridden)`);
    return inFile(error, file, source?.lineOf);
  };
  try {
    source = readScenarioFile(contentOf(file));
    const document = complete(withOverrides(source.data, overrides));
    const patterns = new Memo<PatternFile>(PATTERNS_KEPT);
    const load = (name: string): PatternFile => patterns.get(name, () => loadPattern(pathOf(file, name)));
    const files = siteFilesAt((name) => pathOf(file, name));
    const feeds = new Memo<Scenario["antenna"]["feed"]>(FEEDS_KEPT);
    const resolve = (variant: unknown): Scenario => {
      const scenario = resolveWithFiles(variant, files);
      const feed = feeds.get([scenario.antenna.feed, scenario.frequency], () => embedFeed(scenario, load).antenna.feed);
      return { ...scenario, antenna: { ...scenario.antenna, feed } };
    };
    return { scenario: resolve(document), document, resolve, locate };
  } catch (error) {
    throw locate(error);
  }
}

/**
 * Reads a YAML or JSON scenario and checks it. The patterns, log and site that it names are read too, relative to its own folder.
 * `parseScenario` reads one from text, and `resolveScenario` from an object.
 *
 * @param file - A path, or the name of a bundled scenario as `dpca scenarios` lists it. A file of that name comes first.
 * @param overrides - Values to set before the scenario is checked, as `--set` does, so derived defaults follow them.
 * @returns The scenario with its defaults filled in and any imported feed embedded, ready for `planScenario`.
 * @throws `InputError` if there is no such scenario, or a key is unknown, missing or out of range. It names the file,
 * the key and, where there is one, the line.
 * @example
 * ```ts
 * import { loadScenario } from "dpca/node";
 *
 * const scenario = loadScenario("slow-movers", { "radar.prf": "5 kHz" });
 * console.log(scenario.radar?.prf); // 5000
 * ```
 */
export function loadScenario(file: string, overrides: Overrides = {}): Scenario {
  const path = pathArgument(
    file,
    "file",
    'give a path or a bundled name such as "slow-movers", or pass an object to resolveScenario',
  );
  if (!isObject(overrides))
    throw new InputError('this is not an object of keys and values; write it like { "radar.prf": "5 kHz" }', {
      key: "overrides",
    });
  return openScenario(path, overrides).scenario;
}

export function overridesOf({ set = [], seed }: { set?: string[]; seed?: string }): Overrides {
  return { ...Object.fromEntries(set.map(parseAssignment)), ...(seed === undefined ? {} : { seed }) };
}
