import { isRecord } from "./reading/json-schema.js";
import { normalise } from "./reading/normalise.js";
import { withOverrides } from "./reading/overrides.js";

/** The defaults that have changed since a file was first saved, as they were. What dpca saves now states each of them. */
const FORMER_DEFAULTS = [{ section: "processing", key: "calibrate", value: false }];

/** The overrides that give a scenario from an earlier release the model that it had there. */
export function formerDefaults(document: unknown): Record<string, unknown> {
  const sections = normalise(document);
  const unstated = FORMER_DEFAULTS.filter(({ section, key }) => {
    const given = sections[section];
    return !isRecord(given) || given[key] === undefined;
  });
  return Object.fromEntries(unstated.map(({ section, key, value }) => [`${section}.${key}`, value]));
}

/** A scenario that dpca saved with a recording or a sweep, with the model that made it. */
export const asSaved = (document: unknown): unknown => withOverrides(document, formerDefaults(document));
