import { inner } from "../../../math/complex.js";
import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import { modulo, sequence } from "../../../math/scalar.js";
import { type Ring, ringVoltages } from "../../world/clutter/rings.js";
import { windOf } from "../../world/clutter/wind.js";
import type { Land } from "../../world/land/land.js";
import type { World } from "../../world/world.js";
import type { Layout, Tone } from "./layout.js";
import { type Patch, patchesOf } from "./patches.js";
import { addTail, sidebandReach, windShares } from "./wind-spread.js";

/** The ground in one gate. */
export interface GateGround {
  /** Patches that each CPI scales by the brightness of the ground that they then lie on. Even ground has none. */
  tones: (Tone & { patch: Patch })[];
  /** For each Doppler bin, the covariance between patterns of the rest, at the ground's mean brightness. Aliases add up in it. */
  spectrum: HermitianMatrix[];
  /** Of the first pattern, on even ground. */
  power: number;
}

/** Power over all the patterns. */
const strengthOf = ({ voltages, power }: Pick<Tone, "voltages" | "power">): number =>
  power * inner(voltages, voltages).re;

/**
 * Parts a gate's ground in two. On patchy `land`, a patch that could be heard keeps its place, its own voltages and its
 * wind's spread, whatever else aliases into its bin. Ground that would lie under the noise even at its brightest is even.
 */
export function gateGround(world: World, rings: readonly Ring[], { grid, patterns }: Layout, land?: Land): GateGround {
  const noiseInBin = grid.rate / (grid.bins * world.scenario.radar.prf);
  const floor = land ? noiseInBin / land.peak : Infinity;
  const mean = land?.mean ?? 1;
  const air = windOf(world);
  const wind = air && windShares(air, grid);
  const spectrum = sequence(grid.bins, () => new HermitianMatrix(patterns));
  const faintTotals = new Float64Array(grid.bins);
  const byBin = sequence(grid.bins, (): GateGround["tones"] => []);
  const voltages = new Float64Array(2 * patterns);
  let total = 0;
  for (const ring of rings) {
    const patches = patchesOf(world, ring, grid);
    const azimuths = patches.map(({ azimuth }) => azimuth);
    for (const term of ringVoltages(world, ring, azimuths)) {
      patches.forEach((patch, i) => {
        for (let p = 0; p < voltages.length; p++) voltages[p] = term[p >> 1][2 * i + (p % 2)];
        const { bin } = patch;
        const power = ring.density * patch.width * world.gateSpacing;
        const strength = strengthOf({ voltages, power });
        total += power * (voltages[0] ** 2 + voltages[1] ** 2);
        if (faintTotals[bin] + strength < floor) {
          faintTotals[bin] += strength;
          spectrum[bin].addOuterProduct(voltages, mean * power);
        } else byBin[bin].push({ patch, bin, voltages: voltages.slice(), power, wind, reach: 0 });
      });
    }
  }
  const tones = byBin.flat();
  if (!wind) return { tones, spectrum, power: total };

  // The wind spreads the even ground, and each tone beyond its last copy.
  for (const tone of tones) tone.reach = sidebandReach(wind, (byBin[tone.bin].length * strengthOf(tone)) / floor);
  const blurred = spectrum.map((matrix) => new HermitianMatrix(patterns).add(matrix, wind.kept));
  for (const direction of [1, -1]) {
    const sources = spectrum.map((matrix) => matrix.copy());
    for (const { bin, voltages, power, reach } of tones)
      sources[modulo(bin + direction * reach, grid.bins)].addOuterProduct(voltages, mean * power * wind.decay ** reach);
    addTail(sources, blurred, direction, wind);
  }
  return { tones, spectrum: blurred, power: total };
}
