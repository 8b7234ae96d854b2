import { workingDoubles } from "../../math/samples.js";
import { cyclic } from "../../math/scalar.js";
import { type MapAxes, type Spectra, transformLength } from "../stream/maps.js";
import { CleanedMap, type PointTest } from "./cleaned-map.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { dopplerLeak, NOISE_MARGIN } from "../detection/sidelobes.js";

/** Noise passes this multiple of its mean about once in 10⁵ cells. */
export const POINT_RATIO = 12;

/** A point falls by more than this from its peak to the bins beyond its main lobe. Ground does not. */
const NARROWNESS = 6;

/** Subtracting a point leaves less than this share of it. Fitting points to a stretch of ground leaves more. */
const CLEAN_FIT = 0.02;

/** A fit that leaves no more than this multiple of the row's floor has left only the floor. */
const FLOOR_MARGIN = 2.5;

/** Resolution cells, on each side, against which a lone peak is judged. */
const NEIGHBOURS = { from: 2, to: 8 };

/** Bins on each side that make up a flank. */
const FLANK_BINS = 3;

/** Bins on each side that show whether the ground at a gate is spiky. */
const TEXTURE_BINS = 12;

/** Once a row has shown this many points, its other peaks are likely to be more, and need only this share of the proof. */
const CONVOY = { points: 2, leniency: 0.45 };

/** One end of a row is searched for points beyond it if it is this many times as strong as the floor and the flanks. */
const EDGE_EXCESS = 2;

const MOST_BEYOND = 3;

/** A row is searched if its mean is this far over its flanks', as a convoy makes it. */
const ROW_EXCESS = 1.5;

const mainLobeOf = (axes: MapAxes): number => dopplerResponse(axes.window, transformLength(axes)).mainLobe;

/** Whether the CPI is long enough to have bins beyond a tone's main lobe. */
const hasFlanks = (axes: MapAxes): boolean => transformLength(axes) > 2 * (mainLobeOf(axes) + FLANK_BINS);

/** Ground at rest may be narrow and short too, and then fits down to the floor as points do. In a very short CPI it fills every bin. */
function isAtRest(axes: MapAxes, bin: number): boolean {
  return Math.abs(bin - axes.bins / 2) <= mainLobeOf(axes) || !hasFlanks(axes);
}

/** The share of the usual proof that a peak in this bin needs. */
export const leniencyIn = (map: CleanedMap, bin: number): number =>
  map.pointsIn(bin) >= CONVOY.points && !isAtRest(map.axes, bin) ? CONVOY.leniency : 1;

function isIsolated(row: Float32Array, gate: number, resolution: number): boolean {
  for (let side = -1; side <= 1; side += 2) {
    let total = 0;
    let count = 0;
    for (let offset = Math.ceil(NEIGHBOURS.from * resolution); offset <= NEIGHBOURS.to * resolution; offset++) {
      const neighbour = gate + side * offset;
      if (neighbour < 0 || neighbour >= row.length) break;
      total += row[neighbour];
      count++;
    }
    if (row[gate] * count < POINT_RATIO * total) return false;
  }
  return true;
}

const UNKNOWN = -1;

/** Works through a map's rows, strongest first. It is the test for the row in hand. */
class PointSearch implements PointTest {
  private readonly mainLobe: number;
  private readonly hasFlanks: boolean;
  /** The bins on each side that show the texture. */
  private readonly textureBins: number;
  private readonly floors: Float64Array;
  private readonly edges: Float64Array;
  /** A point's Doppler sidelobes are broad, so they are known by the strongest point at their gate. */
  private readonly strongest = new Map<number, { bin: number; power: number }>();
  private bin = 0;

  constructor(private readonly map: CleanedMap) {
    const { axes } = map;
    this.mainLobe = mainLobeOf(axes);
    this.hasFlanks = hasFlanks(axes);
    this.textureBins = Math.min(TEXTURE_BINS, Math.floor(transformLength(axes) / 2) - this.mainLobe);
    this.floors = workingDoubles(axes.bins).fill(UNKNOWN);
    this.edges = workingDoubles(axes.bins);
  }

  suspectBins(): number[] {
    const { means, peaks } = this.map;
    const bins = [];
    for (let bin = 0; bin < means.length; bin++) {
      if (peaks[bin] > POINT_RATIO * means[bin] || means[bin] > ROW_EXCESS * this.higherFlank(bin, means, 0, 1))
        bins.push(bin);
    }
    return bins.sort((a, b) => peaks[b] - peaks[a]);
  }

