import { defer, type OperatorFunction } from "rxjs";
import { checkKernels, selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { InputError } from "../../support/input-error.js";
import { checkWindow, WINDOW_KEYS, type WindowChoice } from "../../math/windows/windows.js";
import { areAlike, mapPrepared } from "../stream/prepared.js";
import {
  checkPulse,
  type Compression,
  durationOf,
  SETTLING_GATES,
  type KernelChoice,
  type Pulse,
  shapeOf,
  type Waveform,
} from "../stream/pulse.js";
import { rangeTransform, sweepCompression } from "./dechirp.js";
import { compression, isPlanned, matchedTaps, pulseSamples } from "./waveform.js";
import { demandOptions, demandPositive, demandWhole } from "../../support/arguments.js";
import { settingsKeysIn } from "../stream/settings.js";
import type { Workspace } from "../../math/workspace.js";

/** Complex samples in a cache line. */
const LINE_GATES = 8;

/** For `compress`. A plan's settings will do. */
export interface CompressOptions extends KernelChoice {
  /** How many gates to keep. By default, all whose whole echo was sampled. */
  gates?: number;
  /** A window on the matched filter, which trades SNR and resolution for lower range sidelobes. None by default. */
  rangeTaper?: WindowChoice;
}

function checkArguments(waveform: Waveform, { gates, rangeTaper, kernels }: CompressOptions): void {
  for (const key of ["pulseWidth", "bandwidth", "sampleRate"] as const)
    demandPositive(`the waveform's ${key}`, waveform?.[key], "a number above zero, as in plan.settings.waveform");
  demandWhole("gates", gates, 1);
  if (rangeTaper !== undefined) {
    checkWindow(rangeTaper, "rangeTaper");
    demandOptions(rangeTaper, WINDOW_KEYS);
  }
  checkKernels(kernels);
}

/** What makes one channel's samples into gates, and the shape that it gives an echo. */
interface Compressor {
  filter: (samples: Samples, workspace?: Workspace) => Samples;
  shape: Compression;
  /** Gates that it also gives at each end, from which range alignment fills the window. */
  margin?: number;
}

/** Enough for the platform's own speed. Margins come in whole cache lines, and reach no further than an echo does. */
function marginFor({ axes, dwell }: Pulse, length: number): number {
  const walk = ((dwell?.platform?.speedMps ?? 0) * durationOf(axes)) / (2 * axes.gateSpacing) || 0;
  const lines = Math.min(Math.round((SETTLING_GATES + walk) / LINE_GATES), Math.floor((length - 1) / LINE_GATES));
  return LINE_GATES * lines;
}

function matchedFilter(pulse: Pulse, waveform: Waveform, { gates, rangeTaper, kernels }: CompressOptions): Compressor {
  const length = pulseSamples(waveform);
  const inputLength = pulse.channels[0].length / 2;
  const outputLength = gates ?? inputLength - length + 1;
  if (outputLength < 1)
    throw new InputError(
      `a pulse of ${inputLength} samples cannot hold a chirp of ${length}; check the pulse width and sample rate`,
    );
  const taps = matchedTaps(waveform, rangeTaper);
  const margin = marginFor(pulse, length);
  const span = { first: length - 1 - margin, outputLength: outputLength + 2 * margin };
  const filter = selectKernels(kernels).filter({ taps, inputLength, ...span });
  return { filter, shape: compression(waveform, rangeTaper), margin };
}

function compressorFor(pulse: Pulse, waveform: Waveform, options: CompressOptions): Compressor {
  const { axes } = pulse;
  if (!axes.domain) return matchedFilter(pulse, waveform, options);
  const { gates = axes.gates ?? pulse.channels[0].length / 2, rangeTaper } = options;
  if (axes.domain === "compressed")
    return { filter: (samples) => samples.subarray(0, 2 * gates), shape: compression(waveform, rangeTaper) };
  const shape = sweepCompression(waveform, axes.gateSpacing, rangeTaper);
  return { filter: rangeTransform(shape, axes.nearRange / axes.gateSpacing, gates), shape };
}

/** The compression of pulses of this one's shape. */
function prepare(pulse: Pulse, waveform: Waveform, options: CompressOptions): (pulse: Pulse) => Pulse {
  const { filter, shape, margin = 0 } = compressorFor(pulse, waveform, options);
  const axes = { ...pulse.axes, compression: shape };
  return ({ cpi, index, dwell, channels: raw, workspace }) => {
    const wide = raw.map((samples) => filter(samples, workspace));
    const inWindow = wide.map((samples) => samples.subarray(2 * margin, samples.length - 2 * margin));
    const channels = workspace ? inWindow : inWindow.map((samples) => samples.slice());
    return { cpi, index, dwell, axes, channels, workspace, surround: { of: channels, channels: wide } };
  };
}

/** A raw gate needs at least half of its echo to have been sampled. */
function checkLength({ cpi, axes, channels }: Pulse, waveform: Waveform, gates: number): void {
  const samples = channels[0].length / 2;
  const length = pulseSamples(waveform);
  const needed = { raw: gates + Math.floor(length / 2), compressed: gates, dechirped: length };
  if (samples < needed[axes.domain ?? "raw"])
    throw new InputError(
      `the pulses of CPI ${cpi} have ${samples} samples, too few for their ${gates} gates; lower axes.gates to match`,
    );
}

function checkedShapeOf(pulse: Pulse): unknown[] {
  checkPulse(pulse);
  return shapeOf(pulse);
}

/** What a pulse states is used where `follows` says so, and otherwise once it differs from the stream's first. */
function compressing(
  waveform: Waveform,
  options: CompressOptions,
  follows: { waveform: boolean; gates: boolean },
): OperatorFunction<Pulse, Pulse> {
  checkArguments(waveform, options);
  return (source) =>
    defer(() => {
      let first: Pulse | undefined;
      const prepareFor = (pulse: Pulse): ((pulse: Pulse) => Pulse) => {
        if (pulse.axes.compression) throw new InputError("these pulses are compressed already; give raw ones");
        first ??= pulse;
        const { axes } = pulse;
        const followsWaveform = follows.waveform || !areAlike([axes.waveform], [first.axes.waveform]);
        const sent = (followsWaveform && axes.waveform) || waveform;
        // A pulse that does not state its gates keeps as many more as it is longer than the stream's first.
        const longer = (pulse.channels[0].length - first.channels[0].length) / 2;
        if (axes.gates === undefined)
          return prepare(pulse, sent, { ...options, gates: options.gates && options.gates + longer });
        if (!follows.gates && axes.gates === first.axes.gates) return prepare(pulse, sent, options);
        checkLength(pulse, sent, axes.gates);
        return prepare(pulse, sent, { ...options, gates: axes.gates });
      };
      return source.pipe(mapPrepared(checkedShapeOf, prepareFor));
    });
}

/**
 * Matched-filters each pulse, at unit noise gain. An echo that starts at sample g peaks in gate g. Each pulse stands
 * alone, so none is dropped; errors and completion pass straight through. A recording's pulses may state another
 * `domain`: FMCW sweeps get a range transform, and pulses that were recorded compressed are only cut to the gates.
 *
 * @param waveform - A plan's `settings.waveform` matches whatever each pulse says was sent. One that you build is used
 *   as given, until the pulses' axes state a change.
 * @param options - The gates to keep, and any range taper.
 * @returns An operator from raw pulses to compressed ones.
 * @throws `InputError` at once for a bad argument, and in the stream for a pulse that is too short or is compressed.
 * @see {@link detect} for the whole radar.
 * @example
 * ```ts
 * import { compress, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { take } from "rxjs";
 *
 * const plan = planScenario(loadScenario("slow-movers"));
 * pulses(plan).pipe(compress(plan.settings.waveform), take(1)).subscribe(({ axes }) => console.log(axes.compression));
 * ```
 */
export function compress(waveform: Waveform, options: CompressOptions = {}): OperatorFunction<Pulse, Pulse> {
  demandOptions(options, ["gates", "rangeTaper", "kernels", ...settingsKeysIn(options)], { window: "rangeTaper" });
  const isSettings = "waveform" in options;
  return compressing(waveform, options, { waveform: isPlanned(waveform), gates: isSettings });
}

/** Like `compress`, but its arguments are only for pulses that do not state their own waveform and gates. */
export function compressAsSent(waveform: Waveform, options: CompressOptions): OperatorFunction<Pulse, Pulse> {
  return compressing(waveform, options, { waveform: true, gates: true });
}
