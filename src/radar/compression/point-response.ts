import { at, inner, power, powers, tone } from "../../math/complex.js";
import type { ShapeTable } from "../../math/kernels/echoes/reference.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { lazy, perNumber, perObject } from "../../support/memo.js";
import type { Compression } from "../stream/pulse.js";
import { rangeTransform } from "./dechirp.js";
import { chirp, matchedTaps, pulseSamples } from "./waveform.js";

/** Delays tabulated within one gate. Straight lines between them are good to −65 dB. */
export const DELAY_STEPS = 32;

/** The latest tabulated echo is this much of a sample short of the next gate, so that it keeps its last sample. */
const JUST_SHORT = 1e-6;

/** Steps between the delays that the sidelobe envelope is taken over. */
const ENVELOPE_STEP = 8;

/** A point's compressed echo along range, for any delay. */
export class PointResponse {
  /** The echo of a point that lies step/DELAY_STEPS of a gate before the shape's middle sample. */
  readonly shape = perNumber((step) => this.echo(Math.min(step / DELAY_STEPS, 1 - JUST_SHORT)));
  private readonly envelope = lazy(() => this.findEnvelope());

  /** Every step's shape, in order. */
  readonly table = lazy((): ShapeTable => {
    const length = 2 * this.reach + 1;
    const values = new Float32Array(2 * length * (DELAY_STEPS + 1));
    for (let step = 0; step <= DELAY_STEPS; step++) values.set(this.shape(step), 2 * length * step);
    return { values, length };
  });

  constructor(
    /** Gates from the middle of a shape to either end. */
    readonly reach: number,
    /** The echo of a point that lies this much of a gate before the middle sample. */
    private readonly echo: (lateness: number) => Samples,
  ) {}

  /** Power summed over all gates, for an echo whose matched peak would be one. */
  get energy(): number {
    return inner(this.shape(0), this.shape(0)).re;
  }

  /** The share of a matched echo's power in a gate that lies this far beyond it. */
  gainAt(gates: number): number {
    const index = Math.floor(gates);
    const shape = this.shape(Math.round((gates - index) * DELAY_STEPS));
    return Math.abs(index) <= this.reach ? power(at(shape, this.reach + index)) : 0;
  }

  /** The most power, relative to the peak, that a point leaves this many gates away or farther. */
  sidelobeLevel(gates: number): number {
    return this.envelope()[Math.floor(Math.abs(gates))] ?? 0;
  }

  private findEnvelope(): Float64Array {
    const envelope = new Float64Array(this.reach + 2);
    const peak = powers(this.shape(0))[this.reach];
    for (let step = 0; step <= DELAY_STEPS; step += ENVELOPE_STEP) {
      powers(this.shape(step)).forEach((level, i) => {
        const distance = Math.floor(Math.abs(i - this.reach + step / DELAY_STEPS));
        envelope[distance] = Math.max(envelope[distance], level / peak);
      });
    }
    for (let i = envelope.length - 2; i >= 0; i--) envelope[i] = Math.max(envelope[i], envelope[i + 1]);
    return envelope;
  }
}

/** Of a matched filter, or of a sweep's range transform. Undefined where the shape of the pulse is unknown. */
export const responseOf = perObject((compression: Compression) => {
  const { waveform, taper, transformLength } = compression;
  if (!waveform) return undefined;
  const count = pulseSamples(waveform);
  if (!transformLength) {
    // It is made from the sampled chirp, so it includes aliasing.
    const shape = { taps: matchedTaps(waveform, taper), inputLength: count, first: 0, outputLength: 2 * count - 1 };
    const filter = lazy(() => selectKernels().filter(shape));
    return new PointResponse(count - 1, (lateness) => filter()(new Float32Array(chirp(waveform, lateness))));
  }
  // One period of it. The next belongs to a point beyond the end of the range window.
  const reach = Math.floor((transformLength - 1) / 2);
  return new PointResponse(reach, (lateness) => {
    const nearest = lateness - reach;
    const beat = tone(1 / Math.sqrt(count), (Math.PI * (count - 1) * nearest) / transformLength, 0, count);
    return rangeTransform(compression, nearest, 2 * reach + 1)(beat);
  });
});
