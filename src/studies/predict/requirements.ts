import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { RadarScenario, RequirementsSection } from "../../scenario/scenario.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { ProcessorResult } from "../../sim/scoring/score.js";
import { lazy } from "../../support/memo.js";
import { expectedAttenuationDb } from "../theory/attenuation.js";
import { axisResponse } from "../theory/responses.js";
import { TargetPredictor } from "../theory/targets.js";
import { blindSpeedSpan } from "../theory/sinr-loss.js";

/** One of a scenario's `requirements`, and how the radar fared against it. */
export interface RequirementResult {
  /** Its key in that section. */
  key: Exclude<keyof RequirementsSection, "processor">;
  /** The processor that was judged. */
  processor: string;
  /** The limit, in the key's unit. */
  required: number;
  /** The radar's figure. Null if it has none, as for a processor that sees nothing or has no blind speed. */
  achieved: number | null;
  /** Null if it could not be judged. */
  isMet: boolean | null;
  /** How the figure was found, or else why the requirement could not be judged. */
  basis: string;
}

type Key = RequirementResult["key"];

/** A figure and how it was found. It is infinite where there is no such speed. Without one, `basis` says why not. */
type Finding = { value?: number; basis: string };

/** The keys whose figure must be no more than the limit. The others' must be no less. */
export const UPPER_LIMITS: readonly Key[] = ["slowestDetected", "gainLossDb", "falseAlarmsPerCpi"];

/** The part of a run's or a replay's result that requirements are judged by. */
interface Counts {
  processors: Partial<Record<string, ProcessorResult>>;
  cpis: number;
}

const predicted = (value: number): Finding => ({ value, basis: "predicted" });
const measured = (value: number): Finding => ({ value, basis: "measured" });

function findersFor(plan: Plan, name: ProcessorName, run?: Counts): Record<Key, (required: number) => Finding> {
  const { scenario, design, settings } = plan;
  const result = run?.processors[name];
  const response = lazy(() => axisResponse(plan, name));
  return {
    slowestDetected: () => predicted(response().slowest() ?? Infinity),
    firstBlindSpeed(required) {
      const [first] = response().blindSpeeds();
      if (first === undefined && required > blindSpeedSpan(plan))
        return { basis: "it lies beyond the speeds that are predicted" };
      return { value: first ?? Infinity, basis: `predicted as a loss of ${-scenario.prediction.mdvLossDb} dB` };
    },
    clutterAttenuationDb() {
      if (!scenario.clutter) return { basis: "there is no clutter" };
      if (result?.clutterAttenuationDb != null) return measured(result.clutterAttenuationDb);
      const expected = expectedAttenuationDb(plan, name);
      return expected === null ? { basis: "it is not a fixed canceller" } : predicted(expected);
    },
    gainLossDb: () => predicted(processorOf(settings, name).plain ? 0 : design.gainLossDb),
    detectionProbability() {
      if (scenario.targets.length === 0) return { basis: "there are no targets" };
      if (run && result)
        return measured(
          Math.min(...result.targets.map((each) => each.cpisDetected / (each.cpisInBeam || run.cpis))) || 0,
        );
      const predictor = new TargetPredictor(plan);
      return predicted(Math.min(...scenario.targets.map((_, i) => predictor.predict(name, i).detectionProbability)));
    },
    falseAlarmsPerCpi: () =>
      run && result ? measured(Number(result.falseAlarms) / run.cpis) : { basis: "only a run counts them" },
  };
}

/** The one that the requirements name, or else the last. */
export const judgedProcessor = ({ requirements, processing }: RadarScenario): ProcessorName =>
  requirements?.processor ?? processing.processors[processing.processors.length - 1];

/** Judges by what a run or a replay measured where it can, and otherwise by prediction. Undefined without requirements. */
export function judgeRequirements(
  plan: Plan,
  run?: Counts,
  processor = judgedProcessor(plan.scenario),
): RequirementResult[] | undefined {
  const { requirements } = plan.scenario;
  if (!requirements) return undefined;
  const limits = { ...requirements, processor: undefined };
  const finders = findersFor(plan, processor, run);
  const isRun = plan.settings.processors.includes(processor);
  const given = Object.entries(limits).filter(([, required]) => required !== undefined) as [Key, number][];
  return given.map(([key, required]) => {
    const { value, basis }: Finding = isRun ? finders[key](required) : { basis: `${processor} is not run` };
    if (value === undefined) return { key, processor, required, achieved: null, isMet: null, basis };
    const isMet = UPPER_LIMITS.includes(key) ? value <= required : value >= required;
    return { key, processor, required, achieved: Number.isFinite(value) ? value : null, isMet, basis };
  });
}
