import { complex } from "../../math/complex.js";
import { type LudwigField, toLudwig } from "../patterns/sampled-pattern.js";
import { DEFAULT_SPOKES, type Feed, linearPolarisation, withUnitPower } from "./feed.js";
import { type HarmonicTable, tabulatedMode } from "./harmonics.js";
import { circularity, polarisationAngle } from "./ellipse.js";

/** Linear, unless the field is nearer to circular. */
function nominalPolarisation(onAxis: LudwigField): Feed["polarisation"] {
  const sense = circularity(onAxis);
  if (Math.abs(sense) > Math.SQRT1_2)
    return { x: complex(Math.SQRT1_2), y: complex(0, Math.sign(sense) * Math.SQRT1_2) };
  return linearPolarisation({ te11: polarisationAngle(onAxis), te21: 0 });
}

/** Imported modes, each at unit power and with its own phase and orientation. */
export function tabulatedFeed(tables: readonly HarmonicTable[]): Feed {
  const spokes = Math.max(DEFAULT_SPOKES, 2 * Math.max(...tables.flatMap((table) => table.orders.map(Math.abs))) + 2);
  const modes = tables.map((table) => withUnitPower(tabulatedMode(table), spokes));
  return { modes, spokes, polarisation: nominalPolarisation(toLudwig(modes[0](0, 0), 0)) };
}
