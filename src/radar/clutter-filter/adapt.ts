import type { Complex } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Look } from "../../math/kernels/training/reference.js";
import { roomFor } from "../../math/samples.js";
import { fromDb, modulo, sequence } from "../../math/scalar.js";
import type { CleanRow } from "../doppler/clean.js";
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
  bin: number;
}

/** One beam's map, with the bins from which training has subtracted points. */
interface AdaptedMap extends Pick<Spectra, "axes" | "channels"> {
  cleanRows?: ReadonlyMap<number, CleanRow>;
}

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
  const readingsOf = (row: number): Reading[] => {
    const turn = 2 * Math.PI * (row / axes.bins - 0.5);
    const noise = basis.noiseCovariance(turn);
    const bin = modulo(row - (axes.bins - bins) / 2, bins);
    return steerings.map((own, beam) => ({ beam, row, bin, noise, steering: basis.steeringVector(own, turn) }));
  };
  const everyReading = sequence(axes.bins, readingsOf).flat();
  const byBin = sequence(bins, (bin) => everyReading.filter((reading) => reading.bin === bin));
  const kernels = selectKernels(input.kernels).training;

  return (spectra, pointsAt) => {
    const { workspace } = spectra;
    const loading = fromDb(options.loadingDb) * noiseFloorOf(spectra, oneBin).thermal;
    const trainer = new Trainer(input, basis.size, options, loading);
    const maps = steerings.map(() => ({
      axes,
      channels: [roomFor(2 * axes.bins * gates, workspace)],
      cleanRows: options.censor ? new Map<number, CleanRow>() : undefined,
    }));
    byBin.forEach((looks, bin) => {
      const rows = rowsOf(spectra, bin, basis.offsets);
      const known = basis.offsets.flatMap((offset) => pointsAt(velocityAt(input, bin + offset)));
      // Weights change from block to block, so range sidelobes can be subtracted only before them.
      const remover = trainer.learn(rows, known, workspace);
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
    return maps;
  };
}
