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

const QUIET_MS = 1500;

/** Progress and time left on standard error, shown only once the work has proved long. */
export class Progress {
  private readonly started = Date.now();
  private bar?: SingleBar;
  private shown = 0;

  constructor(
    private readonly total: number,
    private readonly unit: string,
    private done = 0,
    private readonly doneAtStart = done,
  ) {}

  advance(count = 1): void {
    this.done += count;
    const now = Date.now();
    if (now - this.started < QUIET_MS || now - this.shown < (process.stderr.isTTY ? 100 : 3000)) return;
    this.shown = now;
    const seconds = Math.ceil(
      (((now - this.started) / 1000) * (this.total - this.done)) / (this.done - this.doneAtStart),
    );
    const status = `${this.done}/${this.total} ${this.unit}, ${seconds > 120 ? `${Math.round(seconds / 60)} min` : `${seconds} s`} left`;
    if (!process.stderr.isTTY) return void process.stderr.write(`${status}\n`);
    if (!this.bar) {
      this.bar = new SingleBar({
        format: "{bar} {status}",
        clearOnComplete: true,
        linewrap: true,
        gracefulExit: false,
      });
      this.bar.start(this.total, this.done, { status });
    }
    this.bar.update(this.done, { status });
  }

  stop(): void {
    this.bar?.stop();
  }
}
