import type { ByProcessor } from "../../radar/stream/settings.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { TargetPrediction } from "../theory/targets.js";
import { nameList } from "../../support/findings.js";
import { isTraffic } from "../../scenario/traffic.js";

/** Names each masked target. Its probability of detection hangs on the two echoes' relative phase and strength. */
export function neighbourWarnings({ settings }: Plan, predicted: ByProcessor<TargetPrediction[]>): string[] {
  const masked = Object.values(predicted).flatMap((targets) =>
    targets.filter((each) => each.maskedBy !== null && !isTraffic(each)),
  );
  if (masked.length === 0) return [];
  const pairs = [...new Set(masked.map(({ id, maskedBy }) => `${id} by ${maskedBy}`))];
  const remedy =
    settings.cfar.kind === "ground"
      ? "More radar.bandwidth or radar.pulsesPerCpi, or a processing.window with lower sidelobes, would part them"
      : "Use processing.cfar: ground, which subtracts neighbours";
  return [`Masked by a neighbour, so the predicted probability of detection is rough: ${nameList(pairs)}. ${remedy}.`];
}
