import { loadScenario } from "../src/node/files/load-scenario.js";
import { estimateMemory } from "../src/scenario/limits.js";
import { requireRadar } from "../src/scenario/resolve.js";
import { inTurns, type Options, report } from "./figures.js";
import { dpca, dpcaOnOneCore, megabytes, seconds, set } from "./measure.js";

const LARGE_CPI = {
  "radar.prf": 3000,
  "radar.rangeWindow": [6000, 22000],
  "radar.pulsesPerCpi": 1024,
  "radar.cpis": 4,
};

export default function start({ scratch, turns }: Options): void {
  const run = ["run", "slow-movers", "--out", scratch];
  const [help, first, large] = inTurns(
    turns,
    () => dpca(["run", "--help"]),
    () => dpca(run),
    () => dpcaOnOneCore([...run, ...set(LARGE_CPI)]),
  );
  report("loading the command, s", seconds(help));
  report("slow-movers with its report, s", seconds(first));
  report("its peak memory, MB", megabytes(first));
  const estimate = estimateMemory(requireRadar(loadScenario("slow-movers", LARGE_CPI))) / 2 ** 20;
  report(`peak memory with a large CPI, estimated at ${Math.round(estimate)}, MB`, megabytes(large));
}
