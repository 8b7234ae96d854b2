import { CsvError, parse } from "csv-parse/browser/esm/sync";
import { sequence } from "../../../../math/scalar.js";
import { InputError } from "../../../../support/input-error.js";
import { PATTERN_LIMITS } from "../../lines.js";
import { readHeading } from "./heading.js";

const DELIMITERS = [",", ";", "\t", "|", " "];

/** The header is sought on this many lines, since a title and notes may come first. */
const HEADER_REACH = 100;

/** The parser's portable build takes tens of bytes for each character, so it is given this many lines at a time. */
const BATCH_LINES = 500;

/** A comment or a rule. A spreadsheet's error, such as #DIV/0! or #N/A, is neither. */
const COMMENT = /^\s*(#(?![A-Z/\d]+[!?]|N\/A)|\/\/|-{5,}).*/;

/** The label of a row that sums up the others. */
const SUMMARY = /^(grand |sub-?)?(totals?|sum|mean|average|avg|median|m(ax|in)(imum)?|peak|count|std\.? ?(dev)?)\b/i;

/** HFSS writes each trace's fixed variables after its name: `re(rETheta) [V] - Freq='10GHz' Phi='0deg'`. */
const VARIABLE = /([$\w]+)\s*=\s*'([^']*)'/g;
const AFTER_NAME = /\s+-\s+(?=[$\w]+\s*=\s*'|[\w ]+:).*$/;

interface TableRow {
  line: number;
  cells: string[];
}

/** A table as text. Every row has one cell for each heading. */
export interface TextTable {
  headerLine: number;
  headings: string[];
  rows: TableRow[];
}

function split(text: string, delimiter: string, firstLine: number): TableRow[] {
  const rows: TableRow[] = [];
  const isSpaced = delimiter === " ";
  // Between spaces, a unit in brackets belongs to the word before it.
  const tidied = isSpaced ? text.replace(/[ \t]+/g, " ").replace(/ (?=[[(])|^ | $/gm, "") : text;
  // Rows of bare numbers need no parser, which would take most of a large table's time.
  if (!tidied.includes('"'))
    return tidied
      .split("\n")
      .map((line, i) => ({ line: firstLine + i, cells: line.split(delimiter).map((cell) => cell.trim()) }));
  try {
    parse(tidied, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: !isSpaced && delimiter !== "\t",
      on_record(cells: string[], { lines }) {
        rows.push({ line: firstLine + lines - 1, cells: cells.map((cell) => cell.trim()) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError("a quotation mark is out of place or never closed; correct it or export the file again", {
      line: (rows.at(-1)?.line ?? firstLine - 1) + 1,
    });
  }
  return rows;
}

function splitLines(lines: readonly string[], delimiter: string, firstLine: number): TableRow[] {
  const starts = sequence(Math.ceil(lines.length / BATCH_LINES), (batch) => batch * BATCH_LINES);
  return starts.flatMap((start) =>
    split(lines.slice(start, start + BATCH_LINES).join("\n"), delimiter, firstLine + start),
  );
}

const withoutCommentMark = (line: string): string => line.replace(/^\s*(#|%|\/\/)+\s*/, "");

/** How many of a line's cells are headings that mean something, provided that one is an angle. */
function headerScore(line: string, delimiter: string): number {
  try {
    const [row] = split(withoutCommentMark(line), delimiter, 1);
    const roles = (row?.cells ?? []).map((cell) => readHeading(cell.replace(AFTER_NAME, "")).role);
    const known = roles.filter((role) => role !== "other").length;
    const hasAngle = roles.includes("theta") || roles.includes("phi");
    return hasAngle && known > 1 ? known : 0;
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}

/** The line, from 0, and the delimiter that give the most headings. Spaces part columns only if nothing else does. */
export function findHeader(text: string): { index: number; delimiter: string } | undefined {
  let best = { index: 0, delimiter: "", score: 0 };
  for (const [index, line] of text.split("\n", HEADER_REACH).entries()) {
    if (!/th|phi|[θϑφϕ]/i.test(line)) continue;
    for (const delimiter of DELIMITERS) {
      if (!line.includes(delimiter) || (delimiter === " " && /[,;]/.test(line))) continue;
      const score = headerScore(line, delimiter);
      if (score > best.score) best = { index, delimiter, score };
      if (score > 0) break;
    }
  }
  return best.score > 0 ? best : undefined;
}

/** A report with a column for each trace becomes a table with a row for each, and a column for each variable. */
function stackTraces({ headerLine, headings, rows }: TextTable): TextTable {
  const columns = headings.map((heading, index) => ({
    index,
    name: heading.replace(AFTER_NAME, ""),
    variables: new Map([...heading.matchAll(VARIABLE)].map(([, name, value]) => [name, value])),
  }));
  const shared = columns.filter(({ variables }) => variables.size === 0);
  const traces = new Map<string, typeof columns>();
  for (const column of columns.filter(({ variables }) => variables.size > 0)) {
    const key = JSON.stringify([...column.variables]);
    traces.set(key, [...(traces.get(key) ?? []), column]);
  }
  const [model] = traces.values();
  if (!model) return { headerLine, headings: columns.map(({ name }) => name), rows };
  const variableNames = [...model[0].variables.keys()];
  const stacked = [...traces.values()].flatMap((trace) => {
    const own = model.flatMap(({ name }) => trace.find((column) => column.name === name) ?? []);
    if (own.length !== model.length || trace.length !== model.length)
      throw new InputError(
        "its traces do not all have the same quantities in the same units; export it as a data table",
        {
          line: headerLine,
        },
      );
    const values = variableNames.map((name) => trace[0].variables.get(name) ?? "");
    const kept = [...shared, ...own];
    return rows.map(({ line, cells }) => ({ line, cells: [...values, ...kept.map(({ index }) => cells[index])] }));
  });
  return { headerLine, headings: [...variableNames, ...[...shared, ...model].map(({ name }) => name)], rows: stacked };
}

function withoutEmptyEnd(cells: string[], leastCount: number): string[] {
  return cells.slice(0, Math.max(leastCount, cells.findLastIndex((cell) => cell !== "") + 1));
}

/** A label counts among numbers, or where it comes once. Many rows of a port named Sum are a pattern. */
function withoutSummaryRows(rows: TableRow[], headings: readonly string[]): TableRow[] {
  const roles = headings.map((heading) => readHeading(heading.replace(AFTER_NAME, "")).role);
  const uses = new Map<string, number>();
  for (const label of rows.flatMap(({ cells }) => cells.filter((cell) => SUMMARY.test(cell))))
    uses.set(label, (uses.get(label) ?? 0) + 1);
  const isLabel = (cell: string, column: number): boolean => {
    const mayBeWords = ["name", "other"].includes(roles[column] ?? "other");
    return mayBeWords ? uses.get(cell) === 1 && rows.length > 1 : uses.has(cell);
  };
  return rows.filter(({ cells }) => !cells.some(isLabel));
}

const tooLong = (line: number): InputError =>
  new InputError(
    `the file has over ${PATTERN_LIMITS.samples} samples, which is the limit; export fewer frequencies or a coarser grid`,
    { line },
  );

/** Finds a table's header and its delimiter, and splits the rows under it. Blank rows, comments and summaries are passed over. */
export function readTextTable(text: string): TextTable {
  const found = findHeader(text);
  if (!found)
    throw new InputError(
      "no line names the columns of a pattern; start with a header such as Theta [deg],Phi [deg],re(Etheta),im(Etheta),re(Ephi),im(Ephi)",
      { line: 1 },
    );
  const headerLine = found.index + 1;
  const [first, ...rest] = text.split("\n").slice(found.index);
  if (rest.length > PATTERN_LIMITS.samples) throw tooLong(headerLine);
  const body = rest.map((line) => line.replace(COMMENT, ""));
  const [header, ...records] = splitLines([withoutCommentMark(first), ...body], found.delimiter, headerLine);
  let headings = withoutEmptyEnd(header.cells, 0);
  const headerText = header.cells.join();
  const rows = withoutSummaryRows(records, headings)
    .filter(({ cells }) => cells.some((cell) => cell !== "") && cells.join() !== headerText)
    .map(({ line, cells }) => ({ line, cells: withoutEmptyEnd(cells, headings.length) }));
  const uneven = rows.find(({ cells }) => cells.length !== headings.length);
  if (uneven) {
    const mayHaveCommas = found.delimiter === "," && uneven.cells.length > headings.length;
    throw new InputError(
      `this row has ${uneven.cells.length} cells under ${headings.length} headings; ${mayHaveCommas ? "with decimal commas, part the cells with semicolons" : "check that the file is whole and unedited"}`,
      { line: uneven.line },
    );
  }
  // Units may have a row of their own.
  if (rows.length > 0 && !/\d/.test(rows[0].cells.join())) {
    const [{ cells: units }] = rows.splice(0, 1);
    headings = headings.map((heading, column) => `${heading} ${units[column]}`.trim());
  }
  if (rows.length === 0) throw new InputError("no rows follow the header; export the file again", { line: headerLine });
  const table = stackTraces({ headerLine, headings, rows });
  if (table.rows.length > PATTERN_LIMITS.samples) throw tooLong(headerLine);
  return table;
}
