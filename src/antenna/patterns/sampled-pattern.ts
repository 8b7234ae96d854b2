import { add, type Complex, multiply, scale, subtract } from "../../math/complex.js";
import { modulo, radians, sequence } from "../../math/scalar.js";

/** A far field's spherical components, without the factor exp(−jkr)/r. */
export interface SphericalField {
  /** Eθ, along rising θ. */
  theta: Complex;
  /** Eφ, along rising φ. */
  phi: Complex;
}

/** Ludwig's third x- and y-directed components. They do not change when a direction's angles are folded. */
export interface LudwigField {
  /** The component that lies along x on the axis: Eθ·cos φ − Eφ·sin φ. */
  x: Complex;
  /** The component that lies along y on the axis: Eθ·sin φ + Eφ·cos φ. */
  y: Complex;
}

/** The far field in one direction. */
export interface PatternSample extends LudwigField {
  /** Degrees from +z: 0 to 180. */
  thetaDeg: number;
  /** Degrees from +x toward +y: from 0 up to 360. */
  phiDeg: number;
}

/** A pattern whose samples lie on some other grid than θ and φ, such as u and v. */
export interface OffGridField {
  /** The grid's finer step, in degrees. */
  stepDeg: number;
  /** The field interpolated at θ and φ in degrees. Undefined outside the grid. */
  fieldAt(thetaDeg: number, phiDeg: number): LudwigField | undefined;
}

/** A far field at one frequency, in the file's own units and order. Poles and seams may repeat. */
export interface SampledPattern {
  /** Hertz. Null if the file does not say. */
  frequencyHz: number | null;
  /** What the file calls this block, such as `Port1/FarField1`. Blocks at other frequencies may share the name. */
  name?: string;
  /** One for each direction in the file. */
  samples: PatternSample[];
  /** For a file on some other grid than θ and φ: its field in any direction that it covers, and its step. */
  offGrid?: OffGridField;
}

/** What a pattern file holds. */
export interface PatternContents {
  /** One for each block, which is a frequency, port or request, in the file's order. */
  sets: SampledPattern[];
  /** What had to be assumed in reading it. */
  warnings: string[];
}

/** Angles are rounded to this many parts of a degree. */
const PARTS_PER_DEGREE = 1e5;

/** A pattern that is put on a new grid has a sample every 5° in φ: more than twice the highest harmonic that a table holds. */
export const REGRID_AZIMUTHS_DEG = sequence(72, (spoke) => 5 * spoke);

/** Rings beyond the axis, however fine the file's grid. */
const MOST_REGRID_RINGS = 720;

/** Powers within this share of each other differ only by rounding. */
const POWER_ROUNDING = 1e-9;

export function toLudwig({ theta, phi }: SphericalField, phiDeg: number): LudwigField {
  const cosine = Math.cos(radians(phiDeg));
  const sine = Math.sin(radians(phiDeg));
  return { x: subtract(scale(theta, cosine), scale(phi, sine)), y: add(scale(theta, sine), scale(phi, cosine)) };
}

export function toSpherical({ x, y, phiDeg }: PatternSample): SphericalField {
  const turned = toLudwig({ theta: x, phi: y }, -phiDeg);
  return { theta: turned.x, phi: turned.y };
}

export const partsOf = ({ theta, phi }: SphericalField): number[] => [theta.re, theta.im, phi.re, phi.im];

export const scaledField = ({ theta, phi }: SphericalField, factor: Complex): SphericalField => ({
  theta: multiply(theta, factor),
  phi: multiply(phi, factor),
});

export const scaledSamples = (samples: readonly PatternSample[], factor: Complex): PatternSample[] =>
  samples.map((sample) => ({ ...sample, x: multiply(sample.x, factor), y: multiply(sample.y, factor) }));

/** Angles are rounded, so that one direction reached two ways has the same numbers. */
export const tidyAngle = (angleDeg: number): number => Math.round(angleDeg * PARTS_PER_DEGREE) / PARTS_PER_DEGREE;

/** A sample with its angles brought into their usual ranges. */
export function foldedSample(thetaDeg: number, phiDeg: number, field: LudwigField): PatternSample {
  const turned = modulo(thetaDeg, 360);
  const isOver = tidyAngle(turned) > 180 && tidyAngle(turned) < 360;
  return {
    thetaDeg: tidyAngle(isOver ? 360 - turned : turned) % 360,
    phiDeg: tidyAngle(modulo(phiDeg + (isOver ? 180 : 0), 360)) % 360,
    ...field,
  };
}

/** The same, from Eθ and Eφ in the basis of the angles as they are given. */
export const sphericalSample = (thetaDeg: number, phiDeg: number, field: SphericalField): PatternSample =>
  foldedSample(thetaDeg, phiDeg, toLudwig(field, phiDeg));

/** The samples at one θ, by rising φ, each azimuth once. */
export interface PatternRing {
  thetaDeg: number;
  samples: PatternSample[];
}

/** An off-grid pattern on θ and φ, out to the widest ring that it covers whole. */
export function regridded({ stepDeg, fieldAt }: OffGridField): PatternRing[] {
  const rings: PatternRing[] = [];
  for (let ring = 0; ring * stepDeg <= 180 && ring <= MOST_REGRID_RINGS; ring++) {
    const fields = REGRID_AZIMUTHS_DEG.map((phiDeg) => fieldAt(ring * stepDeg, phiDeg));
    if (!fields.every((field) => field !== undefined)) break;
    const samples = fields.map((field, spoke) => foldedSample(ring * stepDeg, REGRID_AZIMUTHS_DEG[spoke], field));
    rings.push({ thetaDeg: samples[0].thetaDeg, samples });
  }
  return rings;
}

export function ringsOf({ samples, offGrid }: SampledPattern): PatternRing[] {
  const rings = new Map<number, Map<number, PatternSample>>();
  for (const sample of offGrid ? regridded(offGrid).flatMap((ring) => ring.samples) : samples) {
    const ring = rings.get(sample.thetaDeg) ?? new Map<number, PatternSample>();
    rings.set(sample.thetaDeg, ring);
    if (!ring.has(sample.phiDeg)) ring.set(sample.phiDeg, sample);
    // A cut through a pole stands for the opposite azimuth there too.
    const opposite = foldedSample(sample.thetaDeg, sample.phiDeg + 180, { x: sample.x, y: sample.y });
    if (sample.thetaDeg % 180 === 0 && !ring.has(opposite.phiDeg)) ring.set(opposite.phiDeg, opposite);
  }
  return [...rings]
    .sort(([a], [b]) => a - b)
    .map(([thetaDeg, ring]) => ({ thetaDeg, samples: [...ring.values()].sort((a, b) => a.phiDeg - b.phiDeg) }));
}

export const totalPower = ({ x, y }: LudwigField): number => x.re ** 2 + x.im ** 2 + y.re ** 2 + y.im ** 2;

export const peakPower = (samples: readonly LudwigField[]): number =>
  samples.reduce((most, sample) => Math.max(most, totalPower(sample)), 0);

/** The first sample that is as strong as any, to within rounding. */
export function strongestSample({ samples }: Pick<SampledPattern, "samples">): PatternSample {
  const greatest = peakPower(samples);
  return samples.find((sample) => totalPower(sample) >= greatest * (1 - POWER_ROUNDING)) ?? samples[0];
}
