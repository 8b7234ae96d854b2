import { createReadStream, createWriteStream, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { npyBytes } from "../test/helpers/arrays.js";
import { measureCommand, report } from "./measure.js";

export default async function replay(scratch: string): Promise<void> {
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
  const data = `${scratch}/long.sigmf-data`;
  const size = `${(statSync(data).size / 2 ** 30).toFixed(2)} GiB`;
  const measure = (what: string, ...args: string[]): void => {
    const { seconds, megabytes } = measureCommand(["replay", ...args, "--out", `${scratch}/out`]);
    report(`replay of ${size} of ${what}, over the radar's own time`, seconds, cpis * 0.064, "s", { atMost: 1 });
    report("its peak memory, over its budget", megabytes, 300, "MB", { atMost: 1 });
  };
  measure("SigMF, with its checksum", `${scratch}/long`);

  const samples = JSON.parse(readFileSync(`${scratch}/long.sigmf-meta`, "utf8")).global["dpca:samples_per_pulse"];
  const described = ["--scenario", "slow-movers", "--set", "processing.processors=[dpca]"];
  const layout = ["--samples-per-pulse", String(samples), "--set", "recording.datatype=cf32_le"];
  renameSync(data, `${scratch}/long.bin`);
  measure("bare binary", `${scratch}/long.bin`, ...described, ...layout);

  writeFileSync(`${scratch}/long.npy`, npyBytes({ shape: [cpis * 256, samples], descr: "<c8", values: [] }));
  await pipeline(createReadStream(`${scratch}/long.bin`), createWriteStream(`${scratch}/long.npy`, { flags: "a" }));
  measure(".npy", `${scratch}/long.npy`, ...described, ...layout);
}
