import { bestLinks } from "../../math/numerics/assignment.js";
import { sum } from "../../math/scalar.js";
import { firstPassing } from "../../math/numerics/search.js";
import type { GroundMotion } from "../world/routes.js";

type Place = Pick<GroundMotion, "xM" | "yM">;

/**
 * The generalised optimal sub-pattern assignment metric of Rahmathullah, García-Fernández and Svensson, with p = 2 and
 * α = 2, in metres: √(Σ d² + (c²/2)·(missed + false)), over the pairing that makes it least. No pair is `cutoff` apart.
 */
export function gospa(truths: readonly Place[], estimates: readonly Place[], cutoff: number): number {
  const byY = estimates.map((place, column) => ({ ...place, column })).sort((a, b) => a.yM - b.yM);
  const firstBeyond = (yM: number): number => firstPassing(0, byY.length - 1, (i) => byY[i].yM > yM);
  const links = truths.flatMap(({ xM, yM }, row) => {
    const gainOf = (other: Place): number => cutoff ** 2 - (other.xM - xM) ** 2 - (other.yM - yM) ** 2;
    const near = byY.slice(firstBeyond(yM - cutoff), firstBeyond(yM + cutoff));
    return near.map((other) => ({ row, column: other.column, gain: gainOf(other) }));
  });
  const unpaired = (cutoff ** 2 / 2) * (truths.length + estimates.length);
  return Math.sqrt(Math.max(0, unpaired - sum(bestLinks(links).map(({ gain }) => gain))));
}
