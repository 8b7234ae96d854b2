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
import { antennaWarnings } from "../warnings/warnings.js";
import { importedModes } from "../../sim/world/antenna/imported-feed.js";

/** A mode's level in all three meanings of mode ratio. */
export interface ModeRatio {
  amplitude: number;
  amplitudeSquared: number;
  power: number;
  phaseDeg: number;
}

export interface AntennaResult extends BeamFigures {
  feedTiltDeg: number;
  /** θ0 and θ* of the cone through the rim, and TE11's level at θ* from its axis, as in Table 4.1. */
  geometry: { offsetAngleDeg: number; halfAngleDeg: number; edgeIlluminationDb: number };
  /** Null for a mode that is not driven. */
  te21: ModeRatio | null;
  tm11: ModeRatio | null;
  /** The file, set and frequency that each imported mode came from. */
  importedModes: ReturnType<typeof importedModes>;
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

function geometryOf({ reflector, spec }: Dish): AntennaResult["geometry"] {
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

/** The figures of a scenario's dish at its `te21` and `tm11`: what `dpca antenna --json` prints. */
export function analyseAntenna(scenario: AntennaScenario): AntennaResult {
  const dish = buildDish(scenario);
  const excitation = excitationOf(scenario.antenna, dish);
  return {
    ...analyseBeam(dish, excitation, phaseWindowOf(scenario.antenna)),
    feedTiltDeg: degrees(dish.tilt),
    geometry: geometryOf(dish),
    te21: modeRatio(dish, 1, excitation.te21),
    tm11: modeRatio(dish, 2, excitation.tm11),
    importedModes: importedModes(scenario.antenna),
    warnings: antennaWarnings(scenario),
  };
}
