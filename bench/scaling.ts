import { inTurns, type Options, ratios, report } from "./figures.js";
import { dpca, dpcaOnOneCore, megabytes, seconds, set } from "./measure.js";

const SCENE = ["slow-movers", "--json", ...set({ "processing.processors": ["dpca"] })];

export default function scaling({ turns, cpis }: Options): void {
  const run = (overrides: object): string[] => ["run", ...SCENE, ...set({ "radar.cpis": cpis, ...overrides })];
  const tenfold = {
    CPIs: run({ "radar.cpis": 10 * cpis }),
    gates: run({ "radar.prf": 3000, "radar.rangeWindow": [6000, 44366] }),
    pulses: run({ "radar.pulsesPerCpi": 2560 }),
  };
  const sides = [run({}), ...Object.values(tenfold)].map((args) => () => dpcaOnOneCore(args));
  const [base, ...larger] = inTurns(turns, ...sides);
  for (const [i, what] of Object.keys(tenfold).entries()) {
    report(`ten times the ${what}, times as long`, ratios(seconds(larger[i]), seconds(base)));
    report("its peak memory, MB", megabytes(larger[i]));
  }

  const shared = {
    [`a run of ${10 * cpis} CPIs`]: tenfold.CPIs,
    [`a sweep of ${10 * cpis} trials`]: ["sweep", ...SCENE, "--vary", "seed=1,2", "--trials", `${5 * cpis}`],
  };
  for (const [what, args] of Object.entries(shared)) {
    const [one, two] = inTurns(
      turns,
      () => dpcaOnOneCore(args),
      () => dpca([...args, "--workers", "2"]),
    );
    report(`${what} on two cores, times as fast`, ratios(seconds(one), seconds(two)));
  }
}
