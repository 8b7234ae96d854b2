import { analyseBeam, phaseCentreOf, worstCrossPolDb } from "../../antenna/measures/analyse.js";
import { Dish } from "../../antenna/reflector/dish.js";
import { displacementAxis, GREATEST_MIX, leastMix, placePhaseCentre } from "../../antenna/measures/displacement.js";
import { modeWeights } from "../../antenna/feeds/feed.js";
import { type Complex, complex, polar } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { minimise } from "../../math/numerics/search.js";
import { degrees, maximum, modulo, radians, significant, wrap } from "../../math/scalar.js";
import { analyseAntenna, type AntennaResult } from "../antenna/result.js";
import {
  type AntennaScenario,
  buildDish,
  drivenDish,
  type DrivenDish,
  orientationOf,
  taperOf,
} from "../../sim/world/antenna/build-dish.js";
import type { AntennaSection } from "../../scenario/scenario.js";
import { type AperturePosition, checkPosition } from "../../antenna/reflector/reflector.js";
import { checkResolvedAntenna } from "../../scenario/recheck.js";
import { checkArgument, isNumber, refuseOptions } from "../../support/arguments.js";

/** The keys of a scenario's `antenna` that a design may set. */
export type AntennaSettings = Partial<Pick<AntennaSection, "te21" | "tm11" | "orientation" | "feed">>;

/** A design's figures less its baseline's. */
export interface DesignCost {
  /** Decibels. Negative if gain is lost. */
  gainDb: number;
  /** Decibels, in the worst plane of each. Positive if the sidelobes rise. */
  sidelobeDb: number;
  /** Decibels, in the worst plane of each. Positive if the cross-polar level rises. */
  crossPolDb: number;
}

/** An excitation that was searched for, and what it costs. */
export interface AntennaDesign {
  /** False if the request is beyond the dish. The design is then the nearest that it can do. */
  reachable: boolean;
  /** The keys of `antenna` to set, as a scenario file holds them. */
  settings: AntennaSettings;
  /** The designed antenna, analysed afresh. */
  antenna: AntennaResult;
  /** What it is compared with: TE11 alone, or for a repair the file as it was. */
  baseline: AntennaResult;
  /** The change from the baseline, in the worst plane. */
  cost: DesignCost;
}

/** Significant digits of the settings, which are meant for a file. */
const DIGITS = { ratio: 6, orientation: 7, taper: 5 };

/** Decimals of a degree to which TE21's turn is rounded, so that one on an axis is exactly on it. */
const TURN_DECIMALS = 4;

/** Of |c2| or |c3|, in a search for the least cross-polar level. */
const AMPLITUDE_TOLERANCE = 1e-4;

/** Steps of the coarse scans for a matched feed's c2, and for c3. */
const MATCHING_SCAN = 8;
const TM11_SCAN = 20;

/** A matched feed's n1 is sought between two lines, slope·n2 + offset. */
const TAPER_SEARCH = {
  low: { slope: 0.7, offset: -0.8 },
  high: { slope: 1.1, offset: 0.3 },
  tolerance: 0.004,
  scan: 4,
};

/** A small `probe` of c2 shows which way the beam goes. */
const STEERING = { probe: 0.05, tolerance: 1e-6 };

function finish(
  scenario: AntennaScenario,
  settings: AntennaSettings,
  reachable: boolean,
  before: Partial<AntennaSection> = { te21: undefined },
): AntennaDesign {
  const [antenna, baseline] = [settings, before].map((change) =>
    analyseAntenna({ ...scenario, antenna: { ...scenario.antenna, ...change } }),
  );
  const rise = (figure: "sidelobeDb" | "crossPolDb"): number =>
    maximum(Object.values(antenna[figure])) - maximum(Object.values(baseline[figure]));
  const gainDb = antenna.gainDbi - baseline.gainDbi;
  const cost = { gainDb, sidelobeDb: rise("sidelobeDb"), crossPolDb: rise("crossPolDb") };
  return { reachable, settings, antenna, baseline, cost };
}

/** A signed amplitude along `angle`, as the file writes it. */
function asRatio(amplitude: number, angle: number): NonNullable<AntennaSection["te21"]> {
  const phaseDeg = degrees(angle) + (amplitude < 0 ? 180 : 0);
  // Folded into (−180°, 180°]. Subtracting from zero avoids −0.
  const folded = 0 - wrap(-phaseDeg, 360);
  return { amplitude: significant(Math.abs(amplitude), DIGITS.ratio), phase: significant(folded, DIGITS.ratio) };
}

/** An imported TE21 is what it is; a model's can be turned. */
const canRotate = ({ feed }: AntennaSection): boolean => feed.model !== "table";

