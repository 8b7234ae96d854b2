import { SingleBar } from "cli-progress";
import type { Table } from "../report/words/words.js";

/** Users' text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, "?");

export function formatTable(table: Table): string {
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  return table
    .map((row) =>
      row
        .map((cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
        .join("   ")
        .trimEnd(),
    )
    .join("\n");
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

/** Work that ends sooner than this shows no progress. */
const QUIET_MS = 1500;
/** Between updates. A terminal redraws one bar, but a log gains a line each time. */
const UPDATE_MS = { terminal: 100, log: 3000 };
/** A longer wait is given in minutes. */
const MOST_SECONDS = 120;

const duration = (seconds: number): string =>
  seconds > MOST_SECONDS ? `${Math.round(seconds / 60)} min` : `${seconds} s`;

/** Progress and time left on standard error, shown only once the work has proved long. */
export class Progress {
  private readonly started = Date.now();
  private bar?: SingleBar;
  private shown = 0;

  constructor(
    private readonly unit: string,
    private total = 0,
    private done = 0,
    private readonly doneAtStart = done,
  ) {}

  advance(count = 1): void {
    this.done += count;
    const now = Date.now();
    const elapsedMs = now - this.started;
    const intervalMs = process.stderr.isTTY ? UPDATE_MS.terminal : UPDATE_MS.log;
    if (elapsedMs < QUIET_MS || now - this.shown < intervalMs) return;
    this.shown = now;
    const remaining = this.total - this.done;
    const finished = this.done - this.doneAtStart;
    const seconds = Math.ceil(((elapsedMs / 1000) * remaining) / finished);
    const status = `${this.done}/${this.total} ${this.unit}, ${duration(seconds)} left`;
    if (!process.stderr.isTTY) return void process.stderr.write(`${status}\n`);
    if (!this.bar) {
      this.bar = new SingleBar({ format: "{bar} {status}", clearOnComplete: true, linewrap: true });
      this.bar.start(this.total, this.done, { status });
    }
    this.bar.update(this.done, { status });
  }

  /** For work that reports how much is done in all. */
  reach(done: number, total = this.total): void {
    this.total = total;
    if (done > this.done) this.advance(done - this.done);
  }

  [Symbol.dispose](): void {
    this.bar?.stop();
  }
}
