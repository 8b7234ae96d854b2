import { at, inner, power, powers, product } from "../../math/complex.js";
import { fft, inverseFft } from "../../math/linear/fft.js";
import type { ShapeTable } from "../../math/kernels/echoes/reference.js";
import { perObject } from "../../support/memo.js";
import type { Samples } from "../../math/samples.js";
import { modulo, nextPowerOfTwo } from "../../math/scalar.js";
import { chirp, pulseSamples, replica, UNTAPERED } from "./waveform.js";
import { type Compression, type Waveform } from "../stream/pulse.js";
import { sweepEcho } from "./dechirp.js";
import type { WindowChoice } from "../../math/windows/windows.js";

/** Delays tabulated within one gate. Straight lines between them are good to −65 dB. */
export const DELAY_STEPS = 32;

/** The latest tabulated echo is this much of a sample short of the next gate, so that it keeps its last sample. */
const JUST_SHORT = 1e-6;

/** Steps between the delays that the sidelobe envelope is taken over. */
const ENVELOPE_STEP = 8;

/** A point's compressed echo along range, for any delay. */
export class PointResponse {
  private readonly shapes: Samples[] = [];
  private allShapes?: ShapeTable;
  private envelope?: Float64Array;

  constructor(
    /** Gates from the middle of a shape to either end. */
    readonly reach: number,
    /** The echo of a point that lies this much of a gate before the middle sample. */
    private readonly echo: (lateness: number) => Samples,
  ) {}

  /** The echo of a point that lies step/DELAY_STEPS of a gate before the shape's middle sample. */
  shape(step: number): Samples {
    return (this.shapes[step] ??= this.echo(Math.min(step / DELAY_STEPS, 1 - JUST_SHORT)));
  }

  /** Every step's shape, in order. */
  get table(): ShapeTable {
    if (this.allShapes) return this.allShapes;
    const length = 2 * this.reach + 1;
    const values = new Float32Array(2 * length * (DELAY_STEPS + 1));
    for (let step = 0; step <= DELAY_STEPS; step++) values.set(this.shape(step), 2 * length * step);
    return (this.allShapes = { values, length });
  }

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
    this.envelope ??= this.findEnvelope();
    return this.envelope[Math.floor(Math.abs(gates))] ?? 0;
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

/** It is made from the sampled chirp, so it includes aliasing. */
function chirpResponse(waveform: Waveform, taper: WindowChoice): PointResponse {
  const reach = pulseSamples(waveform) - 1;
  const transform = (samples: Float64Array): Float64Array => {
    const padded = new Float64Array(2 * nextPowerOfTwo(2 * reach + 2));
    padded.set(samples);
    return fft(padded);
  };
  const matched = transform(replica(waveform, taper)).map((value, i) => (i % 2 === 0 ? value : -value));
  return new PointResponse(reach, (lateness) => {
    const circular = inverseFft(product(transform(chirp(waveform, lateness)), matched));
    const shape = new Float32Array(2 * (2 * reach + 1));
    for (let i = 0; i < shape.length; i++) shape[i] = circular[modulo(i - 2 * reach, circular.length)];
    return shape;
  });
}

/** One period of it. The next belongs to a point beyond the end of the range window. */
function sweepResponse(sweep: Waveform, taper: WindowChoice, length: number): PointResponse {
  const reach = Math.floor((length - 1) / 2);
  return new PointResponse(reach, (lateness) => sweepEcho(pulseSamples(sweep), length, taper, reach, lateness));
}

/** Of a matched filter, or of a sweep's range transform. Undefined where the shape of the pulse is unknown. */
export const responseOf = perObject(({ waveform, taper = UNTAPERED, transformLength }: Compression) => {
  if (!waveform) return undefined;
  return transformLength ? sweepResponse(waveform, taper, transformLength) : chirpResponse(waveform, taper);
});
