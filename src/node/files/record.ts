import { existsSync, rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { defer, type MonoTypeOperatorFunction, tap } from "rxjs";
import { COMPARISON_SUFFIX } from "../../formats/sigmf/metadata.js";
import { areAlike } from "../../radar/stream/prepared.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { CpiSequence, type DropOptions, isLast } from "../../radar/stream/whole-cpis.js";
import { checkPlan, dwellOf, type Plan } from "../../sim/plan/plan.js";
import { InputError } from "../../support/input-error.js";
import { makeFolder } from "./files.js";
import { refuseInputs } from "./inputs.js";
import { lock } from "./lock.js";
import { StreamWriter } from "./stream-writer.js";
import { demand, demandOptions } from "../../support/arguments.js";

/** For `record`. */
export interface RecordOptions extends DropOptions {
  /** Replace a recording of the same name. */
  force?: boolean;
}

const filesOf = (stem: string): string[] => [`${stem}.sigmf-meta`, `${stem}.sigmf-data`];

/** Locks the recording with its comparison, and returns the release. */
function claim(base: string, force = false): () => void {
  // The folder comes first: until it exists, a path such as new/../flight hides the files that it leads to.
  makeFolder(dirname(base));
  const files = [base, base + COMPARISON_SUFFIX].flatMap(filesOf);
  refuseInputs(files, "choose another name for --record");
  const release = lock(dirname(base), basename(base, COMPARISON_SUFFIX));
  const taken = files.find(existsSync);
  if (!taken || force) return release;
  release();
  throw new InputError("this recording exists; choose another name, or add --force to replace it", { file: taken });
}

/** The comparison goes first, so that a kill never leaves it behind the main recording. */
function openWriters(plan: Plan, base: string): StreamWriter[] {
  for (const stale of filesOf(base + COMPARISON_SUFFIX)) rmSync(stale, { force: true });
  const main = new StreamWriter(plan, base, "receivers");
  const hasComparison = plan.world.channels.length > plan.settings.receivers;
  return hasComparison ? [new StreamWriter(plan, base + COMPARISON_SUFFIX, "comparison"), main] : [main];
}

/** The metadata holds one scenario, so a CPI of another radar would replay as something that it is not. */
function refuseAnotherRadar(plan: Plan, { cpi, axes, dwell, channels }: Pulse): void {
  const { world, simulator, schedule } = plan.planAt(cpi, dwell?.startS);
  const planned = simulator.axes;
  const expected = world.dwellFrom(dwell?.startS ?? 0);
  const { pointing, excitation, platform } = dwell ?? expected;
  const comparisons: Record<string, [unknown, unknown]> = {
    PRF: [axes.interval, planned.interval],
    wavelength: [axes.wavelength, planned.wavelength],
    "number of pulses": [axes.count, planned.count],
    "range window": [axes.nearRange, planned.nearRange],
    waveform: [axes.waveform ?? planned.waveform, planned.waveform],
    // The CPIs of a stagger or a sector are told apart, and timed, by their numbers alone.
    time: schedule.isUniform ? [0, 0] : [dwell?.startS ?? schedule.startOf(cpi), schedule.startOf(cpi)],
    pointing: [pointing, expected.pointing],
    mix: [excitation, expected.excitation],
    speed: [platform.speedMps, expected.platform.speedMps],
    altitude: [platform.altitudeM, expected.platform.altitudeM],
    "number of samples": [channels[0].length, 2 * world.samplesPerPulse],
    "number of channels": [Math.min(channels.length, world.channels.length), world.channels.length],
  };
  for (const [name, [found, wanted]] of Object.entries(comparisons))
    if (!areAlike([found], [wanted]))
      throw new InputError(`the ${name} of CPI ${cpi} is not the plan's; record each plan's raw pulses on their own`);
}

/**
 * Passes a plan's pulses on unchanged, and writes each whole CPI to a SigMF recording under its own number and time.
 * The checksum and the truth are added when the stream completes.
 *
 * @param plan - The plan that the pulses came from.
 * @param path - The recording's name, to which `.sigmf-data` and `.sigmf-meta` are added.
 * @param options - Whether to replace a recording, and a hook on the CPIs that are left out as incomplete.
 * @returns An operator. It gives an `InputError` if the recording exists or is being written, or if a CPI is of another radar.
 * @see {@link openRecording}, which reads it back.
 * @example
 * ```ts
 * import { planScenario, pulses, run } from "dpca";
 * import { loadScenario, record } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "radar.cpis": 2 }));
 * run(plan, { source: pulses(plan).pipe(record(plan, "flight", { force: true })) });
 * ```
 */
export function record(plan: Plan, path: string, options: RecordOptions = {}): MonoTypeOperatorFunction<Pulse> {
  checkPlan(plan);
  demand(typeof path === "string", "the path", path, "a name such as recordings/flight");
  demandOptions(options, ["force", "onDrop"]);
  const base = path.replace(/\.sigmf(-meta|-data)?$/, "");
  if (/(^|[\\/])$/.test(base))
    throw new InputError(`"${path}" has no name for the recording; use one such as recordings/flight`);
  return (source) =>
    defer(() => {
      const release = claim(base, options.force);
      const sequence = new CpiSequence(options.onDrop);
      const held: Pulse["channels"][] = [];
      // Opened for the first whole CPI, so that a stream which gives none replaces nothing.
      let writers: StreamWriter[] | undefined;

      function keep(pulse: Pulse): void {
        if (pulse.index === 0) refuseAnotherRadar(plan, pulse);
        held[pulse.index] = pulse.channels;
        if (!isLast(pulse)) return;
        const { startS } = pulse.dwell ?? dwellOf(plan, pulse.cpi);
        writers ??= openWriters(plan, base);
        for (const writer of writers) writer.add(pulse.cpi, startS, held);
      }
      const next = (pulse: Pulse): void => sequence.admit(pulse).forEach(keep);
      function complete(): void {
        sequence.abandon();
        writers?.forEach((writer) => writer.finish());
        release();
      }
      function finalize(): void {
        release();
        writers?.forEach((writer) => writer.close());
      }
      // The lock goes before the end is passed on, since whatever follows may record under the same name.
      return source.pipe(tap({ next, complete, error: release, finalize }));
    });
}
