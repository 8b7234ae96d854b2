import { GREATEST_MIX } from "../../antenna/displacement.js";
import { InputError } from "../../math/input-error.js";
import { minimise } from "../../math/search.js";
import { clamp, linspace, significant } from "../../math/scalar.js";
import { PROCESSORS } from "../../radar/processors.js";
import type { ProcessorName } from "../../radar/settings.js";
import { type Design, type Plan, planScenario } from "../plan.js";
import { ClutterCovariance } from "../predict/covariance.js";
import { FilterModel } from "../predict/filter-model.js";
import { lossCurve, minimumDetectableVelocity } from "../predict/sinr-loss.js";
import { checkScenario } from "../schema/check.js";
import { requireRadar } from "../schema/resolve.js";
import type { RadarScenario, Scenario } from "../schema/scenario.js";
import { isEclipsed, scenarioWarnings } from "../warnings.js";
import { DualModeDish } from "../world/dish-sensor.js";
import { separationPerPulse } from "../world/sensor.js";

export interface RadarBounds {
  /** Hertz. By default from half to twice the scenario's. */
  prf?: [number, number];
  /** By default 1, 3 and 5 when alternating, and 1, 2 and 3 otherwise. */
  lags?: number[];
  mix?: [number, number];
  maxGainLossDb?: number;
  /** Whose minimum detectable velocity counts. By default the scenario's last that uses both states, or `dpca`. */
  processor?: ProcessorName;
}

export interface Candidate extends Design {
  prfHz: number;
  mdvMps: number | null;
}

export interface RadarDesign {
  processor: ProcessorName;
  best: Candidate;
  /** The scenario as it was given. Null if its own settings cannot work. */
  baseline: Candidate | null;
  /** The candidates that no other beats in both gain and velocity, by rising gain loss. */
  trade: Candidate[];
  /** The best mix for each PRF and lag that was tried. */
  candidates: Candidate[];
  /** The best candidate, ready to run. */
  scenario: RadarScenario;
  warnings: string[];
}

const PRF_STEPS = 7;

function judge(plan: Plan, processor: ProcessorName): Candidate {
  const { world, settings, design, scenario } = plan;
  const loss = lossCurve(
    world,
    new FilterModel(processor, settings, new ClutterCovariance(world, world.beamCentreRange)),
  );
  return {
    ...design,
    prfHz: settings.prf,
    mdvMps: minimumDetectableVelocity(world, loss, scenario.prediction.mdvLossDb),
  };
}

function paretoFront(candidates: Candidate[]): Candidate[] {
  let slowest = Infinity;
  return candidates
    .toSorted((a, b) => a.gainLossDb - b.gainLossDb)
    .filter(({ mdvMps }) => mdvMps !== null && mdvMps < slowest && (slowest = mdvMps) >= 0);
}

