import { mean, sequence, toDb } from "../../math/scalar.js";
import { cfarRule } from "../../radar/cfar-rules.js";
import { TrainingWindow } from "../../radar/cfar-window.js";
import { cfarDetectionCurve } from "../../radar/detection-theory.js";
import type { ProcessorName } from "../../radar/settings.js";
import { gateGain } from "../../radar/waveform.js";
import type { Plan } from "../plan.js";
import { pointState, pointVoltages } from "../world/points.js";
import { ClutterCovariance } from "./covariance.js";
import { FilterModel } from "./filter-model.js";
import { turnOf } from "./sinr-loss.js";

/** A target's SINR is measured, and predicted, over the run's first few CPIs. */
export const SINR_CPIS = 4;

export interface TargetPrediction {
  id: string;
  /** In the nearest cell, so with the loss of lying between gates and bins. Null outside the range window. */
  sinrDb: number | null;
  /** In one CPI, in the best of that cell and the bins beside it, which may hold less clutter. */
  detectionProbability: number;
}

/** Probability of detection against SINR for the scenario's CFAR. An echo that is white in Doppler is Gaussian in a bin. */
export function detectionCurve(
  { settings, world }: Plan,
  pfa = settings.cfar.pfa,
): (sinr: number, swerling: number) => number {
  const { count } = new TrainingWindow(settings.gates, world.compression.independentStride, settings.cfar);
  const { kind = "ca" } = settings.cfar;
  const curve = cfarDetectionCurve(cfarRule(kind === "ground" ? "ca" : kind, count), pfa);
  return (sinr, swerling) => curve(sinr, swerling === 2 || swerling === 4 ? 1 : swerling);
}

/** Each target as each processor will see it, over the first `cpis` CPIs. */
export function predictTargets(
  plan: Plan,
  cpis = Math.min(SINR_CPIS, plan.scenario.radar.cpis),
): Partial<Record<ProcessorName, TargetPrediction[]>> {
  const { world, settings, scenario } = plan;
  const probability = detectionCurve(plan);
  const built = new Map<number, FilterModel[]>();
  // Ranges within 0.2% of each other share their clutter.
  const modelsAt = (range: number): FilterModel[] => {
    const key = Math.round(500 * Math.log(range));
    if (!built.has(key)) {
      const covariance = new ClutterCovariance(world, Math.exp(key / 500));
      built.set(
        key,
        settings.processors.map((name) => new FilterModel(name, settings, covariance)),
      );
    }
    return built.get(key) as FilterModel[];
  };
  const sinrs = scenario.targets.map((target) =>
    sequence(cpis, (cpi) => pointState(world, target, cpi)).flatMap((state) => {
      const gate = (state.apparentRange - settings.nearRange) / world.gateSpacing;
      if (gate < -0.5 || gate >= settings.gates - 0.5) return [];
      const straddle = gateGain(settings.waveform, gate - Math.round(gate), world.rangeTaper);
      const signal = { voltages: pointVoltages(world, state), isWhite: target.swerling === 2 || target.swerling === 4 };
      const inBins = (model: FilterModel): number[] => {
        const nearest = Math.round(turnOf(world, state.rangeRate) / model.binTurn);
        return [0, -1, 1].map(
          (offset) => straddle * model.sinr({ ...signal, turn: model.binTurn * (nearest + offset) }),
        );
      };
      return [modelsAt(state.apparentRange).map(inBins)];
    }),
  );
  const summarise = (processor: number): TargetPrediction[] =>
    scenario.targets.map(({ id, swerling }, i) => {
      const values = sinrs[i].map((row) => row[processor]);
      if (values.length === 0) return { id, sinrDb: null, detectionProbability: 0 };
      return {
        id,
        sinrDb: toDb(mean(values.map(([nearest]) => nearest))),
        detectionProbability: mean(values.map((bins) => probability(Math.max(...bins), swerling))),
      };
    });
  return Object.fromEntries(settings.processors.map((name, processor) => [name, summarise(processor)]));
}
