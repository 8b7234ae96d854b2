import { createReadStream, createWriteStream, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { npyBytes } from "../test/helpers/arrays.js";
import { inTurns, type Options, report } from "./figures.js";
import { dpca, megabytes, seconds, set } from "./measure.js";

const DPCA_ONLY = set({ "processing.processors": ["dpca"] });

export default async function replay({ scratch, turns, cpis: ordinary }: Options): Promise<void> {
  // By default this makes a recording of over 2 GiB.
  const cpis = 3 * ordinary;
  dpca(["run", "slow-movers", ...DPCA_ONLY, ...set({ "radar.cpis": cpis }), "--record", `${scratch}/long`, "--json"]);
  const data = `${scratch}/long.sigmf-data`;
  console.log(`${cpis} CPIs, in ${(statSync(data).size / 2 ** 30).toFixed(2)} GiB`);
  const measure = (what: string, ...args: string[]): void => {
    const [costs] = inTurns(turns, () => dpca(["replay", ...args, "--out", `${scratch}/out`]));
    report(`${what}, s`, seconds(costs));
    report("its peak memory, MB", megabytes(costs));
  };
  measure("SigMF, with its checksum", `${scratch}/long`);

  const samples = JSON.parse(readFileSync(`${scratch}/long.sigmf-meta`, "utf8")).global["dpca:samples_per_pulse"];
  const described = ["--scenario", "slow-movers", ...DPCA_ONLY];
  const layout = ["--samples-per-pulse", String(samples), "--set", "recording.datatype=cf32_le"];
  renameSync(data, `${scratch}/long.bin`);
  measure("bare binary", `${scratch}/long.bin`, ...described, ...layout);

  writeFileSync(`${scratch}/long.npy`, npyBytes({ shape: [cpis * 256, samples], descr: "<c8", values: [] }));
  await pipeline(createReadStream(`${scratch}/long.bin`), createWriteStream(`${scratch}/long.npy`, { flags: "a" }));
  measure(".npy", `${scratch}/long.npy`, ...described, ...layout);
}
