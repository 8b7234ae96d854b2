import { lazy, Memo } from "../../support/memo.js";
import { linspace, maximum, mean, sequence, toDb } from "../../math/scalar.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ByProcessor, ProcessorName } from "../../radar/stream/settings.js";
import { beamPlan, dwellOf, type Plan } from "../../sim/plan/plan.js";
import type { Miss } from "../../sim/scoring/score.js";
import {
  beamPassage,
  beamToward,
  isInWindow,
  SAMPLED_CPIS,
  SINR_CPIS,
  sinrCpis,
  spreadCpis,
} from "../../sim/scoring/beam-passage.js";
import type { PointState } from "../../sim/world/points.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { heardShare } from "../../sim/world/eclipse.js";
import { maskingOf } from "./masking.js";
import { ProcessorModel } from "./models/processor-model.js";
import { Scene, type ScenePoint } from "./scene.js";
import { firstBlindSpeed, repeatSpeed, turnOf } from "./sinr-loss.js";
import { chiefFault, idealPlan } from "./error-budget.js";
import { detectorOf } from "./models/detector-model.js";

/** Ranges within this share of each other share their clutter. */
const RANGE_STEP = 0.002;

/** Neighbours mask a target if they take this much from its probability of detection. */
const MASKED = 0.1;

/** A target counts as found if it is detected in at least this share of its CPIs. */
const FOUND = 0.5;

/** Speeds tried in asking whether a target would be seen at another. */
const OTHER_SPEEDS = 12;

/** A target's speed is to blame only if another would give it this many times the SINR. */
const MUCH_BETTER = 2;

/** A target is eclipsed if less than this share of its echo is heard. */
const ECLIPSED = 0.5;

/** Shadow is to blame if it hides a target in this share of its CPIs. */
const SHADED = 1 / 3;

const middleItem = <T>(items: readonly T[]): T => items[Math.floor(items.length / 2)];

/** What one processor is expected to make of one target. */
export interface TargetPrediction {
  /** As in the scenario. */
  id: string;
  /** In the nearest cell, so with the loss of lying between gates and bins. Null outside the range window, and in shadow. */
  sinrDb: number | null;
  /** In one CPI, averaged over those in which the beam is on it, with its neighbours and the chosen detector. */
  detectionProbability: number;
  /** The neighbour that takes a tenth or more from that probability, or null. */
  maskedBy: string | null;
  /** Why the probability is under a half. Null if it is not. */
  miss: Miss | null;
}

/** One target in one CPI, through one processor. */
interface Look {
  sinr: number;
  chance: number;
  /** The same if it had no neighbours. */
  chanceAlone: number;
  culprit?: ScenePoint;
  /** The share of CPIs in which it passes for a building. */
  stillShare: number;
}

/** Nothing can be predicted of a user's operator. */
export const isPredictable = ({ settings }: Plan, name: ProcessorName): boolean =>
  !processorOf(settings, name).operator;

export const predictable = (plan: Plan): ProcessorName[] =>
  plan.settings.processors.filter((name) => isPredictable(plan, name));

/** Predicts the scenario's targets, one at a time, sharing the work that they have in common. */
export class TargetPredictor {
  private readonly scenes = new Memo<Scene>(2 * (SAMPLED_CPIS + SINR_CPIS));
  private readonly covariances = new Memo<ClutterCovariance>(Infinity);
  private readonly models = new Memo<ProcessorModel>(Infinity);
  private readonly fault = lazy(() => chiefFault(this.plan));
  private readonly faultless = lazy((): TargetPredictor => new TargetPredictor(idealPlan(this.plan), this.cpis));

  /** With `cpis`, every target is judged over that many from the start of the run. */
  constructor(
    private readonly plan: Plan,
    private readonly cpis?: number,
  ) {}

