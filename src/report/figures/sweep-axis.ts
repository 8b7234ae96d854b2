import type { SweepAxis } from "../../studies/sweep/grid.js";
import { axisLabel, valueName } from "../words/sweep.js";
import type { Axis } from "./frame.js";

/** An axis is logarithmic if its greatest value is this many times its least. */
const LOG_RATIO = 1000;

/** The extent of `count` cells that are centred on the whole numbers from 0. */
export const cellExtent = (count: number): [number, number] => [-0.5, count - 0.5];

/** Numbers keep their scale, logarithmic if they span decades; anything else is evenly spaced. */
export function horizontal(axis: SweepAxis): { x: Axis; positions: number[] } {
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
