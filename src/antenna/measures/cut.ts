import { type Complex, type ComplexArray, pack, polar, powers, product } from "../../math/complex.js";
import { resample, STENCIL, stencilsAt } from "../../math/numerics/interpolate.js";
import { findRoot } from "../../math/numerics/search.js";
import { indexOfMax, parabolicPeak, sequence } from "../../math/scalar.js";
import { type Direction, type Fields, mixFields, type Radiator } from "../reflector/dish.js";

/** The share of the peak's gain at the edges of the beam. */
export const HALF_POWER = 0.5;

/** Samples for each λ/D of angle: four times the Nyquist rate. */
export const SAMPLES_PER_LOBE = 4;
/** Cuts reach this many λ/D either side of boresight, well past the highest sidelobe. */
const CUT_LOBES = 10;
/** Solved samples are interpolated this much finer, to tell a shallow lobe from a shoulder. */
const UPSAMPLING = 8;

/** Radians between solved samples, however small the dish. */
const WIDEST_STEP = 0.05;
/** The search for a beam's edge strides this many fine samples, and ends within this share of one. */
const EDGE_SEARCH = { stride: 4, tolerance: 1e-9 };
/** Fine samples are so close that a cubic interpolates them. */
const FINE_STENCIL = 4;

/** Every mode's field along one plane φ, sampled finely enough to interpolate. Negative θ is the side φ + 180°. */
export class ModeCut {
  /** Radians. */
  readonly step: number;
  readonly reach: number;
  readonly modes: Fields[];
  /** Fine samples on each side of boresight. */
  readonly half: number;

  constructor(
    readonly dish: Radiator,
    readonly phi: number,
    lobes = Math.max(CUT_LOBES, (dish.lobesAlongY ?? 0) * Math.sin(phi)),
  ) {
    const extent = Math.hypot(dish.extent.x * Math.cos(phi), dish.extent.y * Math.sin(phi));
    this.reach = Math.asin(Math.min(1, (lobes * dish.wavelength) / extent));
    const solvedStep = Math.min(dish.wavelength / (SAMPLES_PER_LOBE * 2 * dish.radius), WIDEST_STEP);
    const solvedHalf = Math.ceil(this.reach / solvedStep) + STENCIL / 2;
    const count = 2 * solvedHalf + 1;
    const solved = dish.modeFields(sequence(count, (i) => this.direction((i - solvedHalf) * solvedStep)));
    this.step = solvedStep / UPSAMPLING;
    this.half = Math.ceil(this.reach / this.step) + STENCIL / 2;
    const positions = sequence(2 * this.half + 1, (i) => solvedHalf + (i - this.half) / UPSAMPLING);
    const stencils = stencilsAt(positions, count);
    this.modes = solved.map(({ co, cross }) => ({ co: resample(co, stencils), cross: resample(cross, stencils) }));
  }

  direction(theta: number): Direction {
    return { u: Math.sin(theta) * Math.cos(this.phi), v: Math.sin(theta) * Math.sin(this.phi), w: Math.cos(theta) };
  }

  mix(weights: readonly Complex[]): Cut {
    return new Cut(this, mixFields(this.modes, weights));
  }
}

/** The pattern of one excitation along one plane. */
export class Cut {
  constructor(
    readonly plane: ModeCut,
    private readonly fields: Fields,
  ) {}

  /** The field at each θ, with phase referred to the centre of the aperture in the focal plane. */
  field(component: keyof Fields, thetas: readonly number[]): ComplexArray {
    const { wavenumber, originHeight } = this.plane.dish;
    const shift = pack(thetas.map((theta) => polar(1, wavenumber * originHeight * (Math.cos(theta) - 1))));
    return product(this.interpolate(component, thetas), shift);
  }

  gain(component: keyof Fields, theta: number): number {
    return powers(this.interpolate(component, [theta]))[0];
  }

  /** Local maxima within the cut's reach, highest first. */
  lobes(component: keyof Fields): { theta: number; gain: number }[] {
    const gains = powers(this.fields[component]);
    const found = [];
    for (let i = 1; i < gains.length - 1; i++) {
      if (gains[i] <= gains[i - 1] || gains[i] < gains[i + 1]) continue;
      const { offset, value } = parabolicPeak(gains[i - 1], gains[i], gains[i + 1]);
      found.push({ theta: (i + offset - this.plane.half) * this.plane.step, gain: value });
    }
    const highest = indexOfMax(gains);
    if (found.length === 0) found.push({ theta: (highest - this.plane.half) * this.plane.step, gain: gains[highest] });
    return found.sort((a, b) => b.gain - a.gain);
  }

  /** Where the co-polar gain first falls to `fraction` of its peak on either side. */
  edges(fraction: number): [number, number] {
    const [peak] = this.lobes("co");
    const excess = (theta: number): number => this.gain("co", theta) - fraction * peak.gain;
    const edge = (step: number): number => {
      let theta = peak.theta;
      while (excess(theta + step) > 0) {
        theta += step;
        if (Math.abs(theta) > this.plane.reach) return Math.sign(theta) * this.plane.reach;
      }
      return findRoot(excess, theta, theta + step, EDGE_SEARCH.tolerance * this.plane.step);
    };
    return [edge(-EDGE_SEARCH.stride * this.plane.step), edge(EDGE_SEARCH.stride * this.plane.step)];
  }

  private interpolate(component: keyof Fields, thetas: readonly number[]): ComplexArray {
    const { step, half } = this.plane;
    const positions = thetas.map((theta) => theta / step + half);
    return resample(this.fields[component], stencilsAt(positions, 2 * half + 1, FINE_STENCIL));
  }
}