/** Searches PRF, lag and mix for the least minimum detectable velocity. The pulses in a CPI stay as they are. */
export function designRadar(given: Scenario, bounds: RadarBounds = {}): RadarDesign {
  const start = requireRadar(given);
  if (!start.clutter)
    throw new InputError("without clutter there is nothing to design against; add a section such as {gammaDb: -12}", {
      key: "clutter",
    });
  const { processors } = start.processing;
  const processor = bounds.processor ?? processors.findLast((name) => !PROCESSORS[name].plain) ?? "dpca";
  const base = { ...start, processing: { ...start.processing, processors: [...new Set([...processors, processor])] } };
  const [lowPrf, highPrf] = bounds.prf ?? [base.radar.prf / 2, 2 * base.radar.prf];
  const [lowMix, highMix] = bounds.mix ?? [0, GREATEST_MIX];
  const lags = bounds.lags ?? (base.dpca.scheme === "alternating" ? [1, 3, 5] : [1, 2, 3]);
  const configure = (prf: number, lag: number, mix: number | null): RadarScenario => ({
    ...base,
    radar: { ...base.radar, prf },
    dpca: { ...base.dpca, lag, mix: mix ?? base.dpca.mix },
  });

  const tried: Candidate[] = [];
  let refusal: InputError | undefined;
  const attempt = (scenario: RadarScenario): Candidate | undefined => {
    try {
      checkScenario(scenario);
      return judge(planScenario(scenario), processor);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
      return undefined;
    }
  };
  const isAllowed = ({ gainLossDb }: Candidate): boolean => gainLossDb <= (bounds.maxGainLossDb ?? Infinity);
  const slowest = (candidates: Candidate[]): Candidate | undefined =>
    candidates.filter(({ mdvMps }) => mdvMps !== null).sort((a, b) => Number(a.mdvMps) - Number(b.mdvMps))[0];

  const bestMixAt = (prf: number, lag: number): Candidate[] => {
    const first = tried.length;
    const cost = (mix: number | null): number => {
      const candidate = attempt(configure(prf, lag, mix === null ? null : clamp(significant(mix, 4), lowMix, highMix)));
      if (!candidate || !isAllowed(candidate)) return 1e6 + (mix ?? 0);
      tried.push(candidate);
      return candidate.mdvMps ?? 1e5;
    };
    if (base.antenna.array) cost(null);
    else {
      // The best mix lies near the one that matches the geometry.
      const { mix } = new DualModeDish(base).mixFor(lag * separationPerPulse(configure(prf, lag, null)));
      const [low, high] = [0.7 * mix, 1.6 * mix + 0.01].map((edge) => clamp(edge, lowMix, highMix));
      if (low === high) cost(low);
      else minimise(cost, low, high, 0.01 * high, 4);
    }
    return [slowest(tried.slice(first)) ?? []].flat();
  };
  // A PRF that blinds part of the range window is used only if every one does.
  const spread = (low: number, high: number, steps: number): number[] => {
    const all = [
      ...new Set(
        linspace(Math.log(low), Math.log(high), steps).map((value) =>
          clamp(significant(Math.exp(value), 4), lowPrf, highPrf),
        ),
      ),
    ];
    const clear = all.filter((prf) => !isEclipsed({ ...base.radar, prf }));
    return clear.length > 0 ? clear : all;
  };

  const candidates = spread(lowPrf, highPrf, PRF_STEPS).flatMap((prf) => lags.flatMap((lag) => bestMixAt(prf, lag)));
  const coarse = slowest(candidates);
  if (!coarse) {
    if (refusal && tried.length === 0) throw refusal;
    throw new InputError(
      `no setting within the bounds brings the SINR loss up to ${base.prediction.mdvLossDb} dB at any speed; widen the bounds or lower this level`,
      { key: "prediction.mdvLossDb" },
    );
  }
  const step = (highPrf / lowPrf) ** (1 / (PRF_STEPS - 1));
  const finer = spread(coarse.prfHz / step, coarse.prfHz * step, 9).filter(
    (prf) => !candidates.some(({ prfHz }) => Math.abs(prfHz / prf - 1) < 0.002),
  );
  candidates.push(...finer.flatMap((prf) => bestMixAt(prf, coarse.lag)));

  const baseline = attempt(base) ?? null;
  const inBounds = (c: Candidate): boolean =>
    isAllowed(c) &&
    c.prfHz >= lowPrf &&
    c.prfHz <= highPrf &&
    lags.includes(c.lag) &&
    (c.mix === null || (c.mix >= lowMix && c.mix <= highMix));
  const best = slowest([...candidates, ...(baseline && inBounds(baseline) ? [baseline] : [])]) as Candidate;
  const scenario = best === baseline ? base : configure(best.prfHz, best.lag, best.mix);
  candidates.sort((a, b) => a.lag - b.lag || a.prfHz - b.prfHz);
  return {
    processor,
    best,
    baseline,
    trade: paretoFront([...candidates, best]),
    candidates,
    scenario,
    warnings: scenarioWarnings(planScenario(scenario)),
  };
}
