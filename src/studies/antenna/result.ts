import { analyseBeam, type BeamFigures } from "../../antenna/measures/analyse.js";
import type { Dish } from "../../antenna/reflector/dish.js";
import { rimCone } from "../../antenna/reflector/reflector.js";
import { type Complex, phase, power } from "../../math/complex.js";
import { degrees, toDb } from "../../math/scalar.js";
import { type AntennaScenario, phaseWindowOf, unitPowerRatio } from "../../sim/world/antenna/build-dish.js";
import { antennaWarnings, idleAntennaKeys, shoulderWarnings } from "../warnings/warnings.js";
import { type ImportedMode, importedModes } from "../../sim/world/antenna/imported-feed.js";
import { checkResolvedAntenna } from "../../scenario/recheck.js";
import { refuseOptions } from "../../support/arguments.js";
import { type GratingLobe, gratingLobes } from "../../antenna/array/whole-array.js";
import { elementKind, elementSize } from "../../scenario/elements.js";
import { radiatorOf } from "./radiator.js";

/** A mode's level in all three meanings of mode ratio. */
export interface ModeRatio {
  /** |c|: the magnitude of the mode's coefficient, where TE11's is 1. */
  amplitude: number;
  /** |c|². */
  amplitudeSquared: number;
  /** The mode's radiated power over TE11's. */
  power: number;
  /** Degrees, relative to TE11. */
  phaseDeg: number;
}

/** The cone from the focus through the rim, as in Table 4.1 of the thesis. */
export interface DishGeometry {
  /** θ0: degrees from the paraboloid's axis to the cone's. */
  offsetAngleDeg: number;
  /** θ*: the cone's half-angle, in degrees. */
  halfAngleDeg: number;
  /** TE11's level at θ* from the feed's axis, in decibels relative to its level on that axis. */
  edgeIlluminationDb: number;
}

/** The beam of a dish or of a whole array, with the geometry and excitation that gave it. */
export interface AntennaResult extends BeamFigures {
  /** Degrees from the paraboloid's vertex to where the feed is aimed, toward the offset. Null without a dish. */
  feedTiltDeg: number | null;
  /** The cone through the rim, and how brightly its edge is lit. Null without a dish. */
  geometry: DishGeometry | null;
  /** For an array: the first three. Panels that lie edge to edge have none. */
  gratingLobes?: GratingLobe[];
  /** c2. Null if TE21 is not driven. */
  te21: ModeRatio | null;
  /** c3. Null if TM11 is not driven. */
  tm11: ModeRatio | null;
  /** The file, set and frequency that each imported mode came from. */
  importedModes: ImportedMode[];
  /** Reasons to doubt the figures, as sentences. */
  warnings: string[];
}

function modeRatio(dish: Dish, mode: number, coefficient?: Complex): ModeRatio | null {
  const amplitudeSquared = coefficient ? power(coefficient) : 0;
  if (!coefficient || amplitudeSquared === 0) return null;
  return {
    amplitude: Math.sqrt(amplitudeSquared),
    amplitudeSquared,
    power: amplitudeSquared * unitPowerRatio(dish, mode),
    phaseDeg: degrees(phase(coefficient)),
  };
}

function geometryOf({ reflector, spec }: Dish): DishGeometry {
  const { offsetAngle, halfAngle } = rimCone(reflector);
  const level = (theta: number): number =>
    [0, Math.PI / 2]
      .map((phi) => spec.feed.modes[0](theta, phi))
      .reduce((total, field) => total + power(field.theta) + power(field.phi), 0);
  return {
    offsetAngleDeg: degrees(offsetAngle),
    halfAngleDeg: degrees(halfAngle),
    edgeIlluminationDb: toDb(level(halfAngle)) - toDb(level(0)),
  };
}

/**
 * Solves a scenario's dish at its `te21` and `tm11`, or its whole array: what `dpca antenna --json` prints. An array
 * lies along y, so its 90° cut is along track.
 *
 * @param scenario - A resolved scenario. Its radar is read only for an array's `matched` spacing.
 * @returns Gain, phase centre, lobes, beamwidths and efficiencies.
 * @throws `InputError` if the scenario is not resolved, or its feed lacks a mode that it drives.
 * @example
 * ```ts
 * import { analyseAntenna } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { gainDbi, phaseCentreM } = analyseAntenna(loadScenario("case-2"));
 * console.log(gainDbi, phaseCentreM.y);
 * ```
 */
export function analyseAntenna(scenario: AntennaScenario): AntennaResult {
  refuseOptions(arguments[1]);
  checkResolvedAntenna(scenario);
  const { antenna } = scenario;
  const { radiator, excitation, spacing, reflector } = radiatorOf(scenario);
  const beam = analyseBeam(radiator, excitation, phaseWindowOf(antenna));
  const { dish, excitation: drives } = reflector ?? {};
  const isFilled = !spacing || (elementKind(antenna) === "panel" && spacing <= elementSize(antenna).width);
  const shoulders = dish && !antenna.array ? shoulderWarnings(dish, excitation, beam) : [];
  return {
    ...beam,
    ...(antenna.array && { gratingLobes: isFilled ? [] : gratingLobes(radiator, spacing) }),
    feedTiltDeg: dish ? degrees(dish.tilt) : null,
    geometry: dish ? geometryOf(dish) : null,
    te21: dish ? modeRatio(dish, 1, drives?.te21) : null,
    tm11: dish ? modeRatio(dish, 2, drives?.tm11) : null,
    importedModes: importedModes(antenna),
    warnings: [...idleAntennaKeys(scenario), ...antennaWarnings(scenario), ...shoulders],
  };
}
