import type { RunResult } from "../../studies/run/process.js";
import type { Miss } from "../../sim/scoring/score.js";
import { listed, type Table } from "./words.js";

/** Misses that a table lists, and targets that a sentence names. */
const MOST_ROWS = 12;

export const missText = ({ reason, maskedBy }: Miss): string => (maskedBy === null ? reason : `masked by ${maskedBy}`);

/** Why each target was missed, and by which processors. Undefined if none was. */
export function missTable(
  processors: Record<string, { targets: { id: string; miss: Miss | null }[] }>,
): Table | undefined {
  const entries = Object.entries(processors).filter(([, { targets }]) => targets.length > 0);
  const rows = (entries[0]?.[1].targets ?? []).flatMap(({ id }, i) => {
    const misses = entries.flatMap(([name, { targets }]) =>
      targets[i].miss ? [{ name, why: missText(targets[i].miss) }] : [],
    );
    const reasons = [...new Set(misses.map(({ why }) => why))];
    return reasons.map((reason) => {
      const missedBy = misses.filter(({ why }) => why === reason).map(({ name }) => name);
      return [id, listed(missedBy), reason];
    });
  });
  if (rows.length === 0) return undefined;
  const more = rows.length > MOST_ROWS ? [[`and ${rows.length - MOST_ROWS} more`, "", ""]] : [];
  return [["Missed", "By", "Why"], ...rows.slice(0, MOST_ROWS), ...more];
}

/** Which targets were found at a folded velocity. Undefined if none was. */
export function foldSentence({ processors }: RunResult): string | undefined {
  const parts = Object.entries(processors).flatMap(([name, { detections }]) => {
    const folded = detections.filter(({ isFolded }) => isFolded);
    const ids = [...new Set(folded.map(({ target }) => String(target)))];
    if (ids.length === 0) return [];
    const named = ids.length > MOST_ROWS ? `${ids.length} targets` : listed(ids);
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
