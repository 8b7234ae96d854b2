import { panelPoints, panelRadiator, type PanelSpec } from "../../../antenna/array/panel.js";
import { mixFields, type Radiator } from "../../../antenna/reflector/dish.js";
import { type Complex, ONE, ZERO } from "../../../math/complex.js";
import { sequence, SPEED_OF_LIGHT } from "../../../math/scalar.js";
import { elementKind, liesAlongY } from "../../../scenario/elements.js";
import type { RadarScenario } from "../../../scenario/scenario.js";
import { InputError } from "../../../support/input-error.js";
import { Memo, perObject } from "../../../support/memo.js";
import { type Aperture, arrayAperture, dishAperture, simpleElement } from "./aperture.js";
import { type ArrayLayout, panelsOf } from "./array-layout.js";
import { drivenDish, modesRequired } from "./build-dish.js";
import { alternate, type Sensor, type Tuning } from "./sensor.js";
import { roughnessOf, type SurfaceError, TunedDish } from "./tuned-dish.js";
import type { Aim, Attitude } from "../../../geometry/pose.js";

/** Enough for a table of tolerances, which tries several bands and surfaces on each panel. */
const PANELS_KEPT = 256;

/** One element's pattern. Elements that are alike share one. */
type ElementTuning = Omit<Tuning, "apertureAt"> & {
  apertureAt(offsetHz: number, element: number, attitude: Attitude, surface?: SurfaceError): Aperture;
};

/** A panel beyond the last is one more at the centre, and is uniform. */
function panelTuning({ frequency }: RadarScenario, panels: readonly PanelSpec[]): ElementTuning {
  const made = new Memo<Radiator>(PANELS_KEPT);
  const wavenumber = (2 * Math.PI * frequency) / SPEED_OF_LIGHT;
  const solve = (offsetHz: number, element: number, surface?: SurfaceError): Radiator => {
    const panel = panels[element] ?? { ...panels[0], taper: () => 1 };
    const roughness =
      surface && roughnessOf({ ...surface, element }, wavenumber, (ripple) => panelPoints(panel, ripple));
    return panelRadiator(panel, SPEED_OF_LIGHT / (frequency + offsetHz), roughness);
  };
  return {
    elementRadius: Math.max(panels[0].width, panels[0].height) / 2,
    apertureAt(offsetHz, element, attitude, surface) {
      const like = !surface && panels[element] === panels[0] ? 0 : element;
      const radiator = made.get([offsetHz, like, surface], () => solve(offsetHz, like, surface));
      return dishAperture(radiator, Math.PI / 2, attitude);
    },
  };
}

function elementTuning(scenario: RadarScenario): ElementTuning {
  const { antenna } = scenario;
  const kind = elementKind(antenna);
  if (kind === "panel") return panelTuning(scenario, panelsOf(antenna) ?? []);
  if (kind !== "reflector") {
    const point = perObject((attitude: Attitude) => simpleElement(kind, attitude));
    return { elementRadius: 0, apertureAt: (_offsetHz, _element, attitude) => point(attitude) };
  }
  const tuned = new TunedDish(scenario, modesRequired(antenna, false));
  const excitation = drivenDish(scenario).excitation;
  const alongTrack = liesAlongY(antenna) ? Math.PI / 2 : 0;
  const mixed = (offsetHz: number, attitude: Attitude, surface?: SurfaceError): Aperture => {
    const weights = tuned.at(offsetHz).weights(excitation);
    const dish = dishAperture(tuned.at(offsetHz, surface), alongTrack, attitude);
    return { ...dish, fields: (azimuths, depression) => [mixFields(dish.fields(azimuths, depression), weights)] };
  };
  const smooth = new Memo<Aperture>(1);
  return {
    dish: tuned,
    elementRadius: tuned.atCarrier.radius,
    apertureAt: (offsetHz, element, attitude, surface) =>
      surface
        ? mixed(offsetHz, attitude, { ...surface, element })
        : smooth.get([offsetHz, attitude.tilt, attitude.cant], () => mixed(offsetHz, attitude)),
  };
}

/** A line of elements. Its fore and aft states are all but the last element, and all but the first. */
export function arraySensor(scenario: RadarScenario, layout: ArrayLayout, lag: number, aim: Aim): Sensor {
  const { places, centres, all, states, separation } = layout;
  const elements = places.length;
  const { scheme } = scenario.dpca;
  if (scheme === "alternating" && elements > 2) {
    throw new InputError(
      `${elements} elements cannot take turns as two states; use \`simultaneous\`, or two elements`,
      { key: "dpca.scheme" },
    );
  }
  const only = (element: number): Complex[] => [...sequence(element, () => ZERO), ONE];
  // The last pattern is one more element at the centre, for `transmit: one`.
  const reference = { transmit: scenario.antenna.array?.transmit === "one" ? only(elements) : all, receive: all };
  const positions = [...places, 0];
  const own = elementTuning(scenario);
  const apertureAt: Tuning["apertureAt"] = (offsetHz, surface, attitude = aim) => {
    const patterns = positions.map((_, element) => own.apertureAt(offsetHz, element, attitude, surface));
    const wavenumber = (2 * Math.PI * (scenario.frequency + offsetHz)) / SPEED_OF_LIGHT;
    return arrayAperture(patterns, positions, wavenumber, attitude);
  };
  const tuning = { ...own, apertureAt };
  const common = { aperture: apertureAt(0), tuning, separation, scheme, reference, states, lag };
  if (scheme === "alternating") return { ...common, ...alternate(scenario, states, reference) };
  const channels = places.map((_, i) => [{ transmit: reference.transmit, receive: only(i) }]);
  return { ...common, positions: centres, channels, receivers: elements, beams: { ...states, plain: all } };
}
