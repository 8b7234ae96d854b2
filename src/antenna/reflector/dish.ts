import { combine, complex, type Complex, type ComplexArray, power, product, scale } from "../../math/complex.js";
import { radians, sequence, sum } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import { lazy, perNumber } from "../../support/memo.js";
import { feedRays, type Illumination, surfaceCurrents, VECTOR_PARTS } from "./currents.js";
import {
  type Excitation,
  type Feed,
  mixedPower,
  modeWeights,
  type PowerMatrix,
  powerMatrix,
  radiatedPowers,
} from "../feeds/feed.js";
import { type RadiationIntegral, radiationIntegral } from "./radiate.js";
import {
  apertureArea,
  apertureCentre,
  aperturePoints,
  type AperturePoint,
  type AperturePosition,
  type Reflector,
  surfaceHeight,
} from "./reflector.js";
import type { Roughness } from "./roughness.js";

export interface DishSpec {
  reflector: Reflector;
  feed: Feed;
  /** Metres. */
  wavelength: number;
  /** Radians from −z toward +x. */
  tilt: number;
  method?: "physical-optics" | "aperture-field";
  /** Multiplies the quadrature's own choice of rings and spokes. */
  refinement?: number;
  roughness?: Roughness;
}

/** Direction cosines in the antenna's frame: u = sin θ·cos φ, v = sin θ·sin φ, w = cos θ. */
export interface Direction {
  u: number;
  v: number;
  w: number;
}

export const forwardDirection = (u: number, v: number): Direction => ({
  u,
  v,
  w: Math.sqrt(Math.max(0, 1 - u * u - v * v)),
});

/** Ludwig-3 fields, one value for each direction or point. */
export interface Fields {
  /** Co-polar: along TE11's polarisation. */
  co: ComplexArray;
  /** Cross-polar: orthogonal to `co`. */
  cross: ComplexArray;
}

/** Whatever has a far field: a dish, a panel or a whole array. Lengths are metres. */
export interface Radiator {
  readonly wavelength: number;
  readonly wavenumber: number;
  /** The size of its aperture along x and y. */
  readonly extent: AperturePosition;
  readonly area: number;
  /** The greatest distance of any radiating point from the phase origin, which bounds how fast a pattern varies. */
  readonly radius: number;
  /** A bound on |z − originHeight| over its surface. */
  readonly depth: number;
  /** Height of the point on the aperture's axis that `modeFields` refers phase to. It keeps patterns smooth. */
  readonly originHeight: number;
  /** How far a cut along y must reach to take in grating lobes. */
  readonly lobesAlongY?: number;
  modeFields(directions: readonly Direction[]): Fields[];
  /** Mode weights of an excitation at unit radiated power, so that |field|² is gain. */
  weights(excitation: Excitation): Complex[];
  /** The modes' powers that meet its aperture. */
  intercepted(): PowerMatrix;
}

export function mixFields(modes: readonly Fields[], weights: readonly Complex[]): Fields {
  const [co, cross] = [modes.map((mode) => mode.co), modes.map((mode) => mode.cross)];
  return { co: combine(co, weights), cross: combine(cross, weights) };
}

/** The fields of an element that is moved: its own times exp(j·slope·cosine) in each direction. Each is found when it is read. */
export class ShiftedFields implements Fields {
  private foundCo: ComplexArray | undefined = undefined;
  private foundCross: ComplexArray | undefined = undefined;

  constructor(
    private readonly element: Fields,
    private readonly slope: number,
    private readonly cosines: readonly number[],
  ) {}

  get co(): ComplexArray {
    return (this.foundCo ??= this.shifted(this.element.co));
  }

  get cross(): ComplexArray {
    return (this.foundCross ??= this.shifted(this.element.cross));
  }

  private shifted(values: ComplexArray): ComplexArray {
    const shift = new Float64Array(values.length);
    for (let i = 0; i < this.cosines.length; i++) {
      shift[2 * i] = Math.cos(this.slope * this.cosines[i]);
      shift[2 * i + 1] = Math.sin(this.slope * this.cosines[i]);
    }
    return product(values, shift);
  }
}

/** The base mesh serves directions with this much phase across the aperture's radius, in radians. */
const BASE_PHASE = 24;
const BASE_RINGS = 16;
const BASE_SPOKES = 48;

/** Each further mesh serves this many times the phase of the last. */
const MESH_GROWTH = 1.3;

/** A finer mesh has so many rings and spokes for each unit of the feed's detail, and for each radian at the rim. */
const RINGS = { perDetail: 9, perRadian: 0.35 };
const SPOKES = { perDetail: 20, perRadian: 1.15 };

/** The feed's detail doubles, up to `most`, until the field on the axis changes by less than this share. */
const DETAIL = { most: 8, tolerance: 2e-5 };

