import type { Complex } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Look } from "../../math/kernels/training/reference.js";
import { roomFor, type Samples } from "../../math/samples.js";
import { fromDb, sequence } from "../../math/scalar.js";
import { perNumber } from "../../support/memo.js";
import { CleanMap, type CleanRow } from "../doppler/clean.js";
import { type MapAxes, type Spectra, velocityAt } from "../stream/maps.js";
import type { AdaptiveSettings } from "../stream/settings.js";
import type { PulseFilter } from "../stream/taps.js";
import { noiseFloorOf } from "./noise.js";
import { SpaceTimeBasis } from "./space-time.js";
import { rowsOf, Trainer } from "./training.js";

export interface AdaptOptions extends AdaptiveSettings {
  /** The filter that made the channels. */
  filter: PulseFilter;
}

/** The raw channels' response on a beam's axis. */
export type Steering = readonly Complex[][];

/** One velocity that a Doppler bin may stand for, in one beam. */
interface Reading extends Look {
  beam: number;
  row: number;
}

/** One beam's map, whose points training has subtracted. */
type AdaptedMap = Pick<Spectra, "axes" | "channels"> & { cleaned: () => CleanMap };

/** From the channels, and the delays of the points that are known at a velocity, to a map for each beam. */
export type Adapter = (spectra: Spectra, pointsAt: (velocityMps: number) => number[]) => AdaptedMap[];

/**
 * Loaded sample-matrix inversion, after Reed, Mallett and Brennan: w = R⁻¹s/(sᴴR⁻¹s), on the channels of `bins` adjacent
 * Doppler bins. Each beam has its own steering vector s, and all share R. Each map has unit noise gain.
 */
export function createAdapter(input: MapAxes, options: AdaptOptions, steerings: readonly Steering[]): Adapter {
  const { gates, bins } = input;
  const basis = new SpaceTimeBasis(options.filter, input.window, bins, options.bins);
  const oneBin = new SpaceTimeBasis(options.filter, input.window, bins, 1);
  // Pulses taken two at a time alias two velocities into each bin. They differ in steering, so each gets a row.
  const axes = {
    ...input,
    bins: bins * options.filter.step,
    isUntapered: basis.offsets.length > 1,
    weighting: basis.weighting,
  };
  const readingsOf = (bin: number, fold: number): Reading[] => {
    const row = (bin + fold * bins + (axes.bins - bins) / 2) % axes.bins;
    const turn = 2 * Math.PI * (row / axes.bins - 0.5);
    const noise = basis.noiseCovariance(turn);
    return steerings.map((own, beam) => ({ beam, row, noise, steering: basis.steeringVector(own, turn) }));
  };
  const byBin = sequence(bins, (bin) => sequence(options.filter.step, (fold) => readingsOf(bin, fold)).flat());
  const kernels = selectKernels(input.kernels).training;

  return function adapt(spectra, pointsAt) {
    const { workspace } = spectra;
    const loading = fromDb(options.loadingDb) * noiseFloorOf(spectra, oneBin).thermal;
    const trainer = new Trainer(input, basis.size, options, loading, workspace);
    const maps = steerings.map(() => ({
      channels: [roomFor(2 * axes.bins * gates, workspace)],
      cleanRows: options.censor ? new Map<number, CleanRow>() : undefined,
    }));
    // The trainer knows a row that it has met in the last bin by its identity.
    const rowsIn = perNumber((bin) => rowsOf(spectra, bin, [0]));
    byBin.forEach((looks, bin) => {
      const rows: Samples[] = [];
      const known: number[] = [];
      for (const offset of basis.offsets) {
        rows.push(...rowsIn(bin + offset));
        known.push(...pointsAt(velocityAt(input, bin + offset)));
      }
      // Weights change from block to block, so range sidelobes can be subtracted only before them.
      const remover = trainer.learn(rows, known);
      const outputs = looks.map(({ beam, row }) => {
        const restored = maps[beam].channels[0].subarray(2 * row * gates, 2 * (row + 1) * gates);
        if (!remover) return [restored];
        const residual = roomFor(2 * gates, workspace);
        maps[beam].cleanRows?.set(row, { residual, restored, delays: remover.points.map(({ delay }) => delay) });
        return [restored, residual];
      });
      const sets = remover ? [remover.withMainLobes(), remover.residual] : [rows];
      kernels.filter({ training: trainer.training, spans: trainer.everySpan(), looks, sets, outputs });
    });
    return maps.map(({ channels, cleanRows }) => ({
      axes,
      channels,
      cleaned: () => new CleanMap({ axes, channels, workspace }, cleanRows),
    }));
  };
}
