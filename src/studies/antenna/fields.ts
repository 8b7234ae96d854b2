import { type Fields, mixFields } from "../../antenna/reflector/dish.js";
import { type PatternGrid, patternGrid, viewReach } from "../../antenna/measures/pattern-grid.js";
import { type AntennaScenario, drivenDish } from "../../sim/world/antenna/build-dish.js";
import { type AperturePosition, checkPosition } from "../../antenna/reflector/reflector.js";
import { checkResolvedAntenna } from "../../scenario/recheck.js";
import { checkArgument, demandOptions, refuseOptions } from "../../support/arguments.js";
import { radiatorOf } from "./radiator.js";

/** Odd, so that one point lies on boresight. */
const DEFAULT_POINTS = 201;

/** The grid of `farField`. */
export interface FarFieldOptions {
  /** The greatest |u| and |v|: the sine of an angle from boresight, up to 0.6. Default: five lobes, 5λ/D. */
  reach?: number;
  /** Along each axis, from 2 to 4096. Default: 201. */
  points?: number;
}

/**
 * The far field of a dish at its `te21` and `tm11`, or of a whole array, on a square grid of direction cosines.
 *
 * @param scenario - A resolved scenario, as for `analyseAntenna`.
 * @param options - The grid's reach and its number of points.
 * @returns Complex co- and cross-polar fields, u fastest. |field|² is gain, as a ratio.
 * @throws `InputError` if the scenario is not resolved, or the options make no grid.
 * @example
 * ```ts
 * import { farField } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { co } = farField(loadScenario("case-2"), { reach: 0.1, points: 3 });
 * const boresight = 4; // the middle of 3 × 3
 * console.log(10 * Math.log10(co[2 * boresight] ** 2 + co[2 * boresight + 1] ** 2), "dBi");
 * ```
 */
export function farField(scenario: AntennaScenario, options: FarFieldOptions = {}): PatternGrid {
  checkResolvedAntenna(scenario);
  demandOptions(options, ["reach", "points"]);
  const { reach, points = DEFAULT_POINTS } = options;
  checkArgument(typeof (reach ?? 0) === "number", "options.reach", reach, "give the sine of an angle, such as 0.1");
  checkArgument(typeof points === "number", "options.points", points, "give a whole number, such as 51");
  const { radiator, excitation } = radiatorOf(scenario);
  return patternGrid(radiator, excitation, reach ?? viewReach(radiator), points);
}

/**
 * The field in the dish's projected aperture. Its |E|² integrates over the aperture to 4π times the spillover
 * efficiency.
 *
 * @param scenario - A resolved scenario with a reflector. Only `frequency` and `antenna` are read.
 * @param points - Metres from the aperture's centre. Beyond the rim, the paraboloid is taken to go on.
 * @returns Complex co- and cross-polar fields in 1/m, one for each point.
 * @throws `InputError` if the scenario is not resolved or has no dish, or a point is not a finite `{ x, y }`.
 * @example
 * ```ts
 * import { apertureField } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { co } = apertureField(loadScenario("case-2"), [{ x: 0, y: 0.1 }]);
 * console.log(Math.hypot(co[0], co[1]));
 * ```
 */
export function apertureField(scenario: AntennaScenario, points: readonly AperturePosition[]): Fields {
  refuseOptions(arguments[2]);
  checkResolvedAntenna(scenario);
  checkArgument(Array.isArray(points as unknown), "points", points, "give a list such as [{ x: 0, y: 0.1 }]");
  for (const [index, point] of points.entries()) checkPosition(point, `points[${index}]`);
  const { dish, excitation } = drivenDish(scenario);
  return mixFields(dish.modeApertureFields(points), dish.weights(excitation));
}
