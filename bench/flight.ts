import { from } from "rxjs";
import { planScenario, track } from "../src/index.js";
import { sequence } from "../src/math/scalar.js";
import { loadScenario } from "../src/node/files/load-scenario.js";
import { drain } from "../src/support/drain.js";
import { driven, plotsAt } from "../test/helpers/plots.js";
import { bestOfTurns, measureCommand, onOneCore, report, timeMs } from "./measure.js";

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
  return timeMs(() => drain(from(maps).pipe(track()), () => {}), 1, 1);
}

export default function flight(scratch: string): void {
  const [hundred, thousand] = bestOfTurns(
    2,
    () => trackerMs(100),
    () => trackerMs(1000),
  );
  report("tracking 1,000 vehicles, over 100", thousand, hundred, "ms", { atMost: 20 });

  const { schedule, scenario } = planScenario(loadScenario("survey"));
  const { cpis } = scenario.radar;
  const runs = [1, 2].map(() => measureCommand(["run", "survey", "--out", scratch], onOneCore));
  const seconds = Math.min(...runs.map((each) => each.seconds));
  report("survey on one core with its report, over its flight", seconds, schedule.startOf(cpis), "s", { atMost: 1 });

  const [short, long] = [cpis, 10 * cpis].map((count) =>
    measureCommand([
      "run",
      "survey",
      "--json",
      "--workers",
      "1",
      "--set",
      "processing.processors=[dpca]",
      "--set",
      `radar.cpis=${count}`,
    ]),
  );
  report("peak memory of ten times the flight, on one thread", long.megabytes, short.megabytes, "MB", { atMost: 1.2 });
}
