import { Dish, type DishSpec } from "../../../antenna/reflector/dish.js";
import { CASES, type Excitation, type Feed, MODE_NAMES, type Orientation } from "../../../antenna/feeds/feed.js";
import { gaussianFeed } from "../../../antenna/feeds/gaussian.js";
import { trigonometricFeed } from "../../../antenna/feeds/trigonometric.js";
import { withPhaseError } from "../../../antenna/feeds/phase-error.js";
import { fittedPreset, solvedPreset } from "../../../antenna/feeds/presets.js";
import { solvedFeed } from "../../../antenna/feeds/solved.js";
import { cutoffFrequency, TE21, waveguideFeed } from "../../../antenna/feeds/waveguide.js";
import { calibratedTilt, type PhaseWindow } from "../../../antenna/measures/phase-centre.js";
import { angleTo, apertureCentre, type Reflector, rimCone } from "../../../antenna/reflector/reflector.js";
import { type Complex, polar } from "../../../math/complex.js";
import { InputError } from "../../../support/input-error.js";
import { Memo } from "../../../support/memo.js";
import { radians, SPEED_OF_LIGHT } from "../../../math/scalar.js";
import type { AntennaSection, Scenario } from "../../../scenario/scenario.js";
import { importedFeed } from "./imported-feed.js";

/** The part of a resolved scenario that describes its antenna. A whole `Scenario` will do. */
export type AntennaScenario = Pick<Scenario, "frequency" | "antenna">;

/** How brightly the default taper lights the rim. */
const RIM_LEVEL_DB = -10;

/** Radians. Default tapers take a wider rim to lie here, because cosⁿθ vanishes at 90°. */
const WIDEST_RIM = radians(80);

/** A feed that puts no more than this share of its power on the dish is aimed wrongly. */
const LEAST_SPILLOVER_EFFICIENCY = 1e-3;

const DISHES_KEPT = 8;

const both = (value: number | [number, number]): [number, number] =>
  typeof value === "number" ? [value, value] : value;

export function orientationOf({ case: modeCase, orientation }: AntennaSection): Orientation {
  const angle = (mode: keyof Orientation): number =>
    orientation?.[mode] === undefined ? CASES[modeCase][mode] : radians(orientation[mode]);
  return { te11: angle("te11"), te21: angle("te21") };
}

/** The span of the phase-centre fit, if it is not the half-power beam. */
export function phaseWindowOf({ phaseCentreWindow: given }: AntennaSection): PhaseWindow | undefined {
  if (given?.halfAngle !== undefined) return { halfAngle: radians(given.halfAngle) };
  return given?.levelDb === undefined ? undefined : { levelDb: given.levelDb };
}

/** n1 and n2 of a trigonometric feed or a preset. */
export function taperOf({ feed }: AntennaSection, reflector: Reflector): [number, number] | undefined {
  if (feed.model === "preset") return fittedPreset(feed.name)?.taper;
  if (feed.model !== "trigonometric") return undefined;
  // 20·log₁₀ cosⁿθ* = RIM_LEVEL_DB, solved for n.
  return both(feed.taper ?? RIM_LEVEL_DB / 20 / Math.log10(Math.cos(rimAngle(reflector))));
}

const rimAngle = (reflector: Reflector): number => Math.min(rimCone(reflector).halfAngle, WIDEST_RIM);

/** At `detuning` times the carrier's frequency. `modeCount` modes are required; TE21 is added if the feed has it. */
export function buildFeed(
  antenna: AntennaSection,
  reflector: Reflector,
  wavelength: number,
  modeCount: number,
  detuning = 1,
): Feed {
  const { feed } = antenna;
  const orientation = orientationOf(antenna);
  const taper = taperOf(antenna, reflector) ?? [1, 1];
  switch (feed.model) {
    case "trigonometric":
      return trigonometricFeed(
        { taper, te21Taper: both(feed.te21Taper ?? 1), peakShift: radians(feed.peakShift ?? 0) },
        orientation,
      );
    case "preset": {
      const solved = solvedPreset(feed.name);
      if (!solved) return trigonometricFeed({ taper }, orientation);
      if (modeCount > solved.ports.length)
        throw new InputError(
          `${feed.name} has no port for ${MODE_NAMES[modeCount - 1].toUpperCase()}, which the scenario drives; drop that mode, or for TE21 use solved-guide or solved-ring`,
          { key: "antenna.feed.name" },
        );
      return solvedFeed(solved, feed.frequency ?? Math.round(SPEED_OF_LIGHT / wavelength), orientation, detuning);
    }
    case "gaussian":
      return gaussianFeed(feed.taperDb, feed.taperAngle ? radians(feed.taperAngle) : rimAngle(reflector), orientation);
    case "table":
      return importedFeed(feed, modeCount, detuning);
    case "file":
      throw new InputError(
        "its pattern files have not been read; load the scenario with `loadScenario` or `embedFeed`",
        { key: "antenna.feed" },
      );
    case "waveguide": {
      const carried = cutoffFrequency(TE21, feed.radius) < (detuning * SPEED_OF_LIGHT) / wavelength ? 2 : 1;
      const horn = { radius: feed.radius, flareAngle: radians(feed.flareAngle) };
      return waveguideFeed(horn, wavelength / detuning, orientation, Math.max(carried, modeCount));
    }
  }
}

