import { from } from "rxjs";
import { planScenario, track } from "../src/index.js";
import { sequence } from "../src/math/scalar.js";
import { loadScenario } from "../src/node/files/load-scenario.js";
import { drain } from "../src/support/drain.js";
import { driven, plotsAt } from "../test/helpers/plots.js";
import { inTurns, type Options, ratios, report } from "./figures.js";
import { dpcaOnOneCore, meanMs, megabytes, seconds, set } from "./measure.js";

/** Milliseconds to track so many vehicles over 20 CPIs. They share one patch of ground, 4 km by 20 km. */
function trackerMs(count: number): number {
  const scattered = (i: number, step: number): number => (i * step) % 1;
  const vehicles = sequence(count, (i) => ({
    xM: 4000 * scattered(i, Math.SQRT2) - 2000,
    yM: 8000 + 20_000 * scattered(i, Math.PI),
    vxMps: 30 * scattered(i, Math.sqrt(3)) - 15,
    vyMps: 40 * scattered(i, Math.E) - 20,
  }));
  const maps = sequence(20, (cpi) =>
    plotsAt(
      cpi,
      cpi / 10,
      vehicles.map((vehicle) => driven(vehicle, cpi / 10)),
      { fold: 30 },
    ),
  );
  return meanMs(() => drain(from(maps).pipe(track()), () => {}));
}

export default function flight({ scratch, turns }: Options): void {
  const [hundred, thousand] = inTurns(
    turns,
    () => trackerMs(100),
    () => trackerMs(1000),
  );
  report("tracking 1,000 vehicles, times as long as 100", ratios(thousand, hundred));

  const { schedule, scenario } = planScenario(loadScenario("survey"));
  const { cpis } = scenario.radar;
  const survey = (count: number) => () =>
    dpcaOnOneCore(["run", "survey", "--json", ...set({ "processing.processors": ["dpca"], "radar.cpis": count })]);
  const reported = () => dpcaOnOneCore(["run", "survey", "--out", scratch]);
  const [whole, short, long] = inTurns(turns, reported, survey(cpis), survey(10 * cpis));
  report(`survey's ${schedule.startOf(cpis).toFixed(0)} s of flight, with its report, s`, seconds(whole));
  report("ten times the flight, times the memory", ratios(megabytes(long), megabytes(short)));
}
