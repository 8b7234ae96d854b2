import type { MapKernels } from "../../math/kernels/maps/reference.js";
import { osRank } from "./cfar-rules.js";
import type { TrainingWindow } from "./cfar-window.js";

/** SO's level is a mean of half the cells, and so at least half of their median: that many must lie below twice the level. */
const SO = { share: 1 / 4, slack: 2 };

/** The cells that could pass SO or OS: those that are `factor` times as strong as enough of their training cells. */
export function rankedCandidates(
  kernels: MapKernels,
  power: Float32Array,
  { runs, stride, count }: TrainingWindow,
  kind: string,
  factor: number,
): number[] {
  return kind === "os"
    ? kernels.outranking(power, { runs, stride, scale: factor }, osRank(count))
    : kernels.outranking(power, { runs, stride, scale: factor / SO.slack }, Math.ceil(SO.share * count));
}
