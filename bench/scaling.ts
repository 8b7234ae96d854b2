import { bestOfTurns, cpiMs, measureCommand, onOneCore, report } from "./measure.js";

const DPCA = ["--set", "processing.processors=[dpca]", "--json"];

/** A turn takes from half a minute to over two. */
const LONG_TURNS = 3;

/** On that many cores. */
const command = (cores: number, ...args: string[]): ReturnType<typeof measureCommand> =>
  measureCommand([...args, ...DPCA, "--workers", `${cores}`], cores === 1 ? onOneCore : undefined);

export default function scaling(): void {
  const run = (cores: number, cpis: number) => command(cores, "run", "slow-movers", "--set", `radar.cpis=${cpis}`);
  const sweep = (cores: number, trials: number) =>
    command(cores, "sweep", "slow-movers", "--vary", "seed=1,2", "--trials", `${trials}`);
  const long = {
    "a run of 4,000 CPIs": (cores: number) => run(cores, 4000),
    "a run of 20,000 CPIs": (cores: number) => run(cores, 20_000),
    "a sweep of 4,000 trials": (cores: number) => sweep(cores, 2000),
  };
  for (const [name, work] of Object.entries(long)) {
    const [one, two] = bestOfTurns(LONG_TURNS, ...[1, 2].map((cores) => () => work(cores).seconds));
    report(`${name}, one core over two`, one, two, "s", { atLeast: 1.7 });
  }

  const [few, many] = [300, 3000].map((cpis) => run(1, cpis));
  report("ten times the CPIs", many.seconds, few.seconds, "s", { atMost: 13 });
  report("their peak memory", many.megabytes, few.megabytes, "MB", { atMost: 1.2 });

  const sizes = [{}, { "radar.prf": 3000, "radar.rangeWindow": [6000, 44366] }, { "radar.pulsesPerCpi": 2560 }];
  const rounds = [1, 2].map(() => sizes.map((overrides, i) => cpiMs(overrides, i === 0 ? {} : { cpis: 2 })));
  const [base, gates, pulses] = sizes.map((_, i) => Math.min(...rounds.map((round) => round[i])));
  report("a CPI of ten times the gates", gates, base, "ms", { atMost: 13 });
  report("a CPI of ten times the pulses", pulses, base, "ms", { atMost: 13 });
}
