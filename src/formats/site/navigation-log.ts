import type { LogData } from "../../geometry/site-data.js";
import { baseUnit } from "../../scenario/quantities/units.js";
import { describeValue, refuseOptions } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { packed } from "../../support/packed.js";
import { rowsUnder, SUMMARY } from "../delimited.js";
import { decodeText, readContent } from "../text.js";
import { type Column, columnsOf, findHeader, QUANTITIES, REQUIRED } from "./log-table.js";

/** The largest log that `readNavigationLog` takes. */
export const LOG_LIMITS = { bytes: 64 << 20, rows: 500_000 };

const LOG_FILE = { kind: "navigation log", bytes: LOG_LIMITS.bytes, key: "file", example: "flight.csv" };

const BLANK = /^([-+]?nan|#?n\/?a|null|none|-*)$/i;
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
/** Thousands are set apart only where that cannot be a decimal mark: 9 094, 9'094, 9,094.4 or 9.094,4. */
const GROUPED = /^[-+]?\d{1,3}(?:([ '’])\d{3}(?:\1\d{3})*(?:[.,]\d+)?|([.,])\d{3}(?:\2\d{3})*(?!\2)[.,]\d+)$/;
/** ISO 8601, or its time of day alone. */
const CLOCK =
  /^(?:(\d{4})[-/](\d\d)[-/](\d\d)[T ]+)?([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?(?:Z|UTC|GMT|([-+])([01]\d):?([0-5]\d)?)?$/i;
const YEAR_LAST = /^\d\d?[-/.]\d\d?[-/.]\d\d/;
const TIME_FIX = "write ISO 8601, such as 2022-07-31T02:23:20Z, or a number of seconds";

const SECONDS = { minute: 60, hour: 3600 };
const PER_SECOND = { milli: 1e3, micro: 1e6, nano: 1e9 };
/** Unix time from 2001 to 2096, in seconds. No flight's own clock runs so high. */
const UNIX = { first: 1e9, last: 4e9 };
/** A spreadsheet's day numbers from 2000 to 2099. As seconds, their steps would be shorter than any log's. */
const SERIAL_DAYS = { first: 36_526, last: 73_050, step: 1e-3 };
/** 2π rad, rounded up in a log, is a little over 360°. */
const ROUNDING = 1e-3;

/** A row as numbers, with NaN for a blank. */
interface Fix {
  line: number;
  values: number[];
}

/** Reads cells, and holds a file to one decimal mark and one form of time. */
class CellReader {
  timeForm?: "date" | "time of day" | "number";
  private decimalMark?: string;

  read(cell: string, { quantity, heading, scale = 1 }: Column, line: number): number {
    const fail = (reason: string): never => {
      throw new InputError(`${describeValue(cell)} under "${heading}" ${reason}`, { line });
    };
    if (BLANK.test(cell)) return NaN;
    if (quantity === "time") return this.time(cell, scale, fail);
    const { kind, range } = QUANTITIES[quantity];
    const value = scale * this.number(cell, fail);
    if (Number.isNaN(value))
      fail("is not a number; write a plain decimal, with any unit in the header, or leave it blank");
    const slack = scale === 1 ? 1 : 1 + ROUNDING;
    if (value < range[0] * slack || value > range[1] * slack)
      fail(
        `is out of range, which is ${range.join(" to ")} ${baseUnit(kind)}; correct it, or the column's heading or unit`,
      );
    return value;
  }

  private number(cell: string, fail: (reason: string) => never): number {
    const signed = cell.replace(/^[−–]/, "-");
    const groups = GROUPED.exec(signed);
    const text = groups ? signed.replaceAll(groups[1] ?? groups[2], "") : signed;
    if (!NUMBER.test(text)) return NaN;
    const mark = /[.,]/.exec(text)?.[0];
    this.decimalMark ??= mark;
    if (mark && mark !== this.decimalMark)
      fail(
        `is ambiguous, since the log has both points and commas in numbers; use one decimal mark and no thousands separator`,
      );
    return Number(text.replace(",", "."));
  }

  /** Seconds: since 1970 for a date, and since midnight for a time of day. */
  private time(cell: string, scale: number, fail: (reason: string) => never): number {
    if (YEAR_LAST.test(cell)) fail(`is ambiguous, since the day or the month could come first; ${TIME_FIX}`);
    const clock = CLOCK.exec(cell);
    const form = clock ? (clock[1] ? "date" : "time of day") : "number";
    const seconds = clock ? secondsOf(clock) : scale * this.number(cell, fail);
    if (!Number.isFinite(seconds)) fail(`is not a time; ${TIME_FIX}`);
    this.timeForm ??= form;
    if (form !== this.timeForm) fail(`is a ${form}, but earlier rows have a ${this.timeForm}; write every time alike`);
    return seconds;
  }
}

/** NaN for a day that the calendar does not have. */
function secondsOf(clock: RegExpExecArray): number {
  const [, year = "1970", month = "01", day = "01", hour, minute, second = "0", sign, ...zone] = clock;
  const midnight = new Date(`${year}-${month}-${day}T00:00Z`);
  if (midnight.getUTCDate() !== Number(day)) return NaN;
  const span = (hours = "0", minutes = "0"): number => Number(hours) * SECONDS.hour + Number(minutes) * SECONDS.minute;
  const offset = (sign === "-" ? -1 : 1) * span(...zone);
  return midnight.getTime() / PER_SECOND.milli + span(hour, minute) - offset + Number(second.replace(",", "."));
}

function readFixes(lines: string[], reader: CellReader): { columns: Column[]; fixes: Fix[] } {
  const header = findHeader(lines);
  const { cells: headings } = header;
  const dateIndex = headings.findIndex((heading) => /^(utc.?)?date\b/i.test(heading));
  let columns = columnsOf(header);
  const fixes: Fix[] = [];
  for (const { cells, line } of rowsUnder(header, lines)) {
    if (SUMMARY.test(cells[columns[0].index])) continue;
    // Logs that were joined repeat their header.
    if (columns.every(({ index }) => cells[index] === headings[index])) continue;
    // Units may have a row of their own under the header.
    const used = fixes.length === 0 ? columns.map(({ index }) => cells[index] ?? "") : [];
    if (!/\d/.test(used.join()) && !used.every((cell) => BLANK.test(cell))) {
      const withUnits = headings.map((heading, i) => (cells[i] ? `${heading} (${cells[i]})` : heading));
      columns = columnsOf({ line, cells: withUnits });
      continue;
    }
    if (cells.slice(headings.length).some(Boolean))
      throw new InputError(
        `this row has ${cells.length} cells under ${headings.length} headings; correct it, and with decimal commas part the cells with semicolons`,
        { line },
      );
    if (fixes.length === LOG_LIMITS.rows)
      throw new InputError(
        `the log has over ${LOG_LIMITS.rows} rows, which is the limit; trim it to the pass, or thin it`,
        { line },
      );
    const time = columns[0].index;
    if (dateIndex >= 0 && /^\d\d?:/.test(cells[time]))
      cells[time] = cells[dateIndex] && `${cells[dateIndex]} ${cells[time]}`;
    fixes.push({ line, values: columns.map((column) => reader.read(cells[column.index] ?? "", column, line)) });
  }
  return { columns, fixes };
}

/** Drops rows that only repeat the one before. */
function inRisingTime(fixes: Fix[]): Fix[] {
  return fixes.filter(({ line, values }, i) => {
    const before = fixes[i - 1];
    if (!before || values[0] > before.values[0]) return true;
    if (values[0] < before.values[0])
      throw new InputError(
        `time runs backward from line ${before.line}; sort the rows by time, and give dates if the log passes midnight`,
        { line },
      );
    if (values.every((value, column) => value === before.values[column])) return false;
    throw new InputError(
      `the time of line ${before.line} comes again with other values; remove one row, or write times with more digits`,
      { line },
    );
  });
}

/** Seconds in one step of the log's clock, and whether it counts from 1970. */
function clockOf(
  fixes: Fix[],
  { heading, scale }: Column,
  form: CellReader["timeForm"],
): { tick: number; isUtc: boolean } {
  if (form !== "number") return { tick: 1, isUtc: form === "date" };
  const [start] = fixes[0].values;
  const step = (fixes.at(-1)!.values[0] - start) / (fixes.length - 1);
  if (scale === undefined && start >= SERIAL_DAYS.first && start <= SERIAL_DAYS.last && step < SERIAL_DAYS.step)
    throw new InputError(`the time ${start} looks like a spreadsheet's count of days; ${TIME_FIX}`, {
      line: fixes[0].line,
    });
  const rates = scale === undefined ? [1, ...Object.values(PER_SECOND)] : [1];
  const rate = rates.find((perSecond) => start >= UNIX.first * perSecond && start <= UNIX.last * perSecond);
  // GPS time is as large as Unix time, but counts from 1980.
  return { tick: 1 / (rate ?? 1), isUtc: rate !== undefined && !/gps|gnss/i.test(heading) };
}

function logOf(text: string): Omit<LogData, "file"> {
  const reader = new CellReader();
  const { columns, fixes } = readFixes(text.split("\n"), reader);
  const isEmpty = columns.map((_, i) => fixes.every(({ values }) => Number.isNaN(values[i])));
  const isUsed = (_: unknown, i: number): boolean => i < REQUIRED.length || !isEmpty[i];
  const used = columns.filter(isUsed);
  for (const fix of fixes) fix.values = fix.values.filter(isUsed);
  const whole = inRisingTime(fixes.filter(({ values }) => !values.includes(NaN)));
  if (whole.length < 2) {
    const gap = fixes.find(({ values }) => values.includes(NaN));
    const fix = gap
      ? `fill in "${used[gap.values.findIndex(Number.isNaN)].heading}", which is blank here`
      : "export more of the flight";
    throw new InputError(`a log needs two complete rows or more, and this has ${whole.length}; ${fix}`, {
      line: gap?.line,
    });
  }
  const { tick, isUtc } = clockOf(whole, columns[0], reader.timeForm);
  const [start] = whole[0].values;
  const table = new Float64Array(whole.length * used.length);
  for (const [row, { values }] of whole.entries()) {
    table.set(values, row * used.length);
    // A double holds seconds since 1970 to about 0.2 µs, so finer digits are noise.
    table[row * used.length] = Math.round((values[0] - start) * tick * PER_SECOND.micro) / PER_SECOND.micro;
  }
  return {
    ...(isUtc && { utc: new Date(Math.round(start * tick * PER_SECOND.milli)).toISOString() }),
    columns: used.map(({ quantity }) => quantity),
    values: packed(table),
  };
}

/**
 * Reads a navigation log from CSV. Its header names time, latitude, longitude and altitude, and any of ground speed,
 * track, climb, heading, pitch and roll, in any order. A unit may follow a name; without one it is SI or degrees.
 * Time is ISO 8601, in UTC unless it has a zone, or a number. Rows with a blank in a used column are dropped.
 *
 * @param content - The file's text, or its bytes in UTF-8, UTF-16 or Windows-1252.
 * @param file - The file's name, for errors.
 * @returns Its rows in SI and degrees, with time in seconds from the first.
 * @throws `InputError`, with the line, for a missing column, an unknown unit, a bad value or time that does not rise.
 * @example
 * ```ts
 * import { readNavigationLog } from "dpca";
 *
 * const log = readNavigationLog("time,lat,lon,alt (ft)\n0,46.2,8,9000\n1,46.2,8.001,9000\n");
 * console.log(log.columns.join()); // time,latitude,longitude,altitude
 * ```
 */
export function readNavigationLog(content: Uint8Array | string, file = "log"): LogData {
  refuseOptions(arguments[2]);
  return readContent(content, file, LOG_FILE, () => ({ file, ...logOf(decodeText(content)) }));
}
