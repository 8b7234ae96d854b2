import { wrap } from "../../math/scalar.js";
import type { ByProcessor } from "../../radar/stream/settings.js";
import type { Plan } from "../../sim/plan/plan.js";
import { repeatSpeed } from "../predict/sinr-loss.js";
import type { TargetPrediction } from "../predict/targets.js";
import { footprintCells } from "../../sim/world/main-lobe.js";
import { pointState } from "../../sim/world/points.js";
import { type Finding, found, nameList } from "./findings.js";

/** Targets in this span of SINR, in decibels, are strong enough to raise a threshold but may escape subtraction. */
const FAINT_DB = { least: 6, most: 20 };

/** A Doppler bin is crowded by this many faint targets, if they are also this share of the footprint's cells. */
const CROWD = { targets: 4, share: 0.08 };

/** Pulses. */
const SHORT_CPI = 24;

type Predicted = ByProcessor<TargetPrediction[]>;

/** The probability of detection then hangs on the two echoes' relative phase and strength. */
function maskedWarning({ settings }: Plan, predicted: Predicted): Finding {
  const masked = Object.values(predicted).flatMap((targets) => targets.filter(({ maskedBy }) => maskedBy !== null));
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

/** Enough faint targets in one bin look like ground, to the detector and to adaptive training. */
function crowdWarning({ world, scenario, settings }: Plan, predicted: Predicted): Finding {
  if (scenario.targets.length < CROWD.targets) return false;
  const rates = scenario.targets.map((target) => pointState(world, target, world.dwellAt(0)).rangeRate);
  const binWidth = repeatSpeed(world) / settings.pulsesPerCpi;
  // A short CPI has no bins beside theirs to show that they are narrow in Doppler.
  const isShort = settings.pulsesPerCpi <= SHORT_CPI;
  const crowd = isShort ? CROWD.targets : Math.max(CROWD.targets, CROWD.share * footprintCells(world));
  const crowded = Object.entries(predicted).flatMap(([name, targets]) => {
    const faint = targets
      .map(({ id, sinrDb }, i) => ({ name, id, rate: rates[i], sinrDb: sinrDb ?? -Infinity }))
      .filter(({ sinrDb }) => sinrDb > FAINT_DB.least && sinrDb < FAINT_DB.most);
    const shareBin = (rate: number): number =>
      faint.filter((other) => Math.abs(wrap(other.rate - rate, repeatSpeed(world))) <= binWidth).length;
    return faint.filter(({ rate }) => shareBin(rate) >= crowd);
  });
  const names = nameList([...new Set(crowded.map(({ name }) => name))]);
  const ids = nameList([...new Set(crowded.map(({ id }) => id))]);
  return (
    crowded.length > 0 &&
    `Faint targets crowd one Doppler bin, where ${names} may take them for ground and find fewer than predicted: ${ids}. Above about ${FAINT_DB.most} dB of SINR they are subtracted reliably; raise radar.peakPower or radar.bandwidth.`
  );
}

/** Names each target whose neighbours take it beyond what its prediction can follow. */
export const neighbourWarnings = (plan: Plan, predicted: Predicted): string[] =>
  found([maskedWarning(plan, predicted), crowdWarning(plan, predicted)]);
