import { type Complex, complex } from "../../../math/complex.js";
import { integrate } from "../../../math/numerics/quadrature.js";
import { sequence, SPEED_OF_LIGHT } from "../../../math/scalar.js";
import type { Tap } from "../../../radar/stream/taps.js";
import { isTapered, rangeResponse } from "../../../radar/compression/waveform.js";
import { type Waveform } from "../../../radar/stream/pulse.js";
import { lazy, perObject } from "../../../support/memo.js";
import { addLagProducts } from "./lag-products.js";
import { correlationPulses, patchAzimuths, type Ring, ringsAt, ringVoltages, SeriesIndex } from "./rings.js";
import { heardShare } from "../eclipse.js";
import { rangeSpreadCorrelation } from "./range-spread.js";
import { windCorrelation, windOf } from "./wind.js";
import type { World } from "../world.js";
import { subBandsOf } from "../band.js";
import { phaseCorrelation } from "../phase-errors.js";

/** The compressed pulse is integrated over at most this many lobes a side, beyond which little power is left. */
const MOST_LOBES = 200;
/** The size of that quadrature: a floor, and more for each lobe. */
const RANGE_QUADRATURE = { least: 16, perLobe: 2 };
/** Correlation is kept for longer than the antenna takes to fly its own length: by this factor, then these pulses. */
const MEMORY_MARGIN = { factor: 1.25, pulses: 2 };
/** Patches round a ring: a floor, and more for each wavelength by which the path to them changes. */
const PATCHES = { least: 64, perWavelength: 2.5 };

/** The metres of slant range that one gate hears: the integral of the compressed pulse's power, near c/2B. */
export const rangeCellLength = perObject((waveform: Waveform): number => {
  const lobes = Math.min(waveform.pulseWidth * waveform.bandwidth, MOST_LOBES);
  const size = RANGE_QUADRATURE.least + Math.ceil(RANGE_QUADRATURE.perLobe * lobes);
  const oneSide = integrate((x) => rangeResponse(waveform, x / waveform.bandwidth), 0, lobes, size);
  return (oneSide * SPEED_OF_LIGHT) / waveform.bandwidth;
});

/** The same through the range taper, which widens the compressed pulse and lowers it. */
function taperedCellLength(world: World): number {
  const { scenario, rangeTaper, gateSpacing } = world;
  if (!isTapered(rangeTaper)) return rangeCellLength(scenario.radar);
  return world.pointResponse.energy * gateSpacing;
}

/**
 * The covariance of the clutter in one gate, over the noise power, by quadrature round the ring. No random draws.
 *
 * At a delay τ it is Σ density·Δα·Δr·ρ(τ)·a·conj(b)·exp(j·2π·f·τ) over the patches of every ring. A patch is Δα wide
 * and Δr deep, a and b are the two-way voltages toward it, f is its Doppler less what the radar takes out, and ρ is the
 * correlation that the wind, the phase errors and the range sidelobes leave.
 */
export class ClutterCovariance {
  /** Pulses further apart than this are uncorrelated. */
  readonly memory: number;
  readonly isStationary: boolean;
  private readonly index: SeriesIndex;
  /** E[a(t + lag)·conj(b(t))] for series a and b, as [lag][a][b]. */
  private readonly lags: Float64Array;

  /** The correlation that phase errors leave, against the lag in pulses. */
  readonly steadiness: (lag: number) => number;
  /** This is at the world's own frequency. Those across the chirp come each with its share of the band. */
  readonly subBands: () => { covariance: ClutterCovariance; share: number }[];

