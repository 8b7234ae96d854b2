import { checkRunOptions, processPulses, processPulsesAsync, type RunOptions, type RunResult } from "../run/process.js";
import { judgeRequirements } from "../predict/requirements.js";
import type { Recording } from "./recording.js";
import { demand } from "../../support/arguments.js";

const NOTHING_DETECTED =
  "Nothing was detected. If there should be targets, check the pulse's length and the recording section: its axes, datatype and byte order, domain, conjugate and chirp.";

function withSource(recording: Recording, options: RunOptions): RunOptions {
  demand(typeof recording?.pulses === "function", "the recording", recording, "what openRecording returns");
  checkRunOptions(options);
  return { ...options, source: options.source ?? recording.pulses() };
}

/** Adds the recording's own losses and warnings, and with truth the verdict on the requirements. */
function completed(recording: Recording, result: RunResult): RunResult {
  const isEmpty = Object.values(result.processors).every(({ detections }) => detections.length === 0);
  const hints = isEmpty && !recording.hasTruth && recording.warnings.length === 0 ? [NOTHING_DETECTED] : [];
  const requirements = recording.hasTruth && result.cpis > 0 && judgeRequirements(recording.plan, result);
  return {
    ...result,
    ...(requirements && { requirements }),
    dropped: [...recording.dropped, ...result.dropped],
    warnings: [...recording.warnings, ...hints, ...result.warnings],
  };
}

/**
 * Sends a recording through the same operators as a live run.
 *
 * @param recording - From `openRecording`.
 * @param options - Another source of pulses, which must be synchronous, and hooks on each CPI.
 * @returns What `dpca replay --json` prints.
 * @throws `InputError` for an asynchronous source or damaged samples, and any error of the source or the hooks.
 * @see {@link replayAsync} for any other source.
 * @example
 * ```ts
 * import { planScenario, pulses, replay } from "dpca";
 * import { loadScenario, openRecording, record } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers"));
 * pulses(plan, { count: 2 }).pipe(record(plan, "flight", { force: true })).subscribe();
 * console.log(replay(openRecording("flight")).processors.dpca?.targets);
 * ```
 */
export function replay(recording: Recording, options: RunOptions = {}): RunResult {
  const sourced = withSource(recording, options);
  return completed(recording, processPulses(recording.plan, sourced, recording.hasTruth, "replayAsync"));
}

/**
 * `replay` for any source, synchronous or not.
 *
 * @param recording - From `openRecording`.
 * @param options - The source of pulses, and hooks on each CPI.
 * @returns A promise of the result once the source completes. It rejects with any error of the source or the hooks.
 * @example
 * ```ts
 * import { planScenario, pulses, replayAsync } from "dpca";
 * import { loadScenario, openRecording, record } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers"));
 * pulses(plan, { count: 2 }).pipe(record(plan, "flight", { force: true })).subscribe();
 * const recording = openRecording("flight");
 * const { cpis } = await replayAsync(recording, { source: recording.pulses({ realTime: true }) });
 * console.log(cpis);
 * ```
 */
export async function replayAsync(recording: Recording, options: RunOptions = {}): Promise<RunResult> {
  const sourced = withSource(recording, options);
  return completed(recording, await processPulsesAsync(recording.plan, sourced, recording.hasTruth));
}
