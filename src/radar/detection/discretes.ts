import { inner, powers } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";
import { indexOfMax, meanFromMedian, robustMean } from "../../math/scalar.js";
import { perObject } from "../../support/memo.js";
import { snapshotAt } from "../clutter-filter/censor.js";
import type { ClutterCovariances } from "../clutter-filter/clutter-covariance.js";
import type { Snapshots } from "../clutter-filter/snapshots.js";
import { rowsOf } from "../clutter-filter/training.js";

/** The two-way gain at the edge of the half-power beam. */
const BEAM_EDGE = 1 / 4;
/** Speckle passes this multiple of its mean in one cell of 10⁷. */
const OVER_SPECKLE = 16;
/** An echo is still if this share of its power has the ground's signature. */
const STILL_COHERENCE = 0.98;
/** A building outside the beam may be this many times as bright as any inside it. */
const UNSEEN_BRIGHTER = 4;
/** A large building, of 45 dBsm, over a resolution cell of farmland. */
export const BUILDING_OVER_GROUND = 1e4;

/** The power that even ground puts into the first stream. */
const gainOf = (nominal: HermitianMatrix): number => nominal.element(0, 0).re;

/** The reflectivity of a bin's brightest cell, or 0 if that moves or may be speckle. */
function discreteIn({ spectra }: Snapshots, bin: number, nominalAt: (gate: number) => HermitianMatrix): number {
  const { maps } = selectKernels(spectra.axes.kernels);
  const rows = rowsOf(spectra, bin, [0]);
  const { power: row } = maps.square(rows[0], spectra.axes.gates, spectra.workspace);
  if (maps.peakedRows(row, row.length, 1, meanFromMedian(OVER_SPECKLE)).length === 0) return 0;
  const gate = indexOfMax(row);
  const echo = snapshotAt(rows, gate);
  const nominal = nominalAt(gate);
  const coherence = inner(echo, nominal.times(echo)).re / (inner(echo, echo).re * nominal.trace);
  return coherence > STILL_COHERENCE ? row[gate] / gainOf(nominal) : 0;
}

/** The Doppler bins of the half-power beam. */
const beamBins = perObject((covariances: ClutterCovariances): number[] => {
  const { bins, gates } = covariances.axes;
  const gainIn = (bin: number): number => gainOf(covariances.at(bin, gates / 2));
  const edge = BEAM_EDGE * gainIn(bins / 2);
  const inBeam = new Set<number>();
  for (const side of [-1, 1])
    for (let bin = bins / 2; bin >= 0 && bin < bins && gainIn(bin) > edge; bin += side) inBeam.add(bin);
  return [...inBeam];
});

/**
 * A bound on the buildings that the sidelobes hear, as a multiple of the nominal clutter covariance. With no guard
 * channel to show them, it comes from the brightest still echo in the main beam. It is 0 on even ground.
 */
export const discreteBound: (snapshots: Snapshots) => number = perObject((snapshots: Snapshots): number => {
  if (snapshots.original) return discreteBound(snapshots.original);
  const { covariances } = snapshots.space;
  if (!covariances) return 0;
  const reflectivities = beamBins(covariances).map((bin) =>
    discreteIn(snapshots, bin, (gate) => covariances.at(bin, gate)),
  );
  return UNSEEN_BRIGHTER * Math.max(0, ...reflectivities);
});

/** The same for a building anywhere, from the median of the ground on the beam's axis. */
export const brightestBuilding = perObject(({ spectra, space }: Snapshots): number => {
  const { bins, gates } = spectra.axes;
  const [row] = rowsOf(spectra, bins / 2, [0]);
  const gain = space.covariances && gainOf(space.covariances.at(bins / 2, gates / 2));
  return gain ? (BUILDING_OVER_GROUND * robustMean(powers(row))) / gain : 0;
});
