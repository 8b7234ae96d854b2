import type { ComplexArray } from "../../math/complex.js";
import { cyclic, maximum, sequence, sum, wrap } from "../../math/scalar.js";
import { pairOverFloor } from "./band-spectrum.js";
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

/** One stream over the one before it, in the bins of the bands' main lobes. All but `places` and `precisions` may end in spare room. */
export interface Ratios {
  /** band·bins + bin */
  places: Int32Array;
  measured: ComplexArray;
  expected: ComplexArray;
  /** The fit's second regressor: 1 for a leak, and otherwise a slope in Doppler. */
  other: ComplexArray;
  /** The change of `expected` with each m/s of closing speed. */
  perMps: ComplexArray;
  /** One over the variance of `measured`. */
  precisions: Float64Array;
  /** The earlier stream's power; and the later one's over it, as measured and as expected. */
  powers: Float64Array;
  measuredPowers: Float64Array;
  expectedPowers: Float64Array;
}

/** A bin hears one direction, so its ratio does not depend on how bright the ground is there. */
export function ratiosOf(bands: BalanceBand[], pair: number, hasLeak: boolean): Ratios {
  const strongest = maximum(bands.map(({ lobe }) => maximum(lobe.measured.levels)));
  const room = sum(bands.map(({ lobe }) => lobe.bins.length));
  const [measured, expected, other, perMps] = sequence(4, () => new Float64Array(2 * room));
  const [precisions, powers, measuredPowers, expectedPowers] = sequence(4, () => new Float64Array(room));
  const places = new Int32Array(room);
  let kept = 0;
  for (const [band, { lobe, binsPerMps, turnPerMps }] of bands.entries()) {
    const { samples, crosses, powers: totals } = lobe.measured;
    // The floor holds sidelobe ground, whose phase changes with Doppler, so both must lose that of the same bins.
    const found = pairOverFloor(lobe.measured, pair, lobe.quiet);
    const nominal = pairOverFloor(lobe.expected, pair, lobe.quiet);
    const count = samples.length;
    for (const bin of lobe.bins) {
      const p = 2 * kept;
      const above = 2 * cyclic(bin + 1, count);
      const below = 2 * cyclic(bin - 1, count);
      for (let part = 0; part < 2; part++) {
        measured[p + part] = found.ratios[2 * bin + part];
        expected[p + part] = nominal.ratios[2 * bin + part];
        other[p + part] = hasLeak ? 1 - part : expected[p + part] * wrap(bin - lobe.axis, count);
        perMps[p + part] = (-binsPerMps * (nominal.ratios[above + part] - nominal.ratios[below + part])) / 2;
      }
      perMps[p] -= turnPerMps * expected[p + 1];
      perMps[p + 1] += turnPerMps * expected[p];
      const earlier = found.earlier[bin];
      if (!(earlier > 0 && samples[bin] > 1 && Number.isFinite(perMps[p] + perMps[p + 1]))) continue;
      // The power of x₂ − r·x₁, noise included.
      const total = totals[pair][bin];
      const shared = measured[p] * crosses[pair][2 * bin] + measured[p + 1] * crosses[pair][2 * bin + 1];
      const explained = 2 * shared - (measured[p] ** 2 + measured[p + 1] ** 2) * total;
      const unexplained = Math.max(0, totals[pair + 1][bin] - explained);
      places[kept] = band * count + bin;
      precisions[kept] =
        earlier / ((unexplained * total) / (earlier * (samples[bin] - 1)) + PATTERN_VARIANCE * strongest);
      powers[kept] = earlier;
      measuredPowers[kept] = found.later[bin] / earlier;
      expectedPowers[kept] = nominal.later[bin] / nominal.earlier[bin];
      kept++;
    }
  }
  const values = { measured, expected, other, perMps, powers, measuredPowers, expectedPowers };
  return { ...values, places: places.subarray(0, kept), precisions: precisions.subarray(0, kept) };
}
