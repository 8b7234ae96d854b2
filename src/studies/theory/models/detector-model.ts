import { fromDb, toDb } from "../../../math/scalar.js";
import { cfarRule, type CfarRule, thresholdFactor } from "../../../radar/detection/cfar-rules.js";
import { TrainingWindow } from "../../../radar/detection/cfar-window.js";
import { groundWindow } from "../../../radar/detection/ground-detector.js";
import { cfarDetectionCurve } from "../../../radar/detection/detection-theory.js";
import type { Plan } from "../../../sim/plan/plan.js";
import { perNumber, perObject } from "../../../support/memo.js";

/** Decibels between the points of a tabulated curve. Straight lines between them are good to 0.0002. */
const CURVE_STEP_DB = 0.1;

type Curve = (sinr: number) => number;

/** Probability of detection against SINR, computed only where it is asked for. */
function tabulatedCurve(rule: CfarRule, pfa: number, swerling: number): Curve {
  const exact = cfarDetectionCurve(rule, pfa);
  const node = perNumber((index) => exact(fromDb(index * CURVE_STEP_DB), swerling));
  return (sinr) => {
    const position = toDb(sinr) / CURVE_STEP_DB;
    const below = Math.floor(position);
    return node(below) + (position - below) * (node(below + 1) - node(below));
  };
}

/** The scenario's detector, as prediction sees it. */
export class DetectorModel {
  readonly isForGround: boolean;
  readonly window: TrainingWindow;
  readonly rule: CfarRule;
  /** The threshold over the mean interference. */
  readonly threshold: number;
  private readonly curveOf = perNumber((swerling) => tabulatedCurve(this.rule, this.pfa, swerling));

  constructor(
    plan: Plan,
    private readonly pfa = plan.settings.cfar.pfa,
  ) {
    const { gates, cfar } = plan.settings;
    const { independentStride } = plan.world.compression;
    const { kind = "ground" } = cfar;
    this.isForGround = kind === "ground";
    this.window = this.isForGround
      ? groundWindow(gates, independentStride, cfar)
      : new TrainingWindow(gates, independentStride, cfar);
    this.rule = cfarRule(kind === "ground" ? "ca" : kind, this.window.count);
    this.threshold = thresholdFactor(this.rule, pfa);
  }

  /** In one CPI. An echo that is white in Doppler is Gaussian in a bin. */
  probability(sinr: number, swerling: number): number {
    return this.curveOf(swerling === 2 || swerling === 4 ? 1 : swerling)(sinr);
  }
}

/** At the plan's own probability of false alarm. */
export const detectorOf = perObject((plan: Plan) => new DetectorModel(plan));
