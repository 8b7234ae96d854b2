import { GREATEST_MIX } from "../../antenna/measures/displacement.js";
import { InputError, unlessRefused } from "../../support/input-error.js";
import { clamp, maximum, significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { minimise } from "../../math/numerics/search.js";
import { PROCESSORS } from "../../radar/clutter-filter/processors.js";
import type { BuiltInProcessor } from "../../radar/stream/settings.js";
import { type Plan, planOwnCopy } from "../../sim/plan/plan.js";
import { judgeRequirements } from "../predict/requirements.js";
import { type ReferenceTarget, referenceTargetOf } from "../theory/slowest.js";
import { checkScenario } from "../../scenario/check.js";
import { checkResolvedScenario, rechecked, recheckSettings } from "../../scenario/recheck.js";
import { requireRadar } from "../../scenario/resolve.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { scenarioWarnings } from "../warnings/warnings.js";
import { DualModeDish } from "../../sim/world/antenna/dish-sensor.js";
import { separationPerPulse } from "../../sim/world/antenna/sensor.js";
import { type Candidate, SEES_NOTHING, type Trial, tryPlan } from "./candidate.js";
import { chooseStagger } from "./stagger.js";
import { MOST_STAGGERED } from "../../scenario/sections/radar.js";
import { foldSpeed } from "../theory/stagger.js";
import { isClear, spreadPrfs } from "./prf-choice.js";
import { checkArgument, demandOptions, isNumber, isObject } from "../../support/arguments.js";
import { firstAim } from "../../scenario/flight.js";
import { speedOf } from "../../scenario/resolve-target.js";
import { type Finding, found } from "../../support/findings.js";

/** What `designRadar` may choose from. */
export interface RadarBounds {
  /** The lowest and highest PRF, in hertz. By default from half to twice the scenario's. */
  prf?: [number, number];
  /** The lags to try, in pulses. By default 1, 3 and 5 when alternating, and 1, 2 and 3 otherwise. */
  lags?: number[];
  /** The least and greatest |c2|. By default 0 to 2. */
  mix?: [number, number];
  /** The most one-way gain to give up, in decibels. By default that of the scenario's `requirements`, or any. */
  maxGainLossDb?: number;
  /** No blind speed may lie at or below this, in m/s. By default the required one, or half as much again as the fastest target. */
  maxSpeed?: number;
  /** How many PRFs to stagger, which then share the work of `maxSpeed`. By default as many as the scenario has. */
  stagger?: number;
  /** Whose slowest detected speed counts. By default the required one, the scenario's last that uses both states, or `dpca`. */
  processor?: BuiltInProcessor;
}

/** The best PRF, lag and mix for a scenario, and what else was tried. */
export interface RadarDesign {
  /** The processor that the settings were ranked by. */
  processor: BuiltInProcessor;
  /** The target that the speeds are for. */
  referenceTarget: ReferenceTarget;
  /** The speed that blind speeds were to stay above, in m/s. */
  maxSpeedMps: number;
  /** The setting that sees the slowest target. */
  best: Candidate;
  /** The scenario as it was given. Null if its own settings cannot work. */
  baseline: Candidate | null;
  /** The candidates that no other beats in both gain and slowest detected speed, by rising gain loss. */
  trade: Candidate[];
  /** The best mix for each PRF and lag that keeps to the bounds. */
  candidates: Candidate[];
  /** The best candidate, ready to run. */
  scenario: RadarScenario;
  /** Bounds that could not be kept, and doubts about the best candidate, as sentences. */
  warnings: string[];
}

/** Told how many pairs of PRF and lag have been tried, of how many are expected. */
export type DesignProgress = (done: number, total: number) => void;

/** How `designRadar` reports while it works. */
export interface RadarDesignOptions {
  /** Called after each PRF and lag. It counts from 1 again if the search is repeated with blind speeds unbounded. */
  onProgress?: DesignProgress;
}

/** A search replaces these, so a scenario's own values need not work. */
const SEARCHED_KEYS = ["radar.prf", "radar.stagger", "dpca.lag", "dpca.mix"];

/** PRFs tried across the bounds, and then about the best of those. */
const PRF_STEPS = { coarse: 7, fine: 9 };

/** A stagger's other PRFs are sought within this ratio of its first, at so many steps. A set is worked out in full
 * only if it clears its blind speeds by this share of the notch. */
const STAGGER = { ratio: 1.6, steps: 41, worthTrying: 0.7 };

/** PRFs within this share of each other count as one. */
const SAME_PRF = 0.002;

/** The best mix lies within these multiples of the one that matches the geometry, and is found to this share. */
const MIX_SEARCH = { low: 0.7, high: 1.6, least: 0.01, tolerance: 0.01, scan: 4, digits: 4 };

/** By default, blind speeds stay above this multiple of the fastest target's speed. */
const SPEED_MARGIN = 1.5;

/** The cost of a setting that is refused or out of bounds. */
const RULED_OUT = 10 * SEES_NOTHING;

const byCost = (trials: readonly Trial[]): Trial[] => trials.toSorted((a, b) => a.cost - b.cost);

function paretoFront(candidates: Candidate[]): Candidate[] {
  const front: Candidate[] = [];
  for (const candidate of candidates.toSorted((a, b) => a.gainLossDb - b.gainLossDb)) {
    if ((candidate.slowestDetectedMps ?? Infinity) < (front.at(-1)?.slowestDetectedMps ?? Infinity))
      front.push(candidate);
  }
  return front;
}

const fastestTarget = ({ targets }: RadarScenario): number => maximum([0, ...targets.map(speedOf)]);

function checkedPlan(scenario: RadarScenario): Plan {
  checkScenario(scenario);
  recheckSettings(scenario);
  return planOwnCopy(scenario);
}

/** Tries settings of one scenario within one set of bounds. */
class Search {
  private readonly prfBounds: [number, number];
  private readonly lags: number[];
  /** Why the first setting that could not work failed. */
  refusal?: InputError;
  private readonly mixBounds: [number, number];

  constructor(
    readonly base: RadarScenario,
    private readonly processor: BuiltInProcessor,
    private readonly bounds: RadarBounds,
  ) {
    this.prfBounds = bounds.prf ?? [base.radar.prf / 2, 2 * base.radar.prf];
    this.mixBounds = bounds.mix ?? [0, GREATEST_MIX];
    this.lags = bounds.lags ?? (base.dpca.scheme === "alternating" ? [1, 3, 5] : [1, 2, 3]);
  }

  attempt(scenario: RadarScenario): Trial | undefined {
    return this.guarded(() => {
      const plan = checkedPlan(scenario);
      const lacking = plan.leftOut.find(({ processor }) => processor === this.processor);
      if (lacking) throw new InputError(lacking.reason);
      return tryPlan(plan, this.processor);
    });
  }

  private guarded<Result>(work: () => Result): Result | undefined {
    return unlessRefused(work, (refusal) => void (this.refusal ??= refusal));
  }

  isInBounds({ design, settings }: Plan): boolean {
    const isWithin = (value: number, [low, high]: [number, number]): boolean => value >= low && value <= high;
    return (
      design.gainLossDb <= (this.bounds.maxGainLossDb ?? Infinity) &&
      isWithin(settings.prf, this.prfBounds) &&
      this.lags.includes(design.lag) &&
      (design.mix === null || isWithin(design.mix, this.mixBounds))
    );
  }

  /** The best mix for one PRF and lag, of those with no blind speed up to `maxSpeed`. */
  bestMixAt(prf: number, lag: number, maxSpeed: number): Trial | undefined {
    const { base } = this;
    // Whatever the mix, a canceller is blind where a target turns once in its lag. STAP on ports has no lag.
    const repeatSpeed = (SPEED_OF_LIGHT * prf) / (2 * base.frequency);
    const period = this.processor === "stap" && base.dpca.scheme === "simultaneous" ? 1 : Math.max(1, lag);
    if (repeatSpeed / period <= maxSpeed) return undefined;
    const trials: Trial[] = [];
    const configured = (mix = base.dpca.mix): RadarScenario => ({
      ...base,
      radar: { ...base.radar, prf, stagger: undefined },
      dpca: { ...base.dpca, lag, mix },
    });
    const cost = (mix?: number): number => {
      const trial = this.attempt(configured(mix && clamp(significant(mix, MIX_SEARCH.digits), ...this.mixBounds)));
      if (!trial || !this.isInBounds(trial.plan)) return RULED_OUT + (mix ?? 0);
      trials.push(trial);
      return trial.cost;
    };
    if (base.antenna.array) cost();
    else {
      const { mix } = new DualModeDish(base).mixFor(lag * separationPerPulse(configured(), firstAim(base)));
      const low = clamp(MIX_SEARCH.low * mix, ...this.mixBounds);
      const high = clamp(MIX_SEARCH.high * mix + MIX_SEARCH.least, ...this.mixBounds);
      if (low === high) cost(low);
      else minimise(cost, low, high, MIX_SEARCH.tolerance * high, MIX_SEARCH.scan);
    }
    return byCost(trials).find((trial) => trial.firstBlindSpeed() > maxSpeed);
  }

  /** The stagger of the best single PRF whose blind speeds can be filled; or failing that, of the best. */
  staggered(trials: Trial[], count: number, maxSpeed: number): Trial {
    const leads = byCost(trials);
    for (const lead of leads) {
      const { filled } = chooseStagger(lead, this.processor, this.partnersOf(lead, count), count, maxSpeed);
      const trial = filled > STAGGER.worthTrying ? this.staggerAbout(lead, count, maxSpeed) : undefined;
      if (trial && trial.firstBlindSpeed() > maxSpeed) return trial;
    }
    const trial = this.staggerAbout(leads[0], count, maxSpeed);
    if (!trial)
      throw new InputError(`the bounds do not leave ${count} PRFs to stagger; widen --prf, or allow more gain loss`);
    return trial;
  }

  private partnersOf({ plan: { scenario, settings } }: Trial, count: number): number[] {
    const span: [number, number] = [settings.prf / STAGGER.ratio, settings.prf * STAGGER.ratio];
    const nearby = spreadPrfs(scenario, span, STAGGER.steps, this.prfBounds);
    const clear = nearby.filter((prf) => isClear(scenario, prf));
    return clear.length >= count ? clear : nearby;
  }

  /** Each PRF has the mix that matches it, and must keep to the bounds with that. */
  private staggerAbout(lead: Trial, count: number, maxSpeed: number): Trial | undefined {
    const { scenario } = lead.plan;
    const matched = (radar: Partial<RadarScenario["radar"]>): RadarScenario => ({
      ...scenario,
      radar: { ...scenario.radar, ...radar },
      dpca: { ...scenario.dpca, mix: "matched" },
    });
    const works = (prf: number): boolean => {
      const plan = this.guarded(() => checkedPlan(matched({ prf })));
      return !!plan && this.isInBounds(plan);
    };
    if (!works(scenario.radar.prf)) return undefined;
    const { prfs } = chooseStagger(lead, this.processor, this.partnersOf(lead, count).filter(works), count, maxSpeed);
    return prfs.length === count ? this.attempt(matched({ stagger: prfs })) : undefined;
  }

  /** A coarse grid of PRFs and lags, then finer PRFs about its best. PRFs that are not clear are a last resort. */
  explore(maxSpeed: number, onProgress?: DesignProgress): Trial[] {
    const { base, prfBounds, lags } = this;
    const [lowest, highest] = prfBounds;
    const coarse = spreadPrfs(base, prfBounds, PRF_STEPS.coarse, prfBounds);
    const clear = coarse.filter((prf) => isClear(base, prf));
    const expected = (clear.length || coarse.length) * lags.length + (highest > lowest ? PRF_STEPS.fine : 0);
    let done = 0;
    const tryOne = (prf: number, lag: number): Trial | [] => {
      const trial = this.bestMixAt(prf, lag, maxSpeed);
      done++;
      onProgress?.(Math.min(done, expected), expected);
      return trial ?? [];
    };
    const tryEach = (prfs: number[]): Trial[] => prfs.flatMap((prf) => lags.flatMap((lag) => tryOne(prf, lag)));

    const trials = tryEach(clear);
    const hasClear = trials.length > 0;
    if (!hasClear) trials.push(...tryEach(coarse.filter((prf) => !clear.includes(prf))));
    const leader = byCost(trials).at(0)?.plan;
    if (!leader) return [];
    const step = (highest / lowest) ** (1 / (PRF_STEPS.coarse - 1));
    const finer = spreadPrfs(base, [leader.settings.prf / step, leader.settings.prf * step], PRF_STEPS.fine, prfBounds)
      .filter((prf) => !hasClear || isClear(base, prf))
      .filter((prf) => coarse.every((tried) => Math.abs(tried / prf - 1) >= SAME_PRF));
    return [...trials, ...finer.flatMap((prf) => tryOne(prf, leader.design.lag))];
  }
}

function shortcomings(plan: Plan): Finding[] {
  const limit = foldSpeed(plan) / 2;
  const failed = (judgeRequirements(plan) ?? []).filter(({ isMet }) => isMet === false);
  return [
    plan.eachPrf().length === 1 &&
      fastestTarget(plan.scenario) > limit &&
      `At this PRF a velocity folds beyond ±${significant(limit)} m/s, and a target is faster. A stagger would unfold it; try --stagger 3.`,
    failed.length > 0 &&
      `The best setting still fails ${failed.map(({ key }) => `requirements.${key}`).join(", ")}; run dpca predict on its scenario to see by how much.`,
  ];
}

const isInterval = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(isNumber) && value[0] <= value[1];

function checkBounds(bounds: RadarBounds, scenario: Scenario): void {
  checkArgument(isObject(bounds as unknown), "bounds", bounds, "give an object such as { prf: [3000, 6000] }");
  demandOptions(bounds, ["prf", "lags", "mix", "maxGainLossDb", "maxSpeed", "stagger", "processor"]);
  const { prf, mix, lags, maxGainLossDb, maxSpeed, stagger = 1, processor } = bounds;
  const check = (key: keyof RadarBounds, isValid: boolean, fix: string): void =>
    checkArgument(isValid || bounds[key] === undefined || bounds[key] === null, `bounds.${key}`, bounds[key], fix);
  const arePrfs = isInterval(prf) && prf[0] > 0 && prf[1] < Infinity;
  const areLags = Array.isArray(lags) && lags.length > 0 && lags.every((lag) => Number.isFinite(lag) && lag >= 0);
  const isCount = Number.isInteger(stagger) && stagger >= 1 && stagger <= MOST_STAGGERED;
  const names: unknown[] = [...new Set([...Object.keys(PROCESSORS), ...scenario.processing.processors])];
  check("prf", arePrfs, "give [low, high] in hertz above 0, such as [3000, 6000]");
  check("mix", isInterval(mix) && mix[1] >= 0, "give [low, high], such as [0, 0.6]");
  check("lags", areLags, "give one or more numbers of pulses, none negative, such as [1, 3]");
  check("maxGainLossDb", isNumber(maxGainLossDb), "give a number of decibels, such as 2");
  check("maxSpeed", isNumber(maxSpeed) && maxSpeed >= 0, "give a speed in m/s, or 0 for no bound");
  check("stagger", isCount, `give a number of PRFs from 1 to ${MOST_STAGGERED}, such as 3`);
  check("processor", names.includes(processor), `use one of ${names.join(", ")}`);
}

/**
 * Searches PRF, lag and mix for the least speed at which the reference target is detected. The pulses in a CPI stay
 * as they are.
 *
 * @param given - A resolved scenario with a radar and clutter. Its `prediction` section sets the reference target.
 * @param bounds - Limits on the search.
 * @param options - A callback for progress.
 * @returns The best setting, a scenario that has it, and the trade of gain against speed.
 * @throws `InputError` if the scenario is not resolved or lacks a radar or clutter, a bound is malformed, or no
 *   setting keeps to the bounds.
 * @example
 * ```ts
 * import { designRadar } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * const { best } = designRadar(loadScenario("slow-movers"), { prf: [4000, 4000], lags: [1] });
 * console.log(best.mix, best.slowestDetectedMps);
 * ```
 */
export function designRadar(given: Scenario, bounds: RadarBounds = {}, options: RadarDesignOptions = {}): RadarDesign {
  checkResolvedScenario(given);
  checkBounds(bounds, given);
  demandOptions(options, ["onProgress"]);
  const { onProgress } = options;
  checkArgument(!onProgress || typeof onProgress === "function", "options.onProgress", onProgress, "give a function");
  const start = requireRadar(rechecked(given, SEARCHED_KEYS));
  if (!start.clutter)
    throw new InputError("without clutter there is nothing to design against; add a section such as {gammaDb: -12}", {
      key: "clutter",
    });
  const { processors } = start.processing;
  const { requirements = {} } = start;
  const processor =
    bounds.processor ?? requirements.processor ?? processors.findLast((name) => !PROCESSORS[name].plain) ?? "dpca";
  const base = { ...start, processing: { ...start.processing, processors: [...new Set([...processors, processor])] } };
  const maxGainLossDb = bounds.maxGainLossDb ?? requirements.gainLossDb;
  const search = new Search(base, processor, { ...bounds, maxGainLossDb });
  const maxSpeedMps = bounds.maxSpeed ?? requirements.firstBlindSpeed ?? SPEED_MARGIN * fastestTarget(base);
  const baseline = search.attempt(base);
  search.refusal = undefined;

  const prfCount = bounds.stagger ?? new Set(base.radar.stagger ?? [base.radar.prf]).size;
  // A stagger fills the blind speeds of its first PRF, so that one is free to have any.
  const ownBound = prfCount > 1 ? 0 : maxSpeedMps;
  const bounded = search.explore(ownBound, onProgress);
  const trials = bounded.length > 0 || ownBound === 0 ? bounded : search.explore(0, onProgress);
  if (trials.length === 0)
    throw (
      search.refusal ??
      new InputError("every setting within the bounds gives up too much gain; allow more, or try a shorter lag")
    );
  const unmet = `no setting within the bounds keeps blind speeds above ${significant(maxSpeedMps)} m/s; allow a higher PRF, a shorter lag or more PRFs in --stagger, or lower --max-speed`;
  const chosen = prfCount > 1 ? search.staggered(trials, prfCount, maxSpeedMps) : byCost(trials)[0];
  const isUnmet = chosen.firstBlindSpeed() <= maxSpeedMps;
  if (isUnmet && bounds.maxSpeed !== undefined) throw new InputError(unmet);

  const mayStay =
    baseline &&
    baseline.plan.eachPrf().length === prfCount &&
    baseline.plan.eachPrf().every((plan) => search.isInBounds(plan)) &&
    (isUnmet || baseline.firstBlindSpeed() > maxSpeedMps) &&
    (isClear(base, base.radar.prf) || !isClear(base, trials[0].plan.settings.prf));
  const best = mayStay && baseline.cost < chosen.cost ? baseline : chosen;
  const candidates = trials.map((trial) => trial.describe()).sort((a, b) => a.lag - b.lag || a.prfHz - b.prfHz);
  const unbounded = isUnmet && `Blind speeds were left unbounded, because ${unmet}.`;
  return {
    processor,
    referenceTarget: referenceTargetOf(best.plan),
    maxSpeedMps,
    best: best.describe(),
    baseline: baseline?.describe() ?? null,
    trade: paretoFront(prfCount > 1 ? candidates : [...candidates, best.describe()]),
    candidates,
    scenario: best.plan.scenario,
    warnings: found([unbounded, ...shortcomings(best.plan), ...scenarioWarnings(best.plan)]),
  };
}