const isDriven = (ratio: AntennaSection["te21"]): boolean =>
  !!(ratio?.amplitude ?? ratio?.amplitudeSquared ?? ratio?.power);

/** How many of TE11, TE21 and TM11, in that order, the feed must have. */
export function modesRequired({ te21, tm11 }: AntennaSection, needsTe21: boolean): number {
  if (isDriven(tm11)) return 3;
  return needsTe21 || isDriven(te21) ? 2 : 1;
}

function tiltOf(feedTilt: "centre" | "calibrated" | number, spec: Omit<DishSpec, "tilt">): number {
  if (feedTilt === "centre") return angleTo(spec.reflector, apertureCentre(spec.reflector));
  return feedTilt === "calibrated" ? calibratedTilt(spec) : radians(feedTilt);
}

const solved = new Memo<Dish>(DISHES_KEPT);

/**
 * The scenario's dish. It is solved lazily and remembered, so a new excitation costs little.
 * It throws if the feed lacks a mode that the scenario drives, or TE21 when `needsTe21` is set.
 */
export function buildDish({ frequency, antenna }: AntennaScenario, needsTe21 = false): Dish {
  if (!antenna.reflector)
    throw new InputError("this antenna has no dish to solve; add a reflector", { key: "antenna.reflector" });
  const { feedTilt, ...shape } = structuredClone(antenna.reflector);
  const reflector = { ...shape, width: shape.width ?? shape.diameter };
  const wavelength = SPEED_OF_LIGHT / frequency;
  const required = modesRequired(antenna, needsTe21);
  // The excitation, the array and the hardware do not change the modes' fields.
  const key = [frequency, required === 3, { ...antenna, te21: 0, tm11: 0, array: 0, hardware: 0, metal: 0 }];
  const dish = solved.get(key, () => {
    // The dish outlives this call and is solved lazily, so it must not see later changes to the caller's object.
    const own = structuredClone(antenna);
    const whole = buildFeed(own, reflector, wavelength, required);
    const ideal = { ...whole, modes: whole.modes.slice(0, Math.max(2, required)) };
    const spec = { reflector, wavelength, feed: ideal, method: antenna.method, refinement: antenna.refinement };
    const feed = own.phaseError ? withPhaseError(ideal, own.phaseError) : ideal;
    const built = new Dish({ ...spec, feed, tilt: tiltOf(feedTilt, spec) });
    if (built.intercepted()[0][0].re > LEAST_SPILLOVER_EFFICIENCY * built.radiated()[0][0].re) return built;
    throw new InputError(
      "the feed's beam all but misses the dish; use `centre`, or check the feed and the focal length",
      { key: "antenna.reflector.feedTilt" },
    );
  });
  // The remembered dish may have been built for TE11 alone; asking the feed again names what it lacks.
  if (dish.spec.feed.modes.length < required) buildFeed(antenna, reflector, wavelength, required);
  return dish;
}

/** A mode's radiated power over TE11's when its amplitude is 1. */
export function unitPowerRatio(dish: Dish, mode: number): number {
  const powers = dish.radiated();
  return powers[mode][mode].re / powers[0][0].re;
}

/** c2 and c3 as the file gives them, by whichever of the three meanings of mode ratio. */
function excitationOf({ te21, tm11 }: AntennaSection, dish: Dish): Excitation {
  const coefficient = (ratio: AntennaSection["te21"], mode: number): Complex | undefined => {
    if (!ratio) return undefined;
    const squared = (): number =>
      ratio.amplitudeSquared ?? (ratio.power ? ratio.power / unitPowerRatio(dish, mode) : 0);
    return polar(ratio.amplitude ?? Math.sqrt(squared()), radians(ratio.phase));
  };
  return { te21: coefficient(te21, 1), tm11: coefficient(tm11, 2) };
}

/** A dish with its scenario's c2 and c3, and the span over which its phase centre is fitted. */
export interface DrivenDish {
  dish: Dish;
  excitation: Excitation;
  window?: PhaseWindow;
}

export function drivenDish(scenario: AntennaScenario, needsTe21 = false): DrivenDish {
  const dish = buildDish(scenario, needsTe21);
  return { dish, excitation: excitationOf(scenario.antenna, dish), window: phaseWindowOf(scenario.antenna) };
}
