import type { Snapshots } from "../clutter-filter/snapshots.js";
import {
  addScaled,
  combine,
  type Complex,
  type ComplexArray,
  inner,
  multiply,
  ONE,
  polar,
  power,
  scale,
  subtract,
  ZERO,
} from "../../math/complex.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { learntClutter } from "../clutter-filter/learnt-clutter.js";
import { minimise } from "../../math/numerics/search.js";
import { type Detection } from "../stream/maps.js";
import type { Manifold } from "../stream/settings.js";
import type { Nominal } from "../stream/dwell.js";
import { lazy, perNumber } from "../../support/memo.js";
import { type Match, matchOf, type SignalSpace, signalSpace } from "./signal-space.js";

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
  /** Its own power, whatever the interference. */
  power: number;
  /** The standard deviation of the sine. */
  sigma: number;
}

/** One cell as an array's elements heard it, with the interference whitened. */
export class Wavefront {
  /** The maximum-likelihood direction in clutter: the a that maximises |aᴴR⁻¹x|²/(aᴴR⁻¹a). */
  readonly strongest = lazy((): Bearing => this.best(this.toward));

  /** Every search scans the same directions. */
  private readonly toward = perNumber((sine) => matchOf(this.space, this.voltagesAt(sine)));

  constructor(
    private readonly space: SignalSpace,
    private readonly voltagesAt: (sine: number) => Complex[],
    private readonly span: readonly [number, number],
  ) {}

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

  /** The best direction once each has lost its part along a known one. */
  private beside({ sine }: Bearing): Bearing {
    const known = this.toward(sine);
    return this.best((other) => {
      const { vector, match, norm } = this.toward(other);
      const along = scale(inner(vector, known.vector), 1 / known.norm);
      return { match: subtract(match, multiply(along, known.match)), norm: norm - power(along) * known.norm };
    });
  }

  private best(toward: (sine: number) => Omit<Match, "vector">): Bearing {
    const ratioAt = (sine: number): number => {
      const { match, norm } = toward(sine);
      return norm > 0 ? power(match) / norm : 0;
    };
    const scan = SEARCH.scanPerChannel * this.space.tones.length;
    const [low, high] = this.span;
    const tolerance = (SEARCH.tolerance * (high - low)) / 2;
    const sine = minimise((trial) => -ratioAt(trial), low, high, tolerance, scan);
    // The ratio is the log likelihood, so its curvature is the inverse of the variance.
    const step = (high - low) / (scan * CURVATURE_STEPS);
    const ratio = ratioAt(sine);
    const curvature = (2 * ratio - ratioAt(sine - step) - ratioAt(sine + step)) / step ** 2;
    const anywhere = (high - low) / Math.sqrt(12);
    const sigma = 1 / Math.sqrt(Math.max(0, curvature) / (1 + ELEMENT_ERROR * ratio) + 1 / anywhere ** 2);
    return { sine, ratio, power: ratio / toward(sine).norm, sigma };
  }
}

/**
 * A detection's snapshot, whitened by R + (τ − 1)·L for the learnt clutter L. The ground in its cell may be far brighter
 * than the training's, and would then draw the direction to itself. So the texture τ is first taken from the whole echo,
 * and then from what the direction so found leaves. Directions are sought within the manifold's reach of `aboutSine`.
 * Without `patterns`, the elements differ only in their places.
 */
export function wavefrontOf(
  snapshots: Snapshots,
  { positions, reach }: Manifold,
  { rangeM, velocityMps }: Detection,
  aboutSine: number,
  patterns?: Nominal,
): Wavefront {
  const { echo, interference, cells, steeringVector } = snapshots.at(rangeM, velocityMps);
  const wavenumber = (2 * Math.PI) / (snapshots.spectra.axes.wavelength as number);
  const span = [Math.max(-1, aboutSine - reach), Math.min(1, aboutSine + reach)] as const;
  const voltagesAt = perNumber(
    (sine) =>
      patterns?.steeringAt?.(rangeM, [sine])[0]?.map(([voltage]) => voltage) ??
      positions.map((position) => polar(1, wavenumber * position * sine)),
  );
  const alone = (element: number): Complex[][] => positions.map((_, i) => [i === element ? ONE : ZERO]);
  const tones = positions.map((_, element) => steeringVector(alone(element), velocityMps));
  const clutter = learntClutter(interference, cells, () => 1);
  const trained = interference.copy().factorise();
  const factorFor = (ground: ComplexArray): HermitianMatrix => {
    const texture = Math.max(1, trained.inverseForm(ground) / interference.size);
    return interference
      .copy()
      .add(clutter, texture - 1)
      .factorise();
  };
  const whitenedBy = (factor: HermitianMatrix): Wavefront =>
    new Wavefront(signalSpace(factor, echo, tones), voltagesAt, span);

  const cautious = factorFor(echo);
  const steering = combine(tones, voltagesAt(whitenedBy(cautious).strongest().sine));
  const weights = cautious.solve(steering);
  const rest = echo.slice();
  addScaled(rest, steering, scale(inner(weights, echo), -1 / inner(weights, steering).re));
  return whitenedBy(factorFor(rest));
}
