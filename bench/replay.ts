import { statSync } from "node:fs";
import { measureCommand, report } from "./measure.js";

export default function replay(scratch: string): void {
  const cpis = 1480;
  measureCommand([
    "run",
    "slow-movers",
    "--set",
    "processing.processors=[dpca]",
    "--set",
    `radar.cpis=${cpis}`,
    "--record",
    `${scratch}/long`,
    "--json",
  ]);
  const size = `${(statSync(`${scratch}/long.sigmf-data`).size / 2 ** 30).toFixed(2)} GiB`;
  const { seconds, megabytes } = measureCommand(["replay", `${scratch}/long`, "--out", `${scratch}/out`]);
  report(`replay of ${size} with its checksum, over the radar's own time`, seconds, cpis * 0.064, "s", { atMost: 1 });
  report("its peak memory, over its budget", megabytes, 300, "MB", { atMost: 1 });
}
