import { sum } from "../../math/scalar.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { type Finding, found, nameList } from "../../support/findings.js";
import { InputError } from "../../support/input-error.js";
import { lazy } from "../../support/memo.js";
import type { Digest } from "../bytes/source.js";
import { type Coding, codingOf } from "../recordings/converter.js";
import type { PulseGrid } from "../recordings/read-pulses.js";
import type { Contents, Description, Facts, RecordedFile } from "../recordings/recorded-file.js";
import { FROM_THE_START, storedCpis } from "./cpi-runs.js";
import { checksumWarning, extensionWarnings } from "./integrity.js";
import {
  carrierOf,
  carrierWarning,
  checkAgreement,
  recordedScenario,
  withRecordedHardware,
} from "./replay-scenario.js";
import type { Stream, Streams } from "./streams.js";
import { type HeldCpi, heldCpis, originOf, timelineOf, type Timing } from "./timeline.js";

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

const pulsesIn = ({ samples, channels, datatype }: Stream, { samplesPerPulse }: Timing): number =>
  samples.size / (samplesPerPulse * channels * datatype.bytes);

/** Checks a stream's checksum, and says if it is short. `isUnbroken` says that it should hold whole CPIs. */
function lengthWarnings(stream: Stream, timing: Timing, isUnbroken: boolean, digest?: Digest): string[] {
  const promised = stream.metadata.global["dpca:pulses"];
  const pulses = pulsesIn(stream, timing);
  const isKnownCut = promised !== undefined && pulses < promised;
  const checksum = checksumWarning(stream, isKnownCut, digest);
  const file = `${stream.name}.sigmf-data`;
  const kept = `Its ${Math.floor(pulses / timing.pulsesPerCpi)} whole CPIs are replayed.`;
  if (isKnownCut)
    return [
      found([`${file} is truncated: it holds ${Math.floor(pulses)} of ${promised} pulses.`, kept, checksum]).join(" "),
    ];
  const isRagged = isUnbroken && pulses % timing.pulsesPerCpi !== 0;
  return found([checksum, isRagged && `${file} ends part-way through a CPI, and may be truncated. ${kept}`]);
}

/** Older recordings do not say which CPIs they hold, which matters if they hold only some. */
function unknownStartWarning({ metadata }: Stream, { radar }: RadarScenario): Finding {
  const { "dpca:cpi_runs": runs, "dpca:pulses": pulses = Infinity } = metadata.global;
  return (
    !runs &&
    pulses < radar.cpis * radar.pulsesPerCpi &&
    `The recording holds only some of its scenario's ${radar.cpis} CPIs and does not say which, so they are scored as the first.`
  );
}

/** Floats are taken as they are. Integers may be the codes of a narrower converter. */
function codingOfStream({ samples, datatype }: Stream, bits?: number): Coding {
  const read = datatype.samplesIn(samples);
  if (/cf/i.test(datatype.name) && bits === undefined) return { read, zero: 0, warnings: [] };
  return codingOf({ read, type: datatype.name, count: Math.floor(samples.size / datatype.bytes) }, bits);
}

/** The CPIs of a recording of ours, which says where each run of them starts. */
function ownCpis(streams: Stream[], timing: Timing, carried?: RadarScenario): HeldCpi[] {
  const runs = streams[0].metadata.global["dpca:cpi_runs"] ?? FROM_THE_START;
  const pulses = Math.floor(Math.min(...streams.map((stream) => pulsesIn(stream, timing))));
  return storedCpis(runs, pulses, timing, carried?.radar.pulsesPerCpi).map(({ cpi, pulse, startS }) => ({
    cpi,
    startS,
    stored: streams.map(() => pulse * timing.samplesPerPulse),
  }));
}

const identityOf = ({ metadata: { global } }: Stream): string =>
  JSON.stringify([global["dpca:scenario"], global["dpca:cpi_runs"]]);

