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

/** One row for each record, with nested fields as dotted columns. */
export function recordsCsv(records: readonly object[]): string {
  const flatten = (value: unknown, path: string): [string, Cell][] =>
    typeof value === "object" && value !== null
      ? Object.entries(value).flatMap(([key, child]) => flatten(child, path ? `${path}.${key}` : key))
      : [[path, value as Cell]];
  const rows = records.map((record) => flatten(record, ""));
  return toCsv(
    rows[0]?.map(([name]) => name) ?? [],
    rows.map((row) => row.map(([, cell]) => cell)),
  );
}
