import type { Workspace } from "./workspace.js";

/** Complex samples in single precision, I before Q: the layout of SigMF's `cf32_le`. */
export type Samples = Float32Array;

/** Zeroed room for `count` samples. */
export const allocateSamples = (count: number): Samples => new Float32Array(2 * count);

/** For a caller who writes every element. */
export const roomFor = (floats: number, workspace?: Workspace): Float32Array =>
  workspace?.take(floats) ?? new Float32Array(floats);

/** Whatever `work` takes from the workspace, if there is one, is free again afterwards. */
export const temporarily = <T>(workspace: Workspace | undefined, work: () => T): T =>
  workspace ? workspace.during(work) : work();

export function copyOf(values: Float32Array, workspace?: Workspace): Float32Array {
  const copy = roomFor(values.length, workspace);
  copy.set(values);
  return copy;
}
