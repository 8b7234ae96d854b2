import {
  add,
  at,
  type Complex,
  type ComplexArray,
  combine,
  complex,
  conjugate,
  inner,
  multiply,
  pack,
  phase,
  polar,
  subtract,
} from "../../math/complex.js";
import { lagrangeWeights } from "../../math/numerics/interpolate.js";
import { roomFor, type Samples, temporarily } from "../../math/samples.js";
import { sequence, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { perNumber, perObject } from "../../support/memo.js";
import { patternsOf } from "../compensation/motion-compensation.js";
import { acrossBand, rowsIn } from "../compression/range-spectrum.js";
import type { Dwell, SubBandPatterns } from "../stream/dwell.js";
import { detuningOf, gateOf, type MapAxes, rangeAt, type Spectra } from "../stream/maps.js";
import type { RadarSettings } from "../stream/settings.js";
import { betweenBins, type Equaliser, equaliserFor } from "./equalise.js";
import type { Patterns } from "../compensation/clutter-spectrum.js";
import { SETTLING_GATES } from "../stream/pulse.js";
import { betweenNodes } from "./range-nodes.js";

/** The first row [a, b] of the unitary matrix [[a, b], [−b*, a*]]. */
export type Rotation = readonly [Complex, Complex];

function unit(weights: ComplexArray): ComplexArray {
  const length = Math.sqrt(inner(weights, weights).re);
  return weights.map((value) => value / length);
}

/** The least rotation U for which wantedᴴ·U·x is ownᴴ·x, up to a phase. Both have unit length. */
function rotationOnto(wanted: ComplexArray, own: ComplexArray): Rotation {
  const inPhase = combine([own], [polar(1, -phase(inner(wanted, own)))]);
  const [w1, w2, v1, v2] = [at(wanted, 0), at(wanted, 1), at(inPhase, 0), at(inPhase, 1)];
  return [
    add(multiply(w1, conjugate(v1)), multiply(conjugate(w2), v2)),
    subtract(multiply(w1, conjugate(v2)), multiply(conjugate(w2), v1)),
  ];
}

/**
 * The frequency at which to read a response that is known only across the chirp. Beyond the chirp's edge it returns to
 * the carrier by the Nyquist frequency, so that the response is continuous round the circle and its tails are short.
 */
function withinChirp(offsetHz: number, bandwidth: number, gateSpacing: number): number {
  const nyquist = SPEED_OF_LIGHT / (4 * gateSpacing);
  const edge = bandwidth / 2;
  if (Math.abs(offsetHz) <= edge || edge >= nyquist) return offsetHz;
  return Math.sign(offsetHz) * edge * Math.sin(((Math.PI / 2) * (nyquist - Math.abs(offsetHz))) / (nyquist - edge));
}

/** Rotates each bin of one frequency's two lines. `table` holds each bin's a and b, to any scale. */
function rotateLines([fore, aft]: readonly Samples[], [first, second]: readonly Samples[], table: ComplexArray): void {
  for (let p = 0; p < fore.length; p += 2) {
    const scale =
      1 / Math.sqrt(table[2 * p] ** 2 + table[2 * p + 1] ** 2 + table[2 * p + 2] ** 2 + table[2 * p + 3] ** 2);
    const aRe = scale * table[2 * p];
    const aIm = scale * table[2 * p + 1];
    const bRe = scale * table[2 * p + 2];
    const bIm = scale * table[2 * p + 3];
    first[p] = aRe * fore[p] - aIm * fore[p + 1] + bRe * aft[p] - bIm * aft[p + 1];
    first[p + 1] = aRe * fore[p + 1] + aIm * fore[p] + bRe * aft[p + 1] + bIm * aft[p];
    second[p] = aRe * aft[p] + aIm * aft[p + 1] - bRe * fore[p] - bIm * fore[p + 1];
    second[p + 1] = aRe * aft[p + 1] - aIm * aft[p] - bRe * fore[p + 1] + bIm * fore[p];
  }
}

/**
 * Equalising by sub-band, as Hung and Kaveh's rotational focusing. At each frequency and in each Doppler bin the fore and
 * aft streams are rotated until their ground has the signature that it has at the carrier. The carrier's weights then
 * null it across the chirp, and so does the clutter-subspace test. A rotation leaves white noise as it is.
 */
export class Focusing {
  /** For each stretch of range between the equaliser's nodes, and each sub-band, every bin's rotation. */
  private readonly tablesIn = perNumber((stretch) => {
    const { axes, carrier } = this;
    const { bins, isKeystoned } = axes;
    const range = rangeAt(axes, (carrier.gates[stretch] + carrier.gates[stretch + 1]) / 2);
    return this.equalisers.map((equaliser, i) => {
      const detuning = isKeystoned ? detuningOf(this.offsetsHz[i], axes) : 1;
      const ownAt = (bin: number): ComplexArray => equaliser.weightsAt(range, bins / 2 + (bin - bins / 2) * detuning);
      return pack(sequence(bins, (bin) => rotationOnto(unit(carrier.weightsAt(range, bin)), unit(ownAt(bin)))).flat());
    });
  });

  /** `equalisers` null the ground at the frequencies `offsetsHz`. */
  constructor(
    private readonly axes: MapAxes,
    private readonly carrier: Equaliser,
    private readonly offsetsHz: number[],
    private readonly equalisers: readonly Equaliser[],
  ) {}

  /** At any range in metres, any frequency of the chirp, and any bin, whole or not. */
  rotationAt(range: number, offsetHz: number, bin: number): Rotation {
    const { node } = betweenNodes(this.carrier.gates, gateOf(this.axes, range));
    const rows = this.tablesIn(node).map((table) => betweenBins(table, bin));
    const row = unit(this.atFrequency(rows, offsetHz));
    return [at(row, 0), at(row, 1)];
  }

  /** Each stretch of range is filtered with some gates of its neighbours, which are then dropped. */
  apply({ channels, workspace }: Pick<Spectra, "channels" | "workspace">): Samples[] {
    const { bins, gates, gateSpacing, kernels, compression } = this.axes;
    const bandwidth = compression.waveform?.bandwidth ?? 0;
    const outputs = channels.map((map) => roomFor(map.length, workspace));
    this.carrier.gates.slice(1).forEach((last, stretch) => {
      const first = this.carrier.gates[stretch];
      const [start, end] = [Math.max(0, first - SETTLING_GATES), Math.min(gates, last + 1 + SETTLING_GATES)];
      const rotate = (offsetHz: number, inputs: readonly Samples[], lines: readonly Samples[]): void =>
        rotateLines(
          inputs,
          lines,
          this.atFrequency(this.tablesIn(stretch), withinChirp(offsetHz, bandwidth, gateSpacing)),
        );
      const streams = channels.map((map) => rowsIn(map, bins).map((row) => row.subarray(2 * start, 2 * end)));
      const keep = (rotated: Samples, stream: number): void =>
        rowsIn(rotated, bins).forEach((row, bin) =>
          outputs[stream].set(row.subarray(2 * (first - start), 2 * (last + 1 - start)), 2 * (bin * gates + first)),
        );
      temporarily(workspace, () => acrossBand(streams, { gateSpacing, kernels, workspace, at: rotate }).forEach(keep));
    });
    return outputs;
  }

  /** Interpolates between some values of each sub-band. */
  private atFrequency(values: readonly ComplexArray[], offsetHz: number): ComplexArray {
    const shares = lagrangeWeights(this.offsetsHz, offsetHz).map((weight) => complex(weight));
    return combine(values, shares);
  }
}

const made = perObject<Equaliser, { focusing?: Focusing }>(() => ({}));

/** For the two states' maps of one dwell, or of the plan's own. Undefined for a narrow chirp. */
export function focusingFor(settings: RadarSettings, axes: MapAxes, dwell?: Dwell): Focusing | undefined {
  const subBands = patternsOf(settings, dwell).subBands?.() ?? [];
  if (subBands.length < 2 || axes.compression.transformLength) return undefined;
  const carrier = equaliserFor(settings, axes, dwell);
  const equalised = ({ offsetHz, patterns }: SubBandPatterns): Equaliser => {
    const detuned = { ...axes, velocityAmbiguity: axes.velocityAmbiguity / detuningOf(offsetHz, axes) };
    return equaliserFor(settings, detuned, dwell, patterns as Patterns);
  };
  const offsetsHz = subBands.map(({ offsetHz }) => offsetHz);
  return (made(carrier).focusing ??= new Focusing(axes, carrier, offsetsHz, subBands.map(equalised)));
}

/** The two states' maps, focused if the chirp is wide. */
export function focused<Maps extends Spectra>(spectra: Maps, settings: RadarSettings): Maps {
  const focusing = focusingFor(settings, spectra.axes, spectra.dwell);
  return focusing ? { ...spectra, channels: focusing.apply(spectra) } : spectra;
}
