import { degrees } from "../../../../math/scalar.js";
import { InputError } from "../../../../support/input-error.js";
import { HERTZ, parseNumber, QUOTED } from "../../lines.js";
import type { TextTable } from "./cells.js";
import { type Heading, readHeading } from "./heading.js";

export type Column = Heading & { index: number; text: string };

/** A cell's value, and the size of its unit if it has one. */
type Measure = { value: number; factor?: number };

const DEGREES: Record<string, number> = { deg: 1, "°": 1, rad: degrees(1) };

/** Angles with no unit that all lie within a whole turn of radians, as rounded, could be in either unit. */
const RADIAN_REACH = 6.3;

/** A frequency with no unit is in hertz if it is at least this. A smaller one could be in any unit. */
const LEAST_PLAIN_HERTZ = 1e7;

/** A number, and any unit after it. */
const WITH_UNIT = /^(.*?)\s*(deg|°|rad|[kmgt]?hz)?$/i;

/** A table's columns by what they hold, and their cells as numbers. */
export class Columns {
  readonly all: Column[];

  /** The first cell that was read with each decimal mark. */
  private readonly marks = new Map<string, string>();

  constructor(readonly table: TextTable) {
    this.all = table.headings.map((text, index) => ({ ...readHeading(text), index, text }));
  }

  /** Blames a row, or else the header. */
  fail(reason: string, row?: number): never {
    throw new InputError(reason, { line: row === undefined ? this.table.headerLine : this.table.rows[row].line });
  }

  withRole(...roles: Heading["role"][]): Column[] {
    return this.all.filter(({ role }) => roles.includes(role));
  }

  /** The one column that has this role, if any has. */
  find(role: "theta" | "phi" | "frequency"): Column | undefined {
    const [column, other] = this.withRole(role);
    if (other) this.fail(`both "${column.text}" and "${other.text}" could be the ${role}; rename or remove one`);
    return column;
  }

  cells({ index }: Column): string[] {
    return this.table.rows.map(({ cells }) => cells[index]);
  }

  /** A cell's value. A comma is a decimal mark, so long as no other number has a point. */
  number(cell: string, column: Column, row: number): number {
    const value = parseNumber(cell.replace(",", ".").replace("−", "-"));
    if (Number.isNaN(value))
      this.fail(
        `"${cell.slice(0, QUOTED.word)}" under "${column.text}" is not a usable number; correct it or export the file again`,
        row,
      );
    const mark = /[.,]/.exec(cell)?.[0];
    if (mark && !this.marks.has(mark)) this.marks.set(mark, cell);
    if (this.marks.size > 1)
      this.fail(
        `the numbers ${[...this.marks.values()].join(" and ")} have different decimal marks; use one mark, and no thousands separators`,
        row,
      );
    return value;
  }

  numbers(column: Column): number[] {
    return this.cells(column).map((cell, row) => this.number(cell, column, row));
  }

  /** The unit is the cell's own, or else its heading's. */
  private measure(cell: string, column: Column, row: number, units: Record<string, number>): Measure {
    const [, digits = cell, ownUnit] = WITH_UNIT.exec(cell) ?? [];
    const unit = ownUnit?.toLowerCase() ?? column.unit;
    if (unit !== undefined && !(unit in units))
      this.fail(`"${column.text}" cannot be in ${unit}; use one of ${Object.keys(units).join(", ")}`, row);
    // HFSS writes a variable with its unit, and with a point in every locale.
    const isVariable = ownUnit !== undefined && !Number.isNaN(parseNumber(digits));
    const value = isVariable ? parseNumber(digits) : this.number(digits, column, row);
    return { value, factor: unit === undefined ? undefined : units[unit] };
  }

  /** Columns of angles, in degrees. Those with no unit are taken to share one. */
  anglesDeg(columns: readonly Column[]): number[][] {
    const measured = columns.map((column) =>
      this.cells(column).map((cell, row) => this.measure(cell, column, row, DEGREES)),
    );
    const plain = measured.flat().filter(({ factor }) => factor === undefined);
    const reach = plain.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
    if (reach > 0 && reach < RADIAN_REACH) {
      const names = columns.filter(({ unit }) => !unit).map(({ text }) => `"${text}"`);
      this.fail(`${names.join(" and ")} could be in degrees or radians; add [deg] or [rad] to the header`);
    }
    return measured.map((column) => column.map(({ value, factor = 1 }) => value * factor));
  }

  /** Each row's frequency. Null where the table does not say. */
  frequenciesHz(): (number | null)[] {
    const column = this.find("frequency");
    if (!column) return this.table.rows.map(() => null);
    return this.cells(column).map((cell, row) => {
      if (cell === "") return null;
      const { value, factor } = this.measure(cell, column, row, HERTZ);
      if (!(value > 0)) this.fail(`a frequency of ${cell} is not positive; correct it`, row);
      if (factor === undefined && value < LEAST_PLAIN_HERTZ)
        this.fail(`the frequency ${cell} has no unit; add one to the header, as in "${column.text} [GHz]"`, row);
      return value * (factor ?? 1);
    });
  }
}
