import { POINT_RATIO } from "../doppler/clean.js";
import { type Complex, type ComplexArray, inner, pack, powers } from "../../math/complex.js";
import { HermitianMatrix, whitenedProduct } from "../../math/linear/hermitian.js";
import type { Samples } from "../../math/samples.js";
import { clamp, cyclic, quantile } from "../../math/scalar.js";
import { lazy } from "../../support/memo.js";
import { binOf, gateOf, type Spectra, velocityAt } from "../stream/maps.js";
import { streamSteering } from "../stream/wiring.js";
import { snapshotAt } from "./censor.js";
import type { ClutterCovariances } from "./clutter-covariance.js";
import { type NoiseFloor, noiseFloorOf } from "./noise.js";
import type { SpaceTimeBasis } from "./space-time.js";
import { rowsOf, Trainer } from "./training.js";

/** How the interference about an echo is measured, whatever the adaptive processors are set to. */
export const SNAPSHOT_TRAINING = { trainingCells: 128, guardCells: 1, censor: true };

/** One range–Doppler cell as every stream heard it, in units where the noise and any jamming are white and of unit power. */
export interface Snapshot {
  bin: number;
  gate: number;
  /** The vector x. */
  echo: ComplexArray;
  /** The sample covariance R of the gates about it. Not factorised. */
  interference: HermitianMatrix;
  /** The independent cells behind R. */
  cells: number;
  /** The nominal clutter covariance there, up to a scale. Undefined without the antenna's patterns. */
  clutter(): HermitianMatrix | undefined;
  /** The vector that a tone at the snapshot's Doppler gives, from its voltage in each stream. */
  vectorOf(voltages: ComplexArray): ComplexArray;
  /** The steering vector of an echo at the snapshot's Doppler, from its raw channels' voltages and its true velocity. */
  steeringVector(steering: readonly Complex[][], velocityMps: number): ComplexArray;
}

/** What the snapshots of every CPI of one shape share. */
export interface SnapshotSpace {
  basis: SpaceTimeBasis;
  /** The same streams in one bin. */
  oneBin: SpaceTimeBasis;
  covariances?: ClutterCovariances;
}

/** Reads the snapshots of one CPI. The clutter-subspace test, the fold and the azimuth all come from them. */
export class Snapshots {
  private readonly floor: () => NoiseFloor;
  private readonly trained = new Map<number, { trainer: Trainer; rows: readonly Samples[]; noise: HermitianMatrix }>();

  /** `pointsAt` gives the delays of the points that are known at a velocity. */
  constructor(
    readonly spectra: Spectra,
    readonly space: SnapshotSpace,
    private readonly pointsAt: (velocityMps: number) => number[],
  ) {
    this.floor = lazy(() => noiseFloorOf(spectra, space.oneBin));
  }

  /** Velocities this far apart fall in one bin, and differ in their steering vectors if the states alternate. */
  get foldMps(): number {
    return this.spectra.axes.velocityAmbiguity;
  }

  /** The power of a cell in all the streams, if it stands out from its bin as a point does. Otherwise 0. */
  pointPower(bin: number, gate: number): number {
    const rows = rowsOf(this.spectra, bin, [0]);
    const echo = snapshotAt(rows, gate);
    const row = powers(rows[0]);
    return row[gate] > (POINT_RATIO * quantile(row, 1 / 2)) / Math.LN2 ? inner(echo, echo).re : 0;
  }

  at(rangeM: number, velocityMps: number): Snapshot {
    const { axes } = this.spectra;
    const { basis, covariances } = this.space;
    const nearest = Math.round(binOf(axes, velocityMps));
    const bin = cyclic(nearest, axes.bins);
    const gate = clamp(Math.round(gateOf(axes, rangeM)), 0, axes.gates - 1);
    const { trainer, rows, noise } = this.trainedOn(bin);
    const { factor, cells } = trainer.estimateAt(gate);
    const interference = whitenedProduct(factor, noise);
    // Loading by the sampling error keeps R sound where there are few cells.
    interference.addToDiagonal(basis.size / cells);
    const responses = basis.toneResponses(binOf(axes, velocityMps) - nearest);
    const vectorOf = (voltages: ComplexArray): ComplexArray => noise.whiten(basis.spread(voltages, responses));
    return {
      bin,
      gate,
      echo: noise.whiten(snapshotAt(rows, gate)),
      interference,
      cells,
      clutter: () => covariances && whitenedProduct(covariances.at(bin, gate).factorise(), noise),
      vectorOf,
      steeringVector: (steering, velocity) =>
        vectorOf(pack(streamSteering(basis.filter, steering, this.turnOf(velocity)))),
    };
  }

  /** xᴴQ⁻¹x in single bins, where Q is the covariance of noise and jamming in the bin given. It is N in those alone. */
  powerMeter(about: number): (bin: number, gate: number) => number {
    const noise = this.floor().covariance(this.space.oneBin, this.turnOfBin(about)).factorise();
    return (bin, gate) => {
      const whitened = noise.whiten(snapshotAt(rowsOf(this.spectra, bin, [0]), gate));
      return inner(whitened, whitened).re;
    };
  }

  /** The mean of that over a cell's training. */
  typicalPower(bin: number, gate: number): number {
    const { basis, oneBin } = this.space;
    const covariance = this.trainedOn(bin).trainer.estimateAt(gate).factor.unfactorised();
    const first = oneBin.size * basis.offsets.indexOf(0);
    const own = new HermitianMatrix(oneBin.size);
    for (let row = 0; row < own.size; row++) {
      const start = covariance.offset(first + row, first);
      own.values.set(covariance.values.subarray(start, start + 2 * (row + 1)), own.offset(row, 0));
    }
    return whitenedProduct(own.factorise(), this.floor().covariance(oneBin, this.turnOfBin(bin)).factorise()).trace;
  }

  /** Radians of phase for each raw pulse. */
  private turnOf(velocityMps: number): number {
    return (-2 * Math.PI * velocityMps) / (this.foldMps * this.space.basis.filter.step);
  }

  private turnOfBin(bin: number): number {
    return this.turnOf(velocityAt(this.spectra.axes, bin));
  }

  private trainedOn(bin: number): { trainer: Trainer; rows: readonly Samples[]; noise: HermitianMatrix } {
    const { spectra, trained } = this;
    const { basis } = this.space;
    const known = trained.get(bin);
    if (known) return known;
    const trainer = new Trainer(spectra.axes, basis.size, SNAPSHOT_TRAINING, 0);
    const given = rowsOf(spectra, bin, basis.offsets);
    const points = basis.offsets.flatMap((offset) => this.pointsAt(velocityAt(spectra.axes, bin + offset)));
    const rows = trainer.learn(given, points)?.withMainLobes() ?? given;
    const learnt = { trainer, rows, noise: this.floor().covariance(basis, this.turnOfBin(bin)).factorise() };
    trained.set(bin, learnt);
    return learnt;
  }
}
