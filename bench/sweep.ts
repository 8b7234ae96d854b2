// The bundled sweep on one core. DPCA_OTHER may name another build's dist/bin/dpca.js, to compare with.
import { inTurns, type Options, ratios, report } from "./figures.js";
import { dpcaOnOneCore, seconds } from "./measure.js";

const SWEEP = ["sweep", "detection-curves", "--json"];

export default function sweep({ turns }: Options): void {
  const builds = process.env.DPCA_OTHER ? [undefined, process.env.DPCA_OTHER] : [undefined];
  const [own, other] = inTurns(turns, ...builds.map((bin) => () => dpcaOnOneCore(SWEEP, bin)));
  report("detection-curves, s", seconds(own));
  if (other) report("beside the other build, times as long", ratios(seconds(own), seconds(other)));
}
