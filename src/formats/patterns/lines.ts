import type { PatternContents, SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { InputError } from "../../support/input-error.js";

export const PATTERN_LIMITS = { bytes: 200 << 20, samples: 2_000_000 };

export function checkSampleCount(count: number, line?: number): void {
  if (count <= PATTERN_LIMITS.samples) return;
  throw new InputError(
    `the file has over ${PATTERN_LIMITS.samples} samples, which is the limit; export fewer frequencies or a coarser grid`,
    { line },
  );
}

/** GRASP drops the E before a three-digit exponent, and Fortran may write D for it. */
const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:[ed]([-+]?\d{1,3})|([-+]\d{3}))?$/i;

/** Squares of numbers below this, and sums of those, stay finite. */
const GREATEST_NUMBER = 1e100;

/** Higher levels are damage, and would soon overflow. */
export const GREATEST_LEVEL_DB = 1000;

/** By the unit's name in lower case. */
export const HERTZ: Record<string, number> = { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9, thz: 1e12 };

/** Characters of a bad line, and of a bad word, that a message quotes. */
export const QUOTED = { line: 60, word: 30 };

/** NaN for anything but a number small enough to square. */
export function parseNumber(token: string): number {
  const match = NUMBER.exec(token);
  const value = match ? Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`) : NaN;
  return Math.abs(value) < GREATEST_NUMBER ? value : NaN;
}

export const tokensOf = (line: string): string[] => line.split(/[\s,;]+/).filter((token) => token !== "");

/** A row ends with at least this many numbers that are printed alike. */
const FIELD_NUMBERS = 4;

/**
 * A file that stops without a line end may have lost the tail of its last number, which would still parse. That
 * shows if the numbers before it are all printed alike.
 */
export function endsCutShort(tokens: readonly string[]): boolean {
  const fractions = tokens.map((token) => token.replace(/^[-+]?\d*/, ""));
  const shapes = fractions.map((fraction) => fraction.replace(/\d/g, "0").replace("-", "+"));
  const last = shapes[shapes.length - 1];
  const before = shapes.slice(0, -1);
  const isUniform = before.length > 1 && before.every((shape) => shape === before[0]);
  return isUniform && last !== before[0] && before[0].startsWith(last);
}

/** A cursor over a text file, whose errors name the line. */
export class Lines {
  /** Of the line last taken, from 1. */
  number = 0;
  /** What had to be assumed in reading it. */
  readonly warnings: string[] = [];
  private readonly lines: string[];
  private claimed = 0;

  /** `comment` is removed from every line. */
  constructor(text: string, comment?: RegExp) {
    this.lines = text.split("\n").map((line) => (comment ? line.replace(comment, "") : line).trim());
  }

  fail(reason: string): never {
    throw new InputError(reason, { line: Math.max(1, this.number) });
  }

  /** The next line that is not blank, or the one `ahead` after it. */
  peek(ahead = 0): string | undefined {
    let left = ahead;
    for (let i = this.number; i < this.lines.length; i++) {
      if (this.lines[i] === "") continue;
      if (left === 0) return this.lines[i];
      left--;
    }
    return undefined;
  }

  take(what: string): string {
    while (this.number < this.lines.length) {
      const line = this.lines[this.number];
      this.number++;
      if (line !== "") return line;
    }
    return this.fail(`the file ends before ${what}; it is cut short, so export or copy it again`);
  }

  /** A line of exactly `count` numbers. */
  numbers(count: number, what: string): number[] {
    const line = this.take(what);
    const tokens = tokensOf(line);
    if (tokens.length !== count) {
      const commas = tokens.length > count && /\d,\d/.test(line) && !line.includes(".");
      this.fail(
        `expected ${count} numbers for ${what}, but found "${line.slice(0, QUOTED.line)}"; ${commas ? "export it with decimal points, not commas" : "check that the file is whole and unedited"}`,
      );
    }
    if (this.number === this.lines.length && endsCutShort(tokens.slice(-FIELD_NUMBERS)))
      this.fail("the last number is cut short; export or copy the file again");
    const values = tokens.map(parseNumber);
    const bad = values.findIndex(Number.isNaN);
    if (bad < 0) return values;
    const word = tokens[bad].slice(0, QUOTED.word);
    return this.fail(`"${word}" in ${what} is not a usable number; correct it or export the file again`);
  }

  /** Checks a header's count of rows against the file, before anything is allocated for them. */
  claim(...counts: number[]): number {
    if (!counts.every((count) => Number.isInteger(count) && count >= 1))
      this.fail(`${counts.join(" × ")} is not a count of samples; check the header`);
    const rows = counts.reduce((a, b) => a * b);
    const left = this.lines.length - this.number;
    if (rows > left)
      this.fail(
        `the header promises ${rows} rows, but only ${left} lines follow; the file is cut short, so export or copy it again`,
      );
    this.claimed += rows;
    checkSampleCount(this.claimed, this.number);
    return rows;
  }

  /** Refuses any line that is left. */
  finish(sets: SampledPattern[]): PatternContents {
    if (this.peek() === undefined) return { sets, warnings: this.warnings };
    this.take("");
    return this.fail("there is more data than the header promises; check its counts");
  }
}
