import { NAME_SEPARATOR } from "../../../../antenna/patterns/blocks.js";
import { type PatternContents, type PatternSample, ringsOf } from "../../../../antenna/patterns/sampled-pattern.js";
import { groupsOf } from "../../../../support/groups.js";
import type { FieldRow } from "../../components.js";
import { samplesOf } from "../../field-rows.js";
import { endsCutShort } from "../../lines.js";
import { readTextTable, type TextTable } from "./cells.js";
import { type Column, Columns } from "./columns.js";
import { readField } from "./fields.js";

/** A block with this many rows is plainly a pattern. */
const FEWEST_PATTERN_ROWS = 4;

const directionOf = ({ thetaDeg, phiDeg }: FieldRow): string => `${thetaDeg} ${phiDeg}`;

/** A swept variable, such as a length in the model, takes each of its values in every direction. A result does not. */
function isSwept(cells: readonly string[], directions: readonly string[]): boolean {
  const valueCount = new Set(cells).size;
  const needed = valueCount * new Set(directions).size;
  if (valueCount < 2 || needed > cells.length) return false;
  return new Set(cells.map((cell, row) => `${cell} ${directions[row]}`)).size === needed;
}

/** A word names a block by itself. A number needs its heading, as in "Port 2". */
function nameFrom(column: Column, cell: string): string {
  if (column.role === "number" || cell === "") return "";
  // An apostrophe keeps a spreadsheet from running the text.
  const text = cell.replace(/^'/, "");
  const isWord = column.role === "name" && (/^name$/i.test(column.text) || !/^[-+\d.,]+$/.test(text));
  return isWord ? text : `${column.text} ${text}`;
}

/** A gap or a stray word would make a block of its own. Numbered blocks may lack a frequency or a name. */
function refuseGaps(columns: Columns): void {
  const numbering = columns.withRole("number");
  for (const column of numbering) columns.numbers(column);
  if (numbering.length > 0) return;
  for (const column of columns.withRole("frequency", "name")) {
    const cells = columns.cells(column);
    const gap = cells.indexOf("");
    if (gap >= 0 && cells.some(Boolean))
      columns.fail(`this row has nothing under "${column.text}"; fill in every row`, gap);
  }
}

/** The last number is compared with the rest of its column, or of its row if the column is too short to show. */
function refuseCutNumber(columns: Columns): void {
  const { rows } = columns.table;
  const lastColumn = rows.map(({ cells }) => cells[cells.length - 1]);
  const cells = rows.length > 2 ? lastColumn : rows[rows.length - 1].cells;
  if (endsCutShort(cells.map((cell) => cell.replace(",", "."))))
    columns.fail(
      "the last number looks cut short; copy the file again, or end its last line if it is whole",
      rows.length - 1,
    );
}

/** A table states no counts, so rows that are missing show only as holes in its grid. */
function fillsGrid(rows: readonly FieldRow[], samples: PatternSample[]): boolean {
  const countOf = (key: (row: FieldRow) => number | string): number => new Set(rows.map(key)).size;
  const gridSize = countOf((row) => row.thetaDeg) * countOf((row) => row.phiDeg);
  if (countOf(directionOf) === gridSize) return true;
  const rings = ringsOf({ frequencyHz: null, samples }).filter(({ thetaDeg }) => thetaDeg % 180 !== 0);
  return rings.every((ring) => ring.samples.length === rings[0].samples.length);
}

/** A block of one row, among blocks that are patterns, is an unlabelled total or mean. Adds to `warnings`. */
function withoutSummaries(blocks: number[][], { rows }: TextTable, warnings: string[]): number[][] {
  const patterns = blocks.filter((members) => members.length >= FEWEST_PATTERN_ROWS);
  if (patterns.length === 0) return blocks;
  for (const [row] of blocks.filter((members) => members.length === 1))
    warnings.push(
      `line ${rows[row].line} shares its frequency and block with no other, so it is left out as a summary`,
    );
  return blocks.filter((members) => members.length > 1);
}

/** A table on θ and φ whose columns are found by name: one block for each frequency, port or swept variable. */
export function readTable(text: string): PatternContents {
  const table = readTextTable(text);
  const columns = new Columns(table);
  const angles = (["theta", "phi"] as const).map(
    (role) => columns.find(role) ?? columns.fail(`no column holds the angle ${role}; add one named "${role} [deg]"`),
  );
  if (!/\n\s*$/.test(text)) refuseCutNumber(columns);
  const fieldRows = readField(columns, angles);
  refuseGaps(columns);
  const frequencies = columns.frequenciesHz();
  const directions = fieldRows.map(directionOf);
  const labels = columns
    .withRole("number", "name", "other")
    .filter((column) => column.role !== "other" || isSwept(columns.cells(column), directions));
  const labelsAt = (row: number): string[] => labels.map(({ index }) => table.rows[row].cells[index]);
  const blocks = groupsOf([...table.rows.keys()], (row) => [frequencies[row], labelsAt(row)]);

  const warnings: string[] = [];
  const sets = withoutSummaries(blocks, table, warnings).map((members) => {
    const rows = members.map((row) => fieldRows[row]);
    const samples = samplesOf(rows, warnings);
    if (!fillsGrid(rows, samples))
      warnings.push(
        "its rows do not fill a grid of θ and φ, so a feed or a fit made from it may be wrong; check that none are missing",
      );
    const nameParts = labelsAt(members[0]).map((cell, i) => nameFrom(labels[i], cell));
    const name = nameParts.filter(Boolean).join(NAME_SEPARATOR);
    return { frequencyHz: frequencies[members[0]], ...(name && { name }), samples };
  });
  return { sets, warnings };
}
