import { POINT_RATIO } from "../doppler/clean.js";
import { at, type Complex, type ComplexArray, pack, power, powers } from "../../math/complex.js";
import { HermitianMatrix, identity, whitenedProduct } from "../../math/linear/hermitian.js";
import { selectKernels } from "../../math/kernels/select.js";
import { roomFor, type Samples } from "../../math/samples.js";
import { clamp, cyclic, robustMean, sum } from "../../math/scalar.js";
import { lazy, perNumber, perObject } from "../../support/memo.js";
import { binOf, gateOf, isExoClutter, type Spectra, velocityAt } from "../stream/maps.js";
import { streamSteering } from "../stream/wiring.js";
import { snapshotAt } from "./censor.js";
import type { ClutterCovariances } from "./clutter-covariance.js";
import { noiseFloorOf } from "./noise.js";
import type { SpaceTimeBasis } from "./space-time.js";
import { rowsOf, Trainer } from "./training.js";
import { refolded } from "../compensation/keystone.js";

/** How the interference about an echo is measured, whatever the adaptive processors are set to. */
export const SNAPSHOT_TRAINING = { trainingCells: 128, guardCells: 1, censor: true };

/** One range–Doppler cell as every stream heard it, in units where the noise and any jamming are white and of unit power. */
export interface Cell {
  bin: number;
  gate: number;
  /** The vector x. */
  echo: ComplexArray;
  /** The sample covariance R of the gates about it. Not factorised, and shared with the nearest gates. */
  interference: HermitianMatrix;
  /** The independent cells behind R. */
  cells: number;
  /** xᴴx at each gate of its bin, without the range sidelobes of points. */
  alongRange: () => Float32Array;
  /** Takes a covariance of the streams into the same units. */
  whiten: (covariance: HermitianMatrix) => HermitianMatrix;
}

/** A cell, as an echo at one exact Doppler sees it. */
export interface Snapshot extends Cell {
  /** The vector that a tone at the snapshot's Doppler gives, from its voltage in each stream. */
  vectorOf(voltages: ComplexArray): ComplexArray;
  /** The steering vector of an echo at the snapshot's Doppler, from its raw channels' voltages and its true velocity. */
  steeringVector(steering: readonly Complex[][], velocityMps: number): ComplexArray;
}

/** What the snapshots of every CPI of one shape share. */
interface SnapshotSpace {
  /** The streams in a few adjacent bins, which win back most of the Doppler taper's loss. */
  basis: SpaceTimeBasis;
  /** The same streams in one bin, where still ground has the fewest dimensions. */
  oneBin: SpaceTimeBasis;
  /** Of `oneBin`. Undefined without the antenna's patterns. */
  covariances?: ClutterCovariances;
}

/** Reads the snapshots of one CPI. The clutter-subspace test, the fold and the azimuth all come from them. */
export class Snapshots {
  /** xᴴx at each gate of a bin, in the units of that bin's snapshots, with its median. */
  readonly powersIn = perNumber((bin) => {
    const { oneBin } = this.space;
    const row = this.powersOf(rowsOf(this.spectra, bin, [0]), this.noiseIn(oneBin)(bin).factor);
    return { row, median: this.medianOf(row) };
  });

  private readonly floor = lazy(() => noiseFloorOf(this.spectra, this.space.oneBin));
  private readonly noiseIn = perObject((basis: SpaceTimeBasis) => perNumber((bin) => this.noiseOf(bin, basis)));
  private readonly trained = perObject((basis: SpaceTimeBasis) => perNumber((bin) => this.train(bin, basis)));
  private readonly firstPowers = perNumber((bin) => {
    const row = powers(rowsOf(this.spectra, bin, [0])[0]);
    return { row, level: robustMean(row) };
  });

  /** `pointsAt` gives the delays of the points that are known at a velocity. */
  constructor(
    readonly spectra: Spectra,
    readonly space: SnapshotSpace,
    private readonly pointsAt: (velocityMps: number) => number[],
    /** Where these have been refolded, those in which the main-lobe ground is sharp. */
    readonly original?: Snapshots,
  ) {}

  /** The same streams with the next fold of velocity straightened. */
  refolded(): Snapshots {
    return new Snapshots(refolded(this.spectra), this.space, () => [], this);
  }

  /** Velocities this far apart fall in one bin, and differ in their steering vectors if the states alternate. */
  get foldMps(): number {
    return this.spectra.axes.velocityAmbiguity;
  }

