import { defer, filter, map, type OperatorFunction } from "rxjs";
import { withWorkspace } from "../../math/kernels/select.js";
import { copyOf } from "../../math/samples.js";
import { Workspace } from "../../math/workspace.js";
import { pump } from "../../support/drain.js";
import type { Pulse } from "./pulse.js";
import { isLast } from "./whole-cpis.js";

/**
 * Holds pulses that are in sequence until their CPI is whole, and gives them to an operator with a workspace. The
 * operator must emit one value for the CPI at once, and no part of that value may lie in the workspace.
 */
export function inWorkspace<Out>(operator: OperatorFunction<Pulse, Out>): OperatorFunction<Pulse, Out> {
  return (source) =>
    defer(() => {
      const process = pump(operator);
      const spare: Float32Array[] = [];
      const store = new Workspace();
      let held: Pulse[] = [];
      // The samples are copied, so their source may use its buffers again.
      const hold = (pulse: Pulse): boolean => {
        if (pulse.index === 0) {
          store.clear();
          held = [];
        }
        held.push({ ...pulse, channels: pulse.channels.map((samples) => copyOf(samples, store)) });
        return isLast(pulse);
      };
      const processHeld = (workspace: Workspace): Out => process(held.map((pulse) => ({ ...pulse, workspace })));
      return source.pipe(
        filter(hold),
        map(() => withWorkspace(processHeld, spare)),
      );
    });
}
