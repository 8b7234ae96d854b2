import type { Observable } from "rxjs";
import { detect, type ProcessedCpi } from "../radar/detect.js";
import type { Pulse } from "../radar/pulse.js";
import type { ProcessorName } from "../radar/settings.js";
import { drain } from "./drain.js";
import { type LinkBudget, linkBudget } from "./link-budget.js";
import { measureAttenuationDb } from "./measure-attenuation.js";
import type { Design, Plan } from "./plan.js";
import { pulses } from "./pulses.js";
import { type ProcessorResults, Scorer } from "./score.js";
import { scenarioWarnings } from "./warnings.js";
import { measureTargetSinrDb } from "./measure-sinr.js";

export interface RunResult {
  name: string | null;
  seed: number;
  cpis: number;
  design: Design;
  linkBudget: LinkBudget;
  processors: ProcessorResults;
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
    warnings: scenarioWarnings(plan),
  };
}

/** Simulates, cancels, detects and scores every CPI: what `dpca run --json` prints. */
export function run(plan: Plan, options: RunOptions = {}): RunResult {
  const result = processPulses(plan, options);
  const attenuation = measureAttenuationDb(plan);
  const sinrs = measureTargetSinrDb(plan);
  Object.entries(result.processors).forEach(([name, processor], i) => {
    processor.clutterAttenuationDb = attenuation[name as ProcessorName] ?? null;
    processor.targets.forEach((target, j) => (target.sinrDb = sinrs[i][j]));
  });
  return result;
}
