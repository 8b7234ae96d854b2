import { analyseBeam, type BeamFigures } from "../../antenna/measures/analyse.js";
import { displacementAxis } from "../../antenna/measures/displacement.js";
import { cutoffFrequency, TE21 } from "../../antenna/feeds/waveguide.js";
import { differentialPhase } from "../../antenna/feeds/hardware.js";
import { multiply, phase, polar, power } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { degrees, linspace, SPEED_OF_LIGHT } from "../../math/scalar.js";
import {
  type AntennaScenario,
  buildDish,
  excitationOf,
  phaseWindowOf,
  unitPowerRatio,
  withFixedTilt,
} from "../../sim/world/antenna/build-dish.js";
import { hardwareOf } from "../design/hardware.js";

export interface RatioPoint extends BeamFigures {
  amplitudeSquared: number;
  powerRatio: number;
  phaseDeg: number;
}

export interface BandPoint {
  frequencyHz: number;
  /** With c2 as it is at the design frequency. */
  held: BeamFigures;
  /** With the port drives as they are there, so that c2's phase follows Eq. 5.3. */
  drifting: BeamFigures;
  modePhaseDeg: number;
}

export interface AntennaCurves {
  /** Against |c2|², in both quadratures. Empty if the feed has no TE21. */
  ratio: RatioPoint[];
  /** Over ±10% in frequency, where the guide carries the modes. Without `te21`, at a power ratio of 0.5. */
  band: BandPoint[];
}

function bandCurve(scenario: AntennaScenario): BandPoint[] {
  const dish = buildDish(scenario);
  const given = excitationOf(scenario.antenna, dish);
  const hasTe21 = dish.spec.feed.modes.length > 1;
  const idle = hasTe21
    ? polar(Math.sqrt(0.5 / unitPowerRatio(dish, 1)), displacementAxis(dish).forePhase)
    : polar(0, 0);
  const te21 = given.te21 && power(given.te21) > 0 ? given.te21 : idle;
  const hardware = hardwareOf(scenario);
  const lag = (frequency: number): number => (hasTe21 ? differentialPhase(hardware, SPEED_OF_LIGHT / frequency) : 0);
  const atDesign = lag(scenario.frequency);
  const antenna = withFixedTilt(scenario);
  return linspace(0.9 * scenario.frequency, 1.1 * scenario.frequency, 9).flatMap((frequency) => {
    if (hasTe21 && frequency <= cutoffFrequency(TE21, hardware.radius)) return [];
    try {
      const tuned = buildDish({ frequency, antenna }, hasTe21);
      const drifted = multiply(te21, polar(1, lag(frequency) - atDesign));
      const [held, drifting] = [te21, drifted].map((c2) =>
        analyseBeam(tuned, { ...given, te21: c2 }, phaseWindowOf(antenna)),
      );
      return [
        { frequencyHz: frequency, held, drifting, modePhaseDeg: degrees(phase(te21) + lag(frequency) - atDesign) },
      ];
    } catch (error) {
      // The feed's own cut-off ends the curve.
      if (error instanceof InputError && error.key === "antenna.feed.radius") return [];
      throw error;
    }
  });
}

/** The studies of Figs. 4.11 to 4.15 for any dish, and the same across a band. */
export function antennaCurves(scenario: AntennaScenario): AntennaCurves {
  const dish = buildDish(scenario);
  const { tm11 } = excitationOf(scenario.antenna, dish);
  const { forePhase } = displacementAxis(dish);
  const phases =
    dish.spec.feed.modes.length > 1
      ? [forePhase, forePhase - Math.sign(forePhase || 1) * Math.PI].sort((a, b) => b - a)
      : [];
  const ratio = phases.flatMap((angle) =>
    linspace(0, Math.sqrt(1.5), 31).map((amplitude) => ({
      amplitudeSquared: amplitude ** 2,
      powerRatio: amplitude ** 2 * unitPowerRatio(dish, 1),
      phaseDeg: degrees(angle),
      ...analyseBeam(dish, { te21: polar(amplitude, angle), tm11 }, phaseWindowOf(scenario.antenna)),
    })),
  );
  return { ratio, band: bandCurve(scenario) };
}
