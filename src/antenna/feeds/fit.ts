import { levenbergMarquardt } from "ml-levenberg-marquardt";
import {
  add,
  combine,
  type Complex,
  type ComplexArray,
  divide,
  inner,
  magnitude,
  pack,
  phase,
  polar,
  scale,
} from "../../math/complex.js";
import { leastSquares } from "../../math/linear/least-squares.js";
import { InputError } from "../../support/input-error.js";
import { minimise } from "../../math/numerics/search.js";
import { degrees, modulo, radians, toDb } from "../../math/scalar.js";
import {
  type PatternSample,
  peakPower,
  ringsOf,
  type SampledPattern,
  scaledField,
  type SphericalField,
  toSpherical,
  totalPower,
} from "../patterns/sampled-pattern.js";
import { majorAxis, polarisationAngle, polarisationEllipse, type PolarisationEllipse } from "./ellipse.js";
import { trigonometricFeed } from "./trigonometric.js";
import { checkArgument, isNumber, refuseOptions } from "../../support/arguments.js";
import { checkPattern } from "../patterns/check-pattern.js";

/** The trigonometric feed that is nearest to a pattern. */
export interface FeedFit {
  /** TE11's exponent in the E-plane, where its field is cos^n1 θ. */
  n1: number;
  /** TE11's exponent in the H-plane. */
  n2: number;
  /** TE21's coefficient: a scenario's `antenna.te21`. */
  c2: {
    /** |c2|, a ratio of fields. */
    amplitude: number;
    /** Degrees, relative to TE11. */
    phaseDeg: number;
  };
  /** |c2| of a second TE21, turned by 45° and in quadrature, as in a circularly polarised feed. Eq. 3.5 has none. */
  c2Quadrature: number;
  /** TE11's polarisation on the axis. Unless it is linear, the fit adds a second TE11 at right angles to the first. */
  polarisation: PolarisationEllipse;
  /** The modes' rotations about the axis: a scenario's `antenna.orientation`. */
  orientationDeg: {
    /** δ11 in degrees. At 0 the feed, or its ellipse's major axis, is y-polarised. It is 0 for a circle. */
    te11: number;
    /** δ21 in degrees, from 0 up to 90. */
    te21: number;
  };
  /** Wavelengths along the feed's axis from the file's origin to its phase centre. */
  defocusWavelengths: number;
  /** The power of what the fit leaves over the pattern's, in decibels, within `withinDeg` of the axis. */
  residualDb: number;
  /** The half-angle of the cone that was fitted, in degrees. */
  withinDeg: number;
}

/** A pattern is thinned to about this many samples, on this many rings. */
const MOST_SAMPLES = 1500;
const MOST_RINGS = 30;

/** With this share of the peak's power or less on the axis, a pattern has no beam there. */
const AXIAL_NULL = 1e-3;

/** Bounds that keep the first guess of the exponent finite. A fall is a ratio of powers. */
const FIRST_GUESS = { leastFall: 1e-6, greatestFall: 0.9, widestDeg: 89, greatestExponent: 400 };

/** The first scan in defocus: its steps, and its tolerance as a share of its reach. */
const DEFOCUS_SCAN = { steps: 16, tolerance: 0.01 };

/** For n1, n2 and the defocus in wavelengths. The exponents' limits are those of a scenario. */
const SEARCH = {
  minValues: [0, 0, -1e3],
  maxValues: [500, 500, 1e3],
  gradientDifference: 1e-5,
  damping: 1e-8,
  maxIterations: 25,
  errorTolerance: 1e-16,
};

/** Radians. An orientation this little below zero stays there, and does not fold to the far end of its range. */
const FOLD_MARGIN = 1e-4;

/**
 * Fits the trigonometric feed (Eq. 3.5 of the thesis) to a pattern, with its phase centre d wavelengths along z:
 *
 *     Eθ = (cos^n1 θ·sin(φ − δ11) + j·c2·sin 2θ·cos θ·sin 2(φ − δ21))·exp(j2πd·(cos θ − 1))
 *
 * and Eφ likewise, with n2 and cosines in φ. The mode amplitudes are linear, so only n1, n2 and d are searched.
 * A pattern that is not linearly polarised is fitted with two TE11 modes at right angles; c2 is relative to the first.
 *
 * @param pattern - One of the `sets` of a pattern file, with its beam along +z.
 * @param withinDeg - The half-angle of the cone to fit, in degrees. Default: 60.
 * @returns The model's parameters, and how much of the pattern they leave out.
 * @throws `InputError` if an argument is malformed, or the cone holds no beam sampled at four or more values of θ.
 * @example
 * ```ts
 * import { fitFeed } from "dpca";
 *
 * const samples = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90].flatMap((thetaDeg) => {
 *   const y = { re: Math.cos((thetaDeg * Math.PI) / 180) ** 4, im: 0 };
 *   return [0, 45, 90, 135, 180, 225, 270, 315].map((phiDeg) => ({ thetaDeg, phiDeg, x: { re: 0, im: 0 }, y }));
 * });
 * console.log(fitFeed({ frequencyHz: 1e10, samples }).n1); // 4
 * ```
 */
