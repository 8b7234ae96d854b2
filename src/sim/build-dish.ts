import { Dish } from "../antenna/dish.js";
import { CASES, type Excitation, type Feed, type Orientation } from "../antenna/feeds/feed.js";
import { gaussianFeed } from "../antenna/feeds/gaussian.js";
import { trigonometricFeed } from "../antenna/feeds/trigonometric.js";
import { calibratedTilt } from "../antenna/phase-centre.js";
import { angleTo, apertureCentre, type Reflector, rimCone } from "../antenna/reflector.js";
import { type Complex, polar } from "../math/complex.js";
import { InputError } from "../math/input-error.js";
import { Memo } from "../math/memo.js";
import { radians, SPEED_OF_LIGHT } from "../math/scalar.js";
import type { AntennaSection, Scenario } from "./schema/scenario.js";

export type AntennaScenario = Pick<Scenario, "frequency" | "antenna">;

const both = (value: number | [number, number]): [number, number] =>
  typeof value === "number" ? [value, value] : value;

function buildFeed({ feed }: AntennaSection, reflector: Reflector, orientation: Orientation): Feed {
  const rimAngle = Math.min(rimCone(reflector).halfAngle, radians(80));
  switch (feed.model) {
    case "trigonometric": {
      const taper = both(feed.taper ?? -0.5 / Math.log10(Math.cos(rimAngle)));
      return trigonometricFeed(
        { taper, te21Taper: both(feed.te21Taper ?? 1), peakShift: radians(feed.peakShift ?? 0) },
        orientation,
      );
    }
    case "gaussian":
      return gaussianFeed(
        { taperDb: feed.taperDb, taperAngle: feed.taperAngle ? radians(feed.taperAngle) : rimAngle },
        orientation,
      );
  }
}

const solved = new Memo<Dish>(8);

/** The scenario's dish. It is solved lazily and remembered, so a new excitation costs little. */
export function buildDish({ frequency, antenna }: AntennaScenario): Dish {
  if (!antenna.reflector)
    throw new InputError("this antenna has no dish to solve; add a reflector", { key: "antenna.reflector" });
  const { feedTilt, ...shape } = antenna.reflector;
  const modeCount = antenna.tm11 ? 3 : 2;
  return solved.get([frequency, modeCount, { ...antenna, te21: 0, tm11: 0, array: 0 }], () => {
    const reflector = { ...shape, width: shape.width ?? shape.diameter };
    const feed = buildFeed(antenna, reflector, CASES[antenna.case]);
    const spec = {
      reflector,
      feed: { ...feed, modes: feed.modes.slice(0, modeCount) },
      wavelength: SPEED_OF_LIGHT / frequency,
    };
    if (typeof feedTilt === "number") return new Dish({ ...spec, tilt: radians(feedTilt) });
    return new Dish({
      ...spec,
      tilt: feedTilt === "centre" ? angleTo(reflector, apertureCentre(reflector)) : calibratedTilt(spec),
    });
  });
}

/** A mode's radiated power over TE11's when its amplitude is 1. */
export function unitPowerRatio(dish: Dish, mode: number): number {
  const powers = dish.radiated();
  return powers[mode][mode].re / powers[0][0].re;
}

/** c2 and c3 as the file gives them, by whichever of the three meanings of mode ratio. */
export function excitationOf({ te21, tm11 }: Pick<AntennaSection, "te21" | "tm11">, dish: Dish): Excitation {
  const coefficient = (ratio: AntennaSection["te21"], mode: number): Complex | undefined =>
    ratio &&
    polar(
      ratio.amplitude ??
        Math.sqrt(ratio.amplitudeSquared ?? (ratio.power ? ratio.power / unitPowerRatio(dish, mode) : 0)),
      radians(ratio.phase),
    );
  return { te21: coefficient(te21, 1), tm11: coefficient(tm11, 2) };
}
