import { CsvError, parse } from "csv-parse/browser/esm/sync";
import { InputError, unlessRefused } from "../support/input-error.js";

/** Spaces come last, since they part columns only if nothing else does. */
const DELIMITERS = [",", ";", "\t", "|", " "];
/** The header is sought on this many lines, since a title and notes may come first. */
export const HEADER_REACH = 100;
/** The parser's portable build takes tens of bytes for each character, so it is given about this many lines at a time. */
const BATCH_LINES = 500;

/** A comment or a rule. A spreadsheet's error, such as #DIV/0! or #N/A, is neither. */
const COMMENT = /^\s*(#(?![A-Z/\d]+[!?]|N\/A)|\/\/|-{5,}).*/;
/** A header may be written as a comment. */
const COMMENT_MARK = /^\s*(#|%|\/\/)+\s*/;

/** The label of a row that sums up the others. */
export const SUMMARY =
  /^(grand |sub-?)?(totals?|sum|mean|average|avg|median|m(ax|in)(imum)?|peak|count|std\.? ?(dev)?)\b/i;

/** A row of a table in text, as spreadsheets and instruments write them. Lines count from 1. */
export interface Row {
  line: number;
  cells: string[];
}

export interface HeaderRow extends Row {
  delimiter: string;
}

function split(text: string, delimiter: string, firstLine: number): Row[] {
  // Between spaces, a unit in brackets belongs to the word before it.
  const tidied = delimiter === " " ? text.replace(/[^\S\n]+/g, " ").replace(/ (?=[[(])|^ | $/gm, "") : text;
  const rowOf = (cells: string[], i: number): Row => ({ line: firstLine + i, cells: cells.map((cell) => cell.trim()) });
  // Rows without quotes need no parser, which would take most of a long table's time.
  if (!tidied.includes('"')) return tidied.split("\n").map((line, i) => rowOf(line.split(delimiter), i));
  const rows: Row[] = [];
  try {
    parse(tidied, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: delimiter.trim() !== "",
      on_record(cells: string[], { lines }) {
        rows.push(rowOf(cells, lines - 1));
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? firstLine - 1) + 1;
    throw new InputError("a quotation mark is out of place or never closed; correct it or export the file again", {
      line,
    });
  }
  return rows;
}

/** The line and the delimiter whose cells score highest, if any scores above zero. */
export function bestHeader(lines: readonly string[], scoreOf: (cells: string[]) => number): HeaderRow | undefined {
  let best: { header?: HeaderRow; score: number } = { score: 0 };
  for (const [i, text] of lines.slice(0, HEADER_REACH).entries()) {
    let isParted = /[,;]/.test(text);
    for (const delimiter of DELIMITERS) {
      if (delimiter === " " ? isParted : !text.includes(delimiter)) continue;
      // Quotes that fit one delimiter are out of place with the others.
      const [row] = unlessRefused(() => split(text.replace(COMMENT_MARK, ""), delimiter, i + 1)) ?? [];
      const score = row ? scoreOf(row.cells) : 0;
      if (score > best.score) best = { header: { ...row, delimiter }, score };
      isParted ||= score > 0;
    }
  }
  return best.header;
}

/** The rows under a header that are neither blank nor comments. */
export function* rowsUnder({ line: headerLine, delimiter }: HeaderRow, lines: readonly string[]): Generator<Row> {
  let start = headerLine;
  while (start < lines.length) {
    const batch = lines.slice(start, start + BATCH_LINES);
    // A quoted cell may run over several lines, and must stay in one batch.
    let quotes = batch.join().split('"').length - 1;
    for (const line of lines.slice(start + BATCH_LINES, start + 2 * BATCH_LINES)) {
      if (quotes % 2 === 0) break;
      quotes += line.split('"').length - 1;
      batch.push(line);
    }
    const uncommented = batch.map((line) => line.replace(COMMENT, "")).join("\n");
    yield* split(uncommented, delimiter, start + 1).filter(({ cells }) => cells.some(Boolean));
    start += batch.length;
  }
}
