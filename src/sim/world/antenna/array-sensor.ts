import { mixFields } from "../../../antenna/reflector/dish.js";
import { type Complex, complex } from "../../../math/complex.js";
import { InputError } from "../../../support/input-error.js";
import { radians, sequence, SPEED_OF_LIGHT } from "../../../math/scalar.js";
import { excitationOf, modesRequired } from "./build-dish.js";
import type { AntennaSection, RadarScenario } from "../../../scenario/scenario.js";
import { arrayAperture, dishAperture, simpleElement } from "./aperture.js";
import { alternate, type Sensor, type Tuning } from "./sensor.js";
import { TunedDish } from "./tuned-dish.js";

type ArraySection = NonNullable<AntennaSection["array"]>;

export const elementKind = ({ array, reflector }: AntennaSection): NonNullable<ArraySection["element"]> =>
  array?.element ?? (reflector ? "reflector" : "cosine");

function elementTuning(scenario: RadarScenario): Tuning {
  const { antenna, platform } = scenario;
  const tilt = radians(platform.depression);
  const kind = elementKind(antenna);
  if (kind !== "reflector") return { elementRadius: 0, changeAt: () => 0, apertureAt: () => simpleElement(kind, tilt) };
  const modes = modesRequired(antenna, false);
  const tuned = new TunedDish(scenario, modes);
  const excitation = excitationOf(antenna, tuned.atCarrier);
  const alongTrack = ["II", "III"].includes(antenna.case) ? Math.PI / 2 : 0;
  return {
    cutoff: tuned.cutoff,
    elementRadius: tuned.atCarrier.radius,
    changeAt: (offsetHz) => tuned.changeAt(offsetHz),
    apertureAt(offsetHz, surface) {
      const weights = tuned.at(offsetHz).weights(excitation);
      const dish = dishAperture(tuned.at(offsetHz, surface), alongTrack, tilt);
      return { ...dish, fields: (azimuths, depression) => [mixFields(dish.fields(azimuths, depression), weights)] };
    },
  };
}

/** Smooth elements share one pattern. Rough ones each have their own surface. */
function arrayTuning(scenario: RadarScenario, positions: readonly number[]): Tuning {
  const own = elementTuning(scenario);
  return {
    ...own,
    apertureAt(offsetHz, surface) {
      const smooth = own.apertureAt(offsetHz);
      const elements = positions.map((_, element) =>
        surface ? own.apertureAt(offsetHz, { ...surface, element }) : smooth,
      );
      return arrayAperture(elements, positions, (2 * Math.PI * (scenario.frequency + offsetHz)) / SPEED_OF_LIGHT);
    },
  };
}

/** A line of identical elements. Its fore and aft states are all but the last element, and all but the first. */
export function arraySensor(
  scenario: RadarScenario,
  { elements, transmit }: ArraySection,
  spacing: number,
  lag: number,
): Sensor {
  const { scheme } = scenario.dpca;
  if (scheme === "alternating" && elements > 2) {
    throw new InputError(
      `${elements} elements cannot take turns as two states; use \`simultaneous\`, or two elements`,
      { key: "dpca.scheme" },
    );
  }
  const positions = sequence(elements, (i) => ((elements - 1) / 2 - i) * spacing);
  const span = (first: number, end: number): Complex[] =>
    sequence(end, (i) => complex(i < first ? 0 : 1 / Math.sqrt(end - first)));
  const all = span(0, elements);
  const states = elements === 1 ? { fore: all, aft: all } : { fore: span(0, elements - 1), aft: span(1, elements) };
  // The last pattern is one more element at the centre, for `transmit: one`.
  const reference = { transmit: transmit === "one" ? span(elements, elements + 1) : all, receive: all };
  const tuning = arrayTuning(scenario, [...positions, 0]);
  const common = {
    aperture: tuning.apertureAt(0),
    tuning,
    separation: elements === 1 ? 0 : spacing,
    scheme,
    reference,
    states,
    lag,
  };
  if (scheme === "alternating") return { ...common, ...alternate(scenario, states, reference) };
  const channels = positions.map((_, i) => [{ transmit: reference.transmit, receive: span(i, i + 1) }]);
  return { ...common, positions, channels, receivers: elements, beams: { ...states, plain: all } };
}
