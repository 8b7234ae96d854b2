import { isTraffic } from "../../scenario/traffic.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { Miss } from "../../sim/scoring/score.js";
import { pointState } from "../../sim/world/points.js";
import type { RunResult } from "../../studies/run/process.js";
import { groupsOf } from "../../support/groups.js";
import { withPrefix } from "./quantities.js";
import {
  type Column,
  counted,
  distinct,
  fixed,
  labelOf,
  listed,
  present,
  type Table,
  tableOf,
  unlessEmpty,
  withNames,
} from "./words.js";

/** Misses that a table lists, and targets that a sentence names. */
const MOST_ROWS = 12;

const missText = ({ reason, maskedBy }: Miss): string => (maskedBy === null ? reason : `masked by ${maskedBy}`);

type Missed = Record<string, { targets: { id: string; miss: Miss | null }[] }>;

/** How many of the traffic each processor missed for each reason, commonest first. */
function trafficRows(processors: Missed): Table {
  return Object.entries(processors).flatMap(([name, { targets }]) => {
    const reasons = targets.filter(isTraffic).flatMap(({ miss }) => miss?.reason ?? []);
    const groups = groupsOf(reasons, (reason) => reason).sort((a, b) => b.length - a.length);
    return groups.map((group) => [`${group.length} of the traffic`, name, group[0]]);
  });
}

/** Why each target was missed, and by which processors. Undefined if none was. */
export function missTable(processors: Missed): Table | undefined {
  const scored = withNames(processors).filter(({ targets }) => targets.length > 0);
  const rows = (scored[0]?.targets ?? []).flatMap(({ id }, i) => {
    if (isTraffic({ id })) return [];
    const misses = present(
      scored.map(({ name, targets }) => targets[i].miss && { name, why: missText(targets[i].miss) }),
    );
    return groupsOf(misses, ({ why }) => why).map((alike) => [id, listed(alike.map(({ name }) => name)), alike[0].why]);
  });
  const more = rows.length > MOST_ROWS ? [[`and ${rows.length - MOST_ROWS} more`, "", ""]] : [];
  return unlessEmpty([["Missed", "By", "Why"], ...rows.slice(0, MOST_ROWS), ...more, ...trafficRows(processors)]);
}

/** Which targets were found at a folded velocity. Undefined if none was. */
export function foldSentence({ processors }: RunResult): string | undefined {
  const parts = Object.entries(processors).flatMap(([name, { detections }]) => {
    const folded = detections.filter(({ isFolded }) => isFolded);
    const ids = distinct(folded.map(({ target }) => String(target)));
    if (ids.length === 0) return [];
    const named =
      ids.length > MOST_ROWS || ids.some((id) => isTraffic({ id })) ? counted(ids.length, "target") : listed(ids);
    const folds = new Set(folded.map(({ velocityAmbiguityMps }) => velocityAmbiguityMps.toFixed(1)));
    const fold = folds.size > 1 ? "some folds" : `a multiple of ${[...folds][0]} m/s`;
    const matched = detections.filter(({ target }) => ids.includes(String(target))).length;
    const share = folded.length < matched ? `, in ${folded.length} of their ${matched} detections` : "";
    return [`${name} reads ${named} ${fold} from the truth${share}`];
  });
  if (parts.length === 0) return undefined;
  return `Some velocities are folded, as their detections allow for: ${parts.join("; ")}.`;
}

/** Every target by name, as it starts, with how each processor fared and why it missed. Undefined without targets. */
export function everyTargetTable<Result extends { miss: Miss | null }>(
  { world, scenario }: Plan,
  processors: Record<string, { targets: Result[] }>,
  scoreOf: (target: Result) => string,
): Table | undefined {
  const scored = withNames(processors).filter(({ targets }) => targets.length > 0);
  if (scored.length === 0) return undefined;
  const cell = (target: Result): string => scoreOf(target) + (target.miss ? `: ${missText(target.miss)}` : "");
  const states = scenario.targets.map((target) => pointState(world, target, world.dwellAt(0)));
  return tableOf(
    scenario.targets,
    ["Target", ({ id }) => id],
    ["Slant range", (_, i) => withPrefix(Math.round(states[i].range), "m")],
    ["Radial velocity", (_, i) => fixed(states[i].radialVelocity, 1, "m/s")],
    ["Size", ({ rcsDbsm }) => fixed(rcsDbsm, 1, "dBsm")],
    ...scored.map(({ name, targets }): Column<unknown> => [labelOf(name), (_, i) => cell(targets[i])]),
  );
}
