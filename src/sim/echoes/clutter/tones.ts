import { type ComplexArray, inner } from "../../../math/complex.js";
import { modulo, sequence } from "../../../math/scalar.js";
import type { HermitianMatrix } from "../../../math/linear/hermitian.js";
import type { Ring } from "../../world/clutter/rings.js";
import { windOf } from "../../world/clutter/wind.js";
import type { Land } from "../../world/land/land.js";
import type { World } from "../../world/world.js";
import type { DopplerGrid } from "./doppler-grid.js";
import { addTail, blur, emptySpectrum, forEachPatch, type Patch, type WindShares, windShares } from "./spectrum.js";

/** A patch's echo in one Doppler bin, through one scattering term. It has speckle of its own. */
export interface Tone {
  patch: Patch;
  bin: number;
  /** One for each series, for a patch of unit power. */
  voltages: ComplexArray;
  /** On ground of reflectivity γ. */
  power: number;
}

/** The ground in one gate. */
export interface GateGround {
  /** Patches that each CPI scales by the brightness of the ground that they then lie on. Even ground has none. */
  tones: Tone[];
  /** The cross-spectrum of the rest, at the ground's mean brightness. */
  spectrum: HermitianMatrix[];
  /** Of the first series, on even ground. */
  power: number;
}

/** Power over all the series. */
const strengthOf = (voltages: ComplexArray, power: number): number => power * inner(voltages, voltages).re;

/** A tone, with the copies that the wind spreads `reach` bins to each side. */
function withSidebands(tone: Tone, { kept, peak, decay }: WindShares, reach: number, bins: number): Tone[] {
  const tones = [{ ...tone, power: kept * tone.power }];
  for (let k = 1; k <= reach; k++) {
    const power = peak * decay ** k * tone.power;
    for (const direction of [1, -1]) tones.push({ ...tone, bin: modulo(tone.bin + direction * k, bins), power });
  }
  return tones;
}

/**
 * Parts a gate's ground in two. A patch that could be heard keeps its place, its own voltages and its wind's spread,
 * whatever else aliases into its bin. Ground that would lie under the noise even at its brightest is drawn as even.
 */
export function patchyGate(world: World, rings: readonly Ring[], grid: DopplerGrid, land: Land): GateGround {
  const { bins, rate } = grid;
  const noiseInBin = rate / (bins * world.scenario.radar.prf);
  const floor = noiseInBin / land.peak;
  const { mean } = land;
  const spectrum = emptySpectrum(world, grid);
  const faintTotals = new Float64Array(bins);
  const byBin = sequence(bins, (): Tone[] => []);
  let total = 0;
  forEachPatch(world, rings, grid, (patch, voltages, power) => {
    const { bin } = patch;
    const strength = strengthOf(voltages, power);
    total += power * (voltages[0] ** 2 + voltages[1] ** 2);
    if (faintTotals[bin] + strength < floor) {
      faintTotals[bin] += strength;
      spectrum[bin].addOuterProduct(voltages, mean * power);
    } else byBin[bin].push({ patch, bin, voltages: voltages.slice(), power });
  });
  const wind = windOf(world);
  if (!wind) return { tones: byBin.flat(), spectrum, power: total };

  const shares = windShares(wind, grid);
  const { peak, decay } = shares;
  // Each tone's spread goes on until its tail, which holds peak·decay^k/(1 − decay) of it, is faint too.
  const spread = byBin.flatMap((heard) =>
    heard.map((tone) => {
      const excess = (heard.length * strengthOf(tone.voltages, tone.power) * peak) / ((1 - decay) * floor);
      return { tone, reach: Math.max(0, Math.floor(Math.log(excess) / -Math.log(decay))) };
    }),
  );
  blur(spectrum, shares);
  for (const direction of [1, -1]) {
    const ends = emptySpectrum(world, grid);
    for (const { tone, reach } of spread) {
      const end = ends[modulo(tone.bin + direction * reach, bins)];
      end.addOuterProduct(tone.voltages, mean * tone.power * decay ** reach);
    }
    addTail(ends, spectrum, direction, shares);
  }
  return {
    tones: spread.flatMap(({ tone, reach }) => withSidebands(tone, shares, reach, bins)),
    spectrum,
    power: total,
  };
}
