import type { RunResult } from "../../studies/run/process.js";
import type { Miss } from "../../sim/scoring/score.js";
import { isTraffic } from "../../scenario/traffic.js";
import { groupsOf } from "../../support/groups.js";
import { counted, listed, type Table } from "./words.js";

/** Misses that a table lists, and targets that a sentence names. */
const MOST_ROWS = 12;

export const missText = ({ reason, maskedBy }: Miss): string => (maskedBy === null ? reason : `masked by ${maskedBy}`);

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
  const entries = Object.entries(processors).filter(([, { targets }]) => targets.length > 0);
  const rows = (entries[0]?.[1].targets ?? []).flatMap(({ id }, i) => {
    if (isTraffic({ id })) return [];
    const misses = entries.flatMap(([name, { targets }]) =>
      targets[i].miss ? [{ name, why: missText(targets[i].miss) }] : [],
    );
    const reasons = [...new Set(misses.map(({ why }) => why))];
    return reasons.map((reason) => {
      const missedBy = misses.filter(({ why }) => why === reason).map(({ name }) => name);
      return [id, listed(missedBy), reason];
    });
  });
  const traffic = trafficRows(processors);
  if (rows.length + traffic.length === 0) return undefined;
  const more = rows.length > MOST_ROWS ? [[`and ${rows.length - MOST_ROWS} more`, "", ""]] : [];
  return [["Missed", "By", "Why"], ...rows.slice(0, MOST_ROWS), ...more, ...traffic];
}

/** Which targets were found at a folded velocity. Undefined if none was. */
export function foldSentence({ processors }: RunResult): string | undefined {
  const parts = Object.entries(processors).flatMap(([name, { detections }]) => {
    const folded = detections.filter(({ isFolded }) => isFolded);
    const ids = [...new Set(folded.map(({ target }) => String(target)))];
    if (ids.length === 0) return [];
    const named =
      ids.length > MOST_ROWS || ids.some((id) => isTraffic({ id })) ? counted(ids.length, "target") : listed(ids);
    const folds = new Set(folded.map(({ velocityAmbiguityMps }) => velocityAmbiguityMps.toFixed(1)));
    const fold = folds.size > 1 ? "some folds" : `a multiple of ${[...folds][0]} m/s`;
    const matched = detections.filter(({ target }) => ids.includes(String(target))).length;
    const share = folded.length < matched ? `, in ${folded.length} of their ${matched} detections` : "";
    return [`${name} reads ${named} ${fold} from the truth${share}`];
  });
  return parts.length > 0
    ? `Some velocities are folded, as their detections allow for: ${parts.join("; ")}.`
    : undefined;
}
