import { defer, map, type OperatorFunction } from "rxjs";
import { withWorkspace } from "../../math/kernels/select.js";
import type { Workspace } from "../../math/workspace.js";
import { pump } from "../../support/drain.js";
import type { Pulse } from "./pulse.js";
import { copied, gathered } from "./whole-cpis.js";

/**
 * Holds pulses that are in sequence until their CPI is whole, and gives them to an operator with a workspace. The
 * operator must emit one value for the CPI at once, and of its samples only the maps of power last beyond that.
 */
export function inWorkspace<Out>(operator: OperatorFunction<Pulse, Out>): OperatorFunction<Pulse, Out> {
  return (source) =>
    defer(() => {
      const process = pump(operator);
      const spare: Float32Array[] = [];
      const processIn = (workspace: Workspace, pulses: Pulse[]): Out => {
        workspace.keepsMaps = true;
        return process(pulses.map((pulse) => ({ ...pulse, workspace })));
      };
      return source.pipe(
        copied(),
        gathered(),
        map((pulses) => withWorkspace((workspace) => processIn(workspace, pulses), spare)),
      );
    });
}
