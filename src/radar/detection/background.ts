import { modulo, sequence } from "../../math/scalar.js";
import type { TrainingWindow } from "../cfar-window.js";
import { transformLength, velocityAt } from "../maps.js";
import type { CleanedMap } from "./cleaned-map.js";
import { type DopplerResponse, dopplerResponse } from "./doppler-response.js";
import { POINT_RATIO } from "./obvious-points.js";
import { MAIN_LOBE } from "./point-remover.js";
import type { RangeProfile } from "./range-profile.js";
import { fitRow, LEAST_POWER, type RowModel } from "./row-model.js";

/** A row is fitted and searched for points at most this many times. */
const MOST_SEARCHES = 3;

/** A peak that the model exposes stays removed if it is this far above what it leaves. */
const LEAST_RELIEF = 6;

/** A part of the map beside a cell. Its extent is in resolution cells and independent Doppler samples, counted from the guard. */
interface Patch {
  /** −1 for nearer gates, 1 for farther ones, and 0 for both and the cell's own. */
  rangeSide: number;
  cells: number;
  /** −1 or 1 for the bins on one side, 0 for the cell's own bin, and 2 for all of them. */
  dopplerSide: number;
  samples: number;
  /** Standard deviations by which it must exceed the model to be believed. */
  doubt: number;
}

const BOTH = 2;

/** Small patches raise the threshold much, so they need more proof. */
const PATCHES: Patch[] = [
  { rangeSide: 0, cells: 8, dopplerSide: BOTH, samples: 3, doubt: 2 },
  { rangeSide: 0, cells: 2, dopplerSide: BOTH, samples: 4, doubt: 3 },
  { rangeSide: 0, cells: 0, dopplerSide: BOTH, samples: 12, doubt: 2.5 },
  { rangeSide: 0, cells: 12, dopplerSide: 0, samples: 0, doubt: 3 },
  ...[-1, 1].flatMap((side) => [
    { rangeSide: side, cells: 6, dopplerSide: 0, samples: 0, doubt: 3.7 },
    { rangeSide: side, cells: 20, dopplerSide: 0, samples: 0, doubt: 3.3 },
    { rangeSide: 0, cells: 2, dopplerSide: side, samples: 2, doubt: 3.7 },
  ]),
];

/** It is believed with no proof. */
const SKIRT_PATCH: Patch = { rangeSide: 0, cells: 12, dopplerSide: 0, samples: 0, doubt: 0 };

const LEAST_CELLS = 2;

/** A mean of exponential power, and how many independent cells it is worth. */
export interface Estimate {
  level: number;
  cells: number;
}

/** The multiple of its expectation that a mean of `cells` exponentials passes as rarely as a normal passes `doubt`. */
const plausibleMean = (cells: number, doubt: number): number =>
  (1 - 1 / (9 * cells) + doubt / (3 * Math.sqrt(cells))) ** 3;

/** The interference in each cell of a map: each bin's own level, along the profile that all bins share. */
export class Background {
  readonly models: RowModel[];
  private readonly doppler: DopplerResponse;

  /** Removes from the map the points that the model exposes. */
  constructor(
    private readonly map: CleanedMap,
    readonly profile: RangeProfile,
    private readonly window: TrainingWindow,
    private readonly guardCells: number,
  ) {
    this.doppler = dopplerResponse(map.axes.window, transformLength(map.axes));
    this.models = sequence(map.axes.bins, (bin) => this.fitWithoutPoints(bin));
  }

