import { sequence } from "../../../math/scalar.js";
import type { RadarScenario } from "../../../scenario/scenario.js";
import { DEFAULT_PULSES_PER_CPI } from "../../../scenario/sections/radar.js";
import { found } from "../../../support/findings.js";
import { InputError, naming } from "../../../support/input-error.js";
import { elementCount } from "../../arrays/elements.js";
import type { ArrayFile, ReadElements, StoredArray } from "../../arrays/stored-array.js";
import type { ByteSource } from "../../bytes/source.js";
import { codingOf, pairing } from "../converter.js";
import type { Contents, Description, Facts, RecordedFile } from "../recorded-file.js";
import { axesText, checkAxes, refuseAxes } from "./axes.js";
import { bareArray } from "./bare.js";
import { chooseArray } from "./choose.js";
import { arrayText, canLayOut, channelsOf, type Layout, layoutOf } from "./layout.js";
import { arrayStarter, bareStarter } from "./starter.js";

/** The fewest that a Doppler filter takes. */
const LEAST_PULSES = 4;

interface Arranged {
  array: StoredArray;
  layout: Layout;
}

function factsOf(name: string, { array, layout }: Arranged): Facts {
  const { pulse, sample, cpi } = layout.lengths;
  if (pulse < LEAST_PULSES)
    refuseAxes(`that gives ${arrayText(array)} ${pulse} pulses, and a CPI needs ${LEAST_PULSES}; check the order`);
  return {
    channels: channelsOf(layout),
    keys: { "radar.pulsesPerCpi": cpi === undefined ? Math.min(pulse, DEFAULT_PULSES_PER_CPI) : pulse },
    lacksCarrier: `${name} holds ${pulse * (cpi ?? 1)} pulses of ${sample} samples, but not their carrier`,
  };
}

/** Its own errors name the file, since those of a scenario are given the scenario's name. */
function readerOf(name: string, array: StoredArray): ReadElements {
  const read = naming(name, array.open);
  return (first, count) => naming(name, () => read(first, count));
}

function withPairs(read: ReadElements, { array, layout }: Arranged, run = 1): ReadElements {
  if (run === 1) return read;
  const width = array.isComplex ? 2 : 1;
  const isAdjacent = array.isComplex || layout.strides.iq === 1;
  if (isAdjacent && (width * elementCount(array.shape)) % (2 * run) === 0) return pairing(read, run, width);
  throw new InputError(`the values must come in whole runs of ${run}, with \`iq\` as the fastest axis; check both`, {
    key: "recording.iqRun",
  });
}

/** A `cpi` axis parts the pulses into bursts. No CPI straddles two, since there may be a pause between them. */
function contentsOf(name: string, arranged: Arranged, { radar, recording }: RadarScenario): Contents {
  const { array, layout } = arranged;
  const { lengths, strides, banks } = layout;
  const { pulsesPerCpi, prf } = radar;
  const perBurst = Math.floor(lengths.pulse / pulsesPerCpi);
  const burst = lengths.cpi === undefined ? "" : " of each burst";
  if (perBurst === 0)
    throw new InputError(
      `it is ${pulsesPerCpi}, but the pulse axis of ${arrayText(array)} is ${lengths.pulse} long; lower it, or check recording.axes`,
      { key: "radar.pulsesPerCpi" },
    );
  const places = sequence(perBurst * (lengths.cpi ?? 1), (cpi) => ({
    burst: Math.floor(cpi / perBurst),
    pulse: (cpi % perBurst) * pulsesPerCpi,
  }));
  const spare = lengths.pulse % pulsesPerCpi;
  const coding = codingOf(
    { read: readerOf(name, array), type: array.type, count: elementCount(array.shape) },
    recording?.bits,
  );
  const pausePulses = Math.max(0, (recording?.burstInterval ?? 0) * prf - lengths.pulse);
  const burstPulses = lengths.pulse + pausePulses;
  const grid = {
    name,
    read: withPairs(coding.read, arranged, recording?.iqRun),
    isComplex: array.isComplex,
    zero: coding.zero,
    strides,
    channels: lengths.channel ?? 1,
    samples: lengths.sample,
  };
  const starts = places.map((place) => place.burst * (strides.cpi ?? 0) + place.pulse * strides.pulse);
  return {
    array: array.name ? arrayText(array) : undefined,
    samplesPerPulse: lengths.sample,
    cpis: places.map((place, cpi) => ({ cpi, startS: (place.burst * burstPulses + place.pulse) / prf })),
    receivers: sequence(banks.length, (bank) => ({
      ...grid,
      starts: starts.map((start) => start + bank * banks.stride),
    })),
    dropped: [],
    warnings: found([
      ...layout.warnings,
      ...coding.warnings,
      spare > 0 && `The last ${spare} pulses${burst} do not fill a CPI of ${pulsesPerCpi}, and are left out.`,
    ]),
  };
}

function recordedFile(name: string, starter: () => string, arrange: (given: Description) => Arranged): RecordedFile {
  return {
    carried: () => undefined,
    starter,
    facts: (description) => factsOf(name, arrange(description)),
    contents: (scenario, description) => contentsOf(name, arrange(description), scenario),
  };
}

/** Pulses in a MATLAB, numpy or HDF5 file. */
export function arrayRecording(name: string, file: ArrayFile): RecordedFile {
  const arrange = (description: Description): Arranged => {
    checkAxes(description);
    const array = chooseArray(file, description);
    const axes = description.axes?.toReversed();
    if (axes && !canLayOut(array, description) && canLayOut(array, { ...description, axes }))
      refuseAxes(`the axes look reversed, since ${arrayText(array)} fits only ${axesText(axes)}; check the order`);
    return { array, layout: layoutOf(array, description) };
  };
  return recordedFile(name, () => arrayStarter(name, file), arrange);
}

/** Pulses with no header. `kind` is what the file seems to be instead, and it is then read only if told where to start. */
export function bareRecording(name: string, source: ByteSource, kind?: string): RecordedFile {
  const refusal = new InputError(
    `this is ${kind}, which cannot be replayed; give a SigMF, .mat, .npy, .npz, HDF5 or bare binary file, unpacked, or set recording.headerBytes to read it as bare samples`,
    { file: name },
  );
  const arrange = (description: Description): Arranged => {
    checkAxes(description);
    if (kind && description.headerBytes === undefined) throw refusal;
    const { array, axes, spareBytes } = bareArray(source, description);
    const layout = layoutOf(array, { ...description, axes });
    if (spareBytes > 0)
      layout.warnings.push(
        `${name} ends ${spareBytes} bytes into a ${axes[0]}. It is cut short, or a length or the datatype is wrong.`,
      );
    return { array, layout };
  };
  const starter = (): string => {
    if (kind) throw refusal;
    return bareStarter(name, source.size);
  };
  return recordedFile(name, starter, arrange);
}
