import { maximum } from "../../math/scalar.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { Plan } from "../../sim/plan/plan.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import { curvesAtRange } from "../../studies/theory/coverage.js";
import { predictable } from "../../studies/theory/targets.js";
import { kilometres } from "../units.js";
import { cellMiddles, type Extent, type Raster, rasterFrom } from "./types.js";

/** Each range needs a covariance of its own, so there are few. The count of speeds is odd, so that one is zero. */
const CELLS = { ranges: 9, speeds: 41 };

/** The reference target's probability of detection, against its radial velocity in m/s and its range in km. */
export interface CoverageView {
  name: ProcessorName;
  raster: Raster;
}

/** On the beam's azimuth, at the best PRF of a stagger. A range that does not reach the ground is left blank. */
export function coverageViews(plan: Plan, names = predictable(plan), span = velocitySpan(plan.world)): CoverageView[] {
  const { rangeWindow } = plan.scenario.radar;
  const velocities = cellMiddles([-span, span], CELLS.speeds);
  const byRange = cellMiddles(rangeWindow, CELLS.ranges).map((range) => curvesAtRange(plan, names, range));
  return names.map((name, i) => {
    const rows = byRange.map((byPrf) =>
      velocities.map((velocity) => (byPrf.length > 0 ? maximum(byPrf.map((curves) => curves[i](velocity))) : NaN)),
    );
    return { name, raster: rasterFrom([-span, span], rangeWindow.map(kilometres) as Extent, rows) };
  });
}
