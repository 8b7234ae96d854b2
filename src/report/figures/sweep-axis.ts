import type { SweepAxis } from "../../studies/sweep/grid.js";
import type { Extent } from "../views/types.js";
import { axisLabel, valueName } from "../words/sweep.js";
import type { Axis } from "./frame.js";

/** An axis is logarithmic if its greatest value is this many times its least. */
const LOG_RATIO = 1000;
const MOST_CURVES = 6;

/** The extent of `count` cells that are centred on the whole numbers from 0. */
export const cellExtent = (count: number): Extent => [-0.5, count - 0.5];

/** Numbers keep their scale, logarithmic if they span decades; anything else is evenly spaced. */
function horizontal(axis: SweepAxis): { x: Axis; positions: number[] } {
  const numbers = axis.values.filter((value) => typeof value === "number");
  const label = axisLabel(axis);
  if (numbers.length < axis.values.length)
    return {
      x: { label, names: axis.values.map(valueName), domain: cellExtent(axis.values.length) },
      positions: [...axis.values.keys()],
    };
  const least = Math.min(...numbers);
  const spansDecades = least > 0 && Math.max(...numbers) >= LOG_RATIO * least;
  return { x: { label, type: spansDecades ? "log" : "linear" }, positions: numbers };
}

/** The first point with these places along the first two keys. The points run fastest along the last key. */
export function pointAt<Point>(axes: SweepAxis[], points: Point[], column: number, row: number): Point | null {
  const strideOf = (axis: number): number => axes.slice(axis + 1).reduce((size, { values }) => size * values.length, 1);
  return points[column * strideOf(0) + row * strideOf(1)] ?? null;
}

/** A sweep's points along its first key, at one value of its second. */
export type Slice<Point> = { value: unknown; x: number[]; points: (Point | null)[] };

/** The first key's axis, and a slice for each of a few values of the second. Any later keys keep their first values. */
export function slicesOf<Point>(axes: SweepAxis[], all: Point[]): [Axis, Slice<Point>[]] {
  const { x, positions } = horizontal(axes[0]);
  const order = [...positions.keys()].sort((a, b) => positions[a] - positions[b]);
  const values = axes[1]?.values ?? [""];
  const slices = values.map((value, row) => ({
    value,
    x: order.map((column) => positions[column]),
    points: order.map((column) => pointAt(axes, all, column, row)),
  }));
  return [x, slices.filter((_, i) => i % Math.ceil(values.length / MOST_CURVES) === 0)];
}
