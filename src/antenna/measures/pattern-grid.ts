import { complex, type ComplexArray, polar, product, put } from "../../math/complex.js";
import { lagrangeWeights, resample } from "../../math/numerics/interpolate.js";
import { linspace, sequence } from "../../math/scalar.js";
import { type Fields, forwardDirection, mixFields, type Radiator } from "../reflector/dish.js";
import type { Excitation } from "../feeds/feed.js";
import { selectKernels } from "../../math/kernels/select.js";
import { InputError } from "../../support/input-error.js";

/** Fields on a square grid of direction cosines, u fastest. |field|² is gain; phase is referred as in the cuts. */
export interface PatternGrid extends Fields {
  /** sin θ·cos φ of each column, rising. */
  u: number[];
  /** sin θ·sin φ of each row, rising. */
  v: number[];
}

/** Past this the corners near the horizon, where the pattern is not smooth in u and v. */
const GREATEST_GRID_REACH = 0.6;

/** Along each axis. The two fields then take 512 MiB. */
const MOST_POINTS = 4096;

/** Lobes, λ/D, either side of boresight in a drawing. */
const VIEW_LOBES = 5;

/** A phase of p radians needs p + transition·∛p + spare Chebyshev nodes: Jn(p) dies away within a few ∛p of n = p. */
const NODES = { transition: 2.2, spare: 1.5 };

/** The sine of the angle out to which patterns are drawn: five lobes. */
export const viewReach = ({ wavelength, extent }: Radiator): number =>
  Math.min(GREATEST_GRID_REACH, (VIEW_LOBES * wavelength) / Math.min(extent.x, extent.y));

/**
 * The pattern for |u| and |v| up to `reach`. A pattern is band-limited, so it is solved on a few Chebyshev nodes and
 * interpolated: the cost follows the lobes in view and not the points asked for.
 */
export function patternGrid(dish: Radiator, excitation: Excitation, reach: number, points: number): PatternGrid {
  const isCount = Number.isInteger(points) && points >= 2 && points <= MOST_POINTS;
  if (!(reach > 0 && reach <= GREATEST_GRID_REACH && isCount)) {
    throw new InputError(
      `a reach of ${reach} with ${points} points makes no grid; use a reach up to ${GREATEST_GRID_REACH} and 2 to ${MOST_POINTS} points`,
    );
  }
  const axis = linspace(-reach, reach, points);
  // The nodes span four, on which the products in Lagrange's weights neither overflow nor vanish.
  const unit = reach / 2;
  const [uNodes, vNodes] = [dish.extent.x, dish.extent.y].map((size) => {
    const phase = dish.wavenumber * reach * (size / 2 + (reach * dish.depth) / Math.sqrt(1 - 2 * reach * reach));
    const count = Math.ceil(phase + NODES.transition * Math.cbrt(phase) + NODES.spare);
    return sequence(count, (i) => 2 * Math.cos((Math.PI * (i + 0.5)) / count));
  });
  const directions = vNodes.flatMap((v) => uNodes.map((u) => forwardDirection(unit * u, unit * v)));
  const solved = mixFields(dish.modeFields(directions), dish.weights(excitation));
  const uStencils = {
    firsts: new Int32Array(axis.length),
    weights: Float64Array.from(axis.flatMap((u) => lagrangeWeights(uNodes, u / unit))),
  };
  const width = 2 * uNodes.length;
  const coarseRows = (values: ComplexArray): Float32Array[] =>
    vNodes.map((_, row) => new Float32Array(resample(values.subarray(row * width, (row + 1) * width), uStencils)));
  const coarse = { co: coarseRows(solved.co), cross: coarseRows(solved.cross) };
  const grid = {
    u: axis,
    v: axis,
    co: new Float64Array(2 * points * points),
    cross: new Float64Array(2 * points * points),
  };
  const shift = new Float64Array(2 * points);
  const lever = dish.wavenumber * dish.originHeight;
  axis.forEach((v, row) => {
    const weights = lagrangeWeights(vNodes, v / unit).map((weight) => complex(weight));
    for (let i = 0; i < points / 2; i++) {
      const turn = polar(1, lever * (Math.sqrt(1 - axis[i] * axis[i] - v * v) - 1));
      put(shift, i, turn);
      put(shift, points - 1 - i, turn);
    }
    for (const part of ["co", "cross"] as const)
      product(selectKernels().combine(coarse[part], weights), shift, grid[part].subarray(2 * row * points));
  });

  return grid;
}
