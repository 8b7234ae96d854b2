import { type Direction, type Fields, type Radiator, ShiftedFields } from "../../../antenna/reflector/dish.js";
import { SAMPLES_PER_LOBE } from "../../../antenna/measures/cut.js";
import { complex, type ComplexArray, pack } from "../../../math/complex.js";
import { resampleBetween, stencil, STENCIL, type Stencils, stencilsAt } from "../../../math/numerics/interpolate.js";
import { Memo, perNumber, perObject } from "../../../support/memo.js";
import { sequence } from "../../../math/scalar.js";
import { pointVoltage } from "../../../antenna/array/flat.js";
import { antennaCosines, type Attitude } from "../../../geometry/pose.js";

/**
 * An antenna as the simulator sees it: complex patterns of its modes or elements, which states then weight.
 * Azimuth is level, from the antenna's broadside, positive ahead; depression is below the horizon. Both are radians.
 */
export interface Aperture {
  /** The arrays may be shared, so they must not be changed. */
  fields(azimuths: readonly number[], depression: number): Fields[];
  /** Metres from the phase origin to the farthest radiating point. */
  radius: number;
  /** The patterns are taken as zero beyond this azimuth. */
  reach: number;
  /** The patterns also end beyond this angle above or below the beam, if there is such a limit. */
  elevationReach?: number;
}

/** Patterns end at this many radians of phase across the aperture's radius: 16 lobes out, and 94 dB down two-way. */
const PATTERN_REACH = 50;
/** Radians: the widest step of the table, which only a very small dish reaches. */
const WIDEST_STEP = 0.05;
/** How many mountings of one dish keep their tables. */
const MOUNTINGS_KEPT = 4;

/** One mode's fields between some rows of its table. Most callers want only a few of them, so each is found when it is read. */
class InterpolatedFields implements Fields {
  private foundCo: ComplexArray | undefined = undefined;
  private foundCross: ComplexArray | undefined = undefined;

  constructor(
    private readonly rows: readonly Fields[][],
    private readonly mode: number,
    private readonly rowWeights: readonly number[],
    private readonly columns: Stencils,
  ) {}

  get co(): ComplexArray {
    return (this.foundCo ??= this.between(this.rows.map((modes) => modes[this.mode].co)));
  }

  get cross(): ComplexArray {
    return (this.foundCross ??= this.between(this.rows.map((modes) => modes[this.mode].cross)));
  }

  private between(rows: ComplexArray[]): ComplexArray {
    return resampleBetween(rows, this.rowWeights, this.columns);
  }
}

function tabulateDish(dish: Radiator, alongTrack: number, attitude: Attitude): Aperture {
  const { tilt } = attitude;
  const { x: diameter, y: width } = dish.extent;
  const cosine = Math.cos(alongTrack);
  const sine = Math.sin(alongTrack);
  // Up is +x when the track lies along y, and +y when it lies along x.
  const handed = alongTrack > Math.PI / 4 ? -1 : 1;
  const limit = (size: number): number => Math.asin(Math.min(1, (2 * PATTERN_REACH) / (dish.wavenumber * size)));
  const reach = limit(Math.hypot(diameter * cosine, width * sine) * Math.cos(tilt));
  const rowReach = limit(Math.hypot(diameter * sine, width * cosine));
  const step = Math.min(dish.wavelength / (2 * SAMPLES_PER_LOBE * dish.radius), WIDEST_STEP);
  const columnStep = step / Math.cos(Math.max(0, tilt - rowReach));
  const half = Math.ceil(reach / columnStep) + STENCIL / 2;

  const toDish = (azimuth: number, depression: number): Direction => {
    const { ahead, up, out } = antennaCosines(azimuth, depression, attitude);
    return { u: ahead * cosine - handed * up * sine, v: ahead * sine + handed * up * cosine, w: out };
  };
  const row = perNumber((index) =>
    dish.modeFields(sequence(2 * half + 1, (i) => toDish((i - half) * columnStep, tilt + index * step))),
  );

  const columnOf = (azimuth: number): number => (Math.abs(azimuth) <= reach ? azimuth / columnStep + half : NaN);
  const columnsAt = perObject((azimuths: readonly number[]) => stencilsAt(azimuths.map(columnOf), 2 * half + 1));

  return {
    radius: dish.radius,
    reach,
    elevationReach: rowReach,
    fields(azimuths, depression) {
      const inReach = Math.abs(depression - tilt) <= rowReach;
      const { first, weights } = inReach ? stencil((depression - tilt) / step) : { first: 0, weights: [0] };
      const near = sequence(weights.length, (i) => row(first + i));
      const columns = columnsAt(azimuths);
      return sequence(near[0].length, (mode) => new InterpolatedFields(near, mode, weights, columns));
    },
  };
}

const mounted = perObject<Radiator, Memo<Aperture>>(() => new Memo(MOUNTINGS_KEPT));

/**
 * A dish's modes or a panel's pattern, solved along rings of ground as they are needed and interpolated between them.
 * `alongTrack` is the angle from +x of the aperture axis that points ahead.
 */
export function dishAperture(dish: Radiator, alongTrack: number, { tilt, cant }: Attitude): Aperture {
  return mounted(dish).get([alongTrack, tilt, cant], () => tabulateDish(dish, alongTrack, { tilt, cant }));
}

/** A point element sees only the side that the radar looks to. */
export function simpleElement(kind: "isotropic" | "cosine", attitude: Attitude): Aperture {
  return {
    radius: 0,
    reach: Math.PI / 2,
    fields(azimuths, depression) {
      const cosines = azimuths.map((azimuth) => antennaCosines(azimuth, depression, attitude).out);
      const co = pack(cosines.map((cosine) => complex(pointVoltage(kind, cosine))));
      return [{ co, cross: new Float64Array(co.length) }];
    },
  };
}

/**
 * The first pattern of each element, at `positions` in metres ahead of the centre.
 * The one at x is multiplied by exp(j·k·x·u), for the wavenumber k and the cosine u along the antenna.
 */
export function arrayAperture(
  elements: readonly Aperture[],
  positions: readonly number[],
  wavenumber: number,
  attitude: Attitude,
): Aperture {
  const [{ radius, reach, elevationReach }] = elements;
  return {
    radius: radius + Math.max(...positions.map(Math.abs)),
    reach,
    elevationReach,
    fields(azimuths, depression) {
      const patternOf = perObject((element: Aperture) => element.fields(azimuths, depression)[0]);
      const cosines = azimuths.map((azimuth) => antennaCosines(azimuth, depression, attitude).ahead);
      return positions.map((position, i) => new ShiftedFields(patternOf(elements[i]), wavenumber * position, cosines));
    },
  };
}
