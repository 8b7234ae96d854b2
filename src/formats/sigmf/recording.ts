import type { Observable } from "rxjs";
import { ONE } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { PROCESSORS } from "../../radar/processors.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { RadarSettings } from "../../radar/settings.js";
import { pulseSamples } from "../../radar/compression/waveform.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { type CpiSpan, pulseStream } from "../../sim/echoes/pulses.js";
import { processPulses, type RunOptions, type RunResult } from "../../studies/run/run.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { usesStates } from "../../sim/world/antenna/sensor.js";
import { pulseBytes, readPulse, scaleOf } from "./read-pulses.js";
import { checkAgreement, checkChannels, recordedScenario, withRecordedHardware } from "./replay-scenario.js";
import type { Digest } from "./source.js";
import type { Stream, Streams } from "./streams.js";

/** A recording that has been checked against its scenario. */
export interface Recording {
  /** Its settings are those that the recorded pulses allow. */
  readonly plan: Plan;
  /** Whole CPIs. */
  readonly cpis: number;
  /** Whether detections can be scored: it was simulated, or its scenario lists targets. */
  readonly hasTruth: boolean;
  readonly warnings: readonly string[];
  /** The raw pulses, read as they are consumed. */
  pulses(span?: CpiSpan): Observable<Pulse>;
}

function samplesPerPulseOf({ name, metadata }: Stream, given?: number): number {
  const stated = metadata.global["dpca:samples_per_pulse"];
  const file = `${name}.sigmf-meta`;
  if (given !== undefined && stated !== undefined && given !== stated)
    throw new InputError(`it is ${stated}, but --samples-per-pulse is ${given}; remove the flag`, {
      file,
      key: "dpca:samples_per_pulse",
    });
  if ((given ?? stated) === undefined)
    throw new InputError("the recording does not say how long a pulse is; give --samples-per-pulse", { file });
  return (given ?? stated) as number;
}

/** Counts a stream's whole CPIs, and checks its checksum unless it is known to be cut short. */
function wholeCpis(
  stream: Stream,
  samplesPerPulse: number,
  pulsesPerCpi: number,
  warnings: string[],
  digest?: Digest,
): number {
  const { "core:sha512": stated, "dpca:pulses": promised } = stream.metadata.global;
  const pulses = stream.samples.size / pulseBytes(stream, samplesPerPulse);
  const cpis = Math.floor(pulses / pulsesPerCpi);
  const file = `${stream.name}.sigmf-data`;
  const isCut = promised === undefined ? pulses % pulsesPerCpi !== 0 : pulses < promised;
  const differs = stated !== undefined && digest !== undefined && digest(stream.file) !== stated.toLowerCase();
  if (differs && !isCut)
    throw new InputError(
      "checksum mismatch: the data's SHA-512 is not the metadata's core:sha512; copy it again, or add --ignore-checksum",
      { file },
    );
  if (isCut || pulses % pulsesPerCpi !== 0) {
    const how =
      isCut && promised !== undefined
        ? `is truncated: it holds ${Math.floor(pulses)} of ${promised} pulses`
        : "ends part-way through a CPI, and may be truncated";
    warnings.push(
      `${file} ${how}${differs ? ", so its checksum does not match" : ""}. Its ${cpis} whole CPIs are replayed.`,
    );
  }
  return cpis;
}

/** An alternating dish never sends TE11 alone, so `doppler` and `mti` need pulses that it may not have recorded. */
function settlePlainProcessors(
  settings: RadarSettings,
  scenario: RadarScenario,
  isOurs: boolean,
  warnings: string[],
): RadarSettings {
  const plain = settings.processors.filter((name) => PROCESSORS[name].plain).join(" and ");
  const lack = `The TE11-only comparison (${plain}) needs pulses that a dual-mode recording does not hold`;
  if (!isOurs) {
    if (usesStates(scenario) && scenario.platform.speed > 0)
      warnings.push(`${lack}, so it is run on the pulses as they were recorded.`);
    return { ...settings, beams: { ...settings.beams, plain: [ONE] } };
  }
  const advice = "Record with those processors on, and keep the .plain files beside the recording";
  if (!usesStates(scenario))
    throw new InputError(`${lack}. ${advice}; or use dpca, adaptive or stap`, { key: "processing.processors" });
  warnings.push(`${lack}, so it is left out. ${advice}.`);
  return { ...settings, processors: settings.processors.filter((name) => !PROCESSORS[name].plain) };
}

