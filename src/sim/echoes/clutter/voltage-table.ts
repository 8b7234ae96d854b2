import type { ComplexArray } from "../../../math/complex.js";
import { clamp, sequence } from "../../../math/scalar.js";
import { lobeWidth } from "../../world/clutter/range-panels.js";
import { ringVoltages, SeriesIndex } from "../../world/clutter/rings.js";
import type { World } from "../../world/world.js";
import { perNumber } from "../../../support/memo.js";

/** Steps to a lobe. Cubic interpolation in azimuth then errs by under −80 dB. */
const STEPS_PER_LOBE = 16;
/** Points of that interpolation. */
const TAPS = 4;

/** The two-way voltages toward any direction near the beam, for ground that is so many pulse intervals late. */
export class VoltageTable {
  /** Complex values for one direction: every series of the first scattering term, then of the next. */
  readonly size: number;
  private readonly step: number;
  private readonly azimuths: number[];
  private readonly rowAt = perNumber((row) => this.tabulate(row));

  /** It holds azimuths out to `reach` radians each way. */
  constructor(
    private readonly world: World,
    private readonly late: number,
    readonly reach: number,
  ) {
    this.step = lobeWidth(world) / STEPS_PER_LOBE;
    const half = Math.ceil(reach / this.step) + TAPS / 2;
    this.azimuths = sequence(2 * half + 1, (i) => (i - half) * this.step);
    this.size = new SeriesIndex(world).count * ringVoltages(world, { depression: world.aim.tilt, late }, [0]).length;
  }

  /** The greatest power, over all the series, toward any azimuth at a depression. */
  peakAt(depression: number): number {
    const place = (depression - this.world.aim.tilt) / this.step;
    const row = Math.floor(place);
    const below = this.rowAt(row).peak;
    return below + (place - row) * (this.rowAt(row + 1).peak - below);
  }

  /** Writes them into `voltages`. They are linear between rows, in which the ratio of the series hardly changes. */
  read(azimuth: number, depression: number, voltages: ComplexArray): void {
    const { step, azimuths } = this;
    const width = 2 * this.size;
    const place = (depression - this.world.aim.tilt) / step;
    const row = Math.floor(place);
    const upperShare = place - row;
    const lower = this.rowAt(row).voltages;
    const upper = this.rowAt(row + 1).voltages;
    const across = clamp((azimuth - azimuths[0]) / step, 1, azimuths.length - TAPS + 1);
    const x = across - Math.floor(across);
    // Lagrange's weights on the nodes −1, 0, 1 and 2.
    const weights = [
      (-x * (x - 1) * (x - 2)) / 6,
      ((x + 1) * (x - 1) * (x - 2)) / 2,
      (-(x + 1) * x * (x - 2)) / 2,
      ((x + 1) * x * (x - 1)) / 6,
    ];
    const start = (Math.floor(across) - 1) * width;
    for (let i = 0; i < width; i++) {
      let total = 0;
      for (let tap = 0, p = start + i; tap < TAPS; tap++, p += width)
        total += weights[tap] * (lower[p] + upperShare * (upper[p] - lower[p]));
      voltages[i] = total;
    }
  }

  private tabulate(row: number): { voltages: ComplexArray; peak: number } {
    const { world, late, azimuths, size } = this;
    const series = ringVoltages(world, { depression: world.aim.tilt + row * this.step, late }, azimuths).flat();
    const voltages = new Float64Array(2 * size * azimuths.length);
    let peak = 0;
    for (let i = 0; i < azimuths.length; i++) {
      let power = 0;
      for (let k = 0; k < size; k++) {
        const re = (voltages[2 * (i * size + k)] = series[k][2 * i]);
        const im = (voltages[2 * (i * size + k) + 1] = series[k][2 * i + 1]);
        power += re * re + im * im;
      }
      peak = Math.max(peak, power);
    }
    return { voltages, peak };
  }
}
