import type { Observable } from "rxjs";
import { lazy } from "../../support/memo.js";
import { detect, type ProcessedCpi } from "../../radar/detect.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { ProcessorName } from "../../radar/settings.js";
import { drain } from "../../support/drain.js";
import { type LinkBudget, linkBudget } from "../../sim/plan/link-budget.js";
import { measureAttenuationDb } from "./measure-attenuation.js";
import type { Design, Plan } from "../../sim/plan/plan.js";
import { pulses } from "../../sim/echoes/pulses.js";
import { TargetPredictor } from "../predict/targets.js";
import { isFound, type Miss, type ProcessorResults, Scorer } from "../../sim/scoring/score.js";
import type { LeftOut } from "../../sim/plan/training-supply.js";
import { scenarioWarnings } from "../warnings/warnings.js";
import { measureTargetSinrDb } from "./measure-sinr.js";

export interface RunResult {
  name: string | null;
  seed: number;
  cpis: number;
  design: Design;
  linkBudget: LinkBudget;
  processors: ProcessorResults;
  /** Processors that were asked for but could not run. */
  leftOut: LeftOut[];
  warnings: string[];
}

export interface RunOptions {
  /** In place of `pulses(plan)`, to tap or change the stream. It must emit synchronously. */
  source?: Observable<Pulse>;
  /** Sees each CPI's maps, which the result does not keep. */
  onCpi?: (processed: ProcessedCpi) => void;
}

/** Detects and scores a stream of pulses, simulated or recorded. */
export function processPulses(plan: Plan, { source = pulses(plan), onCpi }: RunOptions, hasTruth = true): RunResult {
  const scorer = new Scorer(plan.world, plan.settings.processors, hasTruth);
  drain(source.pipe(detect(plan.settings)), (processed) => {
    scorer.add(processed);
    onCpi?.(processed);
  });
  return {
    name: plan.scenario.name ?? null,
    seed: plan.scenario.seed,
    cpis: scorer.cpis,
    design: plan.design,
    linkBudget: linkBudget(plan.world),
    processors: scorer.results(),
    leftOut: plan.leftOut,
    warnings: scenarioWarnings(plan),
  };
}

/** A target that is predicted to be this likely has no hindrance that could account for missing it. */
const NEAR_CERTAIN = 0.95;

function explainMiss(predictor: TargetPredictor, name: ProcessorName, index: number): Miss {
  const { miss, maskedBy, detectionProbability } = predictor.predict(name, index);
  if (miss) return miss;
  return detectionProbability > NEAR_CERTAIN
    ? { reason: "unexplained", maskedBy: null }
    : predictor.hindrance(name, index, maskedBy);
}

/** Simulates, cancels, detects and scores every CPI: what `dpca run --json` prints. */
export function run(plan: Plan, options: RunOptions = {}): RunResult {
  const result = processPulses(plan, options);
  const attenuation = measureAttenuationDb(plan);
  const sinrs = measureTargetSinrDb(plan);
  const predictor = lazy(() => new TargetPredictor(plan));
  Object.entries(result.processors).forEach(([name, processor], i) => {
    processor.clutterAttenuationDb = attenuation[name as ProcessorName] ?? null;
    processor.targets.forEach((target, j) => {
      target.sinrDb = sinrs[i][j];
      if (!isFound(target, result.cpis)) target.miss = explainMiss(predictor(), name as ProcessorName, j);
    });
  });
  return result;
}
