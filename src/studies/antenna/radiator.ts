import { pointRadiator } from "../../antenna/array/flat.js";
import { panelRadiator } from "../../antenna/array/panel.js";
import { wholeArray } from "../../antenna/array/whole-array.js";
import type { Excitation } from "../../antenna/feeds/feed.js";
import type { Radiator } from "../../antenna/reflector/dish.js";
import { sequence, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { elementKind, liesAlongY } from "../../scenario/elements.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { ArraySection } from "../../scenario/types.js";
import { planScenario } from "../../sim/plan/plan.js";
import { arrayLayout, panelsOf } from "../../sim/world/antenna/array-layout.js";
import { type AntennaScenario, drivenDish, type DrivenDish } from "../../sim/world/antenna/build-dish.js";
import { InputError } from "../../support/input-error.js";

/** A whole antenna, and how its modes are driven. An array has its spacing in metres. */
export interface Driven {
  radiator: Radiator;
  excitation: Excitation;
  spacing?: number;
  /** The dish, or each of an array's. */
  reflector?: DrivenDish;
}

function spacingOf(scenario: AntennaScenario, { spacing, elements }: ArraySection): number {
  if (elements === 1) return 0;
  if (spacing !== "matched") return spacing;
  if ("radar" in scenario && scenario.radar) return planScenario(scenario as RadarScenario).design.separationM;
  throw new InputError("only a radar's lag can set this; give the distance, such as 0.5 lambda", {
    key: "antenna.array.spacing",
  });
}

/** The same dish, turned a quarter so that its x axis lies along the array. */
function turned(dish: Radiator): Radiator {
  return Object.create(dish, {
    extent: { value: { x: dish.extent.y, y: dish.extent.x } },
    modeFields: {
      value: ((directions) =>
        dish.modeFields(directions.map(({ u, v, w }) => ({ u: v, v: -u, w })))) satisfies Radiator["modeFields"],
    },
  });
}

/** The scenario's dish, or its whole array along y. */
export function radiatorOf(scenario: AntennaScenario): Driven {
  const { antenna, frequency } = scenario;
  const { array } = antenna;
  if (!array) {
    const reflector = drivenDish(scenario);
    return { radiator: reflector.dish, excitation: reflector.excitation, reflector };
  }
  const wavelength = SPEED_OF_LIGHT / frequency;
  const kind = elementKind(antenna);
  const reflector = kind === "reflector" ? drivenDish(scenario) : undefined;
  const mounted = reflector && (liesAlongY(antenna) ? reflector.dish : turned(reflector.dish));
  const shared = mounted ?? pointRadiator(kind === "isotropic" ? kind : "cosine", wavelength);
  const elements =
    panelsOf(antenna)?.map((panel) => panelRadiator(panel, wavelength)) ?? sequence(array.elements, () => shared);
  const spacing = spacingOf(scenario, array);
  const { places, all } = arrayLayout(antenna, array, spacing);
  const radiator = wholeArray(elements, places, all, reflector?.excitation ?? {});
  return { radiator, excitation: {}, spacing, reflector };
}