/** The tilt is given as a number, so that it is not calibrated again. */
function withTe21At(scenario: AntennaScenario, angleDeg: number): DrivenDish {
  const { reflector, tilt } = buildDish(scenario);
  const orientation = { ...scenario.antenna.orientation, te21: angleDeg };
  const antenna = { ...scenario.antenna, orientation, reflector: { ...reflector, feedTilt: degrees(tilt) } };
  return drivenDish({ ...scenario, antenna }, true);
}

/**
 * Finds the TE21 amplitude and orientation that put the phase centre at a given place. A tabulated TE21 cannot be
 * turned, so it reaches only the places on one line.
 *
 * @param scenario - A resolved scenario with a reflector. Only `frequency` and `antenna` are read.
 * @param position - Metres from the aperture's centre.
 * @returns The design, or with `reachable: false` the farthest that the dish gets on the way there.
 * @throws `InputError` if the scenario is not resolved or has no dish, its feed has no TE21, or the position is not
 *   a finite `{ x, y }`.
 * @example
 * ```ts
 * import { designPhaseCentre } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { settings, cost } = designPhaseCentre(loadScenario("case-2"), { x: 0, y: 0.02 });
 * console.log(settings.te21, cost.gainDb);
 * ```
 */
export function designPhaseCentre(scenario: AntennaScenario, position: AperturePosition): AntennaDesign {
  refuseOptions(arguments[2]);
  checkResolvedAntenna(scenario);
  checkPosition(position, "position");
  // TE21 at any angle δ is cos 2δ times the mode at 0° plus sin 2δ times the mode at 45°.
  const [{ dish: first, excitation, window }, second] = canRotate(scenario.antenna)
    ? [0, 45].map((angle) => withTe21At(scenario, angle))
    : [drivenDish(scenario, true)];
  const { feed } = first.spec;
  const dish = second
    ? new Dish({ ...first.spec, feed: { ...feed, modes: [...feed.modes, second.dish.spec.feed.modes[1]] } })
    : first;
  const quadrature = second ? Math.PI / 2 : displacementAxis(dish).forePhase;
  const centreOf = (amplitudes: number[]): number[] => {
    const [te21, ...turned] = amplitudes.map((amplitude) => polar(amplitude, quadrature));
    const weights: Complex[] = [...modeWeights({ ...excitation, te21 }).slice(0, feed.modes.length), ...turned];
    return Object.values(phaseCentreOf(dish, dish.normalised(weights), window));
  };
  const wanted = [position.x, position.y];
  const { amplitudes, reached } = placePhaseCentre(centreOf, second ? 2 : 1, wanted, dish.reflector.diameter);
  if (!second) return finish(scenario, { te21: asRatio(amplitudes[0], quadrature) }, reached);
  // A quarter turn of TE21 only changes its sign.
  const turnDeg = degrees(Math.atan2(amplitudes[1], amplitudes[0])) / 2;
  const turn = modulo(Number(turnDeg.toFixed(TURN_DECIMALS)), 180);
  const te21 = asRatio((turn < 90 ? 1 : -1) * Math.hypot(...amplitudes), quadrature);
  const orientation = { ...scenario.antenna.orientation, te21: significant(turn % 90, DIGITS.orientation) };
  return finish(scenario, { te21, orientation }, reached);
}

/**
 * Finds the c2, and n1 if the feed has one, that give the least cross-polar level in the worse of the 45° and 90°
 * planes (§3.3 of the thesis).
 *
 * @param scenario - A resolved scenario with a reflector. Only `frequency` and `antenna` are read.
 * @returns The design, against TE11 alone.
 * @throws `InputError` if the scenario is not resolved or has no dish, or its feed has no TE21.
 * @example
 * ```ts
 * import { designMatchedFeed } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { settings, antenna } = designMatchedFeed(loadScenario("matched-feed"));
 * console.log(settings, antenna.crossPolDb[90]);
 * ```
 */
