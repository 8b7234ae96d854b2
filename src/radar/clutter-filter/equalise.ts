import { roomFor } from "../../math/samples.js";
import { betweenNodes, nodeGates, tableKey } from "./range-nodes.js";
import { combine, type Complex, complex, type ComplexArray, inner, phase, polar } from "../../math/complex.js";
import { maximum, modulo, sequence } from "../../math/scalar.js";
import { Memo, perNumber, perObject } from "../../support/memo.js";
import { type DopplerAxes, expectedGround, type Patterns } from "../compensation/clutter-spectrum.js";
import { patternsOf } from "../compensation/motion-compensation.js";
import { statePair } from "../stream/wiring.js";
import type { RadarSettings } from "../stream/settings.js";
import type { Dwell } from "../stream/dwell.js";
import { gateOf, type MapAxes, rangeAt, type Spectra } from "../stream/maps.js";
import { SpaceTimeBasis } from "./space-time.js";
import { binWeights } from "./bin-weights.js";
import type { PulseFilter } from "../stream/taps.js";
import type { HermitianMatrix } from "../../math/linear/hermitian.js";

/** Shapes of CPI that keep their weights. */
const SHAPES_KEPT = 8;

/** Two complex weights for each bin: the output is conj(first)·fore + conj(second)·aft. */
const VALUES_PER_BIN = 4;

/** A table's two complex values for a whole bin. Doppler wraps round. */
function inBin(table: ComplexArray, bin: number): ComplexArray {
  const start = modulo(VALUES_PER_BIN * bin, table.length);
  return table.subarray(start, start + VALUES_PER_BIN);
}

/** Interpolates a table of two complex values for each bin. */
export function betweenBins(table: ComplexArray, bin: number): ComplexArray {
  const below = Math.floor(bin);
  const above = inBin(table, below + 1);
  return inBin(table, below).map((value, i) => (below + 1 - bin) * value + (bin - below) * above[i]);
}

/** A null does not depend on its weights' phase, which is arbitrary where they are orthogonal to fore − aft. So it is matched first. */
const blend = (first: ComplexArray, second: ComplexArray, share: number): ComplexArray =>
  combine([first, second], [complex(1 - share), polar(share, phase(inner(second, first)))]);

/** DPCA's weights for each bin and range, from the antenna's nominal patterns alone. */
export class Equaliser {
  /** Those at which the weights are worked out. */
  readonly gates: number[];
  /** For each bin, the covariance of the two streams' noise, and their responses on the beam's axis at each velocity in it. */
  private readonly bins: { noise: HermitianMatrix; targets: ComplexArray[] }[];
  private readonly table = perNumber((node) => {
    const ground = expectedGround(this.patterns, this.pair, this.axes, rangeAt(this.axes, this.gates[node]));
    const strongest = maximum(ground.powers[0]);
    return Float64Array.from(
      this.bins.flatMap(({ noise, targets }, bin) => [...binWeights(ground, bin, strongest, noise, targets)]),
    );
  });

  constructor(
    private readonly patterns: Patterns,
    private readonly pair: PulseFilter,
    private readonly axes: MapAxes & DopplerAxes & { prf: number },
    mounting: Pick<Dwell, "pointing" | "platform">,
    steering: readonly Complex[][],
  ) {
    this.gates = nodeGates(axes, mounting, patterns);
    const basis = new SpaceTimeBasis(pair, axes.window, axes.bins, 1);
    const turnOf = (bin: number, fold = 0): number => (2 * Math.PI * (bin / axes.bins - 0.5 + fold)) / pair.step;
    this.bins = sequence(axes.bins, (bin) => ({
      noise: basis.noiseCovariance(turnOf(bin)),
      targets: sequence(pair.step, (fold) => basis.steeringVector(steering, turnOf(bin, fold))),
    }));
  }

