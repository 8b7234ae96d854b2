import type { ModePattern } from "../../antenna/feeds/feed.js";
import { interpolatedMode } from "../../antenna/feeds/harmonics.js";
import {
  REGRID_AZIMUTHS_DEG,
  ringsOf,
  type SampledPattern,
  type SphericalField,
  sphericalSample,
  toSpherical,
} from "../../antenna/patterns/sampled-pattern.js";
import { InputError } from "../../support/input-error.js";
import { linspace, radians, sequence } from "../../math/scalar.js";

/** Files round their angles, so those of an even axis may be this far out. */
const EVEN_TOLERANCE_DEG = 1e-3;

/** A built-in mode is written every degree in θ, and every 15° in φ. */
const MODE_GRID = { rings: 181, spokes: 24, phiStepDeg: 15 };

/** A field at every pair of θ and φ, as [θ][φ]. θ is evenly spaced. */
export interface RegularGrid {
  thetaDeg: number[];
  phiDeg: number[];
  fields: SphericalField[][];
  isInterpolated: boolean;
}

const isEven = (axis: readonly number[]): boolean =>
  linspace(axis[0], axis[axis.length - 1], axis.length).every(
    (value, i) => Math.abs(value - axis[i]) < EVEN_TOLERANCE_DEG,
  );

/** A pattern's own samples if they fill a grid; otherwise its harmonics in φ, every 5°. */
export function regularGrid(pattern: SampledPattern, needsEvenPhi = false): RegularGrid {
  const rings = ringsOf(pattern);
  if (rings.length === 0)
    throw new InputError("its grid does not surround the z axis, so it cannot be put on θ and φ; convert it to .csv");
  const thetaDeg = rings.map((ring) => ring.thetaDeg);
  const phiDeg = (rings.find((ring) => ring.thetaDeg % 180 !== 0) ?? rings[0]).samples.map((sample) => sample.phiDeg);
  const own = rings
    .map(({ samples }) => new Map(samples.map((sample) => [sample.phiDeg, sample])))
    .map((ring) => phiDeg.map((phi) => ring.get(phi)));
  if (isEven(thetaDeg) && (!needsEvenPhi || isEven(phiDeg)) && own.every((ring) => ring.every(Boolean))) {
    const fields = own.map((ring) => ring.flatMap((sample) => (sample ? [toSpherical(sample)] : [])));
    return { thetaDeg, phiDeg, fields, isInterpolated: !!pattern.offGrid };
  }
  const mode = interpolatedMode(rings);
  const thetas = linspace(thetaDeg[0], thetaDeg[thetaDeg.length - 1], thetaDeg.length);
  const fields = thetas.map((theta) => REGRID_AZIMUTHS_DEG.map((phi) => mode(radians(theta), radians(phi))));
  return { thetaDeg: thetas, phiDeg: REGRID_AZIMUTHS_DEG, fields, isInterpolated: true };
}

/** A feed's mode over the whole sphere, finely enough to import again without loss. */
export function sampleMode(mode: ModePattern, frequencyHz: number): SampledPattern {
  const samples = sequence(MODE_GRID.spokes, (i) => MODE_GRID.phiStepDeg * i).flatMap((phi) =>
    sequence(MODE_GRID.rings, (theta) => sphericalSample(theta, phi, mode(radians(theta), radians(phi)))),
  );
  return { frequencyHz, samples };
}
