import { mixFields } from "../../../antenna/reflector/dish.js";
import { type Complex, complex } from "../../../math/complex.js";
import { InputError } from "../../../support/input-error.js";
import { radians, sequence, SPEED_OF_LIGHT } from "../../../math/scalar.js";
import { buildDish, excitationOf } from "./build-dish.js";
import type { AntennaSection, RadarScenario } from "../../../scenario/scenario.js";
import { type Aperture, arrayAperture, dishAperture, simpleElement } from "./aperture.js";
import { alternate, type Sensor } from "./sensor.js";

type ArraySection = NonNullable<AntennaSection["array"]>;

export const elementKind = ({ array, reflector }: AntennaSection): NonNullable<ArraySection["element"]> =>
  array?.element ?? (reflector ? "reflector" : "cosine");

function buildElement(scenario: RadarScenario): Aperture {
  const tilt = radians(scenario.platform.depression);
  const kind = elementKind(scenario.antenna);
  if (kind !== "reflector") return simpleElement(kind, tilt);
  const dish = buildDish(scenario);
  const modes = dishAperture(dish, ["II", "III"].includes(scenario.antenna.case) ? Math.PI / 2 : 0, tilt);
  const weights = dish.weights(excitationOf(scenario.antenna, dish));
  return { ...modes, fields: (azimuths, depression) => [mixFields(modes.fields(azimuths, depression), weights)] };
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
  const common = {
    aperture: arrayAperture(
      buildElement(scenario),
      [...positions, 0],
      (2 * Math.PI * scenario.frequency) / SPEED_OF_LIGHT,
    ),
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
