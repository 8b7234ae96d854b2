import { stringify } from "csv-stringify/browser/esm/sync";
import type { ProcessorResults } from "../sim/score.js";

export type Cell = string | number | null | undefined;

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. Numbers stay numbers. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return stringify([header, ...rows], {
    cast: { string: (value) => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value) },
    quoted_match: /[;\t\r]/,
  });
}

export function detectionsCsv(processors: ProcessorResults): string {
  const columns = ["cpi", "rangeM", "velocityMps", "sinrDb", "azimuthDeg", "radialVelocityMps", "target"] as const;
  const rows = Object.entries(processors).flatMap(([name, { detections }]) =>
    detections.map((detection) => [name, ...columns.map((column) => detection[column])]),
  );
  return toCsv(["processor", ...columns], rows);
}
