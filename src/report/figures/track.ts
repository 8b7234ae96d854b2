import * as Plot from "@observablehq/plot";
import { sequence } from "../../math/scalar.js";
import type { Scheme } from "../../radar/cancelling/taps.js";
import type { Design } from "../../sim/plan/plan.js";
import { describeAxes, type Frame, legend, PALETTE, plotOptions, titled } from "./frame.js";

const MOST_ROWS = 12;
const [FORE, AFT, DISH] = [PALETTE[0], PALETTE[1], "#999"];

/** Where each pulse's two-way phase centre lies. `moment` counts up, and picks the pulse that is being sent. */
export function trackChart(
  frame: Frame,
  { design, scheme, moment }: { design: Design; scheme: Scheme; moment: number },
): HTMLElement {
  const { lag } = design;
  // With one transmit phase centre, the two-way one moves half as far as the receiving one.
  const toCm = scheme === "alternating" ? 100 : 50;
  const [stride, half] = [(toCm * design.requiredSeparationM) / lag, (toCm * design.separationM) / 2];
  const count = Math.ceil(lag) + 3;
  const pulses = count <= MOST_ROWS ? sequence(count, (pulse) => pulse) : [0, 1, Math.ceil(lag) - 1, Math.ceil(lag)];
  const current = pulses[moment % pulses.length];
  const centres = pulses.flatMap((pulse) =>
    [1, -1]
      .filter((side) => scheme === "simultaneous" || side > 0 === (pulse % 2 === 0))
      .map((side) => ({ pulse, x: pulse * stride + side * half, colour: side > 0 ? FORE : AFT })),
  );
  const reach = Math.max(Math.abs(half), stride / 2, 0.5);
  const [x, y] = [
    { label: "Along track (cm)", domain: [-1.4 * reach, (count - 1) * stride + 1.4 * reach] as [number, number] },
    { label: "Pulse", domain: [count - 0.5, -0.5] as [number, number] },
  ];
  const options = plotOptions(frame, x, y);
  const svg = Plot.plot({
    ...options,
    y: { ...options.y, ticks: pulses, tickFormat: "d" },
    marks: [
      Plot.rect([current], { y1: current - 0.5, y2: current + 0.5, fill: "#fff4d6" }),
      Plot.ruleY(pulses, {
        y: (pulse: number) => pulse,
        x1: (pulse: number) => pulse * stride - half,
        x2: (pulse: number) => pulse * stride + half,
        stroke: DISH,
        strokeWidth: 2,
      }),
      Plot.ruleX([half], { y1: 0, y2: lag, strokeDasharray: "2 3" }),
      Plot.ruleY([lag], { x1: half, x2: lag * stride - half, stroke: "black", strokeWidth: 3 }),
      Plot.dot(centres, { x: "x", y: "pulse", fill: "colour", r: count > 7 ? 4 : 5.5, stroke: "white" }),
      Plot.frame({ stroke: "#999" }),
    ],
  });
  describeAxes(svg, x, y);
  return titled(
    frame.dom,
    "",
    svg,
    legend(frame.dom, [
      ["dots", FORE, "Fore"],
      ["dots", AFT, "Aft"],
      ["line", "#000", "Miss"],
    ]),
  );
}
