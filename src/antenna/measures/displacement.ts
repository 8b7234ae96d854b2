import { Matrix, solve } from "ml-matrix";
import { at, type Complex, complex, divide, phase, power, subtract } from "../../math/complex.js";
import { radians } from "../../math/scalar.js";
import { type Dish, forwardDirection } from "../reflector/dish.js";

/** Past this |c2| the beam breaks up, and the dish has no one phase centre. */
export const GREATEST_MIX = 2;

/**
 * The aperture axis along which TE21 moves the phase centre, as an angle from +x, and the phase of c2 that moves it
 * forward. A small c2 shifts the phase centre by Im(c2·∇(te21/te11))/k.
 */
export function displacementAxis(dish: Dish): { alongTrack: number; forePhase: number } {
  const d = (0.01 * dish.spec.wavelength) / dish.reflector.diameter;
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
  const [x, y] = [subtract(ratio(0), ratio(1)), subtract(ratio(2), ratio(3))];
  const oblique = Math.atan2(2 * (x.re * y.re + x.im * y.im), power(x) - power(y)) / 2;
  const snap = (angle: number, within: number): number => {
    const square = (Math.round(angle / (Math.PI / 2)) * Math.PI) / 2;
    return Math.abs(angle - square) < radians(within) ? square : angle;
  };
  const alongTrack = snap(oblique < -Math.PI / 4 ? oblique + Math.PI : oblique, 10);
  const [cosine, sine] = [Math.cos(alongTrack), Math.sin(alongTrack)];
  const slope = complex(x.re * cosine + y.re * sine, x.im * cosine + y.im * sine);
  return { alongTrack, forePhase: snap(Math.PI / 2 - phase(slope), 5) };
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
    for (let step = 0; step < 12 && Math.hypot(...amplitudes) <= GREATEST_MIX; step++) {
      const here = centreOf(amplitudes);
      const miss = goal.map((value, axis) => value - here[axis]);
      const slopes = amplitudes.map((_, k) =>
        centreOf(amplitudes.with(k, amplitudes[k] + 1e-5)).map((value, axis) => (value - here[axis]) / 1e-5),
      );
      const change = solve(new Matrix(slopes).transpose(), Matrix.columnVector(miss), true).to1DArray();
      // With one mode, the target may lie a little off the only line that it can follow.
      if (Math.hypot(...change) < 1e-6) return Math.hypot(...miss) < 5e-4 * size ? amplitudes : undefined;
      amplitudes = amplitudes.map((value, k) => value + change[k]);
    }
    return undefined;
  };

  let amplitudes = Array<number>(unknowns).fill(0);
  const origin = centreOf(amplitudes);
  const distance = Math.hypot(...target.map((value, axis) => value - origin[axis]));
  let [walked, stride] = [0, size / 50];
  while (walked < distance && stride > 1e-4 * size) {
    const next = Math.min(distance, walked + stride);
    const settled = settle(
      origin.map((value, axis) => value + ((target[axis] - value) * next) / distance),
      amplitudes,
    );
    if (settled) [amplitudes, walked] = [settled, next];
    else stride /= 2;
  }
  return { amplitudes, reached: walked >= distance };
}
