import { finalize, type OperatorFunction, pipe } from "rxjs";
import type { Complex } from "../../math/complex.js";
import { kernelScratch, selectKernels } from "../../math/kernels/select.js";
import type { Look } from "../../math/kernels/training/reference.js";
import { cyclic, modulo, sequence } from "../../math/scalar.js";
import { obviousGates, surveyOf } from "../survey/survey.js";
import { type MapAxes, type RemovedRow, type Spectra } from "../stream/maps.js";
import type { AdaptiveSettings } from "../stream/settings.js";
import { SpaceTimeBasis } from "./space-time.js";
import type { PulseFilter } from "../stream/taps.js";
import { loadingOf } from "./loading.js";
import { rowsOf, Trainer } from "./training.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { roomFor } from "../../math/samples.js";
import { mapPrepared } from "../stream/prepared.js";

export interface AdaptOptions extends AdaptiveSettings {
  /** The filter that made the channels. */
  filter: PulseFilter;
}

/** The raw channels' response on a beam's axis. */
type Steering = readonly Complex[][];

/** One velocity that a Doppler bin may stand for, in one beam. */
interface Reading extends Look {
  beam: number;
  row: number;
  bin: number;
}

/** Adaptive weights for beams that share their channels, and so their training. Each gives one map. */
type Adapter = (beams: readonly Spectra[]) => Spectra[];

const scratches = { survey: kernelScratch(), bin: kernelScratch() };

function createAdapter(input: MapAxes, options: AdaptOptions, steerings: readonly Steering[]): Adapter {
  const { gates, bins } = input;
  const basisOf = (steering: Steering, adjacent: number): SpaceTimeBasis =>
    new SpaceTimeBasis(options.filter, steering, input.window, bins, adjacent);
  const bases = steerings.map((steering) => basisOf(steering, options.bins));
  const [basis] = bases;
  // Pulses taken two at a time alias two velocities into each bin. They differ in steering, so each gets a row.
  const axes = {
    ...input,
    bins: bins * options.filter.step,
    isUntapered: basis.offsets.length > 1,
    weighting: basis.weighting,
  };
  const turnOf = (row: number): number => 2 * Math.PI * (row / axes.bins - 0.5);
  const readingsOf = (row: number): Reading[] => {
    const noise = basis.noiseCovariance(turnOf(row));
    const bin = modulo(row - (axes.bins - bins) / 2, bins);
    return bases.map((own, beam) => ({ beam, row, bin, noise, steering: own.steeringVector(turnOf(row)) }));
  };
  const everyReading = sequence(axes.bins, readingsOf).flat();
  const byBin = sequence(bins, (bin) => everyReading.filter((reading) => reading.bin === bin));
  const oneBin = basisOf(steerings[0], 1);
  const streamNoise = (bin: number): HermitianMatrix => oneBin.noiseCovariance(turnOf(byBin[bin][0].row));
  const kernels = selectKernels(input.kernels).training;

  /** For each bin, the gates of the points that show without adapting, in it or in the bins that its weights reach. */
  const obviousPointsOf = (beams: readonly Spectra[]): number[][] => {
    const finders = beams.flatMap(({ states }) =>
      states && options.censor ? [obviousGates(states, input, scratches.survey)] : [],
    );
    const gatesByBin = sequence(bins, (): number[] => []);
    for (const offset of basis.offsets) {
      for (let bin = 0; bin < bins; bin++)
        for (const found of finders) gatesByBin[bin].push(...found[cyclic(bin + offset, bins)]);
    }
    return gatesByBin;
  };

  return (beams) => {
    const spectra = beams[Math.floor(beams.length / 2)];
    const { profile } = surveyOf(spectra.states ?? spectra);
    const trainer = new Trainer(input, basis.size, options, profile);
    const eveningStride = profile.isUneven ? input.compression.independentStride : 0;
    const pointGates = obviousPointsOf(beams);
    const loading = loadingOf(spectra, options, streamNoise);
    const results = beams.map(({ cpi, dwell, states }) => {
      const channels = [roomFor(2 * axes.bins * gates)];
      return { cpi, dwell, axes, channels, states, removed: new Map<number, RemovedRow>() };
    });
    for (let bin = 0; bin < bins; bin++) {
      const data = rowsOf(spectra, bin, basis.offsets);
      // Weights change from block to block, so range sidelobes can be subtracted only before them.
      const { sets, delays } = scratches.bin.run(() => {
        const remover = trainer.learn(data, loading, pointGates[bin]);
        if (!remover) return { sets: [data], delays: undefined };
        return { sets: [remover.withMainLobes(), remover.residual], delays: remover.points.map(({ delay }) => delay) };
      });
      const outputs = byBin[bin].map(({ beam, row }) => {
        const { channels, removed } = results[beam];
        const echoes = channels[0].subarray(2 * row * gates, 2 * (row + 1) * gates);
        if (!delays) return [echoes];
        const residual = roomFor(2 * gates);
        removed.set(row, { residual, delays });
        return [echoes, residual];
      });
      const { training } = trainer;
      kernels.filter({ training, spans: trainer.everySpan(), looks: byBin[bin], sets, eveningStride, outputs });
    }
    return results;
  };
}

/**
 * Combines the channels in each Doppler bin, and `bins` adjacent bins, with weights trained on neighbouring gates
 * (sample matrix inversion). The beams must hold the same channels, and each has its own steering, unless its dwell
 * states one. Each result has one channel, at unit noise gain.
 */
export function adapt(options: AdaptOptions, steerings: readonly Steering[]): OperatorFunction<Spectra[], Spectra[]> {
  const steeringsOf = (beams: Spectra[]): Steering[] =>
    beams.map(({ dwell }, i) => dwell?.antenna?.steering ?? steerings[i]);
  return pipe(
    mapPrepared(
      (beams) => [beams[0].axes, ...steeringsOf(beams)],
      (beams) => createAdapter(beams[0].axes, options, steeringsOf(beams)),
    ),
    finalize(() => Object.values(scratches).forEach((scratch) => scratch.trim())),
  );
}
