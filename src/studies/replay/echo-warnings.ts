import { from } from "rxjs";
import { powers } from "../../math/complex.js";
import { maximum, sum, toDb } from "../../math/scalar.js";
import { compressAsSent } from "../../radar/compression/compress.js";
import { pulseSamples } from "../../radar/compression/waveform.js";
import type { Pulse, PulseAxes, Waveform } from "../../radar/stream/pulse.js";
import { dopplerFilter } from "../../radar/doppler/doppler-filter.js";
import type { Plan } from "../../sim/plan/plan.js";
import { collect } from "../../support/drain.js";
import { type Finding, found } from "../../support/findings.js";
import { groundWarnings } from "./ground-doppler.js";
import { unlessRefused } from "../../support/input-error.js";

/** The peaks of two maps of noise or ground differ by well under this ratio. */
const FAR_BETTER = 3;
/** A sweep has echoes at all ranges, so one half of its band must outdo the other by more. */
const FAR_STRONGER = 10;
/** Resolution cells at the start of a sweep's band, where the transmitter's leak outshines any echo. */
const LEAK_CELLS = 4;

/** The nearer half of a sweep's band, less the leak. The other direction reads the farther half as that. */
function nearerHalf({ waveform, gateSpacing }: PulseAxes, gatesPerCell: number): Partial<PulseAxes> {
  const cells = pulseSamples(waveform as Waveform) / 2 - 2 * LEAK_CELLS;
  return { nearRange: LEAK_CELLS * gatesPerCell * gateSpacing, gates: Math.max(1, Math.floor(cells * gatesPerCell)) };
}

/** The power in each cell of the first channel's range–Doppler map. */
function mapWith({ settings, scenario: { radar } }: Plan, pulses: Pulse[], isDownChirp: boolean): Float64Array {
  const recorded = pulses[0].axes;
  const waveform = { ...(recorded.waveform as Waveform), isDownChirp };
  const isSweep = recorded.domain === "dechirped";
  const window = isSweep ? nearerHalf(recorded, radar.sampleRate / radar.bandwidth) : {};
  const axes = { ...recorded, ...window, waveform };
  const first = pulses.map((pulse) => ({ ...pulse, axes, channels: [pulse.channels[0]] }));
  const rangeTaper = isSweep ? ({ window: "blackman" } as const) : undefined;
  const { kernels, taper } = settings;
  const [spectra] = collect(
    from(first).pipe(compressAsSent(waveform, { rangeTaper, kernels }), dopplerFilter({ ...taper, kernels })),
  );
  return powers(spectra.channels[0]);
}

/** Whether the echoes compress far better as the other direction of chirp. */
function chirpWarning(plan: Plan, pulses: Pulse[]): Finding {
  const { domain = "raw", chirp = "up", conjugate = false } = plan.scenario.recording ?? {};
  if (domain === "compressed") return false;
  const [stated, other] = [chirp === "down", chirp === "up"].map((isDown) => maximum(mapWith(plan, pulses, isDown)));
  const isSweep = domain === "dechirped";
  if (!(other > stated * (isSweep ? FAR_STRONGER : FAR_BETTER))) return false;
  const opposite = chirp === "up" ? "down" : "up";
  const gain = `${Math.round(toDb(other / stated))} dB`;
  const finding = isSweep
    ? `The echoes are ${gain} stronger in the far half of the beat frequencies than in the near half, so they may be mirrored. A strong target that is really far does the same, so check one whose range you know.`
    : `The echoes compress ${gain} better as ${opposite === "up" ? "an up" : "a down"}-chirp.`;
  return `${finding} If I and Q are swapped, set recording.conjugate to ${!conjugate}, which also reverses velocities. If the radar does sweep ${opposite}, set recording.chirp to ${opposite}.`;
}

/** A CPI of the same array, read in another order of axes. */
export interface OtherReading {
  axes: string;
  pulses: Pulse[];
}

/** A map's peak over its mean, with the direction of chirp that focuses it better. */
function contrastOf(plan: Plan, pulses: Pulse[]): number {
  const maps = [false, true].map((isDownChirp) => mapWith(plan, pulses, isDownChirp));
  return maximum(maps.map((map) => (maximum(map) * map.length) / sum(map)));
}

function orderWarning(plan: Plan, pulses: Pulse[], other: OtherReading): Finding {
  const gain = contrastOf(plan, other.pulses) / contrastOf(plan, pulses);
  return (
    gain > FAR_BETTER &&
    `The axes look reversed: the echoes focus ${Math.round(toDb(gain))} dB better with recording.axes set to ${other.axes}. MATLAB's h5write and Octave reverse the axes of an HDF5 file.`
  );
}

/** Where one CPI of a recording contradicts what its scenario says of it. */
export function echoWarnings(plan: Plan, cpi: Iterable<Pulse>, other?: OtherReading): string[] {
  const judge = (pulses: Pulse[]): string[] => {
    const misreading = (other && orderWarning(plan, pulses, other)) || chirpWarning(plan, pulses);
    return misreading ? [misreading] : found(groundWarnings(plan, pulses));
  };
  // Damaged samples are reported if the replay comes to them, and it may be asked for other CPIs.
  return unlessRefused(() => judge([...cpi])) ?? [];
}
