import * as z from "zod";
import { checkArgument } from "../support/arguments.js";
import { lazy } from "../support/memo.js";
import { type Scenario, scenarioSchema } from "./scenario.js";

export const RESOLVE =
  "pass the scenario through `resolveScenario`, which reads units, fills in defaults and checks values";

export const valueAt = (root: unknown, path: readonly PropertyKey[]): unknown =>
  path.reduce((node, step) => (node as Record<PropertyKey, unknown> | undefined)?.[step], root);

/** The schema's limits are for files. A program may step past them, though not through zero, or keep keys of its own. */
function isTolerated(issue: z.core.$ZodIssue, value: unknown): boolean {
  if (value === null || issue.code === "too_big" || issue.code === "unrecognized_keys") return true;
  return issue.code === "too_small" && (issue.minimum < 0 || typeof value !== "number" || value > 0);
}

function refuseIntolerable(scenario: Scenario, error?: z.ZodError, unchecked: readonly string[] = []): void {
  for (const issue of error?.issues ?? []) {
    if (unchecked.includes(issue.path.slice(0, 2).join("."))) continue;
    const value = valueAt(scenario, issue.path);
    checkArgument(isTolerated(issue, value), issue.path.join("."), value, RESOLVE);
  }
}

const settingsSchema = lazy(() => z.object({ radar: scenarioSchema.shape.radar, dpca: scenarioSchema.shape.dpca }));

/** For a copy from `rechecked` in which only `radar` and `dpca` have been changed since. */
export const recheckSettings = (scenario: Scenario): void =>
  refuseIntolerable(scenario, settingsSchema().safeParse(scenario).error);

/**
 * A copy of a resolved scenario that a program may have edited since, with defaults for whatever it added. The
 * `unchecked` keys, such as `radar.prf`, may hold anything.
 */
export function rechecked(scenario: Scenario, unchecked?: readonly string[]): Scenario {
  const { data, error } = scenarioSchema.safeParse(scenario);
  refuseIntolerable(scenario, error, unchecked);
  const targets = (data ?? scenario).targets.map((target, i) => ({ ...target, id: target.id ?? `target-${i + 1}` }));
  return structuredClone({ ...scenario, ...data, targets } as Scenario);
}
