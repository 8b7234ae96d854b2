import {
  add,
  at,
  type Complex,
  complex,
  conjugate,
  multiply,
  ONE,
  power,
  scale,
  subtract,
} from "../../math/complex.js";
import { cyclic, maximum, wrap } from "../../math/scalar.js";
import type { FlooredSpectrum } from "./band-spectrum.js";
import type { MainLobe } from "./doppler-centroid.js";

/** The variance allowed for the patterns' own error in the strongest bin. It grows as a bin is fainter. */
const PATTERN_VARIANCE = 1e-6;

/** One band's ground, and what each m/s of closing speed does to it. */
export interface BalanceBand {
  lobe: MainLobe;
  /** Radians. */
  depression: number;
  /** Bins that it moves the ground. */
  binsPerMps: number;
  /** Radians that it turns a stream against the one before, which was sampled earlier. */
  turnPerMps: number;
}

/** One stream over the one before it, in one bin of one band. */
export interface Ratio {
  /** band·bins + bin */
  place: number;
  measured: Complex;
  expected: Complex;
  /** The fit's second regressor: 1 for a leak, and otherwise a slope in Doppler. */
  other: Complex;
  /** The change of `expected` with each m/s of closing speed. */
  perMps: Complex;
  variance: number;
  /** What the fit trusts it, from 0 to 1. */
  trust: number;
  /** The earlier stream's power; and the later one's over it, as measured and as expected. */
  power: number;
  measuredPower: number;
  expectedPower: number;
}

const powerIn = ({ powers, floor }: FlooredSpectrum, stream: number, bin: number): number =>
  powers[stream][bin] - floor.powers[stream];

const ratioIn = (spectrum: FlooredSpectrum, pair: number, bin: number): Complex =>
  scale(subtract(at(spectrum.crosses[pair], bin), spectrum.floor.crosses[pair]), 1 / powerIn(spectrum, pair, bin));

/**
 * The ratio r = mean(x₂·x₁*)/mean|x₁|² of a pair of streams in each bin of the main lobe, with the floor taken out. A bin
 * hears one direction, so r does not depend on how bright the ground is there.
 */
export function ratiosOf(bands: BalanceBand[], pair: number, hasLeak: boolean): Ratio[] {
  const strongest = maximum(bands.map(({ lobe }) => maximum(lobe.measured.levels)));
  const ratios: Ratio[] = [];
  bands.forEach(({ lobe, binsPerMps, turnPerMps }, band) => {
    const { measured, expected, bins, axis } = lobe;
    const count = measured.samples.length;
    for (const bin of bins) {
      const first = powerIn(measured, pair, bin);
      const ratio = ratioIn(measured, pair, bin);
      const nominal = ratioIn(expected, pair, bin);
      const rise = subtract(
        ratioIn(expected, pair, cyclic(bin + 1, count)),
        ratioIn(expected, pair, cyclic(bin - 1, count)),
      );
      // The power of x₂ − ratio·x₁, noise included.
      const total = measured.powers[pair][bin];
      const shared = multiply(conjugate(ratio), at(measured.crosses[pair], bin)).re;
      const unexplained = Math.max(0, measured.powers[pair + 1][bin] - 2 * shared + power(ratio) * total);
      if (!(first > 0 && measured.samples[bin] > 1 && Number.isFinite(power(nominal) + power(rise)))) continue;
      ratios.push({
        place: band * count + bin,
        measured: ratio,
        expected: nominal,
        other: hasLeak ? ONE : scale(nominal, wrap(bin - axis, count)),
        perMps: add(multiply(nominal, complex(0, turnPerMps)), scale(rise, -binsPerMps / 2)),
        variance:
          ((unexplained * total) / (first * (measured.samples[bin] - 1)) + PATTERN_VARIANCE * strongest) / first,
        trust: 1,
        power: first,
        measuredPower: powerIn(measured, pair + 1, bin) / first,
        expectedPower: powerIn(expected, pair + 1, bin) / powerIn(expected, pair, bin),
      });
    }
  });
  return ratios;
}
