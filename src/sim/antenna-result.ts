import { analyseBeam, type BeamFigures } from "../antenna/analyse.js";
import { degrees } from "../math/scalar.js";
import { type AntennaScenario, buildDish, excitationOf } from "./build-dish.js";
import { antennaWarnings } from "./warnings.js";

export interface AntennaResult extends BeamFigures {
  feedTiltDeg: number;
  warnings: string[];
}

/** The figures of a scenario's dish at its `te21` and `tm11`: what `dpca antenna --json` prints. */
export function analyseAntenna(scenario: AntennaScenario): AntennaResult {
  const dish = buildDish(scenario);
  return {
    ...analyseBeam(dish, excitationOf(scenario.antenna, dish)),
    feedTiltDeg: degrees(dish.tilt),
    warnings: antennaWarnings(scenario),
  };
}
