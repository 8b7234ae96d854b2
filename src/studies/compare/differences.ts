import { elementKind } from "../../scenario/elements.js";
import { withFileNames } from "../../scenario/resolve-site.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { isObject } from "../../support/arguments.js";

/** A key in which some designs differ. */
export interface Difference {
  /** As `--set` names it. */
  key: string;
  /** Each design's value, in SI units and degrees. Null where it has none. */
  values: unknown[];
}

/** An imported pattern is known by its file and block, and not by its samples. */
const TABLE_DATA = /^antenna\.feed\.\w+\.(band|thetaDeg|orders|values|notes)$/;

function leavesOf(value: unknown, path: string): [string, unknown][] {
  if (value === undefined || value === null || TABLE_DATA.test(path)) return [];
  const hasSections = isObject(value) || (Array.isArray(value) && value.some(isObject));
  if (!hasSections) return [[path, value]];
  return Object.entries(value as object).flatMap(([key, child]) => leavesOf(child, path ? `${path}.${key}` : key));
}

/** Without the name, and without the defaults of a dish that the antenna does not have. */
function settingsOf(scenario: RadarScenario): Map<string, unknown> {
  const { antenna, dpca } = scenario;
  const built = {
    ...withFileNames(scenario),
    name: undefined,
    sweep: undefined,
    antenna: elementKind(antenna) === "reflector" ? antenna : { array: antenna.array },
    dpca: antenna.array ? { ...dpca, mix: undefined } : dpca,
  };
  return new Map(leavesOf(built, ""));
}

export function differencesOf(scenarios: readonly RadarScenario[]): Difference[] {
  const settings = scenarios.map(settingsOf);
  const sections = Object.keys(scenarios[0]);
  const placeOf = (key: string): number => sections.indexOf(key.split(".")[0]);
  return [...new Set(settings.flatMap((each) => [...each.keys()]))]
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map((key) => ({ key, values: settings.map((each) => each.get(key) ?? null) }))
    .filter(({ values }) => new Set(values.map((value) => JSON.stringify(value))).size > 1);
}