/** A gate needs at least half of its echo to have been sampled. */
function settleGates(settings: RadarSettings, samplesPerPulse: number, warnings: string[]): RadarSettings {
  const length = pulseSamples(settings.waveform);
  if (samplesPerPulse < length)
    throw new InputError(
      `the chirp is ${length} samples long, but a recorded pulse has only ${samplesPerPulse}; check it and --samples-per-pulse`,
      { key: "radar.pulseWidth" },
    );
  const gates = Math.min(settings.gates, samplesPerPulse - Math.floor(length / 2));
  if (gates < settings.gates)
    warnings.push(
      `A pulse of ${samplesPerPulse} samples covers only ${gates} of the range window's ${settings.gates} gates.`,
    );
  return { ...settings, gates };
}

/** Pairs a recording's streams with the scenario to process them by. `digest` turns on the checksums. */
export function prepareRecording(
  streams: Streams,
  given: Scenario,
  options: { samplesPerPulse?: number; digest?: Digest } = {},
): Recording {
  const [first] = streams.receivers;
  const recorded = recordedScenario(first);
  const scenario = withRecordedHardware(given, first, recorded);
  const { pulsesPerCpi } = scenario.radar;
  checkAgreement(scenario, streams, recorded);
  const samplesPerPulse = samplesPerPulseOf(first, options.samplesPerPulse);
  const planned = planScenario(scenario);
  checkChannels(streams, planned.settings.receivers, scenario);
  const recordedLength = recorded?.radar.pulsesPerCpi;
  if (
    scenario.dpca.scheme === "alternating" &&
    usesStates(scenario) &&
    pulsesPerCpi !== recordedLength &&
    (pulsesPerCpi % 2 === 1 || (recordedLength ?? 0) % 2 === 1)
  ) {
    throw new InputError(`some CPIs would start on an aft pulse; use ${recordedLength ?? "an even count"}`, {
      key: "radar.pulsesPerCpi",
    });
  }

  const warnings: string[] = [];
  let settings = settleGates(planned.settings, samplesPerPulse, warnings);
  const used = [...streams.receivers];
  const countOf = (stream: Stream): number =>
    wholeCpis(stream, samplesPerPulse, pulsesPerCpi, warnings, options.digest);
  const cpis = Math.min(...used.map(countOf));
  if (cpis === 0)
    throw new InputError(
      `it holds less than one CPI of ${pulsesPerCpi} pulses of ${samplesPerPulse} samples; check those numbers, or copy it again`,
      { file: `${first.name}.sigmf-data` },
    );
  if (planned.world.channels.length > settings.receivers) {
    const { comparison } = streams;
    const isTwin =
      comparison &&
      JSON.stringify(comparison.metadata.global["dpca:scenario"]) ===
        JSON.stringify(first.metadata.global["dpca:scenario"]);
    const twinCpis = isTwin ? countOf(comparison) : 0;
    if (comparison && twinCpis >= cpis) used.push(comparison);
    else settings = settlePlainProcessors(settings, scenario, recorded !== undefined, warnings);
  }

  const scale = scaleOf(first, samplesPerPulse, pulsesPerCpi);
  const { axes } = planned.simulator;
  function* cpiPulses(cpi: number): Generator<Pulse> {
    for (let index = 0; index < pulsesPerCpi; index++) {
      yield {
        cpi,
        index,
        axes,
        channels: used.flatMap((stream) => readPulse(stream, samplesPerPulse, cpi * pulsesPerCpi + index, scale)),
      };
    }
  }
  return {
    plan: { ...planned, settings },
    cpis,
    hasTruth: recorded !== undefined || scenario.targets.length > 0,
    warnings,
    pulses: (span) => pulseStream(cpiPulses, cpis, span),
  };
}

/** Sends a recording through the same operators as a live run: what `dpca replay --json` prints. */
export function replay(recording: Recording, { source = recording.pulses(), onCpi }: RunOptions = {}): RunResult {
  const result = processPulses(recording.plan, { source, onCpi }, recording.hasTruth);
  return { ...result, warnings: [...recording.warnings, ...result.warnings] };
}
