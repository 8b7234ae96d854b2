import { pointState } from "../../sim/world/points.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { Miss } from "../../sim/scoring/score.js";
import { missText } from "./misses.js";
import { withPrefix } from "./quantities.js";
import { fixed, labelOf, type Table } from "./words.js";

/** Every target by name, as it starts, with how each processor fared and why it missed. Undefined without targets. */
export function everyTargetTable<Result extends { id: string; miss: Miss | null }>(
  { world, scenario }: Plan,
  processors: Record<string, { targets: Result[] }>,
  scoreOf: (target: Result) => string,
): Table | undefined {
  const entries = Object.entries(processors).filter(([, { targets }]) => targets.length > 0);
  if (entries.length === 0) return undefined;
  const cell = (target: Result): string =>
    target.miss ? `${scoreOf(target)}: ${missText(target.miss)}` : scoreOf(target);
  const rows = scenario.targets.map((target, i) => {
    const { range, radialVelocity } = pointState(world, target, world.dwellAt(0));
    const outline = [
      target.id,
      withPrefix(Math.round(range), "m"),
      fixed(radialVelocity, 1, "m/s"),
      fixed(target.rcsDbsm, 1, "dBsm"),
    ];
    return [...outline, ...entries.map(([, { targets }]) => cell(targets[i]))];
  });
  return [["Target", "Slant range", "Radial velocity", "Size", ...entries.map(([name]) => labelOf(name))], ...rows];
}
