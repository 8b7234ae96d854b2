import { complex, conjugate, multiply, power } from "../../math/complex.js";
import { radians } from "../../math/scalar.js";
import { type LudwigField, toLudwig } from "../patterns/sampled-pattern.js";
import { DEFAULT_SPOKES, type Feed, linearPolarisation, withUnitPower } from "./feed.js";
import { type HarmonicTable, tabulatedMode } from "./harmonics.js";

/** Radians. A polarisation this near to an axis is taken to be on it. */
const AXIS_SNAP = radians(3);

/** δ11 of the nearest linear polarisation, from −45° to 135°. Within 3° of an axis it is that axis. */
export function polarisationAngle({ x, y }: LudwigField): number {
  const angle = Math.atan2(-2 * multiply(x, conjugate(y)).re, power(y) - power(x)) / 2;
  const folded = angle < -Math.PI / 4 ? angle + Math.PI : angle;
  return [0, Math.PI / 2].find((axis) => Math.abs(folded - axis) < AXIS_SNAP) ?? folded;
}

/** Linear, unless the field is nearer to circular. */
function nominalPolarisation(onAxis: LudwigField): Feed["polarisation"] {
  const circularity = (2 * multiply(conjugate(onAxis.x), onAxis.y).im) / (power(onAxis.x) + power(onAxis.y));
  if (Math.abs(circularity) > Math.SQRT1_2)
    return { x: complex(Math.SQRT1_2), y: complex(0, Math.sign(circularity) * Math.SQRT1_2) };
  return linearPolarisation({ te11: polarisationAngle(onAxis), te21: 0 });
}

/** Imported modes, each at unit power and with its own phase and orientation. */
export function tabulatedFeed(tables: readonly HarmonicTable[]): Feed {
  const spokes = Math.max(DEFAULT_SPOKES, 2 * Math.max(...tables.flatMap((table) => table.orders.map(Math.abs))) + 2);
  const modes = tables.map((table) => withUnitPower(tabulatedMode(table), spokes));
  return { modes, spokes, polarisation: nominalPolarisation(toLudwig(modes[0](0, 0), 0)) };
}