  clean(bin: number): void {
    const { map, strongest } = this;
    this.bin = bin;
    // The sidelobes of a point outside the window would pass for a line of weak ones inside it.
    this.removeBeyond(-1);
    this.removeBeyond(1);
    // A strong point's sidelobes raise the median, so the row is searched again once they are gone.
    while (map.peaks[bin] > POINT_RATIO * this.floorAt(bin) && map.removePoints(bin, this)) {
      const before = this.floorAt(bin);
      this.floors[bin] = UNKNOWN;
      if (this.floorAt(bin) > before / ROW_EXCESS) break;
    }
    for (const delay of map.delaysIn(bin)) {
      for (let gate = Math.max(0, Math.floor(delay)); gate <= Math.min(map.axes.gates - 1, Math.ceil(delay)); gate++)
        if (!strongest.has(gate)) strongest.set(gate, { bin, power: map.echoAt(bin, gate) });
    }
  }

  least(): number {
    return leniencyIn(this.map, this.bin) * POINT_RATIO * this.floorAt(this.bin);
  }

  isCandidate(gate: number): boolean {
    const { map, bin } = this;
    const { gates, compression } = map.axes;
    const row = map.row(bin);
    if (row[gate] > POINT_RATIO * this.floorAt(bin) && this.isLeak(gate, row[gate])) return true;
    const flank = this.higherFlank(bin, map.power, gate, gates);
    const isNarrow = row[gate] > leniencyIn(map, bin) * NARROWNESS * flank;
    if (!isNarrow && !isIsolated(row, gate, compression.resolution)) return false;
    return this.isOverTexture(gate, row[gate] / this.least());
  }

  isConfirmed(pointPower: number, leftPower: number): boolean {
    const floor = isAtRest(this.map.axes, this.bin) ? 0 : FLOOR_MARGIN * this.floorAt(this.bin);
    return leftPower < Math.max(CLEAN_FIT * pointPower, floor);
  }

  /** The mean that a row's median implies, were its power exponential. */
  private floorAt(bin: number): number {
    const { map, floors } = this;
    if (floors[bin] === UNKNOWN)
      floors[bin] = map.kernels.median(map.row(bin), map.axes.compression.independentStride) / Math.LN2;
    return floors[bin];
  }

  /** Bin b has the level at `first` + b·`step`. */
  private higherFlank(bin: number, levels: ArrayLike<number>, first: number, step: number): number {
    const { bins } = this.map.axes;
    let below = 0;
    let above = 0;
    for (let offset = this.mainLobe; this.hasFlanks && offset < this.mainLobe + FLANK_BINS; offset++) {
      below += levels[first + step * (bin < offset ? bin - offset + bins : bin - offset)];
      above += levels[first + step * (bin + offset < bins ? bin + offset : bin + offset - bins)];
    }
    return Math.max(below, above) / FLANK_BINS;
  }

  /**
   * A spike of ground raises its gate in every bin that holds ground, where a point raises only its own. So on each side,
   * the gate's median over the other bins' floors must imply a texture below `ratio`.
   */
  private isOverTexture(gate: number, ratio: number): boolean {
    const { textureBins, map } = this;
    const { bins, gates } = map.axes;
    for (let side = -1; side <= 1 && textureBins >= FLANK_BINS; side += 2) {
      let wanted = Math.ceil(textureBins / 2);
      for (let i = 0; i < textureBins && wanted > 0; i++) {
        const other = cyclic(this.bin + side * (this.mainLobe + i), bins);
        if (map.residual[other * gates + gate] / (this.floorAt(other) || Infinity) < Math.LN2 * ratio) wanted--;
      }
      if (wanted > 0) return false;
    }
    return true;
  }

  private isLeak(gate: number, power: number): boolean {
    const point = this.strongest.get(gate);
    return !!point && power < NOISE_MARGIN * point.power * dopplerLeak(this.map.axes, this.bin - point.bin);
  }

  /** The power at one end of each bin that flanks the one in hand. */
  private edgesAbout(side: -1 | 1): Float64Array {
    const { map, edges } = this;
    for (let offset = this.mainLobe; offset < this.mainLobe + FLANK_BINS; offset++) {
      for (const other of [cyclic(this.bin - offset, edges.length), cyclic(this.bin + offset, edges.length)])
        edges[other] = map.edgePower(other, side);
    }
    return edges;
  }

  private removeBeyond(side: -1 | 1): void {
    const { map, bin } = this;
    const floor = this.floorAt(bin);
    for (let count = 0; count < MOST_BEYOND; count++) {
      const edge = map.edgePower(bin, side);
      const isLit =
        edge > EDGE_EXCESS * floor && edge > EDGE_EXCESS * this.higherFlank(bin, this.edgesAbout(side), 0, 1);
      if (!isLit || !map.removeBeyond(bin, side, floor, 2 * POINT_RATIO * floor)) return;
    }
  }
}

/**
 * Removes the echoes that can be told from ground with no model of it: those that stand alone in range or are narrow in
 * Doppler, and that a point's shape fits.
 */
export function withoutObviousPoints({ channels, axes, removed }: Spectra): CleanedMap {
  const map = new CleanedMap(channels[0], axes, removed);
  const search = new PointSearch(map);
  for (const bin of search.suspectBins()) search.clean(bin);
  return map;
}