  /** The power of a cell in all the streams, before any whitening. */
  rawPower(bin: number, gate: number): number {
    const cell = bin * this.spectra.axes.gates + gate;
    return sum(this.spectra.channels.map((channel) => power(at(channel, cell))));
  }

  /** Whether a cell stands out from its bin as a point does. */
  isPoint(bin: number, gate: number): boolean {
    const { row, level } = this.firstPowers(bin);
    return row[gate] > POINT_RATIO * level;
  }

  /** Every beam that asks for a cell gets the same one. */
  cellAt(rangeM: number, velocityMps: number, basis = this.space.oneBin): Cell {
    const { axes } = this.spectra;
    const bin = cyclic(Math.round(binOf(axes, velocityMps)), axes.bins);
    return this.trained(basis)(bin)(clamp(Math.round(gateOf(axes, rangeM)), 0, axes.gates - 1));
  }

  at(rangeM: number, velocityMps: number, basis = this.space.basis): Snapshot {
    const cell = this.cellAt(rangeM, velocityMps, basis);
    const noise = this.noiseIn(basis)(cell.bin).factor;
    const bin = binOf(this.spectra.axes, velocityMps);
    const responses = basis.toneResponses(bin - Math.round(bin));
    const vectorOf = (voltages: ComplexArray): ComplexArray => noise.whiten(basis.spread(voltages, responses));
    return {
      ...cell,
      vectorOf,
      steeringVector: (steering, velocity) =>
        vectorOf(pack(streamSteering(basis.filter, steering, this.turnOf(velocity)))),
    };
  }

  /** Radians of phase for each raw pulse. */
  private turnOf(velocityMps: number): number {
    return (-2 * Math.PI * velocityMps) / (this.foldMps * this.space.basis.filter.step);
  }

  /** The covariance of thermal noise, and the Cholesky factor of that with the jamming. */
  private noiseOf(bin: number, basis: SpaceTimeBasis): { thermal: HermitianMatrix; factor: HermitianMatrix } {
    const unitNoise = basis.noiseCovariance(this.turnOf(velocityAt(this.spectra.axes, bin)));
    const thermal = new HermitianMatrix(basis.size).add(unitNoise, this.floor().thermal);
    return { thermal, factor: this.floor().withJamming(thermal.copy(), basis).factorise() };
  }

  private powersOf(rows: readonly Samples[], noise: HermitianMatrix): Float32Array {
    const { gates, kernels } = this.spectra.axes;
    const row = roomFor(gates, this.spectra.workspace);
    selectKernels(kernels).training.whiten(rows, noise, Infinity, row);
    return row;
  }

  private medianOf(row: Float32Array): number {
    return selectKernels(this.spectra.axes.kernels).maps.median(row, 1);
  }

  /** The cells of one bin, by their gates. */
  private train(bin: number, basis: SpaceTimeBasis): (gate: number) => Cell {
    const { spectra } = this;
    const { axes } = spectra;
    const trainer = new Trainer(axes, basis.size, SNAPSHOT_TRAINING, 0, spectra.workspace);
    const given = rowsOf(spectra, bin, basis.offsets);
    const points = basis.offsets.flatMap((offset) => this.pointsAt(velocityAt(axes, bin + offset)));
    const rows = trainer.learn(given, points)?.withMainLobes() ?? given;

    const { thermal, factor: noise } = this.noiseIn(basis)(bin);
    const whiten: Cell["whiten"] = (covariance) => whitenedProduct(covariance.copy().factorise(), noise);
    const whiteThermal = whiten(thermal);
    const alongRange = lazy(() => this.powersOf(rows, noise));
    // Beyond the clutter band, what most gates lack is other movers. They would draw the direction away from themselves.
    const typical = isExoClutter(spectra, bin) ? this.medianOf(alongRange()) : Infinity;

    const { blockColumns } = trainer.training;
    const estimateIn = perNumber((block) => {
      const { factor, cells } = trainer.estimateAt(block * blockColumns);
      // Loading by the sampling error keeps R sound where there are few cells.
      const sampled = whitenedProduct(factor, noise).add(whiteThermal, basis.size / cells);
      return { interference: typical < sampled.trace / 2 ? identity(basis.size) : sampled, cells };
    });
    return perNumber((gate) => {
      const echo = noise.whiten(snapshotAt(rows, gate));
      return { bin, gate, echo, ...estimateIn(Math.floor(gate / blockColumns)), alongRange, whiten };
    });
  }
}
