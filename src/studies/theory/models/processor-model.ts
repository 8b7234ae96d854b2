import { inner } from "../../../math/complex.js";
import { fromDb, toDb, wrap } from "../../../math/scalar.js";
import { processorOf, PROCESSORS } from "../../../radar/clutter-filter/processors.js";
import type { ProcessorName } from "../../../radar/stream/settings.js";
import type { Plan } from "../../../sim/plan/plan.js";
import { trainingOf } from "../../../sim/plan/training-supply.js";
import type { ClutterCovariance } from "../../../sim/world/clutter/covariance.js";
import { type PointState, pointTone } from "../../../sim/world/points.js";
import { lazy } from "../../../support/memo.js";
import { detectionProbability } from "../../../radar/detection/detection-theory.js";
import { firstBlindSpeed, onAxis, rangeTaperGain } from "../sinr-loss.js";
import { type Echo, FilterModel } from "./filter-model.js";
import { BUILDING_OVER_GROUND } from "../../../radar/detection/discretes.js";
import { detectorOf } from "./detector-model.js";

/** A smaller chance than this is not worth testing against the detector's rule for buildings. */
const SLIGHT_CHANCE = 0.005;

/** One processor at one range: its filter, what its training costs, and whether it takes an echo for still ground. */
export class ProcessorModel {
  readonly filter: FilterModel;
  /** The share of the SINR that weights trained on K cells keep: (K + 2 − N)/(K + 1), after Reed, Mallett and Brennan. */
  readonly trainingGain: number;
  /** The weights in one bin with which echoes are tested for motion. Undefined if they are not. */
  private readonly inOneBin?: () => FilterModel;

  constructor(
    private readonly plan: Plan,
    name: ProcessorName,
    private readonly covariance: ClutterCovariance,
  ) {
    const { settings } = plan;
    const processor = processorOf(settings, name);
    this.filter = new FilterModel(processor, settings, covariance);
    const { weights, cells } = trainingOf(plan, name);
    this.trainingGain = weights > 0 ? Math.max(1, cells + 2 - weights) / (cells + 1) : 1;
    if (settings.cfar.kind !== "ground" || processor.plain) return;
    const hasOneBin = name === "adaptive" || processor.isEqualised;
    this.inOneBin = lazy(() => (hasOneBin ? this.filter : new FilterModel(PROCESSORS.adaptive, settings, covariance)));
  }

  /** The chance of detecting the reference target on the beam's axis, `riseDb` stronger. Without `inClutter` it meets noise alone. */
  detection(velocity: number, { inClutter = true, riseDb = 0 } = {}): number {
    const { world, scenario } = this.plan;
    const { rcsDbsm, swerling } = scenario.prediction;
    const state = onAxis(world, velocity, fromDb(rcsDbsm + riseDb), this.covariance.range);
    const echo = pointTone(world, state);
    const filter = this.filter.tunedTo(echo.turn);
    const gain = rangeTaperGain(world);
    const sinr = gain * this.trainingGain * filter.sinr(echo);
    const chance = detectorOf(this.plan).probability(inClutter ? sinr : sinr * filter.interferenceToNoise(), swerling);
    return inClutter && chance > SLIGHT_CHANCE ? chance * (1 - this.stillShare(state, echo, gain)) : chance;
  }

  /**
   * The share of CPIs in which an echo near the notch fails the clutter-subspace test. The test meets it with ground as
   * strong as itself, so its SINR there is sᴴ(R + |s|²·C/tr C)⁻¹s. An echo too strong to be a building
   * passes. `gain` is the gate's share of the echo, and `turn` is its bin's Doppler.
   */
  stillShare(state: PointState, echo: Echo, gain: number, turn = echo.turn): number {
    const { world, settings, scenario } = this.plan;
    const ownSpeed = Math.abs(wrap(state.radialVelocity, firstBlindSpeed(world, "dpca")));
    const isNearNotch = ownSpeed < world.speed * (settings.nominal?.halfPowerSine ?? 0);
    if (!this.inOneBin || echo.isWhite || !isNearNotch) return 0;
    const own = this.inOneBin().observe(turn, echo);
    if (gain * inner(own.vector, own.vector).re > BUILDING_OVER_GROUND * own.clutter.trace) return 0;
    const hasMoreBins = this.filter.isAdaptive && this.filter !== this.inOneBin();
    const { vector, interference, clutter } = hasMoreBins ? this.filter.observe(turn, echo) : own;
    const signal = vector.map((value) => value * Math.sqrt(gain));
    if (clutter.trace > 0) interference.add(clutter, inner(signal, signal).re / clutter.trace);
    const whitened = interference.factorise().whiten(signal);
    const budget = settings.cfar.pfa * this.filter.axes.bins * settings.gates;
    const pfa = budget / Math.max(1, scenario.targets.length);
    return pfa < 1 ? 1 - detectionProbability(toDb(inner(whitened, whitened).re), { pfa }) : 0;
  }
}
