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
  /** The wind spreads copies of it so many bins to each side. */
  wind?: WindShares;
  reach?: number;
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

/** A tone's spread goes on until its tail, which holds peak·decay^k/(1 − decay) of it, is faint too. It is `excess` times as strong as that. */
export const sidebandReach = ({ peak, decay }: WindShares, excess: number): number =>
  Math.max(0, Math.floor(Math.log((excess * peak) / (1 - decay)) / -Math.log(decay)));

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
  const tones = byBin.flatMap((heard) =>
    heard.map((tone) => {
      const excess = (heard.length * strengthOf(tone.voltages, tone.power)) / floor;
      return { ...tone, wind: shares, reach: sidebandReach(shares, excess) };
    }),
  );
  blur(spectrum, shares);
  for (const direction of [1, -1]) {
    const ends = emptySpectrum(world, grid);
    for (const { bin, voltages, power, reach } of tones)
      ends[modulo(bin + direction * reach, bins)].addOuterProduct(voltages, mean * power * shares.decay ** reach);
    addTail(ends, spectrum, direction, shares);
  }
  return { tones, spectrum, power: total };
}