function contentsOf(
  { receivers, comparison }: Streams,
  scenario: RadarScenario,
  description: Description,
  { carried, digest }: { carried?: RadarScenario; digest?: Digest },
): Contents {
  const [first] = receivers;
  const samplesPerPulse = samplesPerPulseOf(first, description.samplesPerPulse);
  const timing = { ...scenario.radar, samplesPerPulse };
  const origin = Math.min(...receivers.map(originOf));
  const timelines = receivers.map((stream) => timelineOf(stream, origin, timing));
  const stretches = timelines.map((timeline) => timeline.stretches);
  const isUnbroken = timelines.every(
    ({ stretches: [{ place }, ...later], warnings }) => place === 0 && later.length + warnings.length === 0,
  );
  const { held, dropped } = isUnbroken
    ? { held: ownCpis(receivers, timing, carried), dropped: [] }
    : heldCpis(stretches, timing);
  const pauses = stretches[0].slice(1).map(({ gap }) => gap);
  const breaks = found([
    ...timelines.flatMap(({ warnings }) => warnings),
    dropped.length > 0 &&
      `Dropped, for a gap: ${nameList(dropped.map(({ cpi, reason }) => `CPI ${cpi} (${reason})`))}.`,
    dropped.length === 0 && pauses.length > 0 && `The recording has gaps between its CPIs: ${nameList(pauses)}.`,
  ]);
  const warnings = found([
    ...receivers.flatMap(extensionWarnings),
    ...receivers.flatMap((stream) => lengthWarnings(stream, timing, isUnbroken, digest)),
    ...breaks,
    carried ? unknownStartWarning(first, carried) : carrierWarning(scenario, first),
  ]);
  if (held.length === 0)
    throw new InputError(
      [
        `it holds less than one CPI of ${timing.pulsesPerCpi} pulses of ${samplesPerPulse} samples${isUnbroken ? "" : " between gaps"}; check those numbers, or copy it again`,
        ...breaks,
      ].join(". "),
      { file: `${first.name}.sigmf-data` },
    );
  const gridAt = (stream: Stream, i: number): PulseGrid => {
    const { name, channels } = stream;
    const { read, zero, warnings: doubts } = codingOfStream(stream, scenario.recording?.bits);
    warnings.push(...doubts.filter((doubt) => !warnings.includes(doubt)));
    const strides = { pulse: samplesPerPulse * channels, sample: channels, channel: 1 };
    const starts = held.map(({ stored }) => stored[i] * channels);
    return { name, read, isComplex: true, zero, strides, channels, samples: samplesPerPulse, starts };
  };
  return {
    samplesPerPulse,
    cpis: held,
    receivers: receivers.map(gridAt),
    dropped,
    warnings,
    comparison() {
      if (!comparison || identityOf(comparison) !== identityOf(first)) return undefined;
      warnings.push(...lengthWarnings(comparison, timing, true, digest));
      return ownCpis([comparison], timing, carried).length >= held.length ? gridAt(comparison, 0) : undefined;
    },
  };
}

function factsOf({ receivers }: Streams): Facts {
  const [first] = receivers;
  return {
    channels: sum(receivers.map(({ channels }) => channels)),
    keys: { frequency: carrierOf(first), "radar.sampleRate": first.metadata.global["core:sample_rate"] },
    lacksCarrier: `the core:frequency of ${first.name} is absent, or too low for a radar's carrier`,
  };
}

/** A SigMF recording, or a collection of them. `digest` turns on the checksums. */
export function sigmfRecording(streams: Streams, digest?: Digest): RecordedFile {
  const [first] = streams.receivers;
  const carried = lazy(() => recordedScenario(first));
  return {
    carried,
    facts: () => factsOf(streams),
    reconcile(asked) {
      const scenario = withRecordedHardware(asked, first, carried());
      checkAgreement(scenario, streams, carried());
      return scenario;
    },
    contents: (scenario, description) => contentsOf(streams, scenario, description, { carried: carried(), digest }),
  };
}
