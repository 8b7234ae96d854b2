import { complex, type Complex, ONE } from "../../math/complex.js";
import { degrees, sequence, toDb } from "../../math/scalar.js";
import { perObject } from "../../support/memo.js";
import { type Excitation, mixedPower } from "../feeds/feed.js";
import { modeCut } from "../measures/analyse.js";
import { mixFields, type Radiator, ShiftedFields } from "../reflector/dish.js";

/** A repeat of an array's beam, where its elements' phases agree again. */
export interface GratingLobe {
  /** Degrees from boresight, along track. There is another as far to the other side. */
  angleDeg: number;
  /** Its peak, in decibels relative to the main beam's. */
  levelDb: number;
}

/** Grating lobes that are listed on each side. */
const ORDERS = 3;

/** Elements at `places`, in metres along y, summed with `weights` of unit power. They do not couple. */
export function wholeArray(
  elements: readonly Radiator[],
  places: readonly number[],
  weights: readonly Complex[],
  excitation: Excitation,
): Radiator {
  const [first] = elements;
  const { wavelength, wavenumber, extent, depth, originHeight } = first;
  const drives = first.weights(excitation);
  const length = extent.y + places[0] - places[places.length - 1];
  return {
    wavelength,
    wavenumber,
    depth,
    originHeight,
    extent: { x: extent.x, y: length },
    area: first.area * elements.length,
    radius: first.radius + places[0],
    lobesAlongY: (ORDERS + 1) * elements.length,
    weights: () => [ONE],
    intercepted: () => [[complex(mixedPower(first.intercepted(), drives))]],
    modeFields(directions) {
      const patternOf = perObject((element: Radiator) => mixFields(element.modeFields(directions), drives));
      const cosines = directions.map(({ v }) => v);
      const shifted = elements.map(
        (element, i) => new ShiftedFields(patternOf(element), wavenumber * places[i], cosines),
      );
      return [mixFields(shifted, weights)];
    },
  };
}

/** The highest lobe near each sin θ = m·λ/d. An element's own pattern pulls it inward, by less than half an order. */
export function gratingLobes(array: Radiator, spacing: number): GratingLobe[] {
  const cut = modeCut(array, "90").mix([ONE]);
  const lobes = cut.lobes("co");
  const order = array.wavelength / spacing;
  return sequence(Math.min(ORDERS, Math.floor(1 / order)), (i) => {
    const lobe = lobes.find(({ theta }) => Math.round(Math.sin(theta) / order) === i + 1);
    return lobe ? [{ angleDeg: degrees(lobe.theta), levelDb: toDb(lobe.gain / cut.gain("co", 0)) }] : [];
  }).flat();
}
