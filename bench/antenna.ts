import { readFileSync } from "node:fs";
import { analyseBeam } from "../src/antenna/measures/analyse.js";
import { feedRays, surfaceCurrents } from "../src/antenna/reflector/currents.js";
import { Dish } from "../src/antenna/reflector/dish.js";
import { patternGrid } from "../src/antenna/measures/pattern-grid.js";
import { apertureCentre, aperturePoints, surfaceHeight } from "../src/antenna/reflector/reflector.js";
import { loadScenario } from "../src/node/files/load-scenario.js";
import { at, magnitude, polar } from "../src/math/complex.js";
import { buildDish } from "../src/sim/world/antenna/build-dish.js";
import { resolveScenario } from "../src/scenario/resolve.js";
import { python, report, timeMs } from "./measure.js";

export default function antenna(): void {
  const solved = buildDish(loadScenario("case-2"));
  report(
    "a new mix with its figures, over its budget",
    timeMs((round) => analyseBeam(solved, { te21: polar(0.01 * round, 1.4) }), 41, 5),
    10,
    "ms",
    { atMost: 1 },
  );

  const { spec } = buildDish(
    resolveScenario({ frequency: 12e9, antenna: JSON.parse(readFileSync("reference/grasp.json", "utf8")).antenna }),
  );
  const [reach, points] = [Math.sin((7.157 * Math.PI) / 180), 201];
  const single = { ...spec, feed: { ...spec.feed, modes: spec.feed.modes.slice(0, 1) } };
  const dish = new Dish(single);
  // Both sides are given the surface currents, and timed from there.
  const ours = timeMs(() => patternGrid(dish, {}, reach, points), 15, 8);

  const nodes = aperturePoints(dish.reflector, 28, 72);
  const positions = nodes.flatMap(({ x, y }) => [
    x,
    y,
    surfaceHeight(dish.reflector, x + apertureCentre(dish.reflector), y) - dish.originHeight,
  ]);
  const currents = [...surfaceCurrents(dish, single.feed.modes[0], feedRays(dish, nodes))].map(
    (value) => value / spec.wavelength,
  );
  const theirs = python("pattern.py", { positions, currents, reach, points, wavenumber: dish.wavenumber });
  const { co } = patternGrid(dish, {}, reach, points);
  const error = Math.max(
    ...theirs.magnitudes.map((value: number, i: number) => Math.abs(value - magnitude(at(co, 97 * i)))),
  );
  report(
    `difference from numpy's pattern on ${nodes.length} nodes, over the peak`,
    error,
    magnitude(at(co, (points ** 2 - 1) / 2)),
    "",
    { atMost: 3.16e-4 },
  );
  report("201 × 201 pattern, numpy over dpca", theirs.ms, ours, "ms", { atLeast: 10 });
}
