// Checks of a resolved scenario that a program may have edited since.
import * as z from "zod";
import { checkArgument, isObject } from "../support/arguments.js";
import { lazy } from "../support/memo.js";
import { alternatives, nodeAt } from "./reading/json-schema.js";
import { type Scenario, scenarioSchema } from "./scenario.js";

const RESOLVE = "pass the scenario through `resolveScenario`, which reads units, fills in defaults and checks values";

/** The value at a dotted key, if there is one. */
export const valueAt = (root: unknown, key: string): unknown =>
  key.split(".").reduce((node, step) => (node as Record<string, unknown> | undefined)?.[step], root);

/** A negative amplitude only reverses its mode's phase. */
const SIGNED_KEYS = ["antenna.te21.amplitude", "antenna.tm11.amplitude"];

/** The schema's limits are for files. A program may step past them, though not through zero, or keep keys of its own. */
function isTolerated(issue: z.core.$ZodIssue, key: string, value: unknown): boolean {
  if (value === null || issue.code === "too_big" || issue.code === "unrecognized_keys") return true;
  if (issue.code !== "too_small") return false;
  return issue.minimum < 0 || typeof value !== "number" || value > 0 || SIGNED_KEYS.includes(key);
}

function refuseIntolerable(scenario: object, error?: z.ZodError, unchecked: readonly string[] = []): void {
  for (const issue of error?.issues ?? []) {
    if (unchecked.includes(issue.path.slice(0, 2).join("."))) continue;
    const key = issue.path.join(".");
    const value = valueAt(scenario, key);
    checkArgument(isTolerated(issue, key, value), key, value, RESOLVE);
  }
}

function demandKeys(scenario: object, keys: readonly string[]): void {
  for (const key of keys) checkArgument(valueAt(scenario, key) != null, key, valueAt(scenario, key), RESOLVE);
}

/** The keys that a section has once it is resolved: those that are required, and those with a default. */
function settledKeys(scenario: object, key: string): string[] {
  const section = valueAt(scenario, key);
  if (!isObject(section)) return [];
  const node = alternatives(nodeAt(key)).find(({ properties }) => properties?.model?.const === section.model);
  const { properties = {}, required = [] } = node ?? {};
  const names = Object.keys(properties).filter((name) => required.includes(name) || "default" in properties[name]);
  return names.map((name) => `${key}.${name}`);
}

const { frequency, antenna, radar, dpca } = scenarioSchema.shape;
const antennaSchema = lazy(() => z.object({ frequency, antenna }));
const settingsSchema = lazy(() => z.object({ radar, dpca }));

/** Refuses an argument whose frequency and antenna are not those of a resolved scenario. */
export function checkResolvedAntenna(scenario: Pick<Scenario, "frequency" | "antenna">): void {
  const fix = "give what `loadScenario`, `parseScenario` or `resolveScenario` returns, or a plan's `scenario`";
  checkArgument(isObject(scenario) && isObject(scenario.antenna), "scenario", scenario, fix);
  const { te11, te21 } = scenario.antenna.orientation ?? {};
  demandKeys(scenario, ["frequency", "antenna.feed", ...(te11 == null || te21 == null ? ["antenna.case"] : [])]);
  for (const section of ["reflector", "te21", "tm11", "feed"])
    demandKeys(scenario, settledKeys(scenario, `antenna.${section}`));
  refuseIntolerable(scenario, antennaSchema().safeParse(scenario).error);
}

/** The same, and that the sections which have defaults are there. */
export function checkResolvedScenario(scenario: Scenario): void {
  checkResolvedAntenna(scenario);
  demandKeys(scenario, ["dpca", "processing", "errors", "targets", "prediction", "simulation"]);
}

/** For a copy from `rechecked` in which only `radar` and `dpca` have been changed since. */
export const recheckSettings = (scenario: Scenario): void =>
  refuseIntolerable(scenario, settingsSchema().safeParse(scenario).error);

/** A copy, with defaults for whatever a program added. The `unchecked` keys, such as `radar.prf`, may hold anything. */
export function rechecked(scenario: Scenario, unchecked?: readonly string[]): Scenario {
  const { data, error } = scenarioSchema.safeParse(scenario);
  refuseIntolerable(scenario, error, unchecked);
  const targets = (data ?? scenario).targets.map((target, i) => ({ ...target, id: target.id ?? `target-${i + 1}` }));
  return structuredClone({ ...scenario, ...data, targets } as Scenario);
}
