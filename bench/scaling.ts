import { measureCommand, onOneCore, report } from "./measure.js";
import { cpiMs } from "./speed.js";

const DPCA = "processing.processors=[dpca]";

export default function scaling(scratch: string): void {
  const sweep = (workers: number, trials: number) =>
    measureCommand(
      [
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
      ],
      workers === 1 ? onOneCore : undefined,
    );
  const pairs = [1, 2, 3].map(() => [sweep(1, 2500), sweep(2, 2500)]);
  const [one, two] = [0, 1].map((i) => pairs.map((pair) => pair[i]).sort((a, b) => a.seconds - b.seconds)[0]);
  const short = sweep(2, 250);
  report("a sweep of 5,000 trials, one core over two", one.seconds, two.seconds, "s", { atLeast: 1.7 });
  report("its peak memory, over that of 500 trials", two.megabytes, short.megabytes, "MB", { atMost: 1.2 });

  const [few, many] = [300, 3000].map((cpis) =>
    measureCommand(["run", "slow-movers", "--json", "--set", DPCA, "--set", `radar.cpis=${cpis}`]),
  );
  report("ten times the CPIs", many.seconds, few.seconds, "s", { atMost: 13 });
  report("their peak memory", many.megabytes, few.megabytes, "MB", { atMost: 1.2 });

  const sizes = [{}, { "radar.prf": 3000, "radar.rangeWindow": [6000, 44366] }, { "radar.pulsesPerCpi": 2560 }];
  const rounds = [1, 2, 3].map(() => sizes.map((overrides, i) => cpiMs(overrides, i === 0 ? 30 : 3)));
  const [base, gates, pulses] = sizes.map((_, i) => Math.min(...rounds.map((round) => round[i])));
  report("a CPI of ten times the gates", gates, base, "ms", { atMost: 13 });
  report("a CPI of ten times the pulses", pulses, base, "ms", { atMost: 13 });
}