const SLIGHT_TURN = radians(3);

/** Keeps 1 + cos θ from zero straight behind the dish, where Ludwig's vectors are undefined. */
const LEAST_OBLIQUITY = 1e-12;

/**
 * A reflector and feed, solved mode by mode. The field is linear in the modes, so any excitation is a weighted sum.
 * Physical optics holds for dishes of about ten wavelengths and more, in the main beam and the near sidelobes.
 */
export class Dish implements Illumination, Radiator {
  readonly reflector: Reflector;
  readonly tilt: number;
  readonly wavelength: number;
  readonly wavenumber: number;
  readonly extent: AperturePosition;
  readonly area: number;
  readonly originHeight: number;
  readonly radius: number;
  readonly depth: number;
  private readonly isAperture: boolean;

  constructor(readonly spec: DishSpec) {
    const { reflector, wavelength } = spec;
    const { diameter, width, focalLength } = reflector;
    const sag = Math.abs(apertureCentre(reflector)) * diameter + Math.max(diameter, width) ** 2 / 4;
    this.reflector = reflector;
    this.tilt = spec.tilt;
    this.wavelength = wavelength;
    this.wavenumber = (2 * Math.PI) / wavelength;
    this.extent = { x: diameter, y: width };
    this.area = apertureArea(reflector);
    this.isAperture = spec.method === "aperture-field";
    this.originHeight = this.isAperture ? 0 : surfaceHeight(reflector, apertureCentre(reflector), 0);
    this.depth = this.isAperture ? 0 : sag / (4 * focalLength);
    this.radius = Math.hypot(Math.max(diameter, width) / 2, this.depth);
  }

  /**
   * The same dish with some changes. Unless its feed is turned far, it keeps the fineness of its meshes, which is costly to find.
   * @internal
   */
  varied(changes: Partial<DishSpec>): Dish {
    const dish = new Dish({ ...this.spec, ...changes });
    if (Math.abs(dish.tilt - this.tilt) < SLIGHT_TURN) dish.feedDetail = this.feedDetail;
    return dish;
  }

  weights(excitation: Excitation): Complex[] {
    return this.normalised(modeWeights(excitation));
  }

  /** Any list of weights on the feed's modes, at unit radiated power. */
  normalised(weights: readonly Complex[]): Complex[] {
    if (weights.slice(this.spec.feed.modes.length).some((weight) => power(weight) > 0)) {
      throw new InputError("the excitation uses a mode that this feed does not have; set that mode's ratio to zero");
    }
    const norm = Math.sqrt(mixedPower(this.radiated(), weights));
    return weights.slice(0, this.spec.feed.modes.length).map((weight) => scale(weight, 1 / norm));
  }

  /** Each mode's far field, with phase referred to the aperture's axis at `originHeight`. */
  modeFields(directions: readonly Direction[]): Fields[] {
    const result = this.emptyFields(directions.length);
    const served = directions.map((direction) => this.servedPhase(direction));
    const everyPlace = sequence(directions.length, (place) => place);
    for (const phaseAtRim of new Set(served)) {
      const places = everyPlace.filter((place) => served[place] === phaseAtRim);
      const integrals = this.meshFor(phaseAtRim)(places.map((place) => this.waveToward(directions[place])));
      let first = 0;
      for (const place of places) {
        for (const fields of result) {
          this.putLudwig(fields, place, integrals, first, directions[place]);
          first += VECTOR_PARTS;
        }
      }
    }
    return result;
  }

  /** Each mode's tangential field at points of the projected aperture. */
  modeApertureFields(points: readonly { x: number; y: number }[]): Fields[] {
    const result = this.emptyFields(points.length);
    const unitAreas = points.map(({ x, y }) => ({ x, y, area: 1 }));
    const rays = feedRays(this, unitAreas);
    this.spec.feed.modes.forEach((pattern, mode) => {
      const [xRe, xIm, yRe, yIm] = surfaceCurrents(this, pattern, rays);
      points.forEach((_, i) => this.putPolarised(result[mode], i, complex(xRe[i], xIm[i]), complex(yRe[i], yIm[i])));
    });
    return result;
  }

  readonly radiated = lazy((): PowerMatrix => radiatedPowers(this.spec.feed.modes, this.spec.feed.spokes));

  /** Like `radiated`, over the solid angle of the dish alone: dΩ = dx·dy/ρ². */
  readonly intercepted = lazy((): PowerMatrix => {
    const rays = feedRays(this, this.points(0));
    const samples = rays.map(({ theta, phi, area, distance }) => [theta, phi, area / distance ** 2]);
    return powerMatrix(this.spec.feed.modes, samples);
  });

