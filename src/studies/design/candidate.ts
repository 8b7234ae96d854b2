import { lazy } from "../../support/memo.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { Design, Plan } from "../../sim/plan/plan.js";
import { axisResponse } from "../theory/responses.js";
import { firstBlindSpeed, matchedSnr } from "../theory/sinr-loss.js";
import { commonFold } from "../theory/stagger.js";
import { fromDb } from "../../math/scalar.js";
import { bestOver } from "../theory/slowest.js";

/** One setting of the radar, and how it does. */
export interface Candidate extends Design {
  /** The pulse repetition frequency, in hertz. */
  prfHz: number;
  /** With a stagger, all of its PRFs. The mix, the gain and the range are then the worst of theirs. */
  staggerHz?: number[];
  /** The least radial speed at which the reference target is seen, in m/s. Null if it is seen at none. */
  slowestDetectedMps: number | null;
  /** Where that is null: whether the target is too weak even in noise alone, or the ground hides it. */
  seesNothingFor: "power" | "clutter" | null;
  /**
   * The half-width of the clutter notch at `prediction.mdvLossDb`, in m/s. Null if the loss is worse at every speed.
   */
  mdvMps: number | null;
  /** The slowest speed beyond the notch that is hidden again, in m/s. */
  firstBlindSpeedMps: number;
  /** c/(2·PRF), in metres. */
  unambiguousRangeM: number;
}

/** A setting that has been tried. The figures that a search does not rank by are worked out only on request. */
export interface Trial {
  plan: Plan;
  /** Lower is better. Settings that see nothing rank last, by SINR; those that see a target at rest rank first, by their notch. */
  cost: number;
  firstBlindSpeed(): number;
  describe(): Candidate;
}

/** More than any speed in m/s. */
export const SEES_NOTHING = 1e5;

export function tryPlan(plan: Plan, processor: ProcessorName): Trial {
  const { world, settings, scenario } = plan;
  const byPrf = plan.eachPrf().sort((a, b) => a.settings.prf - b.settings.prf);
  const [{ design }] = byPrf;
  const { loss, slowest, mdv, blindSpeeds, whyNothingIsSeen } = axisResponse(plan, processor);
  const slowestDetectedMps = slowest();
  const firstBlind = lazy(() => {
    const nulls = plan.eachPrf().map((each) => firstBlindSpeed(each.world, processor));
    const sharedNull = commonFold(nulls, nulls[0] / settings.pulsesPerCpi);
    return Math.min(sharedNull, ...blindSpeeds());
  });
  const bestSinr = (): number => matchedSnr(world) * fromDb(scenario.prediction.rcsDbsm + bestOver(plan, loss));
  const costOf = (): number => {
    if (slowestDetectedMps === null) return SEES_NOTHING * (1 + 1 / (1 + bestSinr()));
    return slowestDetectedMps > 0 ? slowestDetectedMps : -1 / (1 + (mdv() ?? SEES_NOTHING));
  };
  return {
    plan,
    cost: costOf(),
    firstBlindSpeed: firstBlind,
    describe: lazy(() => ({
      ...design,
      prfHz: settings.prf,
      ...(scenario.radar.stagger && { staggerHz: scenario.radar.stagger }),
      slowestDetectedMps,
      seesNothingFor: slowestDetectedMps === null ? whyNothingIsSeen() : null,
      mdvMps: mdv(),
      firstBlindSpeedMps: firstBlind(),
      unambiguousRangeM: byPrf[byPrf.length - 1].world.unambiguousRange,
    })),
  };
}
