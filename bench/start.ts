import { loadScenario } from "../src/node/files/load-scenario.js";
import { estimateMemory } from "../src/scenario/limits.js";
import { requireRadar } from "../src/scenario/resolve.js";
import { builtAt, EARLIER } from "./earlier.js";
import { bestOfTurns, BIN, execute, measureCommand, median, report } from "./measure.js";

const LARGE_CPI = {
  "radar.prf": 3000,
  "radar.rangeWindow": [6000, 22000],
  "radar.pulsesPerCpi": 1024,
  "radar.cpis": 4,
};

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
  const settings = Object.entries(LARGE_CPI).flatMap(([key, value]) => ["--set", `${key}=${JSON.stringify(value)}`]);
  const large = measureCommand(["run", "slow-movers", ...settings, "--workers", "1", "--out", scratch]);
  const estimate = estimateMemory(requireRadar(loadScenario("slow-movers", LARGE_CPI))) / 2 ** 20;
  report("peak memory with a large CPI, over its estimate", large.megabytes, estimate, "MB", { atMost: 1.1 });
}
