import { analyseBeam, type BeamFigures } from "../../antenna/measures/analyse.js";
import { displacementAxis } from "../../antenna/measures/displacement.js";
import { modeDrift } from "../../antenna/feeds/dispersion.js";
import { multiply, phase, polar, power } from "../../math/complex.js";
import { degrees, linspace } from "../../math/scalar.js";
import { type AntennaScenario, drivenDish, unitPowerRatio } from "../../sim/world/antenna/build-dish.js";
import { knownBand, TunedDish } from "../../sim/world/antenna/tuned-dish.js";
import { checkResolvedAntenna } from "../../scenario/recheck.js";
import { refuseOptions } from "../../support/arguments.js";

/** The beam at one level of TE21. */
export interface RatioPoint extends BeamFigures {
  /** |c2|², from 0 to 1.5. */
  amplitudeSquared: number;
  /** TE21's radiated power over TE11's. */
  powerRatio: number;
  /** The phase of c2, in degrees. */
  phaseDeg: number;
}

/** The beam at one frequency near the design frequency. */
export interface BandPoint {
  /** Hertz. */
  frequencyHz: number;
  /** Without the drift along the guide of `antenna.hardware`. A solved or imported feed keeps its own. */
  held: BeamFigures;
  /** With the port drives as they are there, which is how a radar's chirp meets the dish. */
  drifting: BeamFigures;
  /** The phase of c2 in the `drifting` beam, in degrees. */
  modePhaseDeg: number;
}

/** How a dish's beam changes with its mode ratio and with frequency. */
export interface AntennaCurves {
  /** Against |c2|², in both quadratures. Empty if the feed has no TE21. */
  ratio: RatioPoint[];
  /** Over ±10% in frequency, where the guide carries the modes and the feed is known. Without `te21`, at a power ratio of 0.5. */
  band: BandPoint[];
}

/** The band, in multiples of the design frequency. */
const BAND = { low: 0.9, high: 1.1, points: 9 };

/** TE21's power over TE11's across the band, if the scenario does not drive it. */
const IDLE_POWER_RATIO = 0.5;

/** The sweep of mode ratio is even in |c2|, up to this |c2|². */
const RATIOS = { greatest: 1.5, points: 31 };

function bandCurve(scenario: AntennaScenario): BandPoint[] {
  const { dish, excitation: given, window } = drivenDish(scenario);
  const hasTe21 = dish.spec.feed.modes.length > 1;
  const idle = hasTe21
    ? polar(Math.sqrt(IDLE_POWER_RATIO / unitPowerRatio(dish, 1)), displacementAxis(dish).forePhase)
    : polar(0, 0);
  const te21 = given.te21 && power(given.te21) > 0 ? given.te21 : idle;
  const tuned = new TunedDish(scenario, dish.spec.feed.modes.length);
  const cutoff = tuned.cutoff?.frequencyHz ?? 0;
  const [low, high] = knownBand(scenario) ?? [0, Infinity];
  const everywhere = linspace(BAND.low * scenario.frequency, BAND.high * scenario.frequency, BAND.points);
  // Beyond its data a feed keeps its last pattern, which would draw a false plateau. One frequency has no trend to lose.
  const isKnown = (frequency: number): boolean => low === high || (frequency >= low - 1 && frequency <= high + 1);
  return everywhere
    .filter((frequencyHz) => frequencyHz > cutoff && isKnown(frequencyHz))
    .map((frequencyHz) => {
      const detuned = tuned.at(frequencyHz - scenario.frequency);
      const drift = hasTe21 ? modeDrift(dish.spec.feed, detuned.spec.feed) : 0;
      const [held, drifting] = [multiply(te21, polar(1, -tuned.driftAt(detuned.spec.wavelength))), te21].map((c2) =>
        analyseBeam(detuned, { ...given, te21: c2 }, window),
      );
      return { frequencyHz, held, drifting, modePhaseDeg: degrees(phase(te21) + drift) };
    });
}

/**
 * Sweeps a dish over mode ratio, as in Figs. 4.11 to 4.15 of the thesis, and over frequency.
 *
 * @param scenario - A resolved scenario with a reflector. Only `frequency` and `antenna` are read.
 * @returns The beam's figures at each point of the two sweeps.
 * @throws `InputError` if the scenario is not resolved or has no dish, or its feed lacks a mode that it drives.
 * @example
 * ```ts
 * import { antennaCurves } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { ratio } = antennaCurves(loadScenario("case-2"));
 * console.log(ratio.map((point) => [point.powerRatio, point.phaseCentreM.y]));
 * ```
 */
export function antennaCurves(scenario: AntennaScenario): AntennaCurves {
  refuseOptions(arguments[1]);
  checkResolvedAntenna(scenario);
  const { dish, excitation, window } = drivenDish(scenario);
  const { forePhase } = displacementAxis(dish);
  const phases =
    dish.spec.feed.modes.length > 1
      ? [forePhase, forePhase - Math.sign(forePhase || 1) * Math.PI].sort((a, b) => b - a)
      : [];
  const ratio = phases.flatMap((angle) =>
    linspace(0, Math.sqrt(RATIOS.greatest), RATIOS.points).map((amplitude) => ({
      amplitudeSquared: amplitude ** 2,
      powerRatio: amplitude ** 2 * unitPowerRatio(dish, 1),
      phaseDeg: degrees(angle),
      ...analyseBeam(dish, { ...excitation, te21: polar(amplitude, angle) }, window),
    })),
  );
  return { ratio, band: bandCurve(scenario) };
}
