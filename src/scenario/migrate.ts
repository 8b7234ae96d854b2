import { isRecord } from "./reading/json-schema.js";
import { normalise } from "./reading/normalise.js";
import { withOverrides } from "./reading/overrides.js";

/**
 * A scenario that dpca saved with a recording or a sweep, with the model that made it. Each now states
 * `processing.calibrate`, so one that does not is from a release in which that was off by default.
 */
export function asSaved(document: unknown): unknown {
  const { processing } = normalise(document);
  const isStated = isRecord(processing) && processing.calibrate !== undefined;
  return isStated ? document : withOverrides(document, { "processing.calibrate": false });
}
