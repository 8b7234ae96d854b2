import { add, type Complex, type ComplexArray, multiply, pack, polar } from "../../../math/complex.js";
import { extended } from "../../../support/extended.js";
import { type HermitianMatrix, whitenedProduct } from "../../../math/linear/hermitian.js";
import { lazy } from "../../../support/memo.js";
import { mean, sequence, wrap } from "../../../math/scalar.js";
import { isStill } from "../../../radar/detection/signature-tests.js";
import { processorOf } from "../../../radar/clutter-filter/processors.js";
import { statePair } from "../../../radar/stream/wiring.js";
import type { ProcessorName } from "../../../radar/stream/settings.js";
import { Signatures } from "../../../radar/detection/signatures.js";
import type { Plan } from "../../../sim/plan/plan.js";
import { trainingOf } from "../../../sim/plan/training-supply.js";
import type { PointState } from "../../../sim/world/points.js";
import type { ClutterCovariance } from "../../../sim/world/clutter/covariance.js";
import { FilterModel } from "./filter-model.js";
import type { Signal } from "./signal.js";
import { firstBlindSpeed, repeatSpeed } from "../sinr-loss.js";

/** The test for buildings matters out to this share of the ground's speed at the edge of the half-power beam. */
const NOTCH_REACH = 0.5;

/** Samples of interference that the test is tried on near the notch. */
const INTERFERENCE_SAMPLES = 12;

/** Irrational steps, in turns, that spread a lattice's levels and phases evenly. */
const LATTICE = { level: Math.SQRT2, firstPhase: Math.sqrt(3), secondPhase: (1 + Math.sqrt(5)) / 2 };

/** Vectors that stand evenly for Gaussian interference of a 2 × 2 covariance. */
function samplesOf(covariance: HermitianMatrix): ComplexArray[] {
  const factor = covariance.copy().factorise();
  // A unit complex Gaussian has exponential power, −ln(quantile), and a uniform phase.
  const unit = (quantile: number, turns: number): Complex => polar(Math.sqrt(-Math.log(quantile)), 2 * Math.PI * turns);
  return sequence(INTERFERENCE_SAMPLES, (i) => {
    const first = unit(((i + 0.5) * LATTICE.level) % 1, i * LATTICE.firstPhase);
    const second = unit((i + 0.5) / INTERFERENCE_SAMPLES, i * LATTICE.secondPhase);
    return pack([
      multiply(factor.element(0, 0), first),
      add(multiply(factor.element(1, 0), first), multiply(factor.element(1, 1), second)),
    ]);
  });
}

/** One processor at one range: its filter, what its training costs, and whether it takes an echo for a building. */
export class ProcessorModel {
  readonly filter: FilterModel;
  /** The share of the SINR that weights trained on K cells keep: (K + 2 − N)/(K + 1), after Reed, Mallett and Brennan. */
  readonly trainingGain: number;
  private readonly states?: { model: () => FilterModel; signatures: Signatures };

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
    this.states = {
      model: lazy(() => (name === "adaptive" ? this.filter : new FilterModel("adaptive", settings, covariance))),
      signatures: new Signatures(statePair(settings), settings, repeatSpeed(plan.world)),
    };
  }

  /**
   * The share of CPIs in which the detector's own test takes an echo for a building. `gain` is the gate's share of the
   * echo. Near the notch the test is tried on a fixed set of interference samples, and elsewhere on the echo alone.
   */
  stillShare(state: PointState, signal: Signal, gain: number): number {
    if (!this.states || signal.isWhite) return 0;
    const { world, settings } = this.plan;
    const { model, signatures } = this.states;
    const observed = model().observe(signal);
    const noise = signatures.noiseFactor(state.rangeRate);
    const echo = noise.whiten(observed.vector).map((value) => value * Math.sqrt(gain));
    const interference = whitenedProduct(observed.interference.factorise(), noise);
    const sighting = {
      rangeM: state.apparentRange,
      velocityMps: state.rangeRate,
      velocityErrorMps: 0,
      interference,
      cells: settings.gates / world.compression.independentStride,
      noise: 1,
      isOverGround: true,
    };
    const ownSpeed = Math.abs(wrap(state.radialVelocity, firstBlindSpeed(world, "dpca")));
    const isNearNotch = ownSpeed < NOTCH_REACH * world.speed * (settings.nominal?.halfPowerSine ?? 0);
    const echoes = isNearNotch
      ? samplesOf(interference).map((sample) => echo.map((value, i) => value + sample[i]))
      : [echo];
    return mean(echoes.map((each) => Number(isStill(extended(sighting, { echo: each }), signatures))));
  }
}