  private emptyFields(count: number): Fields[] {
    return this.spec.feed.modes.map(() => ({ co: new Float64Array(2 * count), cross: new Float64Array(2 * count) }));
  }

  /** The phase for each metre of x, y, z and error in the path. The path from the focus is z + 2F, which takes one from w. */
  private waveToward({ u, v, w }: Direction): number[] {
    const k = this.wavenumber;
    return [k * u, k * v, this.isAperture ? 0 : k * (w - 1), -k];
  }

  /** Projects the radiation integral that starts at `first` on Ludwig's third x and y vectors. */
  private putLudwig(
    fields: Fields,
    index: number,
    integrals: ComplexArray,
    first: number,
    { u, v, w }: Direction,
  ): void {
    // The aperture's magnetic current radiates w·F − ẑ·(r̂·F): Eq. 2.26 in vector form.
    const gain = this.isAperture ? w : 1;
    const project = (part: number, axis: number): number => {
      const p = first + part;
      const radial = u * integrals[p] + v * integrals[p + 2];
      const axial = this.isAperture ? -radial : integrals[p + 4];
      const common = (gain * radial) / Math.max(1 + w, LEAST_OBLIQUITY) + axial;
      return (gain * integrals[p + 2 * axis] - (axis === 0 ? u : v) * common) / this.spec.wavelength;
    };
    this.putPolarised(fields, index, complex(project(0, 0), project(1, 0)), complex(project(0, 1), project(1, 1)));
  }

  private putPolarised({ co, cross }: Fields, index: number, x: Complex, y: Complex): void {
    // The feed's y axis is the dish's −y. So co is conj(px)·x − conj(py)·y, and cross is px·y + py·x.
    const { x: px, y: py } = this.spec.feed.polarisation;
    co[2 * index] = px.re * x.re + px.im * x.im - (py.re * y.re + py.im * y.im);
    co[2 * index + 1] = px.re * x.im - px.im * x.re - (py.re * y.im - py.im * y.re);
    cross[2 * index] = px.re * y.re - px.im * y.im + (py.re * x.re - py.im * x.im);
    cross[2 * index + 1] = px.re * y.im + px.im * y.re + (py.re * x.im + py.im * x.re);
  }

  /** How much finer than the base mesh this feed needs: doubled until its on-axis integral settles. */
  private feedDetail = lazy((): number => {
    const onAxis = (detail: number): number => {
      const points = aperturePoints(this.reflector, BASE_RINGS * detail, BASE_SPOKES * detail);
      return Math.hypot(...surfaceCurrents(this, this.spec.feed.modes[0], feedRays(this, points)).map(sum));
    };
    let detail = 1;
    let coarse = onAxis(1);
    while (detail < DETAIL.most) {
      const fine = onAxis(2 * detail);
      if (Math.abs(fine - coarse) <= DETAIL.tolerance * fine) break;
      coarse = fine;
      detail *= 2;
    }
    return detail;
  });

  /** A quadrature for an integrand whose phase changes by so many radians from the centre to the rim. */
  points(phaseAtRim: number): readonly AperturePoint[] {
    const refinement = this.spec.refinement ?? 1;
    const detail = this.feedDetail();
    const rings = Math.max(BASE_RINGS * detail, RINGS.perDetail * detail + RINGS.perRadian * phaseAtRim);
    const spokes = Math.max(BASE_SPOKES * detail, SPOKES.perDetail * detail + SPOKES.perRadian * phaseAtRim);
    return aperturePoints(this.reflector, Math.ceil(refinement * rings), refinement * spokes);
  }

  /** The phase at the rim that a direction's mesh is good for. */
  private servedPhase({ u, v, w }: Direction): number {
    const { diameter, width } = this.reflector;
    const phaseAtRim = this.wavenumber * (Math.hypot(u * diameter, v * width) / 2 + 2 * (1 - w) * this.depth);
    // Steps grow with the mesh, so that wide angles on a large dish need only a few meshes.
    let served = BASE_PHASE;
    while (served < phaseAtRim) served *= MESH_GROWTH;
    return served;
  }

  private readonly meshFor = perNumber((phaseAtRim): RadiationIntegral => {
    const { roughness, feed } = this.spec;
    const points = this.points(phaseAtRim + this.radius * (roughness?.rippleAt(this.wavenumber) ?? 0));
    const rays = feedRays(this, points);
    const coordinates = [
      points.map(({ x }) => x),
      points.map(({ y }) => y),
      rays.map(({ z }) => z - this.originHeight),
    ];
    if (roughness) coordinates.push(points.map(roughness.pathAt));
    const positions = coordinates.map((row) => new Float64Array(row));
    const currents = feed.modes.flatMap((mode) => surfaceCurrents(this, mode, rays));
    return radiationIntegral(positions, currents);
  });
}
