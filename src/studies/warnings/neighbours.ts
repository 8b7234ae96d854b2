import type { ByProcessor } from "../../radar/stream/settings.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { TargetPrediction } from "../theory/targets.js";
import { type Finding, found, nameList } from "../../support/findings.js";
import { isTraffic } from "../../scenario/traffic.js";

type Predicted = ByProcessor<TargetPrediction[]>;

/** The probability of detection then hangs on the two echoes' relative phase and strength. */
function maskedWarning({ settings }: Plan, predicted: Predicted): Finding {
  const masked = Object.values(predicted).flatMap((targets) =>
    targets.filter((each) => each.maskedBy !== null && !isTraffic(each)),
  );
  const pairs = [...new Set(masked.map(({ id, maskedBy }) => `${id} by ${maskedBy}`))];
  const remedy =
    settings.cfar.kind === "ground"
      ? "More radar.bandwidth or radar.pulsesPerCpi, or a processing.window with lower sidelobes, would part them"
      : "Use processing.cfar: ground, which subtracts neighbours";
  return (
    pairs.length > 0 &&
    `Masked by a neighbour, so the predicted probability of detection is rough: ${nameList(pairs)}. ${remedy}.`
  );
}

/** Names each target whose neighbours take it beyond what its prediction can follow. */
export const neighbourWarnings = (plan: Plan, predicted: Predicted): string[] =>
  found([maskedWarning(plan, predicted)]);
