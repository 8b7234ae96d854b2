import { addScaled, at, type ComplexArray, inner, pack, polar, power, scale } from "../../math/complex.js";
import { minimise } from "../../math/numerics/search.js";
import { clamp } from "../../math/scalar.js";
import { surveyOf } from "../survey/survey.js";
import { binOf, type Detection, gateOf, type Spectra } from "../stream/maps.js";
import type { Manifold, RadarSettings } from "../stream/settings.js";
import { loadingOf } from "../clutter-filter/loading.js";
import { rowsOf, Trainer } from "../clutter-filter/training.js";

/** The search for a direction: its precision as a share of the reach, and the points of its first scan. */
const SEARCH = { tolerance: 1e-4, scanPerChannel: 16 };

/** The curvature of a fit is measured over this part of a step of the first scan. */
const CURVATURE_STEPS = 8;

/** The share of an echo's power that the elements' places and gains are not trusted to explain. */
const ELEMENT_ERROR = 1e-5;

/** Times that each of two directions is sought again, with the other's echo taken out. */
const REFINEMENTS = 3;

/** An echo's direction as sin(azimuth), and its power over the interference from there. */
export interface Bearing {
  sine: number;
  ratio: number;
  /** The standard deviation of the sine. */
  sigma: number;
}

/** A vector less its part along another. */
function across(vector: ComplexArray, other: ComplexArray): ComplexArray {
  const rest = vector.slice();
  addScaled(rest, other, scale(inner(other, vector), -1 / inner(other, other).re));
  return rest;
}

/** One cell as an array's elements heard it, with the interference whitened. */
export class Wavefront {
  constructor(
    private readonly echo: ComplexArray,
    private readonly toward: (sine: number) => ComplexArray,
    private readonly span: readonly [number, number],
  ) {}

  get channels(): number {
    return this.echo.length / 2;
  }

  /** The maximum-likelihood direction in clutter: the a that maximises |aᴴR⁻¹x|²/(aᴴR⁻¹a). */
  strongest(): Bearing {
    return this.best(this.toward);
  }

  /** How far the strongest echo stands above what it leaves unexplained, which is noise if the training was true. */
  get clarity(): number {
    const { ratio } = this.strongest();
    const otherChannels = this.channels - 1;
    const unexplained = (inner(this.echo, this.echo).re - ratio) / otherChannels;
    return ratio / Math.max(1, unexplained);
  }

  /** The two directions that together fit best, by alternating projection. The stronger comes first. */
  pair(): [Bearing, Bearing] {
    let first = this.strongest();
    let second = this.beside(first);
    for (let pass = 0; pass < REFINEMENTS; pass++) {
      first = this.beside(second);
      second = this.beside(first);
    }
    return first.ratio >= second.ratio ? [first, second] : [second, first];
  }

  private beside({ sine }: Bearing): Bearing {
    const known = this.toward(sine);
    return this.best((other) => across(this.toward(other), known));
  }

  private best(toward: (sine: number) => ComplexArray): Bearing {
    const ratioAt = (sine: number): number => {
      const direction = toward(sine);
      return power(inner(direction, this.echo)) / inner(direction, direction).re || 0;
    };
    const [low, high] = this.span;
    const tolerance = (SEARCH.tolerance * (high - low)) / 2;
    const sine = minimise((trial) => -ratioAt(trial), low, high, tolerance, SEARCH.scanPerChannel * this.channels);
    // The ratio is the log likelihood, so its curvature is the inverse of the variance.
    const step = (high - low) / (SEARCH.scanPerChannel * this.channels * CURVATURE_STEPS);
    const ratio = ratioAt(sine);
    const curvature = (2 * ratio - ratioAt(sine - step) - ratioAt(sine + step)) / step ** 2;
    const anywhere = (high - low) / Math.sqrt(12);
    const sigma = 1 / Math.sqrt(Math.max(0, curvature) / (1 + ELEMENT_ERROR * ratio) + 1 / anywhere ** 2);
    return { sine, ratio, sigma };
  }
}

export type WavefrontReader = (detection: Detection, aboutSine: number) => Wavefront;

/** Reads a line of channels at any detection of one CPI. Directions are sought within the manifold's reach of `aboutSine`. */
export function wavefronts(
  spectra: Spectra,
  { positions, reach }: Pick<Manifold, "positions" | "reach">,
  settings: RadarSettings,
): WavefrontReader {
  const { axes, channels } = spectra;
  const trainer = new Trainer(axes, channels.length, settings.adaptive, surveyOf(spectra).profile);
  const loading = loadingOf(spectra, settings.adaptive);
  const wavenumber = (2 * Math.PI) / (axes.wavelength ?? settings.wavelength);
  return (detection, aboutSine) => {
    const gate = clamp(Math.round(gateOf(axes, detection.rangeM)), 0, axes.gates - 1);
    const rows = rowsOf(spectra, Math.round(binOf(axes, detection.velocityMps)), [0]);
    const cleaned = trainer.learn(rows, loading)?.withMainLobes() ?? rows;
    const covariance = trainer.covarianceFor(Math.floor(gate / trainer.blockGates)).copy();
    const echo = covariance.whiten(pack(cleaned.map((row) => at(row, gate))));
    const toward = (sine: number): ComplexArray =>
      covariance.whiten(pack(positions.map((position) => polar(1, wavenumber * position * sine))));
    return new Wavefront(echo, toward, [Math.max(-1, aboutSine - reach), Math.min(1, aboutSine + reach)]);
  };
}
