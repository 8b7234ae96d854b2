import { toDb } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import { gammaDb } from "../../sim/world/clutter/rings.js";
import { brightnessExceededBy } from "../../sim/world/land/brightness.js";
import { isPatchy } from "../../sim/world/land/land.js";

const TENTH = 0.1;

/** The reflectivity, in decibels over γ, that a tenth of the resolution cells exceed. Undefined on even ground. */
export const brightestTenthDb = ({ world }: Plan): number | undefined =>
  isPatchy(world.scenario) ? toDb(brightnessExceededBy(world, TENTH)) : undefined;

/** The plan of one PRF, with the same antenna and calibration, over ground whose γ is `riseDb` greater. */
export function onBrighterGround(plan: Plan, riseDb: number): Plan {
  const { scenario } = plan.world;
  if (!scenario.clutter || riseDb === 0) return plan;
  const brighter = gammaDb(plan.world) + riseDb;
  const { site } = scenario;
  const changes = site?.landCover
    ? { site: { ...site, classes: [...(site.classes ?? []), { code: site.typicalClass ?? 0, gammaDb: brighter }] } }
    : { clutter: { ...scenario.clutter, gammaDb: brighter } };
  const world = plan.world.with({ scenario: { ...scenario, ...changes } });
  return { ...plan, scenario: { ...plan.scenario, ...changes }, world };
}