export function fitFeed(pattern: SampledPattern, withinDeg = 60): FeedFit {
  refuseOptions(arguments[2]);
  checkPattern(pattern, "pattern");
  checkArgument(isNumber(withinDeg) && withinDeg > 0, "withinDeg", withinDeg, "give degrees above 0, such as 60");
  const rings = ringsOf(pattern).filter((ring) => ring.thetaDeg <= withinDeg);
  const all = rings.flatMap((ring) => ring.samples);
  if (rings.length < 4 || rings[0].thetaDeg > 0 || totalPower(all[0]) <= AXIAL_NULL * peakPower(all)) {
    throw new InputError(
      `Eq. 3.5 needs a beam along +z, sampled at four or more angles from 0° to ${withinDeg}°; this pattern has none`,
    );
  }
  const ringStep = Math.ceil(rings.length / MOST_RINGS);
  const spokeStep = Math.ceil((MOST_RINGS * rings[1].samples.length) / MOST_SAMPLES);
  const samples = rings
    .filter((_, i) => i > 0 && i % ringStep === 0)
    .flatMap((ring) => ring.samples.filter((_, i) => i % spokeStep === 0));
  const polarisation = polarisationEllipse(all[0]);
  const te11 = polarisation.kind === "circular" ? 0 : polarisationAngle(all[0]);
  // Each sample counts for its solid angle.
  const weighted = (fieldOf: (sample: PatternSample) => SphericalField, defocus = 0): ComplexArray =>
    pack(
      samples.flatMap((sample) => {
        const theta = radians(sample.thetaDeg);
        const factor = polar(Math.sqrt(Math.sin(theta)), 2 * Math.PI * defocus * (Math.cos(theta) - 1));
        return Object.values(scaledField(fieldOf(sample), factor));
      }),
    );
  const raw = weighted(toSpherical);
  const norm = Math.sqrt(inner(raw, raw).re);
  const data = raw.map((value) => value / norm);

  const project = ([n1, n2, defocus]: number[]): { amplitudes: Complex[]; model: ComplexArray } => {
    const [main, straight] = trigonometricFeed({ taper: [n1, n2] }, { te11, te21: 0 }).modes;
    const [crossed, diagonal] = trigonometricFeed(
      { taper: [n1, n2] },
      { te11: te11 + Math.PI / 2, te21: Math.PI / 4 },
    ).modes;
    const modes = [main, straight, diagonal, ...(polarisation.kind === "linear" ? [] : [crossed])];
    const bases = modes.map((mode) =>
      weighted(({ thetaDeg, phiDeg }) => mode(radians(thetaDeg), radians(phiDeg)), defocus),
    );
    const amplitudes = leastSquares(bases, data);
    return { amplitudes, model: combine(bases, amplitudes) };
  };
  const misfit = (parameters: number[]): number =>
    project(parameters).model.reduce((total, value, i) => total + (value - data[i]) ** 2, 0);

  // The search starts from the beam's width and the best of a coarse scan in defocus.
  const edge = rings.find((ring) => peakPower(ring.samples) < totalPower(all[0]) / 4) ?? rings[rings.length - 1];
  const fall = Math.min(FIRST_GUESS.greatestFall, peakPower(edge.samples) / totalPower(all[0]));
  // cos^2n θ = fall, solved for n.
  const edgeCosine = Math.cos(radians(Math.min(edge.thetaDeg, FIRST_GUESS.widestDeg)));
  const exponent = Math.log(Math.max(fall, FIRST_GUESS.leastFall)) / (2 * Math.log(edgeCosine));
  const n = Math.min(FIRST_GUESS.greatestExponent, exponent);
  // Wavelengths. A narrow beam comes from a long horn, whose phase centre may lie far back.
  const reach = 1 + n / 3;
  const { tolerance, steps } = DEFOCUS_SCAN;
  const start = [n, n, minimise((defocus) => misfit([n, n, defocus]), -reach, reach, tolerance * reach, steps)];
  const modelOf = (parameters: number[]): ((index: number) => number) => {
    const { model } = project(parameters);
    return (index) => model[index];
  };
  const options = { ...SEARCH, initialValues: start };
  const found = levenbergMarquardt({ x: [...data.keys()], y: data }, modelOf, options).parameterValues;
  const best = misfit(found) <= misfit(start) ? found : start;

  const [main, ...others] = project(best).amplitudes;
  const [a, b] = others.map((amplitude) => divide(amplitude, main));
  // a = c2·cos 2δ21 and b = c2·sin 2δ21, so 2δ21 is the major axis of (a, b).
  const twice = modulo(majorAxis(a, b) + FOLD_MARGIN, Math.PI) - FOLD_MARGIN;
  const along = (angle: number): Complex => add(scale(a, Math.cos(angle)), scale(b, Math.sin(angle)));
  const c2 = along(twice);
  return {
    n1: best[0],
    n2: best[1],
    c2: { amplitude: magnitude(c2), phaseDeg: degrees(phase(c2)) },
    c2Quadrature: magnitude(along(twice + Math.PI / 2)),
    polarisation,
    orientationDeg: { te11: degrees(te11), te21: degrees(twice / 2) },
    defocusWavelengths: best[2],
    residualDb: toDb(misfit(best)),
    withinDeg,
  };
}
