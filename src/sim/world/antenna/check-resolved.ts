import { RESOLVE, valueAt } from "../../../scenario/recheck.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { antennaSchema } from "../../../scenario/sections/antenna.js";
import { checkArgument, isObject } from "../../../support/arguments.js";

/** For each section, the keys that the solver cannot do without. */
const NEEDED_KEYS = {
  reflector: ["focalLength", "diameter", "clearance", "feedTilt"],
  te21: ["phase"],
  tm11: ["phase"],
};

const NEEDED_BY_FEED: Record<string, string[]> = {
  gaussian: ["taperDb"],
  waveguide: ["radius", "flareAngle"],
  preset: ["name"],
  file: ["te11", "phaseCentre"],
  table: ["te11"],
};

/** The schema's limits are for files. A program may step past them, or keep keys of its own. */
const TOLERATED = new Set(["too_big", "too_small", "unrecognized_keys"]);

const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

function checkPositive(value: unknown, key: string, unit: string): void {
  checkArgument(Number.isFinite(value) && Number(value) > 0, key, value, `give ${unit} above 0, or ${RESOLVE}`);
}

/** Refuses an argument whose frequency and antenna are not those of a resolved scenario. */
export function checkResolvedAntenna(scenario: Pick<Scenario, "frequency" | "antenna">): void {
  checkArgument(
    isObject(scenario) && isObject(scenario.antenna),
    "scenario",
    scenario,
    "give what `loadScenario`, `parseScenario` or `resolveScenario` returns, or a plan's `scenario`",
  );
  const { frequency, antenna } = scenario;
  checkPositive(frequency, "frequency", "hertz");

  const isOriented = isGiven(antenna.orientation?.te11) && isGiven(antenna.orientation?.te21);
  const sections = Object.entries({ ...NEEDED_KEYS, feed: NEEDED_BY_FEED[antenna.feed?.model] ?? [] });
  const needed = [
    ["feed"],
    ...(isOriented ? [] : [["case"]]),
    ...sections.flatMap(([section, keys]) => (valueAt(antenna, [section]) ? keys.map((key) => [section, key]) : [])),
  ];
  for (const path of needed) {
    const value = valueAt(antenna, path);
    checkArgument(isGiven(value), ["antenna", ...path].join("."), value, RESOLVE);
  }

  for (const { code, path } of antennaSchema.safeParse(antenna).error?.issues ?? []) {
    const value = valueAt(antenna, path);
    checkArgument(TOLERATED.has(code) || value === null, ["antenna", ...path].join("."), value, RESOLVE);
  }
  for (const key of ["focalLength", "diameter", "width"] as const) {
    const length = antenna.reflector?.[key];
    if (isGiven(length)) checkPositive(length, `antenna.reflector.${key}`, "metres");
  }
  for (const mode of ["te21", "tm11"] as const) {
    for (const key of ["amplitudeSquared", "power"] as const) {
      const ratio = antenna[mode]?.[key] ?? 0;
      checkArgument(ratio >= 0, `antenna.${mode}.${key}`, ratio, "give a ratio of 0 or more");
    }
  }
}

/** The same, and that the sections which have defaults are there. */
export function checkResolvedScenario(scenario: Scenario): void {
  checkResolvedAntenna(scenario);
  for (const key of ["dpca", "processing", "errors", "targets", "prediction", "simulation"] as const)
    checkArgument(isGiven(scenario[key]), key, scenario[key], RESOLVE);
}
