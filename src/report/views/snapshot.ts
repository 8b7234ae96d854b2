import { type Observable, Subject, takeWhile, tap } from "rxjs";
import type { ProcessedCpi } from "../../radar/detect.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { inSequence, isLast } from "../../radar/stream/whole-cpis.js";
import type { RunOptions } from "../../studies/run/process.js";
import { InputError } from "../../support/input-error.js";
import type { Snapshot } from "./maps.js";

/** Keeps the first whole CPI of a run, raw and processed, for its report. */
export class FirstCpi {
  private readonly raw = new Subject<Pulse>();
  private pulses: Pulse[] = [];
  private processed?: ProcessedCpi;

  constructor() {
    this.raw
      .pipe(
        inSequence(),
        takeWhile((pulse) => !isLast(pulse), true),
      )
      .subscribe((pulse) => {
        if (pulse.index === 0) this.pulses = [];
        this.pulses.push(pulse);
      });
  }

  /** The options, with hooks that let this see the run. */
  watching(options: RunOptions & { source: Observable<Pulse> }): RunOptions {
    return {
      ...options,
      source: options.source.pipe(tap((pulse) => this.raw.next(pulse))),
      onCpi: (processed) => {
        this.processed ??= processed;
        options.onCpi?.(processed);
      },
    };
  }

  snapshot(isCalibrated: boolean): Snapshot {
    if (!this.processed)
      throw new InputError("the source gave no whole CPI, so there is nothing to report; check its pulses");
    return { pulses: this.pulses, processed: this.processed, isCalibrated };
  }
}