export function designMatchedFeed(scenario: AntennaScenario): AntennaDesign {
  refuseOptions(arguments[1]);
  checkResolvedAntenna(scenario);
  const { antenna } = scenario;
  const taper = taperOf(antenna, buildDish(scenario, true).reflector);
  // The cross-polar field of the offset is cancelled by the TE21 that is symmetric about the plane of the offset.
  const turned = canRotate(antenna)
    ? { orientation: { ...antenna.orientation, te21: degrees(orientationOf(antenna).te11) / 2 } }
    : {};
  const trigonometric = antenna.feed.model === "trigonometric" ? antenna.feed : { model: "trigonometric" as const };
  const tryTaper = (n1?: number): { levelDb: number; settings: AntennaSettings } => {
    const pair = taper && n1 !== undefined && ([significant(n1, DIGITS.taper), taper[1]] as [number, number]);
    const shaped = pair ? { feed: { ...trigonometric, taper: pair } } : {};
    const { dish, excitation } = drivenDish({ ...scenario, antenna: { ...antenna, ...turned, ...shaped } }, true);
    const { forePhase } = displacementAxis(dish);
    const level = (c2: number): number => worstCrossPolDb(dish, { ...excitation, te21: polar(c2, forePhase) });
    const amplitude = minimise(level, -1, 1, AMPLITUDE_TOLERANCE, MATCHING_SCAN);
    return { levelDb: level(amplitude), settings: { ...turned, ...shaped, te21: asRatio(amplitude, forePhase) } };
  };
  if (!taper) return finish(scenario, tryTaper().settings, true);
  const { low, high, tolerance, scan } = TAPER_SEARCH;
  const [least, most] = [low, high].map(({ slope, offset }) => Math.max(0, slope * taper[1] + offset));
  const n1 = minimise((trial) => tryTaper(trial).levelDb, least, most, tolerance, scan);
  return finish(scenario, tryTaper(n1).settings, true);
}

/**
 * Finds the in-phase TM11 that gives the least cross-polar level for the scenario's TE21 (§4.8 of the thesis).
 *
 * @param scenario - A resolved scenario with a reflector. Only `frequency` and `antenna` are read.
 * @returns The design, against the scenario as it was given.
 * @throws `InputError` if the scenario is not resolved or has no dish, it sets no `antenna.te21`, or its feed has no
 *   TM11.
 * @example
 * ```ts
 * import { designTriMode } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { settings, cost } = designTriMode(loadScenario("case-2"));
 * console.log(settings.tm11, cost.crossPolDb);
 * ```
 */
export function designTriMode(scenario: AntennaScenario): AntennaDesign {
  refuseOptions(arguments[1]);
  checkResolvedAntenna(scenario);
  if (!scenario.antenna.te21)
    throw new InputError("there is no displaced state to repair; set it, such as {amplitudeSquared: 0.3, phase: -90}", {
      key: "antenna.te21",
    });
  const antenna = { ...scenario.antenna, tm11: { amplitude: 1, phase: 0 } };
  const { dish, excitation } = drivenDish({ ...scenario, antenna });
  const level = (amplitude: number): number => worstCrossPolDb(dish, { ...excitation, tm11: complex(amplitude) });
  const amplitude = minimise(level, -GREATEST_MIX, GREATEST_MIX, AMPLITUDE_TOLERANCE, TM11_SCAN);
  return finish(scenario, { tm11: asRatio(amplitude, 0) }, true, {});
}

/**
 * Finds the in-phase c2 that steers the beam.
 *
 * @param scenario - A resolved scenario with a reflector. Only `frequency` and `antenna` are read.
 * @param angleDeg - Degrees from boresight, toward +x in cases I and IV and toward +y in cases II and III.
 * @returns The design, or with `reachable: false` the farthest that the beam goes.
 * @throws `InputError` if the scenario is not resolved or has no dish, its feed has no TE21, or the angle is not a
 *   number.
 * @example
 * ```ts
 * import { designSteering } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { reachable, antenna } = designSteering(loadScenario("case-2"), 0.5);
 * console.log(reachable, antenna.beamDirectionDeg.y);
 * ```
 */
export function designSteering(scenario: AntennaScenario, angleDeg: number): AntennaDesign {
  refuseOptions(arguments[2]);
  checkResolvedAntenna(scenario);
  checkArgument(isNumber(angleDeg), "angleDeg", angleDeg, "give a number of degrees, such as 0.5");
  const { dish, excitation } = drivenDish(scenario, true);
  const { alongTrack, forePhase } = displacementAxis(dish);
  const inPhase = forePhase - Math.PI / 2;
  const squint = (amplitude: number): number => {
    const { x, y } = analyseBeam(dish, { ...excitation, te21: polar(amplitude, inPhase) }).beamDirectionDeg;
    const sine = Math.sin(radians(x)) * Math.cos(alongTrack) + Math.sin(radians(y)) * Math.sin(alongTrack);
    return degrees(Math.asin(sine));
  };
  const unsteered = squint(0);
  const side = Math.sign(angleDeg - unsteered);
  const sign = side * Math.sign(squint(STEERING.probe) - unsteered);
  const steered = (mix: number): number => side * (squint(sign * mix) - unsteered);
  const { mix, reached } = leastMix(steered, Math.abs(angleDeg - unsteered), STEERING.tolerance);
  return finish(scenario, { te21: asRatio(sign * mix, inPhase) }, reached);
}
