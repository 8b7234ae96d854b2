import type { PanelSpec } from "../../../antenna/array/panel.js";
import { type Complex, complex } from "../../../math/complex.js";
import { integrate } from "../../../math/numerics/quadrature.js";
import { fromDb, sequence, sum } from "../../../math/scalar.js";
import { taylorShape } from "../../../math/windows/windows.js";
import { elementKind } from "../../../scenario/elements.js";
import type { AntennaSection, ArraySection } from "../../../scenario/types.js";

const DEFAULT_SIDELOBE_DB = 30;
/** Enough for the few cosines of a Taylor taper. */
const TAPER_NODES = 32;

/** An array's elements and weights. Lengths are metres ahead of its centre, and element 0 is foremost. */
export interface ArrayLayout {
  /** The middle of each element. */
  places: number[];
  /** The phase centre of each, which a panel's own taper moves toward the array's middle. */
  centres: number[];
  /** Weights of unit power: for the whole array, for all but its last element, and for all but its first. */
  all: Complex[];
  states: { fore: Complex[]; aft: Complex[] };
  /** Between the phase centres of those two states. */
  separation: number;
}

/** The voltage at x lengths from the middle of an aperture. */
function taperOf({ taper, sidelobeDb = DEFAULT_SIDELOBE_DB }: ArraySection): (x: number) => number {
  return taper === "taylor" ? taylorShape(Math.sqrt(fromDb(Math.abs(sidelobeDb)))) : () => 1;
}

const stepsAhead = (index: number, count: number): number => (count - 1) / 2 - index;

function ofUnitPower(amplitudes: readonly number[]): Complex[] {
  const norm = Math.hypot(...amplitudes);
  return amplitudes.map((amplitude) => complex(amplitude / norm));
}

/** Each panel has its own part of the whole array's taper. Undefined for other elements. */
export function panelsOf(antenna: AntennaSection): PanelSpec[] | undefined {
  const { array } = antenna;
  if (!array?.panel || elementKind(antenna) !== "panel") return undefined;
  const { elements, panel } = array;
  const taper = taperOf(array);
  const uniform = { ...panel, taper };
  return sequence(elements, (i) =>
    array.taper === "taylor" ? { ...panel, taper: (y) => taper((stepsAhead(i, elements) + y) / elements) } : uniform,
  );
}

/** Points and dishes are tapered by their weights, so the two states can be exact copies. */
function weightedLayout(array: ArraySection, places: number[], spacing: number): ArrayLayout {
  const taper = taperOf(array);
  const tapered = (count: number): number[] => sequence(count, (i) => taper(stepsAhead(i, count) / count));
  const shorter = tapered(array.elements - 1);
  const states = { fore: ofUnitPower(shorter), aft: ofUnitPower([0, ...shorter]) };
  return { places, centres: places, all: ofUnitPower(tapered(array.elements)), states, separation: spacing };
}

/** A panel's weight is the rms of its taper, and its phase centre is the taper's centroid. */
function panelLayout(panels: readonly PanelSpec[], places: number[]): ArrayLayout {
  const across = (term: (y: number) => number): number => integrate(term, -1 / 2, 1 / 2, TAPER_NODES);
  const means = panels.map(({ taper }) => across(taper));
  const rms = panels.map(({ taper }) => Math.sqrt(across((y) => taper(y) ** 2)));
  const centres = panels.map(({ taper, width }, i) => places[i] + (width * across((y) => y * taper(y))) / means[i]);
  const moments = means.map((mean, i) => mean * centres[i]);
  // The aft state is the fore state's mirror image.
  const separation = (2 * sum(moments.slice(0, -1))) / sum(means.slice(0, -1));
  const states = { fore: ofUnitPower(rms.slice(0, -1)), aft: ofUnitPower([0, ...rms.slice(1)]) };
  return { places, centres, all: ofUnitPower(rms), states, separation };
}

export function arrayLayout(antenna: AntennaSection, array: ArraySection, spacing: number): ArrayLayout {
  const places = sequence(array.elements, (i) => stepsAhead(i, array.elements) * spacing);
  const alone = ofUnitPower([1]);
  if (array.elements === 1)
    return { places, centres: places, all: alone, states: { fore: alone, aft: alone }, separation: 0 };
  const panels = array.taper === "taylor" && panelsOf(antenna);
  return panels ? panelLayout(panels, places) : weightedLayout(array, places, spacing);
}

/** The spacing that gives a separation. The one is linear in the other. */
export function spacingFor(antenna: AntennaSection, array: ArraySection, separation: number): number {
  const [closed, open] = [0, 1].map((spacing) => arrayLayout(antenna, array, spacing).separation);
  return (separation - closed) / (open - closed || 1);
}
