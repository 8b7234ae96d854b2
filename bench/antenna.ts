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
import { inTurns, type Options, ratios, report } from "./figures.js";
import { meanMs, python } from "./measure.js";

/** Calls that each turn averages. */
const ROUNDS = 5;
/** The two patterns are compared at every so many directions, and must agree to 70 dB below the peak. */
const STRIDE = 97;
const TOLERANCE = 3.16e-4;

export default function antenna({ turns }: Options): void {
  const solved = buildDish(loadScenario("case-2"));
  let mix = 0;
  const [mixing] = inTurns(turns, () => meanMs(() => analyseBeam(solved, { te21: polar((mix += 0.01), 1.4) }), ROUNDS));
  report("a new mix with its figures, ms", mixing);

  const { spec } = buildDish(
    resolveScenario({ frequency: 12e9, antenna: JSON.parse(readFileSync("reference/grasp.json", "utf8")).antenna }),
  );
  const [reach, points] = [Math.sin((7.157 * Math.PI) / 180), 201];
  const single = { ...spec, feed: { ...spec.feed, modes: spec.feed.modes.slice(0, 1) } };
  const dish = new Dish(single);

  const nodes = aperturePoints(dish.reflector, 28, 72);
  const positions = nodes.flatMap(({ x, y }) => [
    x,
    y,
    surfaceHeight(dish.reflector, x + apertureCentre(dish.reflector), y) - dish.originHeight,
  ]);
  const rows = surfaceCurrents(dish, single.feed.modes[0], feedRays(dish, nodes));
  const currents = nodes.flatMap((_, i) => rows.map((row) => row[i] / spec.wavelength));
  const job = { positions, currents, reach, points, wavenumber: dish.wavenumber, rounds: ROUNDS, stride: STRIDE };
  const { co } = patternGrid(dish, {}, reach, points);
  const peak = magnitude(at(co, (points ** 2 - 1) / 2));
  const numpyMs = (): number => {
    const { ms, magnitudes } = JSON.parse(python("pattern.py", job).stdout);
    const errors = magnitudes.map((value: number, i: number) => Math.abs(value - magnitude(at(co, STRIDE * i))));
    if (!(Math.max(...errors) <= TOLERANCE * peak)) throw new Error("numpy's pattern is not the same as dpca's");
    return ms;
  };
  // Both sides are given the surface currents, and timed from there.
  const [theirs, ours] = inTurns(turns, numpyMs, () => meanMs(() => patternGrid(dish, {}, reach, points), ROUNDS));
  report(`a ${points} × ${points} pattern, ms`, ours);
  report("times as fast as numpy", ratios(theirs, ours));
}