  /** A target whose probability of detection is under `missedBelow` is given the reason. */
  predict(name: ProcessorName, index: number, missedBelow = FOUND): TargetPrediction {
    const { scenario } = this.plan;
    const target = scenario.targets[index];
    const looks = new Memo<Look | undefined>(Infinity);
    const lookAt = (cpi: number): Look | undefined => looks.get(cpi, () => this.look(name, index, cpi));
    const measured = this.cpis
      ? sequence(this.cpis, (cpi) => cpi)
      : sinrCpis(this.plan, target, Math.min(SINR_CPIS, scenario.radar.cpis));
    const sinrs = measured.flatMap((cpi) => lookAt(cpi)?.sinr ?? []);
    const scored = this.scoredCpis(index).map(lookAt);
    const chance = mean(scored.map((look) => look?.chance ?? 0));
    const lost = scored.map((look) => (look ? look.chanceAlone - look.chance : 0));
    const worstLook = scored[lost.indexOf(maximum(lost))];
    const maskedBy = mean(lost) >= MASKED ? (worstLook?.culprit?.name ?? null) : null;
    const reason = chance < missedBelow ? this.hindrance(name, index, maskedBy !== null) : null;
    return {
      id: target.id,
      sinrDb: sinrs.length > 0 ? toDb(mean(sinrs)) : null,
      detectionProbability: chance,
      maskedBy,
      miss: reason && { reason, maskedBy: reason === "masked" ? maskedBy : null },
    };
  }

  /** What most stands in a target's way, whether or not it is enough to hide it. */
  private hindrance(name: ProcessorName, index: number, isMasked: boolean): Miss["reason"] {
    const { world, scenario } = this.plan;
    const cpis = this.scoredCpis(index);
    const pointAt = (cpi: number): ScenePoint => this.sceneAt(cpi).points[index];
    const inWindow = cpis.filter((cpi) => isInWindow(this.plan.planAt(cpi).world, pointAt(cpi).state));
    if (inWindow.length === 0) return "outside the range window";
    const shaded = inWindow.filter((cpi) => pointAt(cpi).state.isInShadow);
    const isLit = !!beamPassage(this.plan, scenario.targets[index]);
    if (isLit && shaded.length >= SHADED * inWindow.length) return "in shadow";
    if (isMasked) return "masked";
    if (!isLit) return "outside the beam";
    const cpi = middleItem(inWindow.filter((each) => !shaded.includes(each)));
    const point = pointAt(cpi);
    if (heardShare(this.plan.planAt(cpi).scenario.radar, point.state.apparentRange) < ECLIPSED) return "eclipsed";
    const fault = this.fault();
    if (fault && this.faultless().predict(name, index).miss === null) return `clutter left by ${fault}`;
    const stillShare = this.look(name, index, middleItem(cpis))?.stillShare ?? 0;
    const isTakenForStill = stillShare >= MASKED;
    if (!isTakenForStill && !this.isSeenAtAnotherSpeed(name, point, cpi)) return "too weak";
    const fold = this.modelAt(name, point.state, cpi).filter.axes.velocityAmbiguity;
    const isSlow = Math.abs(point.state.radialVelocity) < Math.min(fold, firstBlindSpeed(world, name)) / 2;
    return isSlow ? "in the notch" : "at a blind speed";
  }

  private scoredCpis(index: number): number[] {
    return this.cpis ? sequence(this.cpis, (cpi) => cpi) : spreadCpis(this.plan, this.plan.scenario.targets[index]);
  }

  private sceneAt(cpi: number): Scene {
    return this.scenes.get(cpi, () => new Scene(this.plan.planAt(cpi).world, dwellOf(this.plan, cpi)));
  }

