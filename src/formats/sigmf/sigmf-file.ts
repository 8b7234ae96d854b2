import { sum } from "../../math/scalar.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { type Finding, found } from "../../support/findings.js";
import { InputError } from "../../support/input-error.js";
import { lazy } from "../../support/memo.js";
import type { Digest } from "../bytes/source.js";
import { type PulseGrid, pulseGrid } from "../recordings/pulse-grid.js";
import type { Contents, Description, RecordedFile } from "../recordings/recorded-file.js";
import { heldCpis, type StoredCpi } from "./held-cpis.js";
import { extensionWarnings, lengthWarnings } from "./integrity.js";
import { carrierOf, carrierWarning, reconciled, recordedScenario } from "./replay-scenario.js";
import type { Stream, Streams } from "./streams.js";

function samplesPerPulseOf({ name, metadata }: Stream, given?: number): number {
  const stated = metadata.global["dpca:samples_per_pulse"] ?? given;
  const file = `${name}.sigmf-meta`;
  if (stated === undefined)
    throw new InputError("the recording does not say how long a pulse is; give --samples-per-pulse", { file });
  if (given === undefined || given === stated) return stated;
  const key = "dpca:samples_per_pulse";
  throw new InputError(`it is ${stated}, but --samples-per-pulse is ${given}; remove the flag`, { file, key });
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

function gridOf(stream: Stream, cpis: StoredCpi[], samples: number, bits?: number): PulseGrid {
  const { name, metadata, channels, length, read } = stream;
  const shape = [Math.floor(length), channels];
  const array = { shape, type: metadata.global["core:datatype"], isComplex: true, open: () => read };
  const layout = {
    pulse: { stride: samples * channels },
    sample: { length: samples, stride: channels },
    channels: [{ length: channels, stride: 1 }],
  };
  const starts = cpis.map(({ stored }) => stored * channels);
  return pulseGrid(name, array, layout, starts, { bits });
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
  const { held, dropped, isUnbroken, breaks } = heldCpis(receivers, timing, carried?.radar.pulsesPerCpi);
  const [cpis] = held;
  const warnings = found([
    ...receivers.flatMap(extensionWarnings),
    ...receivers.flatMap((stream) => lengthWarnings(stream, timing, isUnbroken, digest)),
    ...breaks,
    carried ? unknownStartWarning(first, carried) : carrierWarning(scenario, first),
  ]);
  if (cpis.length === 0)
    throw new InputError(
      [
        `it holds less than one CPI of ${timing.pulsesPerCpi} pulses of ${samplesPerPulse} samples${isUnbroken ? "" : " between gaps"}; check those numbers, or copy it again`,
        ...breaks,
      ].join(". "),
      { file: `${first.name}.sigmf-data` },
    );
  const bits = scenario.recording?.bits;
  const grids = receivers.map((stream, i) => gridOf(stream, held[i], samplesPerPulse, bits));
  warnings.push(...new Set(grids.flatMap((grid) => grid.warnings)));
  return {
    samplesPerPulse,
    cpis,
    receivers: grids,
    dropped,
    warnings,
    comparison() {
      if (!comparison || identityOf(comparison) !== identityOf(first)) return undefined;
      warnings.push(...lengthWarnings(comparison, timing, true, digest));
      const [own] = heldCpis([comparison, ...receivers], timing, carried?.radar.pulsesPerCpi).held;
      return own.length === cpis.length ? gridOf(comparison, own, samplesPerPulse, bits) : undefined;
    },
  };
}

/** A SigMF recording, or a collection of them. `digest` turns on the checksums. */
export function sigmfRecording(streams: Streams, digest?: Digest): RecordedFile {
  const { receivers } = streams;
  const [first] = receivers;
  const carried = lazy(() => recordedScenario(first));
  return {
    carried,
    facts: () => ({
      channels: sum(receivers.map(({ channels }) => channels)),
      keys: { frequency: carrierOf(first), "radar.sampleRate": first.metadata.global["core:sample_rate"] },
      lacksCarrier: `the core:frequency of ${first.name} is absent, or too low for a radar's carrier`,
    }),
    reconcile: (asked) => reconciled(asked, receivers, carried()),
    contents: (scenario, description) => contentsOf(streams, scenario, description, { carried: carried(), digest }),
  };
}
