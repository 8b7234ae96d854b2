import * as Plot from "@observablehq/plot";
import { sequence } from "../../math/scalar.js";
import type { Scheme } from "../../radar/stream/taps.js";
import type { Design } from "../../sim/plan/plan.js";
import { COLOUR } from "../theme.js";
import { centimetres } from "../units.js";
import type { Extent } from "../views/types.js";
import { type Axis, border, FIXED_COLOURS, type Frame, legend, plot, titled } from "./frame.js";

/** With more pulses than this, only those at each end of the lag are drawn. */
const MOST_ROWS = 12;
/** Rows beyond the lag's own, to show that the pattern repeats. */
const EXTRA_ROWS = 3;
/** With more rows than this, the dots are smaller. */
const ROOMY_ROWS = 7;
/** The axis runs on past each end by this many times a row's reach, which is never taken as less than the least. */
const OVERHANG = 1.4;
const LEAST_REACH_CM = 0.5;
const { fore: FORE, aft: AFT } = FIXED_COLOURS;
const DISH = COLOUR.grey;

/** Where each pulse's two-way phase centre lies. `moment` counts up, and picks the pulse that is being sent. */
export function trackChart(frame: Frame, design: Design, scheme: Scheme, moment: number, names: string[]): HTMLElement {
  const { lag } = design;
  // With one transmit phase centre, the two-way one moves half as far as the receiving one.
  const toCm = centimetres(scheme === "alternating" ? 1 : 1 / 2);
  const stride = (toCm * design.requiredSeparationM) / lag;
  const half = (toCm * design.separationM) / 2;
  const count = Math.ceil(lag) + EXTRA_ROWS;
  const pulses = count <= MOST_ROWS ? sequence(count, (pulse) => pulse) : [0, 1, Math.ceil(lag) - 1, Math.ceil(lag)];
  const current = pulses[moment % pulses.length];
  // Side 1 is fore and −1 is aft. Alternating, even pulses are fore.
  const sidesOf = (pulse: number): number[] => {
    if (scheme === "simultaneous") return [1, -1];
    return pulse % 2 === 0 ? [1] : [-1];
  };
  const centres = pulses.flatMap((pulse) =>
    sidesOf(pulse).map((side) => ({ pulse, x: pulse * stride + side * half, colour: side > 0 ? FORE : AFT })),
  );
  const reach = Math.max(Math.abs(half), stride / 2, LEAST_REACH_CM);
  const margin = OVERHANG * reach;
  const wanted: Extent = [-margin, (count - 1) * stride + margin];
  const x: Axis = { label: "Along track (cm)", domain: frame.memory?.hold("x", wanted) ?? wanted };
  const y: Axis = { label: "Pulse", domain: [count - 0.5, -0.5] };
  const [x1, x2] = [-half, half].map((offset) => pulses.map((pulse) => pulse * stride + offset));
  const svg = plot(frame, x, y, {
    y: { ticks: pulses, tickFormat: "d" },
    marks: [
      Plot.rect([current], { y1: current - 0.5, y2: current + 0.5, fill: COLOUR.caution }),
      Plot.ruleY(pulses, { x1, x2, stroke: DISH, strokeWidth: 2 }),
      Plot.ruleX([half], { y1: 0, y2: lag, strokeDasharray: "2 3" }),
      Plot.ruleY([lag], { x1: half, x2: lag * stride - half, stroke: COLOUR.ink, strokeWidth: 3 }),
      Plot.dot(centres, { x: "x", y: "pulse", fill: "colour", r: count > ROOMY_ROWS ? 4 : 5.5, stroke: COLOUR.paper }),
      border(),
    ],
  });
  const key = legend(frame.dom, [
    ["dots", FORE, names[0]],
    ["dots", AFT, names[1]],
    ["line", DISH, "Reach of the two"],
    ["line", COLOUR.ink, "Gap between the pair"],
  ]);
  return titled(frame.dom, "", svg, key);
}
