import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { maximum, wrap } from "../../math/scalar.js";
import { inner } from "../../math/complex.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { perNumber } from "../../support/memo.js";
import { type ClutterPatch, clutterRidge, type Patterns } from "../compensation/clutter-spectrum.js";
import type { Mounting } from "../stream/dwell.js";
import { detuningOf, type MapAxes, rangeAt } from "../stream/maps.js";
import { betweenNodes, nodeGates } from "./range-nodes.js";
import type { SpaceTimeBasis } from "./space-time.js";

/** A direction that could bring a bin less than this share of what the strongest does is left out of it. */
const NEGLIGIBLE = 1e-6;

/**
 * The covariance of even, still ground in each bin and at each range, from the nominal patterns and up to a scale:
 * C = Σ v·vᴴ along the clutter ridge, where v is a direction's space–time steering vector at its own Doppler.
 */
export class ClutterCovariances {
  private readonly gates: number[];
  private readonly ridges = perNumber((node) => this.ridgeAt(rangeAt(this.axes, this.gates[node])));
  private readonly whole = perNumber((node) => perNumber((bin) => this.atNode(bin, node, false)));
  private readonly folded = perNumber((node) => perNumber((bin) => this.atNode(bin, node, true)));

  constructor(
    private readonly patterns: Patterns,
    private readonly basis: SpaceTimeBasis,
    readonly axes: MapAxes & { prf: number },
    mounting: Mounting,
    /** Whether the streams have the carrier's signature across the chirp. */
    private readonly isFocused: boolean,
  ) {
    this.gates = nodeGates(axes, mounting, patterns);
  }

  /** `isFolded` keeps only the directions whose Doppler is aliased into the bin. */
  at(bin: number, gate: number, isFolded = false): HermitianMatrix {
    const { node, along } = betweenNodes(this.gates, gate);
    const nodes = isFolded ? this.folded : this.whole;
    return new HermitianMatrix(this.basis.size).add(nodes(node)(bin), 1 - along).add(nodes(node + 1)(bin), along);
  }

  /** The ridges of all the frequencies of a wide chirp, each with its share. */
  private ridgeAt(range: number): (ClutterPatch & { power: number })[] {
    const { patterns, basis, axes } = this;
    const subBands = (!this.isFocused && patterns.subBands?.()) || [{ offsetHz: 0, share: 1, patterns }];
    return subBands.flatMap((subBand) => {
      const detuning = detuningOf(subBand.offsetHz, axes);
      const detuned = { ...axes, velocityAmbiguity: axes.velocityAmbiguity / detuning };
      return clutterRidge(subBand.patterns as Patterns, basis.filter, detuned, range).map((patch) => ({
        ...patch,
        doppler: patch.doppler / (axes.isKeystoned ? detuning : 1),
        share: patch.share * subBand.share,
        power: inner(patch.voltages, patch.voltages).re,
      }));
    });
  }

  private atNode(bin: number, node: number, isFolded: boolean): HermitianMatrix {
    const { basis, axes } = this;
    const ridge = this.ridges(node);
    const { leak } = dopplerResponse(axes.window, axes.bins);
    const bounds = new Float64Array(ridge.length);
    const above = (doppler: number): number => doppler + axes.bins / 2 - bin;
    ridge.forEach(({ doppler, power }, i) => {
      if (!isFolded || Math.abs(above(doppler)) > axes.bins / 2)
        bounds[i] = power * leak(Math.abs(wrap(above(doppler), axes.bins)) - basis.reach);
    });
    const least = NEGLIGIBLE * maximum(bounds);
    const covariance = new HermitianMatrix(basis.size);
    ridge.forEach(({ doppler, voltages, share }, i) => {
      if (bounds[i] > least)
        covariance.addOuterProduct(basis.spread(voltages, basis.toneResponses(wrap(above(doppler), axes.bins))), share);
    });
    return covariance;
  }
}
