import { sequence } from "../../../math/scalar.js";
import type { RadarScenario } from "../../../scenario/scenario.js";
import { DEFAULT_PULSES_PER_CPI } from "../../../scenario/sections/radar.js";
import { found } from "../../../support/findings.js";
import { InputError } from "../../../support/input-error.js";
import type { ArrayFile } from "../../arrays/stored-array.js";
import type { ByteSource } from "../../bytes/source.js";
import { pulseGrid } from "../pulse-grid.js";
import type { Contents, Description, Facts, RecordedFile } from "../recorded-file.js";
import { axesText, checkAxes, refuseAxes } from "./axes.js";
import { bareLayout } from "./bare.js";
import { chooseArray } from "./choose.js";
import { arrayText, canLayOut, channelsOf, type Layout, layoutOf } from "./layout.js";
import { arrayStarter, bareStarter } from "./starter.js";

/** The fewest that a Doppler filter takes. */
const LEAST_PULSES = 4;

function factsOf(name: string, layout: Layout): Facts {
  const { array, sample, cpi } = layout;
  const pulses = layout.pulse.length;
  if (pulses < LEAST_PULSES)
    refuseAxes(`that gives ${arrayText(array)} ${pulses} pulses, and a CPI needs ${LEAST_PULSES}; check the order`);
  return {
    channels: channelsOf(layout),
    keys: { "radar.pulsesPerCpi": cpi ? pulses : Math.min(pulses, DEFAULT_PULSES_PER_CPI) },
    lacksCarrier: `${name} holds ${pulses * (cpi?.length ?? 1)} pulses of ${sample.length} samples, but not their carrier`,
  };
}

/** A `cpi` axis parts the pulses into bursts. No CPI straddles two, since there may be a pause between them. */
function contentsOf(
  name: string,
  layout: Layout,
  { radar: { pulsesPerCpi, prf }, recording }: RadarScenario,
): Contents {
  const { array, pulse, cpi: bursts = { length: 1, stride: 0 } } = layout;
  const perBurst = Math.floor(pulse.length / pulsesPerCpi);
  if (perBurst === 0)
    throw new InputError(
      `it is ${pulsesPerCpi}, but the pulse axis of ${arrayText(array)} is ${pulse.length} long; lower it, or check recording.axes`,
      { key: "radar.pulsesPerCpi" },
    );
  const burstPulses = Math.max(pulse.length, (recording?.burstInterval ?? 0) * prf);
  const cpis = sequence(perBurst * bursts.length, (cpi) => {
    const burst = Math.floor(cpi / perBurst);
    const first = (cpi % perBurst) * pulsesPerCpi;
    return { cpi, startS: (burst * burstPulses + first) / prf, stored: burst * bursts.stride + first * pulse.stride };
  });
  const starts = cpis.map(({ stored }) => stored);
  const grid = pulseGrid(name, array, layout, starts, recording);
  const spare = pulse.length % pulsesPerCpi;
  const ofEach = layout.cpi ? " of each burst" : "";
  return {
    array: array.name ? arrayText(array) : undefined,
    samplesPerPulse: grid.samples,
    cpis,
    receivers: [grid],
    dropped: [],
    warnings: found([
      ...layout.warnings,
      ...grid.warnings,
      spare > 0 && `The last ${spare} pulses${ofEach} do not fill a CPI of ${pulsesPerCpi}, and are left out.`,
    ]),
  };
}

function recordedFile(name: string, starter: () => string, layOut: (given: Description) => Layout): RecordedFile {
  return {
    carried: () => undefined,
    starter,
    facts: (description) => factsOf(name, layOut(description)),
    contents: (scenario, description) => contentsOf(name, layOut(description), scenario),
  };
}

/** Pulses in a MATLAB, numpy or HDF5 file. */
export function arrayRecording(name: string, file: ArrayFile): RecordedFile {
  const layOut = (description: Description): Layout => {
    checkAxes(description);
    const array = chooseArray(file, description);
    const axes = description.axes?.toReversed();
    if (axes && !canLayOut(array, description) && canLayOut(array, { ...description, axes }))
      refuseAxes(`the axes look reversed, since ${arrayText(array)} fits only ${axesText(axes)}; check the order`);
    return layoutOf(array, description);
  };
  return recordedFile(name, () => arrayStarter(name, file), layOut);
}

/** Pulses with no header. `kind` is what the file seems to be instead, and it is then read only if told where to start. */
export function bareRecording(name: string, source: ByteSource, kind?: string): RecordedFile {
  const refuse = (): never => {
    throw new InputError(
      `this is ${kind}, which cannot be replayed; give a SigMF, .mat, .npy, .npz, HDF5 or bare binary file, unpacked, or set recording.headerBytes to read it as bare samples`,
      { file: name },
    );
  };
  const layOut = (description: Description): Layout => {
    checkAxes(description);
    return kind && description.headerBytes === undefined ? refuse() : bareLayout(name, source, description);
  };
  return recordedFile(name, kind ? refuse : () => bareStarter(name, source.size), layOut);
}
