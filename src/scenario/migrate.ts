import { normalise } from "./reading/normalise.js";
import { withOverrides } from "./reading/overrides.js";
import { valueAt } from "./recheck.js";
import type { Scenario } from "./scenario.js";
import { isObject } from "../support/arguments.js";

/** The defaults that have changed since a file was first saved, as they were. What dpca saves now states each of them. */
const FORMER_DEFAULTS = [
  { section: "processing", key: "calibrate", value: false },
  { section: "platform", key: "earth", value: "flat" },
  { section: "clutter", key: "rangeAmbiguous", value: false },
] as const;

/** The overrides that give a scenario from an earlier release the model that it had there. */
export function formerDefaults(document: unknown): Record<string, unknown> {
  const sections = normalise(document);
  const unstated = FORMER_DEFAULTS.filter(({ section, key }) => {
    const given = sections[section];
    return isObject(given) ? given[key] === undefined : section === "processing";
  });
  return Object.fromEntries(unstated.map(({ section, key, value }) => [`${section}.${key}`, value]));
}

/** A scenario that dpca saved with a recording or a sweep, with the model that made it. */
export const asSaved = (document: unknown): unknown => withOverrides(document, formerDefaults(document));

/** A document that states those keys as its scenario has them, so that it can be saved. */
export function withModelStated(document: unknown, scenario: Scenario): unknown {
  const stated = FORMER_DEFAULTS.flatMap(({ section, key }) => {
    const given: unknown = scenario[section];
    return isObject(given) ? [[`${section}.${key}`, given[key]]] : [];
  });
  return withOverrides(document, Object.fromEntries(stated));
}

/** Keys that only a scenario with every default filled in has together, as `design` writes it. */
const FILLED_IN = ["processing.adaptive.censor", "errors.modePhase", "simulation.kernels"];

/** A design keeps the model that it was made with. Any other scenario takes today's defaults. */
export function asDesigned(document: unknown): unknown {
  const isFilledIn = FILLED_IN.every((key) => valueAt(document, key) !== undefined);
  return isFilledIn ? asSaved(document) : document;
}
