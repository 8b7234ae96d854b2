import { Matrix, solve } from "ml-matrix";
import { at, type Complex, complex, divide, phase, power, subtract } from "../../math/complex.js";
import { radians } from "../../math/scalar.js";
import { type Dish, forwardDirection } from "../reflector/dish.js";

/** Past this |c2| the beam breaks up, and the dish has no one phase centre. */
export const GREATEST_MIX = 2;

/** Gradients of the pattern are taken this share of a lobe, λ/D, either side of boresight. */
const PROBE_LOBES = 0.01;

/** An axis or a phase this near to a multiple of 90° is taken to be on it. */
const SNAP_DEG = { axis: 10, phase: 5 };

/** Gauss–Newton: its most steps, the nudge in amplitude that gives slopes, and the change that counts as settled. */
const NEWTON = { steps: 12, nudge: 1e-5, settled: 1e-6 };

/** The walk starts with this many strides to the dish's size. The other two are shares of that size. */
const WALK = { strides: 50, shortestStride: 1e-4, greatestMiss: 5e-4 };

/**
 * The aperture axis along which TE21 moves the phase centre, as an angle from +x, and the phase of c2 that moves it
 * forward. A small c2 shifts the phase centre by Im(c2·∇(te21/te11))/k.
 */
export function displacementAxis(dish: Dish): { alongTrack: number; forePhase: number } {
  const d = (PROBE_LOBES * dish.spec.wavelength) / dish.reflector.diameter;
  const [te11, te21] = dish.modeFields(
    [
      [d, 0],
      [-d, 0],
      [0, d],
      [0, -d],
    ].map(([u, v]) => forwardDirection(u, v)),
  );
  if (!te21) return { alongTrack: Math.PI / 2, forePhase: Math.PI / 2 };
  const ratio = (i: number): Complex => divide(at(te21.co, i), at(te11.co, i));
  const x = subtract(ratio(0), ratio(1));
  const y = subtract(ratio(2), ratio(3));
  const oblique = Math.atan2(2 * (x.re * y.re + x.im * y.im), power(x) - power(y)) / 2;
  const snap = (angle: number, within: number): number => {
    const square = (Math.round(angle / (Math.PI / 2)) * Math.PI) / 2;
    return Math.abs(angle - square) < radians(within) ? square : angle;
  };
  const alongTrack = snap(oblique < -Math.PI / 4 ? oblique + Math.PI : oblique, SNAP_DEG.axis);
  const cosine = Math.cos(alongTrack);
  const sine = Math.sin(alongTrack);
  const slope = complex(x.re * cosine + y.re * sine, x.im * cosine + y.im * sine);
  return { alongTrack, forePhase: snap(Math.PI / 2 - phase(slope), SNAP_DEG.phase) };
}

export interface Placement {
  /** The real amplitudes of the displacing modes. */
  amplitudes: number[];
  reached: boolean;
}

/**
 * The amplitudes at which `centreOf` gives `target`, or the farthest that it gets on the way there. It walks out from
 * zero by Gauss–Newton steps, so it stays on the branch where the beam is whole. `size` is the dish's, in metres.
 */
export function placePhaseCentre(
  centreOf: (amplitudes: number[]) => number[],
  unknowns: number,
  target: number[],
  size: number,
): Placement {
  const settle = (goal: number[], start: number[]): number[] | undefined => {
    let amplitudes = start;
    for (let step = 0; step < NEWTON.steps && Math.hypot(...amplitudes) <= GREATEST_MIX; step++) {
      const here = centreOf(amplitudes);
      const miss = goal.map((value, axis) => value - here[axis]);
      const slopes = amplitudes.map((_, k) =>
        centreOf(amplitudes.with(k, amplitudes[k] + NEWTON.nudge)).map(
          (value, axis) => (value - here[axis]) / NEWTON.nudge,
        ),
      );
      const change = solve(new Matrix(slopes).transpose(), Matrix.columnVector(miss), true).to1DArray();
      // With one mode, the target may lie a little off the only line that it can follow.
      if (Math.hypot(...change) < NEWTON.settled)
        return Math.hypot(...miss) < WALK.greatestMiss * size ? amplitudes : undefined;
      amplitudes = amplitudes.map((value, k) => value + change[k]);
    }
    return undefined;
  };

  let amplitudes = Array<number>(unknowns).fill(0);
  const origin = centreOf(amplitudes);
  const distance = Math.hypot(...target.map((value, axis) => value - origin[axis]));
  let walked = 0;
  let stride = size / WALK.strides;
  while (walked < distance && stride > WALK.shortestStride * size) {
    const next = Math.min(distance, walked + stride);
    const settled = settle(
      origin.map((value, axis) => value + ((target[axis] - value) * next) / distance),
      amplitudes,
    );
    if (settled) {
      amplitudes = settled;
      walked = next;
    } else {
      stride /= 2;
    }
  }
  return { amplitudes, reached: walked >= distance };
}
