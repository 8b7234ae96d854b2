import { builtAt, EARLIER } from "./earlier.js";
import { bestOfTurns, BIN, execute, measureCommand, median, report } from "./measure.js";

export default function start(scratch: string): void {
  report(
    "npm start, over its budget",
    median([1, 2, 3].map(() => execute(["npm", "start", "--", "--out", scratch]).seconds)),
    5,
    "s",
    { atMost: 1 },
  );
  const loading = (bin: string) => (): number => execute([process.execPath, bin, "run", "--help"]).seconds;
  const [now, then] = bestOfTurns(15, loading(BIN), loading(`${builtAt(EARLIER, scratch)}/dist/bin/dpca.js`));
  report(`loading \`dpca run\`, over commit ${EARLIER}`, now, then, "s", { atMost: 1.1 });
  for (const cpis of [10, 1000]) {
    const { megabytes } = measureCommand([
      "run",
      "slow-movers",
      "--set",
      `radar.cpis=${cpis}`,
      "--workers",
      "1",
      "--out",
      scratch,
    ]);
    report(`peak memory at ${cpis} CPIs on one core, over its budget`, megabytes, 300, "MB", { atMost: 1 });
  }
}
