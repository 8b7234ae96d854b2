import type { CpiView, MapView } from "./maps.js";
import { fixed, labelOf } from "../words/words.js";

/** The targets that a map shows at another range rate than their own. */
export const foldedIn = ({ truth, periodMps }: MapView): MapView["truth"] =>
  truth.filter(({ x, unfolded }) => Math.abs(x - unfolded) > periodMps / 2);

/** Explains the first fold on the last map that has one. Undefined if none has. */
export function foldNote({ maps }: CpiView): string | undefined {
  const map = maps.findLast((each) => foldedIn(each).length > 0);
  if (!map) return undefined;
  const [{ label, x, unfolded }, ...others] = foldedIn(map);
  const speed = (value: number): string => fixed(value, 1, "m/s");
  const more = others.length > 0 ? ` So ${others.length === 1 ? "does" : "do"} ${others.length} more.` : "";
  return `${labelOf(map.name)} reads only ±${speed(map.periodMps / 2)}, so the ${speed(unfolded)} of ${label || "one vehicle"} folds to ${speed(x)} (arrow).${more}`;
}
