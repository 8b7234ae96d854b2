import { MAIN_LOBE } from "../compression/point-remover.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { type MapAxes, transformLength } from "../stream/maps.js";

/** A part of the map beside a cell. Its extent is in resolution cells and independent Doppler samples, counted from the guard. */
interface PatchShape {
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
const PATCHES: PatchShape[] = [
  { rangeSide: 0, cells: 8, dopplerSide: BOTH, samples: 3, doubt: 2 },
  { rangeSide: 0, cells: 2, dopplerSide: BOTH, samples: 4, doubt: 3 },
  { rangeSide: 0, cells: 12, dopplerSide: 0, samples: 0, doubt: 3 },
  ...[-1, 1].flatMap((side) => [
    { rangeSide: side, cells: 6, dopplerSide: 0, samples: 0, doubt: 3.7 },
    { rangeSide: side, cells: 20, dopplerSide: 0, samples: 0, doubt: 3.3 },
    { rangeSide: 0, cells: 2, dopplerSide: side, samples: 2, doubt: 3.7 },
  ]),
];

/** It is believed with no proof. */
const SKIRT_PATCH: PatchShape = { rangeSide: 0, cells: 12, dopplerSide: 0, samples: 0, doubt: 0 };

/** Such a part, on one map's axes. */
export interface Patch {
  /** Of its bins, from the cell's own. */
  offsets: number[];
  /** Gates that it reaches on each side of the cell. */
  nearer: number;
  farther: number;
  /** Gates on each side of the cell that it leaves out of the cell's own bin. */
  guard: number;
  isInBin: boolean;
  doubt: number;
}

/** The patches that a cell is compared with. */
export interface Patches {
  inGround: Patch[];
  /** Clear of the ground, an echo that is broad in Doppler is a target that fluctuates from pulse to pulse. */
  inClear: Patch[];
  skirt: Patch;
}

export function patchesOn(axes: MapAxes, guardCells: number): Patches {
  const { resolution } = axes.compression;
  const period = transformLength(axes);
  const { mainLobe, binsPerSample } = dopplerResponse(axes.window, period);
  const binStep = Math.ceil(binsPerSample);
  const guard = Math.ceil(Math.max(MAIN_LOBE, guardCells) * resolution);
  const laidOut = ({ rangeSide, cells, dopplerSide, samples, doubt }: PatchShape): Patch => {
    const isInBin = dopplerSide === 0;
    const binReach = Math.min(mainLobe + (samples - 1) * binStep, period / 2 - binStep / 2);
    const offsets = isInBin || dopplerSide === BOTH ? [0] : [];
    for (let offset = mainLobe; !isInBin && offset <= binReach; offset += binStep) {
      if (dopplerSide !== -1) offsets.push(offset);
      if (dopplerSide !== 1) offsets.push(-offset);
    }
    const reach = Math.round(cells * resolution) + (isInBin ? guard : 0);
    return { offsets, nearer: rangeSide > 0 ? 0 : reach, farther: rangeSide < 0 ? 0 : reach, guard, isInBin, doubt };
  };
  const inGround = PATCHES.map(laidOut);
  return { inGround, inClear: inGround.filter(({ isInBin }) => isInBin), skirt: laidOut(SKIRT_PATCH) };
}