  /** At any range in metres and any bin, whole or not. Their scale is arbitrary. */
  weightsAt(range: number, bin: number): ComplexArray {
    const { gates, axes } = this;
    const { node, along } = betweenNodes(gates, gateOf(axes, range));
    const below = Math.floor(bin);
    const atNode = (end: number): ComplexArray =>
      blend(inBin(this.table(end), below), inBin(this.table(end), below + 1), bin - below);
    return blend(atNode(node), atNode(node + 1), along);
  }

  /** One map from the two streams', at unit noise gain. */
  apply({ channels: [fore, aft], workspace }: Pick<Spectra, "channels" | "workspace">): Float32Array {
    const { gates, axes } = this;
    const output = roomFor(fore.length, workspace).fill(0);
    for (let node = 0; node + 1 < gates.length; node++) {
      const [near, far] = [this.table(node), this.table(node + 1)];
      const end = Math.min(axes.gates, gates[node + 1] + 1);
      for (let bin = 0, w = 0; bin < axes.bins; bin++, w += VALUES_PER_BIN) {
        const { re: noiseRe, im: noiseIm } = this.bins[bin].noise.element(1, 0);
        const [foreNoise, aftNoise] = [0, 1].map((stream) => this.bins[bin].noise.element(stream, stream).re);
        for (let gate = gates[node], p = 2 * (bin * axes.gates + gate); gate < end; gate++, p += 2) {
          const along = (gate - gates[node]) / (gates[node + 1] - gates[node]);
          const foreRe = near[w] + along * (far[w] - near[w]);
          const foreIm = near[w + 1] + along * (far[w + 1] - near[w + 1]);
          const aftRe = near[w + 2] + along * (far[w + 2] - near[w + 2]);
          const aftIm = near[w + 3] + along * (far[w + 3] - near[w + 3]);
          const sharedNoise = noiseRe * (aftRe * foreRe + aftIm * foreIm) - noiseIm * (aftRe * foreIm - aftIm * foreRe);
          const ownNoise = foreNoise * (foreRe * foreRe + foreIm * foreIm) + aftNoise * (aftRe * aftRe + aftIm * aftIm);
          const noise = ownNoise + 2 * sharedNoise;
          const gain = noise > 0 ? 1 / Math.sqrt(noise) : 0;
          output[p] = gain * (foreRe * fore[p] + foreIm * fore[p + 1] + aftRe * aft[p] + aftIm * aft[p + 1]);
          output[p + 1] = gain * (foreRe * fore[p + 1] - foreIm * fore[p] + aftRe * aft[p + 1] - aftIm * aft[p]);
        }
      }
    }
    return output;
  }
}

const equalisers = perObject<Patterns, Memo<Equaliser>>(() => new Memo(SHAPES_KEPT));

/** For the two states' maps of one dwell, or of the plan's own. `patterns` are given for one frequency of a wide chirp. */
export function equaliserFor(
  settings: RadarSettings,
  axes: MapAxes,
  dwell?: Dwell,
  patterns = patternsOf(settings, dwell),
): Equaliser {
  const pair = statePair(settings);
  const { pointing, platform } = dwell ?? (settings.mounting as Dwell);
  const prf = dwell?.prfHz ?? settings.prf;
  const { steering } = dwell?.antenna ?? settings;
  const make = (): Equaliser => new Equaliser(patterns, pair, { ...axes, prf }, { pointing, platform }, steering);
  return equalisers(patterns).get([pair, pointing, tableKey(axes)], make);
}

/** Weights differ from bin to bin, so a strong echo's Doppler sidelobes do not cancel with it. */
export const EQUALISED_AXES = { weighting: { reach: 0, leakGain: 1 } };

/** Cancels the ground in each bin of the fore and aft maps. */
export const equalised = (spectra: Spectra, settings: RadarSettings): Spectra => ({
  cpi: spectra.cpi,
  dwell: spectra.dwell,
  workspace: spectra.workspace,
  axes: { ...spectra.axes, ...EQUALISED_AXES },
  channels: [equaliserFor(settings, spectra.axes, spectra.dwell).apply(spectra)],
});
