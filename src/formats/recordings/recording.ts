import type { Observable } from "rxjs";
import { complex } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { processorOf } from "../../radar/processors.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { Extensions, RadarSettings } from "../../radar/settings.js";
import { pulseSamples } from "../../radar/compression/waveform.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { type CpiSpan, limitsOf, pulseStream } from "../../sim/echoes/pulses.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { usesStates } from "../../sim/world/antenna/sensor.js";
import { FROM_THE_START, type StoredCpi, storedCpis } from "../sigmf/cpi-runs.js";
import { pulseBytes, readPulse, scaleOf } from "./read-pulses.js";
import { checkAgreement, checkChannels, recordedScenario, withRecordedHardware } from "../sigmf/replay-scenario.js";
import type { Digest } from "../bytes/source.js";
import type { Stream, Streams } from "../sigmf/streams.js";

/** A recording that has been checked against its scenario. */
export interface Recording {
  /** Its settings are those that the recorded pulses allow. */
  readonly plan: Plan;
  /** How many whole CPIs it holds. */
  readonly cpis: number;
  /** Their numbers, in the order recorded. */
  readonly cpiNumbers: readonly number[];
  /** Whether detections can be scored: it was simulated, or its scenario lists targets. */
  readonly hasTruth: boolean;
  /** Whole sentences on what was missing or assumed. */
  readonly warnings: readonly string[];
  /** The raw pulses, read as they are consumed. The span goes by the CPIs' numbers. */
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

/** Counts a stream's whole pulses, and checks its checksum unless it is known to be cut short. */
function wholePulses(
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
  return Math.floor(pulses);
}

/** Older recordings do not say which CPIs they hold, which matters if they hold only some. */
function warnOfUnknownStart({ metadata }: Stream, { radar }: RadarScenario, warnings: string[]): void {
  const { "dpca:cpi_runs": runs, "dpca:pulses": pulses = Infinity } = metadata.global;
  if (runs || pulses >= radar.cpis * radar.pulsesPerCpi) return;
  warnings.push(
    `The recording holds only some of its scenario's ${radar.cpis} CPIs and does not say which, so they are scored as the first.`,
  );
}

function withinSpan(stored: readonly StoredCpi[], span: CpiSpan): StoredCpi[] {
  const numbers = stored.map(({ cpi }) => cpi).sort((a, b) => a - b);
  const [first, last] = limitsOf(span, numbers[0], numbers[numbers.length - 1]);
  const chosen = stored.filter(({ cpi }) => cpi >= first && cpi <= last);
  if (chosen.length === 0)
    throw new InputError(`CPIs ${first} to ${last} fall in a gap of the recording; choose some that it holds`);
  return chosen;
}

/** An alternating dish never sends TE11 alone, so `doppler` and `mti` need pulses that it may not have recorded. */
function settlePlainProcessors(
  settings: RadarSettings,
  scenario: RadarScenario,
  isOurs: boolean,
  warnings: string[],
): RadarSettings {
  const plain = settings.processors.filter((name) => processorOf(settings, name).plain).join(" and ");
  const lack = `The TE11-only comparison (${plain}) needs pulses that a dual-mode recording does not hold`;
  if (!isOurs) {
    if (usesStates(scenario) && scenario.platform.speed > 0)
      warnings.push(`${lack}, so it is run on the pulses as they were recorded.`);
    return { ...settings, beams: { ...settings.beams, plain: [complex(1)] } };
  }
  const advice = "Record with those processors on, and keep the .plain files beside the recording";
  if (!usesStates(scenario))
    throw new InputError(`${lack}. ${advice}; or use dpca, adaptive or stap`, { key: "processing.processors" });
  warnings.push(`${lack}, so it is left out. ${advice}.`);
  return { ...settings, processors: settings.processors.filter((name) => !processorOf(settings, name).plain) };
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

const identityOf = ({ metadata: { global } }: Stream): string =>
  JSON.stringify([global["dpca:scenario"], global["dpca:cpi_runs"]]);

/** Pairs a recording's streams with the scenario to process them by. `digest` turns on the checksums. */
export function prepareRecording(
  streams: Streams,
  given: Scenario,
  options: { samplesPerPulse?: number; digest?: Digest; extensions?: Extensions } = {},
): Recording {
  const [first] = streams.receivers;
  const recorded = recordedScenario(first);
  const scenario = withRecordedHardware(given, first, recorded);
  const { pulsesPerCpi } = scenario.radar;
  checkAgreement(scenario, streams, recorded);
  const samplesPerPulse = samplesPerPulseOf(first, options.samplesPerPulse);
  const planned = planScenario(scenario, options.extensions);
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
  const pulsesOf = (stream: Stream): number =>
    wholePulses(stream, samplesPerPulse, pulsesPerCpi, warnings, options.digest);
  const runs = first.metadata.global["dpca:cpi_runs"] ?? FROM_THE_START;
  const cpisIn = (pulses: number): StoredCpi[] => storedCpis(runs, pulses, planned.scenario.radar, recordedLength);
  const stored = cpisIn(Math.min(...used.map(pulsesOf)));
  const cpis = stored.length;
  if (recorded) warnOfUnknownStart(first, recorded, warnings);
  if (cpis === 0)
    throw new InputError(
      `it holds less than one CPI of ${pulsesPerCpi} pulses of ${samplesPerPulse} samples; check those numbers, or copy it again`,
      { file: `${first.name}.sigmf-data` },
    );
  if (planned.world.channels.length > settings.receivers) {
    const { comparison } = streams;
    const isTwin = comparison && identityOf(comparison) === identityOf(first);
    const twinCpis = isTwin ? cpisIn(pulsesOf(comparison)).length : 0;
    if (comparison && twinCpis >= cpis) used.push(comparison);
    else settings = settlePlainProcessors(settings, scenario, recorded !== undefined, warnings);
  }

  const scale = scaleOf(first, samplesPerPulse, pulsesPerCpi);
  const axes = { ...planned.simulator.axes, gates: settings.gates };
  function* read(chosen: readonly StoredCpi[]): Generator<Pulse> {
    for (const { cpi, pulse, startS } of chosen) {
      const dwell = planned.simulator.announce(planned.world.dwellFrom(startS));
      for (let index = 0; index < pulsesPerCpi; index++) {
        const channels = used.flatMap((stream) => readPulse(stream, samplesPerPulse, pulse + index, scale));
        yield { cpi, index, dwell, axes, channels };
      }
    }
  }
  return {
    plan: { ...planned, settings },
    cpis,
    cpiNumbers: stored.map(({ cpi }) => cpi),
    hasTruth: recorded !== undefined || scenario.targets.length > 0,
    warnings,
    pulses(span = {}) {
      const chosen = withinSpan(stored, span);
      return pulseStream(() => read(chosen), span);
    },
  };
}
