import { defer, map, type OperatorFunction } from "rxjs";
import { withWorkspace } from "../../math/kernels/select.js";
import { pump } from "../../support/drain.js";
import type { Pulse } from "./pulse.js";
import { copied, gathered } from "./whole-cpis.js";

/**
 * Holds pulses that are in sequence until their CPI is whole, and gives them to an operator with a workspace. The
 * operator must emit one value for the CPI at once, and no part of that value may lie in the workspace.
 */
export function inWorkspace<Out>(operator: OperatorFunction<Pulse, Out>): OperatorFunction<Pulse, Out> {
  return (source) =>
    defer(() => {
      const process = pump(operator);
      const spare: Float32Array[] = [];
      const processWhole = (pulses: Pulse[]): Out =>
        withWorkspace((workspace) => process(pulses.map((pulse) => ({ ...pulse, workspace }))), spare);
      return source.pipe(copied(), gathered(), map(processWhole));
    });
}