  /** Lags beyond `longestLag` will not be asked for. Attenuation is of each gate's own ground, so not `isCompressed`. */
  constructor(
    readonly world: World,
    readonly range: number,
    longestLag = world.scenario.radar.pulsesPerCpi - 1,
    private readonly isCompressed = true,
  ) {
    const rings = ringsAt(world, range);
    this.steadiness = phaseCorrelation(world, range);
    this.subBands = lazy(() =>
      subBandsOf(world).map(({ world: detuned, share }) => ({
        covariance: detuned === world ? this : new ClutterCovariance(detuned, range, longestLag, isCompressed),
        share,
      })),
    );
    // A dish's two-way pattern is the transform of a finite aperture; the wide pattern of a small antenna is not.
    const finite = world.sensor.aperture.reach < Math.PI / 2;
    const memoryOf = ({ depression }: Ring): number =>
      Math.ceil(MEMORY_MARGIN.factor * correlationPulses(world, depression)) + MEMORY_MARGIN.pulses;
    const memories = rings.map((ring) => Math.min(longestLag, finite ? memoryOf(ring) : Infinity));
    this.memory = Math.max(0, ...memories);
    this.isStationary = world.scanTimes.length === 1;
    this.index = new SeriesIndex(world);
    this.lags = new Float64Array(2 * (this.memory + 1) * this.index.count ** 2);
    const cell = taperedCellLength(world) * heardShare(world.scenario.radar, range);
    rings.forEach((ring, i) => this.addRing(ring, cell, memories[i]));
  }

  /** E[x_a[n]·conj(x_b[m])] for channels a and b. */
  between(a: number, n: number, b: number, m: number): Complex {
    if (n < m) {
      const mirrored = this.between(b, m, a, n);
      return complex(mirrored.re, -mirrored.im);
    }
    if (n - m > this.memory) return complex(0);
    const { count } = this.index;
    const rowWeights = this.world.scanWeights[n];
    const columnWeights = this.world.scanWeights[m];
    const row = (n - m) * count + this.index.first(a, n);
    const corner = row * count + this.index.first(b, m);
    let re = 0;
    let im = 0;
    for (let i = 0; i < rowWeights.length; i++) {
      for (let j = 0; j < columnWeights.length; j++) {
        const p = 2 * (corner + i * count + j);
        re += rowWeights[i] * columnWeights[j] * this.lags[p];
        im += rowWeights[i] * columnWeights[j] * this.lags[p + 1];
      }
    }
    return complex(re, im);
  }

  /** The same between two streams' outputs that start at pulses n and m, with white noise of power `noise` added. */
  betweenStreams(first: readonly Tap[], n: number, second: readonly Tap[], m: number, noise = 0): Complex {
    let re = 0;
    let im = 0;
    for (const a of first) {
      for (const b of second) {
        const r = this.between(a.channel, n + a.offset, b.channel, m + b.offset);
        const isSameSample = a.channel === b.channel && n + a.offset === m + b.offset;
        const real = r.re + (isSameSample ? noise * this.world.noisePower(a.channel, n + a.offset) : 0);
        const weightRe = a.weight.re * b.weight.re + a.weight.im * b.weight.im;
        const weightIm = a.weight.im * b.weight.re - a.weight.re * b.weight.im;
        re += weightRe * real - weightIm * r.im;
        im += weightRe * r.im + weightIm * real;
      }
    }
    return complex(re, im);
  }

  /** A ring adds nothing beyond its own memory, which is far longer near the nadir than in the beam. */
  private addRing(ring: Ring, cell: number, memory: number): void {
    const { world } = this;
    const { radius, reach } = world.sensor.aperture;
    const { prf } = world.scenario.radar;
    // The integrand's phase turns by at most 4π·(distance flown + 2·radius)/λ for each radian of azimuth.
    const flown = (world.speed * memory) / prf;
    const extent = flown + 2 * radius;
    const patches = PATCHES.least + Math.ceil((PATCHES.perWavelength * 2 * reach * extent) / world.wavelength);
    const width = (2 * reach) / patches;
    const azimuths = patchAzimuths(world, patches);
    const terms = ringVoltages(world, ring, azimuths);
    const wind = windOf(world);
    const spread = this.isCompressed ? rangeSpreadCorrelation(world, this.range, ring) : (): number => 1;
    const correlation = (lag: number): number => windCorrelation(wind, lag / prf) * spread(lag) * this.steadiness(lag);
    const weights = sequence(memory + 1, (lag) => ring.density * width * cell * correlation(lag));
    const removedDoppler = (-2 * ring.removedRate) / world.wavelength;
    const turnOf = (azimuth: number): number =>
      (2 * Math.PI * (world.groundDoppler(azimuth, ring.depression) - removedDoppler)) / prf;
    addLagProducts(this.lags, terms, new Float64Array(azimuths.map(turnOf)), weights);
  }
}
