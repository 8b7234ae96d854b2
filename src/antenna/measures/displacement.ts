import { Matrix, solve } from "ml-matrix";
import { add, at, type Complex, divide, phase, scale, subtract } from "../../math/complex.js";
import { findRoot } from "../../math/numerics/search.js";
import { radians } from "../../math/scalar.js";
import { type Dish, forwardDirection } from "../reflector/dish.js";
import { majorAxis, snapped } from "../feeds/ellipse.js";

/** Past this |c2| the beam breaks up, and the dish has no one phase centre. */
export const GREATEST_MIX = 2;
/** Steps in which a search walks out to it. */
const MIX_STEPS = 20;

/** Gradients of the pattern are taken this share of a lobe, λ/D, either side of boresight. */
const PROBE_LOBES = 0.01;

/** An axis or a phase this near to a multiple of 90° is taken to be on it. */
const SNAP = { axis: radians(10), phase: radians(5) };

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
  const probes = [forwardDirection(d, 0), forwardDirection(-d, 0), forwardDirection(0, d), forwardDirection(0, -d)];
  const [te11, te21] = dish.modeFields(probes);
  if (!te21) return { alongTrack: Math.PI / 2, forePhase: Math.PI / 2 };
  const ratio = (i: number): Complex => divide(at(te21.co, i), at(te11.co, i));
  const x = subtract(ratio(0), ratio(1));
  const y = subtract(ratio(2), ratio(3));
  const alongTrack = snapped(majorAxis(x, y), SNAP.axis);
  const slope = add(scale(x, Math.cos(alongTrack)), scale(y, Math.sin(alongTrack)));
  return { alongTrack, forePhase: snapped(Math.PI / 2 - phase(slope), SNAP.phase) };
}

export type Mix = { mix: number; reached: boolean };

/**
 * The least |c2| at which some effect of it, which is zero without it, rises to `needed`; or, with `reached` false, the
 * one at which it comes nearest.
 */
export function leastMix(effectOf: (mix: number) => number, needed: number, tolerance: number): Mix {
  const step = GREATEST_MIX / MIX_STEPS;
  let [mix, effect] = [0, 0];
  while (effect < needed) {
    const next = effectOf(mix + step);
    if (!(next > effect) || mix > GREATEST_MIX - step / 2) return { mix, reached: false };
    [mix, effect] = [mix + step, next];
  }
  const excess = (trial: number): number => effectOf(trial) - needed;
  return { mix: mix === 0 ? 0 : findRoot(excess, mix - step, mix, tolerance), reached: true };
}

/**
 * The real amplitudes of the displacing modes at which `centreOf` gives `target`, or the farthest that it gets on the
 * way there. It walks out from zero by Gauss–Newton steps, so it stays on the branch where the beam is whole. `size` is
 * the dish's, in metres.
 */
export function placePhaseCentre(
  centreOf: (amplitudes: number[]) => number[],
  unknowns: number,
  target: number[],
  size: number,
): { amplitudes: number[]; reached: boolean } {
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
    const goal = origin.map((value, axis) => value + ((target[axis] - value) * next) / distance);
    const settled = settle(goal, amplitudes);
    if (settled) {
      amplitudes = settled;
      walked = next;
    } else {
      stride /= 2;
    }
  }
  return { amplitudes, reached: walked >= distance };
}