  /**
   * Estimates of a cell's interference, none of which uses the cell. The first is from a long window in its bin. The
   * rest are from patches nearby that are too strong for that to be true.
   */
  estimates(bin: number, gate: number): Estimate[] {
    const { floor, ground } = this.models[bin];
    const strength = ground > 0 ? this.profile.apartFrom(gate, velocityAt(this.map.axes, bin)) : undefined;
    const clutter = strength ? ground * strength.level : 0;
    const expected = floor + clutter;
    const profileVariance = strength ? (clutter / expected) ** 2 / strength.cells : 0;
    const scaled = ({ level, cells }: Estimate): Estimate => ({
      level: Math.max(LEAST_POWER, level * expected),
      cells: 1 / (1 / cells + profileVariance),
    });
    const long = { level: this.longMean(bin, gate), cells: this.window.count };
    const raised = PATCHES.flatMap((patch) => {
      const mean = this.patchMean(bin, gate, patch);
      const plausible = (patch.dopplerSide === 0 ? long.level : 1) * plausibleMean(mean.cells, patch.doubt);
      return mean.cells >= LEAST_CELLS && mean.level > plausible ? [mean] : [];
    });
    // Toward the nulls of the elevation pattern, each bin's ground goes its own way.
    const local = ground > 0 && this.profile.isInSkirt(gate) ? [this.patchMean(bin, gate, SKIRT_PATCH)] : [];
    return [long, ...raised, ...local.filter(({ cells }) => cells >= LEAST_CELLS)].map(scaled);
  }

  /** The mean of residual over model in the cell's training window. */
  longMean(bin: number, gate: number): number {
    const { runs, stride, count } = this.window;
    const { floor, ground } = this.models[bin];
    const { levels } = this.profile;
    const row = this.map.row(bin);
    let total = 0;
    for (let run = 4 * gate; run < 4 * gate + 4; run += 2) {
      for (let g = runs[run]; g < runs[run + 1]; g += stride) total += row[g] / (floor + ground * levels[g]);
    }
    return total / count;
  }

  private patchMean(bin: number, gate: number, { rangeSide, cells, dopplerSide, samples }: Patch): Estimate {
    const { axes, residual } = this.map;
    const { resolution } = axes.compression;
    const { mainLobe, binsPerSample } = this.doppler;
    const period = transformLength(axes);
    const binStep = Math.ceil(binsPerSample);
    const binReach = Math.min(mainLobe + (samples - 1) * binStep, period / 2 - binStep / 2);
    const offsets = dopplerSide === 0 || dopplerSide === BOTH ? [0] : [];
    for (let offset = mainLobe; dopplerSide !== 0 && offset <= binReach; offset += binStep) {
      if (dopplerSide !== -1) offsets.push(offset);
      if (dopplerSide !== 1) offsets.push(-offset);
    }
    let total = 0;
    let count = 0;
    let independent = 0;
    for (const offset of offsets) {
      const row = modulo(bin + offset, axes.bins);
      const { floor, ground } = this.models[row];
      const guard = offset === 0 ? Math.ceil(Math.max(MAIN_LOBE, this.guardCells) * resolution) : -1;
      const reach = Math.round(cells * resolution) + (dopplerSide === 0 ? guard : 0);
      const last = Math.min(axes.gates - 1, rangeSide < 0 ? gate : gate + reach);
      let gatesUsed = 0;
      for (let g = Math.max(0, rangeSide > 0 ? gate : gate - reach); g <= last; g++) {
        if (Math.abs(g - gate) <= guard) continue;
        total += residual[row * axes.gates + g] / (floor + ground * this.profile.levels[g]);
        gatesUsed++;
      }
      count += gatesUsed;
      independent += Math.max(Math.min(1, gatesUsed), gatesUsed / resolution);
    }
    return { level: total / count, cells: independent };
  }

  private fitWithoutPoints(bin: number): RowModel {
    const { levels } = this.profile;
    const { stride } = this.window;
    const row = this.map.row(bin);
    let model = fitRow(row, levels, stride);
    const test = {
      isCandidate: (gate: number): boolean => row[gate] > POINT_RATIO * (model.floor + model.ground * levels[gate]),
      isConfirmed: (pointPower: number, leftPower: number): boolean => pointPower > LEAST_RELIEF * leftPower,
    };
    for (let search = 0; search < MOST_SEARCHES && exceeds(row, levels, model, POINT_RATIO); search++) {
      if (!this.map.removePoints(bin, test)) break;
      model = fitRow(row, levels, stride);
    }
    return model;
  }
}

function exceeds(row: Float32Array, profile: Float64Array, { floor, ground }: RowModel, ratio: number): boolean {
  for (let gate = 0; gate < row.length; gate++) if (row[gate] > ratio * (floor + ground * profile[gate])) return true;
  return false;
}
