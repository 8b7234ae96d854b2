import { inTurns, type Options, ratios, report } from "./figures.js";
import { dpca, megabytes, seconds, set } from "./measure.js";

/** A 1 km window at 300 MHz, through the thesis's guide. */
const WIDE = {
  "radar.bandwidth": "300 MHz",
  "radar.sampleRate": "600 MHz",
  "radar.rangeWindow": ["14.55 km", "15.55 km"],
  "antenna.hardware": { radius: "18 mm", length: "45 mm" },
};

export default function chirp({ scratch, turns }: Options): void {
  const through = (patterns: string) => () =>
    dpca(["run", "slow-movers", "--out", scratch, ...set({ ...WIDE, "simulation.patterns": patterns })]);
  const [whole, carrier] = inTurns(turns, through("chirp"), through("carrier"));
  report("1 km at 300 MHz, times as long as through the carrier's patterns", ratios(seconds(whole), seconds(carrier)));
  report("its peak memory, MB", megabytes(whole));
}
