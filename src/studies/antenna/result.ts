import { analyseBeam, type BeamFigures } from "../../antenna/measures/analyse.js";
import type { Dish } from "../../antenna/reflector/dish.js";
import { rimCone } from "../../antenna/reflector/reflector.js";
import { type Complex, phase, power } from "../../math/complex.js";
import { degrees, toDb } from "../../math/scalar.js";
import {
  type AntennaScenario,
  buildDish,
  excitationOf,
  phaseWindowOf,
  unitPowerRatio,
} from "../../sim/world/antenna/build-dish.js";
import { shoulderWarnings } from "../warnings/shoulders.js";
import { antennaWarnings, idleAntennaKeys } from "../warnings/warnings.js";
import { type ImportedMode, importedModes } from "../../sim/world/antenna/imported-feed.js";
import { checkResolvedAntenna } from "../../sim/world/antenna/check-resolved.js";
import { refuseOptions } from "../../support/arguments.js";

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

/** A dish's beam, with the geometry and excitation that gave it. */
export interface AntennaResult extends BeamFigures {
  /** Degrees from the paraboloid's vertex to where the feed is aimed, toward the offset. */
  feedTiltDeg: number;
  /** The cone through the rim, and how brightly its edge is lit. */
  geometry: DishGeometry;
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
 * Solves a scenario's dish at its `te21` and `tm11`: what `dpca antenna --json` prints.
 *
 * @param scenario - A resolved scenario with a reflector. Only `frequency` and `antenna` are read.
 * @returns Gain, phase centre, lobes, beamwidths and efficiencies.
 * @throws `InputError` if the scenario is not resolved or has no dish, or its feed lacks a mode that it drives.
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
  const dish = buildDish(scenario);
  const excitation = excitationOf(scenario.antenna, dish);
  const beam = analyseBeam(dish, excitation, phaseWindowOf(scenario.antenna));
  return {
    ...beam,
    feedTiltDeg: degrees(dish.tilt),
    geometry: geometryOf(dish),
    te21: modeRatio(dish, 1, excitation.te21),
    tm11: modeRatio(dish, 2, excitation.tm11),
    importedModes: importedModes(scenario.antenna),
    warnings: [...idleAntennaKeys(scenario), ...antennaWarnings(scenario), ...shoulderWarnings(dish, excitation, beam)],
  };
}
