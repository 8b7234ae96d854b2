import { lastValueFrom, type Observable, tap } from "rxjs";
import { detect, type ProcessedCpi } from "../../radar/detect.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { type DroppedCpi, droppedList, type DropOptions } from "../../radar/stream/whole-cpis.js";
import { cellCounts, type DetectedMap } from "../../radar/stream/maps.js";
import { TrackRecorder } from "../../radar/tracking/recorder.js";
import type { TrackerInput } from "../../radar/tracking/track.js";
import { pulses } from "../../sim/plan/pulses.js";
import { type LinkBudget, linkBudget } from "../../sim/plan/link-budget.js";
import { checkPlan, type Design, dwellOf, type Plan } from "../../sim/plan/plan.js";
import type { LeftOut } from "../../sim/plan/training-supply.js";
import { type Outcome, type ProcessorResults, Scorer } from "../../sim/scoring/score.js";
import type { Calibration } from "../../radar/stream/dwell.js";
import type { RequirementResult } from "../predict/requirements.js";
import { calibrationDoubts, type CalibrationSummary, summariseCalibrations } from "../calibration-summary.js";
import { drain } from "../../support/drain.js";
import { found } from "../../support/findings.js";
import { scenarioWarnings } from "../warnings/warnings.js";
import { demand, demandFunction, demandOptions } from "../../support/arguments.js";

/** What a run or a replay found. */
export interface RunResult {
  /** The scenario's. */
  name: string | null;
  /** The scenario's. */
  seed: number;
  /** How many whole CPIs were processed. */
  cpis: number;
  /** How the antenna was driven. */
  design: Design;
  /** The radar equation at the beam's centre. */
  linkBudget: LinkBudget;
  /** Each processor's detections and scores, by its name. */
  processors: ProcessorResults;
  /** What `processing.calibrate` found. Absent without it. */
  calibration?: CalibrationSummary;
  /** How the scenario's `requirements` fare. Absent without any, and in a replay without truth. */
  requirements?: RequirementResult[];
  /** Processors that were asked for but could not run. */
  leftOut: LeftOut[];
  /** CPIs of which only part arrived. */
  dropped: DroppedCpi[];
  /** Whole sentences on what the result should not be trusted for. */
  warnings: string[];
}

/** For `run`, `replay` and their asynchronous forms. */
export interface RunOptions extends DropOptions {
  /** In place of the plan's or the recording's own pulses, to tap or change the stream. */
  source?: Observable<Pulse>;
  /** Sees each CPI's maps, which the result does not keep. */
  onCpi?: (processed: ProcessedCpi) => void;
}

export function checkRunOptions(options: RunOptions): void {
  demandOptions(options, ["source", "onCpi", "onDrop"], { pulses: "source" });
  demandFunction("onCpi", options.onCpi);
  demandFunction("onDrop", options.onDrop);
}

/** What is tracked and scored of one processor's map. With no dwell, it is plain data. */
export type Findings = TrackerInput & Outcome;

export function findingsOf(map: DetectedMap): Findings {
  const { cpi, dwell, axes, detections, azimuthLikelihoods, beams } = map;
  return { cpi, dwell, axes, detections, azimuthLikelihoods, beams: beams && [], ...cellCounts(map) };
}

/** Tracks and scores each CPI's detections, and gathers the run's result. */
export class RunLog {
  private readonly scorer: Scorer;
  private readonly trackers?: TrackRecorder[];
  private readonly calibrations: Calibration[] = [];
  private dropped: DroppedCpi[] = [];

  constructor(
    private readonly plan: Plan,
    hasTruth: boolean,
  ) {
    const { tracking, processors } = plan.settings;
    this.trackers = tracking && processors.map(() => new TrackRecorder(tracking));
    this.scorer = new Scorer(plan, hasTruth);
  }

  drop(cpi: DroppedCpi): void {
    this.dropped.push(cpi);
  }

  add(maps: readonly Findings[]): void {
    const [{ cpi, dwell = dwellOf(this.plan, cpi) }] = maps;
    // A CPI that is sent again, whole, is not lost after all.
    this.dropped = this.dropped.filter((lost) => lost.cpi !== cpi);
    const updates = this.trackers?.map((tracker, i) => tracker.add(maps[i], dwell));
    this.scorer.add(cpi, dwell, maps, updates);
    if (dwell.calibration) this.calibrations.push(dwell.calibration);
  }

  result(): RunResult {
    const { plan, scorer, dropped } = this;
    const calibration = summariseCalibrations(this.calibrations);
    return {
      name: plan.scenario.name ?? null,
      seed: plan.scenario.seed,
      cpis: scorer.cpis,
      design: plan.design,
      linkBudget: linkBudget(plan.world),
      processors: scorer.results(this.trackers?.map((tracker) => tracker.paths())),
      ...(plan.settings.calibrate && { calibration }),
      leftOut: plan.leftOut,
      dropped,
      warnings: found([
        dropped.length > 0 && `Dropped, and not scored: ${droppedList(dropped)}.`,
        scorer.cpis === 0 && "The source gave no whole CPI, so nothing was detected or measured.",
        ...calibrationDoubts(calibration),
        ...scenarioWarnings(plan),
      ]),
    };
  }
}

/** A stream that detects and scores as it is consumed, and the result so far. */
function scoring(
  plan: Plan,
  options: RunOptions,
  hasTruth: boolean,
): { stream: Observable<ProcessedCpi>; result(): RunResult } {
  checkPlan(plan);
  checkRunOptions(options);
  const { source = pulses(plan), onCpi, onDrop } = options;
  demand(
    typeof source?.pipe === "function",
    "source",
    source,
    "an RxJS Observable of pulses; `from` makes one of an array or an iterable",
  );
  const log = new RunLog(plan, hasTruth);
  const noteDrop = (cpi: DroppedCpi): void => {
    log.drop(cpi);
    onDrop?.(cpi);
  };
  const score = (processed: ProcessedCpi): void => {
    log.add(processed.maps.map(findingsOf));
    onCpi?.(processed);
  };
  return { stream: source.pipe(detect(plan.settings, { onDrop: noteDrop }), tap(score)), result: () => log.result() };
}

/** Detects and scores a synchronous stream of pulses, simulated or recorded. `remedy` is the function for other streams. */
export function processPulses(plan: Plan, options: RunOptions, hasTruth = true, remedy = "runAsync"): RunResult {
  const { stream, result } = scoring(plan, options, hasTruth);
  drain(
    stream,
    () => {},
    `the source is asynchronous, or never completes; await ${remedy} instead, which takes any source`,
  );
  return result();
}

export async function processPulsesAsync(plan: Plan, options: RunOptions, hasTruth = true): Promise<RunResult> {
  const { stream, result } = scoring(plan, options, hasTruth);
  await lastValueFrom(stream, { defaultValue: undefined });
  return result();
}
