import { clamp, degrees } from "../math/scalar.js";
import { groundOf, turns } from "./flight.js";
import { InputError } from "../support/input-error.js";
import type { ParsedScenario } from "./parsed.js";
import type { RadarScenario, Target } from "./scenario.js";

/** Degrees: the most that a target's `azimuth` may be. */
const WIDEST_AZIMUTH = 89;

/** Gives a target its id. One on a route gets the range and azimuth of its first point. */
export function resolveTarget(
  target: ParsedScenario["targets"][number],
  index: number,
  { platform = { altitude: 0, earth: "flat" }, site }: Partial<Parameters<typeof groundOf>[0]>,
): Target {
  const { route, range, id = `target-${index + 1}` } = target;
  if (route) {
    const [[x, y]] = route;
    const slant = groundOf({ platform, site }).rangeAtDistance(Math.hypot(x, y));
    const azimuth = clamp(degrees(Math.asin(x / slant || 0)), -WIDEST_AZIMUTH, WIDEST_AZIMUTH);
    return { ...target, id, range: slant, azimuth };
  }
  if (range !== undefined) return { ...target, id, range };
  throw new InputError("this key is missing; add it as a length, or give a `route`", {
    key: `targets[${index}].range`,
  });
}

/** Over the ground, or else along the line of sight. */
export const speedOf = ({ groundSpeed, radialVelocity = 0 }: Target): number => groundSpeed ?? Math.abs(radialVelocity);

/** Whether a scenario follows vehicles over the ground, and is one to draw from above. */
export const isFlight = ({ tracking, platform, site, targets }: RadarScenario): boolean =>
  !!(tracking ?? site ?? platform.sector ?? platform.stare) || turns(platform) || targets.some(({ route }) => route);
