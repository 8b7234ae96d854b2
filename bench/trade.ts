import { inTurns, type Options, ratios, report } from "./figures.js";
import { dpca, seconds } from "./measure.js";

/** A hundred points that keep the antenna. */
const GRID = ["--vary", "clutter.wind=0..9:1", "--vary", "radar.peakPower=100..1000:100"];

export default function trade({ scratch, turns }: Options): void {
  for (const name of ["slow-movers", "uav-dish", "uav-three-panels"]) {
    const [swept, single] = inTurns(
      turns,
      () => dpca(["sweep", name, "--predict", ...GRID, "--out", scratch]),
      () => dpca(["predict", name, "--out", scratch]),
    );
    report(`${name}: 100 predicted points, times as long as one predict`, ratios(seconds(swept), seconds(single)));
  }
}
