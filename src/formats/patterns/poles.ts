import {
  composeField,
  differencePower,
  type FieldVector,
  fieldVectorOf,
  ludwigFieldOf,
  sphericalBasis,
} from "../../antenna/patterns/field-vector.js";
import type { PatternSample } from "../../antenna/patterns/sampled-pattern.js";
import { sum } from "../../math/scalar.js";
import type { FieldRow } from "./components.js";

const POLES_DEG = [0, 180];

/** Rows are taken as frozen only if that leaves under this share of the mismatch, in power. Noise never does. */
const DECISIVE_SHARE = 1e-2;

/** The two ways to read a row on a pole: with θ̂ and φ̂ at its own azimuth, or frozen at φ = 0. */
interface Readings {
  index: number;
  own: FieldVector;
  frozen: FieldVector;
}

/** What is left if each row is read in the way that comes nearer to `field`. */
const mismatchWith = (readings: readonly Readings[], field: FieldVector): number =>
  sum(readings.map(({ own, frozen }) => Math.min(differencePower(own, field), differencePower(frozen, field))));

/** A pole is one direction, so its field is the reading of the first row that every other row can agree with. */
function frozenRows(readings: readonly Readings[]): Readings[] {
  const [first] = readings;
  const isFirstFrozen = mismatchWith(readings, first.frozen) < DECISIVE_SHARE * mismatchWith(readings, first.own);
  const agreed = isFirstFrozen ? first.frozen : first.own;
  const asWritten = sum(readings.map(({ own }) => differencePower(own, agreed)));
  if (mismatchWith(readings, agreed) >= DECISIVE_SHARE * asWritten) return [];
  return readings.filter(({ own, frozen }) => differencePower(frozen, agreed) < differencePower(own, agreed));
}

/**
 * Corrects, in place, the samples on a pole whose Eθ and Eφ were written in the basis of φ = 0, as GRASP does at some
 * or all azimuths. `samples[i]` is the reading of `rows[i]`.
 *
 * @returns The greatest change to a sample, as a power.
 */
export function thawPoles(rows: readonly FieldRow[], samples: PatternSample[]): number {
  let greatestChange = 0;
  for (const poleDeg of POLES_DEG) {
    const readings = rows.flatMap(({ basis, first, second }, index): Readings[] => {
      if (basis !== "spherical" || samples[index].thetaDeg !== poleDeg) return [];
      const frozen = composeField(sphericalBasis(poleDeg, 0), first, second);
      return [{ index, own: fieldVectorOf(samples[index]), frozen }];
    });
    if (readings.length < 2) continue;
    for (const { index, own, frozen } of frozenRows(readings)) {
      samples[index] = { ...samples[index], ...ludwigFieldOf(frozen, poleDeg, samples[index].phiDeg) };
      greatestChange = Math.max(greatestChange, differencePower(own, frozen));
    }
  }
  return greatestChange;
}