  /** The processor at a point's range, in the beam that is nearest to it. */
  private modelAt(name: ProcessorName, state: PointState, cpi: number): ProcessorModel {
    const plan = this.plan.planAt(cpi);
    const kind = plan.schedule.kindAt(cpi);
    const step = Math.round(Math.log(state.apparentRange) / RANGE_STEP);
    const sine = beamToward(plan.world, state);
    const range = Math.exp(step * RANGE_STEP);
    const covariance = this.covariances.get([step, kind], () => new ClutterCovariance(plan.world, range));
    return this.models.get([name, step, sine, kind], () => new ProcessorModel(beamPlan(plan, sine), name, covariance));
  }

  /** The best of the nearest cell and the bins beside it, which may hold less clutter. Undefined outside the window, and in shadow. */
  private look(name: ProcessorName, index: number, cpi: number): Look | undefined {
    const detector = detectorOf(this.plan);
    const { world } = this.plan.planAt(cpi);
    const scene = this.sceneAt(cpi);
    const target = scene.points[index];
    const { state, swerling } = target;
    if (!isInWindow(world, state) || state.isInShadow) return undefined;
    const model = this.modelAt(name, state, cpi);
    const { binTurn } = model.filter;
    const nearest = binTurn * Math.round(turnOf(world, state.rangeRate) / binTurn);
    const straddle = target.cellShare();
    const gate = target.peakGate();
    const neighbours = scene.neighboursOf(target);
    const beside = [0, -binTurn, binTurn].map((offset) => nearest + offset);
    // Adaptive weights on alternating pulses read each bin twice, and an echo off the beam's axis may show in either.
    const isReadTwice = model.filter.isAdaptive && this.plan.settings.scheme === "alternating";
    const turns = isReadTwice ? [...beside, ...beside.map((turn) => turn + Math.PI)] : beside;
    const cells = turns.map((turn) => {
      const filter = model.filter.tunedTo(turn);
      const sinr = straddle * filter.sinr(target.echo());
      const cell = { world, detector, target, gate, model: model.filter, filter, sinr };
      const masking = maskingOf(cell, neighbours);
      const chanceAt = (rise: number): number => detector.probability((model.trainingGain * sinr) / rise, swerling);
      return {
        sinr: sinr / (1 + masking.fixedPower),
        chance: chanceAt(masking.thresholdRise),
        chanceAlone: chanceAt(1),
        culprit: masking.culprit,
      };
    });
    const [{ sinr, culprit }] = cells;
    const kept = 1 - model.stillShare(state, target.echo(), straddle, nearest);
    return {
      sinr,
      culprit,
      stillShare: 1 - kept,
      chance: kept * maximum(cells.map(({ chance }) => chance)),
      chanceAlone: kept * maximum(cells.map(({ chanceAlone }) => chanceAlone)),
    };
  }

  private isSeenAtAnotherSpeed(name: ProcessorName, point: ScenePoint, cpi: number): boolean {
    const { world } = this.plan.planAt(cpi);
    const { state, swerling } = point;
    const model = this.modelAt(name, state, cpi);
    const gain = model.trainingGain * point.cellShare();
    const sinrAt = (own: number): number => {
      const rangeRate = state.rangeRate - state.radialVelocity + own;
      return gain * model.filter.sinr({ ...point.echo(), turn: turnOf(world, rangeRate) });
    };
    const best = maximum(linspace(0, repeatSpeed(world) / 2, OTHER_SPEEDS).map(sinrAt));
    const isMuchBetter = best > MUCH_BETTER * sinrAt(state.radialVelocity);
    return isMuchBetter && detectorOf(this.plan).probability(best, swerling) >= FOUND;
  }
}

/** Each target as each processor will see it. With `cpis`, over that many from the start of the run. */
export function predictTargets(plan: Plan, cpis?: number): ByProcessor<TargetPrediction[]> {
  const predictor = new TargetPredictor(plan, cpis);
  const processors = predictable(plan);
  const rows = plan.scenario.targets.map((_, index) => processors.map((name) => predictor.predict(name, index)));
  return Object.fromEntries(processors.map((name, processor) => [name, rows.map((row) => row[processor])]));
}
