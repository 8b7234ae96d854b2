import { groupsOf } from "../../../../support/groups.js";
import { InputError } from "../../../../support/input-error.js";
import { bestHeader, HEADER_REACH, type Row, rowsUnder, SUMMARY } from "../../../delimited.js";
import { checkSampleCount } from "../../lines.js";
import { type Heading, readHeading } from "./heading.js";

/** HFSS writes each trace's fixed variables after its name: `re(rETheta) [V] - Freq='10GHz' Phi='0deg'`. */
const VARIABLE = /([$\w]+)\s*=\s*'([^']*)'/g;
const AFTER_NAME = /\s+-\s+(?=[$\w]+\s*=\s*'|[\w ]+:).*$/;

/** A table as text. Every row has one cell for each heading. */
export interface TextTable {
  headerLine: number;
  headings: string[];
  rows: Row[];
}

const roleOf = (heading: string): Heading["role"] => readHeading(heading.replace(AFTER_NAME, "")).role;

/** How many of a line's cells are headings that mean something, provided that one is an angle. */
function headerScore(cells: string[]): number {
  if (!cells.some((cell) => /th|phi|[θϑφϕ]/i.test(cell))) return 0;
  const known = cells.map(roleOf).filter((role) => role !== "other");
  const hasAngle = known.includes("theta") || known.includes("phi");
  return hasAngle && known.length > 1 ? known.length : 0;
}

/** Whether a line near the start names the columns of a pattern. */
export const hasTableHeader = (text: string): boolean => !!bestHeader(text.split("\n", HEADER_REACH), headerScore);

/** A report with a column for each trace becomes a table with a row for each, and a column for each variable. */
function stackTraces({ headerLine, headings, rows }: TextTable): TextTable {
  const columns = headings.map((heading, index) => ({
    index,
    name: heading.replace(AFTER_NAME, ""),
    variables: new Map([...heading.matchAll(VARIABLE)].map(([, name, value]) => [name, value])),
  }));
  const shared = columns.filter(({ variables }) => variables.size === 0);
  const traced = columns.filter(({ variables }) => variables.size > 0);
  const traces = groupsOf(traced, ({ variables }) => [...variables]);
  const [model] = traces;
  if (!model) return { headerLine, headings: columns.map(({ name }) => name), rows };
  const variableNames = [...model[0].variables.keys()];
  const stacked = traces.flatMap((trace) => {
    const own = model.flatMap(({ name }) => trace.find((column) => column.name === name) ?? []);
    if (own.length !== model.length || trace.length !== model.length)
      throw new InputError(
        "its traces do not all have the same quantities in the same units; export it as a data table",
        { line: headerLine },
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
function withoutSummaryRows(rows: Row[], headings: readonly string[]): Row[] {
  const roles = headings.map(roleOf);
  const uses = new Map<string, number>();
  for (const label of rows.flatMap(({ cells }) => cells.filter((cell) => SUMMARY.test(cell))))
    uses.set(label, (uses.get(label) ?? 0) + 1);
  const isLabel = (cell: string, column: number): boolean => {
    const mayBeWords = ["name", "other"].includes(roles[column] ?? "other");
    return mayBeWords ? uses.get(cell) === 1 && rows.length > 1 : uses.has(cell);
  };
  return rows.filter(({ cells }) => !cells.some(isLabel));
}

/** Finds a table's header and its delimiter, and splits the rows under it. Blank rows, comments and summaries are passed over. */
export function readTextTable(text: string): TextTable {
  const lines = text.split("\n");
  const header = bestHeader(lines, headerScore);
  if (!header)
    throw new InputError(
      "no line names the columns of a pattern; start with a header such as Theta [deg],Phi [deg],re(Etheta),im(Etheta),re(Ephi),im(Ephi)",
      { line: 1 },
    );
  const headerLine = header.line;
  checkSampleCount(lines.length - headerLine, headerLine);
  let headings = withoutEmptyEnd(header.cells, 0);
  const headerText = header.cells.join();
  const rows = withoutSummaryRows([...rowsUnder(header, lines)], headings)
    .filter(({ cells }) => cells.join() !== headerText)
    .map(({ line, cells }) => ({ line, cells: withoutEmptyEnd(cells, headings.length) }));
  const uneven = rows.find(({ cells }) => cells.length !== headings.length);
  if (uneven) {
    const mayHaveCommas = header.delimiter === "," && uneven.cells.length > headings.length;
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
  checkSampleCount(table.rows.length, headerLine);
  return table;
}
