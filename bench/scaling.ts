import { measureCommand, report } from "./measure.js";
import { marginalMs } from "./speed.js";

const DPCA = "processing.processors=[dpca]";

export default function scaling(scratch: string): void {
  const sweep = (workers: number, trials: number) =>
    measureCommand([
      "sweep",
      "slow-movers",
      "--set",
      DPCA,
      "--vary",
      "targets.van.rcsDbsm=0,3",
      "--trials",
      `${trials}`,
      "--workers",
      `${workers}`,
      "--restart",
      "--out",
      scratch,
    ]);
  const [one, two, short] = [sweep(1, 2500), sweep(2, 2500), sweep(2, 250)];
  report("a sweep of 5,000 trials, one worker over two", one.seconds, two.seconds, "s", { atLeast: 1.7 });
  report("its peak memory, over that of 500 trials", two.megabytes, short.megabytes, "MB", { atMost: 1.2 });

  const [few, many] = [300, 3000].map((cpis) =>
    measureCommand(["run", "slow-movers", "--json", "--set", DPCA, "--set", `radar.cpis=${cpis}`]),
  );
  report("ten times the CPIs", many.seconds, few.seconds, "s", { atMost: 13 });
  report("their peak memory", many.megabytes, few.megabytes, "MB", { atMost: 1.2 });

  const base = marginalMs([DPCA], [50, 650]);
  report(
    "a CPI of ten times the gates",
    marginalMs([DPCA, "radar.prf=3000", "radar.rangeWindow=[6000, 44366]"], [5, 105]),
    base,
    "ms",
    { atMost: 13 },
  );
  report("a CPI of ten times the pulses", marginalMs([DPCA, "radar.pulsesPerCpi=2560"], [5, 105]), base, "ms", {
    atMost: 13,
  });
}
