import { stringify } from "csv-stringify/browser/esm/sync";

export type Cell = string | number | null | undefined;

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. Numbers stay numbers. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return stringify([header, ...rows], {
    cast: { string: (value) => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value) },
    quoted_match: /[;\t\r]/,
  });
}
