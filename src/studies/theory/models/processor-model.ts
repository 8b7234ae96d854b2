import { inner } from "../../../math/complex.js";
import { wrap } from "../../../math/scalar.js";
import { processorOf } from "../../../radar/clutter-filter/processors.js";
import type { ProcessorName } from "../../../radar/stream/settings.js";
import type { Plan } from "../../../sim/plan/plan.js";
import { trainingOf } from "../../../sim/plan/training-supply.js";
import type { ClutterCovariance } from "../../../sim/world/clutter/covariance.js";
import type { PointState } from "../../../sim/world/points.js";
import { lazy } from "../../../support/memo.js";
import { detectionProbability } from "../../../radar/detection/detection-theory.js";
import { toDb } from "../../../math/scalar.js";
import { firstBlindSpeed } from "../sinr-loss.js";
import { FilterModel } from "./filter-model.js";
import type { Signal } from "./signal.js";
import { BUILDING_OVER_GROUND } from "../../../radar/detection/discretes.js";

/** One processor at one range: its filter, what its training costs, and whether it takes an echo for still ground. */
export class ProcessorModel {
  readonly filter: FilterModel;
  /** The share of the SINR that weights trained on K cells keep: (K + 2 − N)/(K + 1), after Reed, Mallett and Brennan. */
  readonly trainingGain: number;
  private readonly states?: Record<"inOneBin" | "best", () => FilterModel>;

  constructor(
    private readonly plan: Plan,
    name: ProcessorName,
    covariance: ClutterCovariance,
  ) {
    const { settings } = plan;
    this.filter = new FilterModel(name, settings, covariance);
    const { weights, cells } = trainingOf(plan, name);
    this.trainingGain = weights > 0 ? Math.max(1, cells + 2 - weights) / (cells + 1) : 1;
    if (settings.cfar.kind !== "ground" || processorOf(settings, name).plain) return;
    const inOneBin = lazy(() =>
      name === "adaptive" || processorOf(settings, name).isEqualised
        ? this.filter
        : new FilterModel("adaptive", settings, covariance),
    );
    this.states = { inOneBin, best: () => (this.filter.isAdaptive ? this.filter : inOneBin()) };
  }

  /**
   * The share of CPIs in which an echo near the notch fails the clutter-subspace test. The test meets it with ground as
   * strong as itself, so its SINR there is sᴴ(R + |s|²·C/tr C)⁻¹s. An echo too strong to be a building
   * passes. `gain` is the gate's share of the echo.
   */
  stillShare(state: PointState, signal: Signal, gain: number): number {
    const { world, settings, scenario } = this.plan;
    const ownSpeed = Math.abs(wrap(state.radialVelocity, firstBlindSpeed(world, "dpca")));
    const isNearNotch = ownSpeed < world.speed * (settings.nominal?.halfPowerSine ?? 0);
    if (!this.states || signal.isWhite || !isNearNotch) return 0;
    const [inOneBin, best] = [this.states.inOneBin(), this.states.best()];
    const own = inOneBin.observe(signal);
    if (gain * inner(own.vector, own.vector).re > BUILDING_OVER_GROUND * own.clutter.trace) return 0;
    const { vector, interference, clutter } = best === inOneBin ? own : best.observe(signal);
    const echo = vector.map((value) => value * Math.sqrt(gain));
    if (clutter.trace > 0) interference.add(clutter, inner(echo, echo).re / clutter.trace);
    const whitened = interference.factorise().whiten(echo);
    const budget = settings.cfar.pfa * this.filter.axes.bins * settings.gates;
    const pfa = budget / Math.max(1, scenario.targets.length);
    return pfa < 1 ? 1 - detectionProbability(toDb(inner(whitened, whitened).re), { pfa }) : 0;
  }
}
