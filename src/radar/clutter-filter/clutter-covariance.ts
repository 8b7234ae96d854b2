import { HermitianMatrix } from "../../math/linear/hermitian.js";
import { cyclic, modulo, sequence, wrap } from "../../math/scalar.js";
import { inner } from "../../math/complex.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { perNumber } from "../../support/memo.js";
import { type ClutterPatch, clutterRidge, type Patterns } from "../compensation/clutter-spectrum.js";
import type { Mounting } from "../stream/dwell.js";
import { detuningOf, type MapAxes, rangeAt } from "../stream/maps.js";
import { betweenNodes, nodeGates } from "./range-nodes.js";
import type { PulseFilter } from "../stream/taps.js";

/** A direction that could bring a bin less than this share of what the strongest does is left out of it. */
const NEGLIGIBLE = 1e-6;

/** The directions of still ground at one range. */
interface Ridge {
  /** By the bin that is nearest to each. Its `place` is in bins, before it is folded. */
  byBin: (Omit<ClutterPatch, "doppler"> & { place: number; power: number })[][];
  /** The greatest power among them. */
  strongest: number;
}

/**
 * The covariance of even, still ground in each bin and at each range, from the nominal patterns and up to a scale:
 * C = Σ |W|²·a·aᴴ along the clutter ridge, for a direction's voltages a, and the taper's response W to its Doppler.
 */
export class ClutterCovariances {
  private readonly gates: number[];
  private readonly ridges = perNumber((node) => this.ridgeAt(rangeAt(this.axes, this.gates[node])));
  private readonly whole = perNumber((node) => perNumber((bin) => this.atNode(bin, node, false)));
  private readonly folded = perNumber((node) => perNumber((bin) => this.atNode(bin, node, true)));

  constructor(
    private readonly patterns: Patterns,
    private readonly filter: PulseFilter,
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
    return new HermitianMatrix(this.filter.streams.length)
      .add(nodes(node)(bin), 1 - along)
      .add(nodes(node + 1)(bin), along);
  }

  /** The ridges of all the frequencies of a wide chirp, each with its share. */
  private ridgeAt(range: number): Ridge {
    const { patterns, filter, axes } = this;
    const subBands = (!this.isFocused && patterns.subBands?.()) || [{ offsetHz: 0, share: 1, patterns }];
    const ridge: Ridge = { byBin: sequence(axes.bins, () => []), strongest: 0 };
    for (const subBand of subBands) {
      const detuning = detuningOf(subBand.offsetHz, axes);
      const detuned = { ...axes, velocityAmbiguity: axes.velocityAmbiguity / detuning };
      for (const { doppler, share, voltages } of clutterRidge(subBand.patterns as Patterns, filter, detuned, range)) {
        const place = doppler / (axes.isKeystoned ? detuning : 1) + axes.bins / 2;
        const power = inner(voltages, voltages).re;
        ridge.byBin[modulo(Math.round(place), axes.bins)].push({
          place,
          share: share * subBand.share,
          voltages,
          power,
        });
        ridge.strongest = Math.max(ridge.strongest, power);
      }
    }
    return ridge;
  }

  /** It works outward from the bin, until the taper lets in nothing that matters. */
  private atNode(bin: number, node: number, isFolded: boolean): HermitianMatrix {
    const { bins, window } = this.axes;
    const { byBin, strongest } = this.ridges(node);
    const { gain, leak } = dopplerResponse(window, bins);
    const covariance = new HermitianMatrix(this.filter.streams.length);
    let least = 0;
    for (let apart = 0; apart <= bins / 2 && strongest * leak(apart - 1 / 2) > least; apart++) {
      for (const other of new Set([cyclic(bin - apart, bins), cyclic(bin + apart, bins)])) {
        for (const { place, share, voltages, power } of byBin[other]) {
          if (isFolded && Math.abs(place - bin) <= bins / 2) continue;
          const passed = gain(wrap(place - bin, bins));
          least = Math.max(least, NEGLIGIBLE * passed * power);
          if (passed * power > least) covariance.addOuterProduct(voltages, passed * share);
        }
      }
    }
    return covariance;
  }
}
