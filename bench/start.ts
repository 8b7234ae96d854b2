import { execute, measureCommand, median, report } from "./measure.js";

export default function start(scratch: string): void {
  report(
    "npm start, over its budget",
    median([1, 2, 3].map(() => execute(["npm", "start", "--", "--out", scratch]).seconds)),
    5,
    "s",
    { atMost: 1 },
  );
  for (const cpis of [10, 1000]) {
    const { megabytes } = measureCommand(["run", "slow-movers", "--set", `radar.cpis=${cpis}`, "--out", scratch]);
    report(`peak memory at ${cpis} CPIs, over its budget`, megabytes, 300, "MB", { atMost: 1 });
  }
}
