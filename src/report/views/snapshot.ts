import { type Observable, Subject, takeWhile, tap } from "rxjs";
import type { ProcessedCpi } from "../../radar/detect.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { gathered, inSequence } from "../../radar/stream/whole-cpis.js";
import { moversAt } from "../../sim/echoes/simulator.js";
import { dwellOf, type Plan } from "../../sim/plan/plan.js";
import type { RunOptions } from "../../studies/run/process.js";
import { InputError } from "../../support/input-error.js";
import { type CpiView, cpiView, isInView } from "./maps.js";

/** What a report needs of a run, besides its result. */
export interface Shown {
  view: CpiView;
  /** The number of the first CPI that was processed. */
  firstCpi: number;
  /** Whether the noise is known to have unit power. */
  isCalibrated: boolean;
}

function hasVehicle(plan: Plan, cpi: number, dwell = dwellOf(plan, cpi)): boolean {
  const { world } = plan.planAt(cpi, dwell.startS);
  return moversAt(world, dwell).some(({ state }) => isInView(world, state));
}

/** The CPI that `ShownCpi` would take from a plan's own pulses. */
export function cpiToShow(plan: Plan): number {
  const { targets, radar } = plan.scenario;
  for (let cpi = 0; cpi < radar.cpis && targets.length > 0; cpi++) if (hasVehicle(plan, cpi)) return cpi;
  return 0;
}

/** Draws a run's first CPI that has a vehicle in view, or else its first of all. It holds one CPI's pulses at a time. */
export class ShownCpi {
  private readonly raw = new Subject<Pulse>();
  /** Whole CPIs whose maps are still to come. */
  private readonly waiting = new Map<number, Pulse[]>();
  private chosen?: Shown;
  private isSettled = false;

  /** `isCalibrated` is for a plan's own pulses. Others may hold vehicles that the scenario does not list. */
  constructor(
    private readonly plan: Plan,
    private readonly isCalibrated: boolean,
  ) {
    const unsettled = this.raw.pipe(takeWhile(() => !this.isSettled));
    unsettled.pipe(inSequence(), gathered()).subscribe((pulses) => this.waiting.set(pulses[0].cpi, pulses));
  }

  /** The options, with hooks that let this see the run. */
  watching(options: RunOptions & { source: Observable<Pulse> }): RunOptions {
    return {
      ...options,
      source: options.source.pipe(tap((pulse) => this.raw.next(pulse))),
      onCpi: (processed) => {
        if (!this.isSettled) this.consider(processed);
        options.onCpi?.(processed);
      },
    };
  }

  get shown(): Shown {
    if (!this.chosen)
      throw new InputError("the source gave no whole CPI, so there is nothing to report; check its pulses");
    return this.chosen;
  }

  private consider(processed: ProcessedCpi): void {
    const { plan, isCalibrated } = this;
    const { cpi, dwell, maps } = processed;
    const pulses = this.waiting.get(cpi) ?? [];
    this.waiting.delete(cpi);
    const hasDetections = maps[maps.length - 1].detections.length > 0;
    this.isSettled = plan.scenario.targets.length > 0 ? hasVehicle(plan, cpi, dwell) : isCalibrated || hasDetections;
    if (this.chosen && !this.isSettled) return;
    const view = cpiView(plan, { pulses, processed, isCalibrated });
    this.chosen = { view, firstCpi: this.chosen?.firstCpi ?? cpi, isCalibrated };
  }
}
