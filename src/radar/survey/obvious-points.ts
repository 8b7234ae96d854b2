import { modulo, scratch, quantile, selectQuantile, sequence } from "../../math/scalar.js";
import { type MapAxes, type Spectra, transformLength } from "../stream/maps.js";
import { CleanedMap } from "./cleaned-map.js";
import { dopplerResponse } from "../doppler/doppler-response.js";
import { dopplerLeak, NOISE_MARGIN } from "../peaks/sidelobes.js";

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

function summarise(row: Float32Array): { mean: number; peak: number } {
  let total = 0;
  let peak = 0;
  for (let gate = 0; gate < row.length; gate++) {
    total += row[gate];
    if (row[gate] > peak) peak = row[gate];
  }
  return { mean: total / row.length, peak };
}

/** The mean that a row's median implies, were its power exponential. */
function floorOf(row: Float32Array, stride: number): number {
  const cells = scratch(Math.ceil(row.length / stride));
  for (let cell = 0; cell < cells.length; cell++) cells[cell] = row[cell * stride];
  return selectQuantile(cells, 0.5) / Math.LN2;
}

function isIsolated(row: Float32Array, gate: number, resolution: number): boolean {
  return [-1, 1].every((side) => {
    let total = 0;
    let count = 0;
    for (let offset = Math.ceil(NEIGHBOURS.from * resolution); offset <= NEIGHBOURS.to * resolution; offset++) {
      const neighbour = gate + side * offset;
      if (neighbour < 0 || neighbour >= row.length) break;
      total += row[neighbour];
      count++;
    }
    return row[gate] * count >= POINT_RATIO * total;
  });
}

/**
 * Removes the echoes that can be told from ground with no model of it: those that stand alone in range or are narrow in
 * Doppler, and that a point's shape fits.
 */
export function withoutObviousPoints({ channels, axes, removed }: Spectra): CleanedMap {
  const map = new CleanedMap(channels[0], axes, removed);
  const { power } = map;
  const { bins, gates, compression } = axes;
  const period = transformLength(axes);
  const mainLobe = mainLobeOf(axes);
  const isLong = hasFlanks(axes);
  const rows = sequence(bins, (bin) => ({ bin, ...summarise(map.row(bin)) }));
  const flank = (bin: number, side: number, level: (bin: number) => number): number => {
    let total = 0;
    for (let i = 0; i < FLANK_BINS; i++) total += level(modulo(bin + side * (mainLobe + i), bins));
    return total / FLANK_BINS;
  };
  const higherFlank = (bin: number, level: (bin: number) => number): number =>
    isLong ? Math.max(flank(bin, -1, level), flank(bin, 1, level)) : 0;
  const suspects = rows.filter(
    ({ bin, mean, peak }) => peak > POINT_RATIO * mean || mean > ROW_EXCESS * higherFlank(bin, (b) => rows[b].mean),
  );

  const floors: number[] = [];
  const floorAt = (bin: number): number => (floors[bin] ??= floorOf(map.row(bin), compression.independentStride));
  // A spike of ground raises its gate in every bin that holds ground, where a point raises only its own.
  const textureAt = (bin: number, gate: number): number => {
    const count = Math.min(TEXTURE_BINS, Math.floor(period / 2) - mainLobe);
    if (count < FLANK_BINS) return 1;
    const sides = [-1, 1].map((side) => {
      const others = sequence(count, (i) => modulo(bin + side * (mainLobe + i), bins));
      const ratios = others.map((other) => map.residual[other * gates + gate] / (floorAt(other) || Infinity));
      return quantile(ratios, 0.5) / Math.LN2;
    });
    return Math.max(1, ...sides);
  };

  // A point's Doppler sidelobes are broad, so they are known by the strongest point at their gate.
  const strongest: ({ bin: number; power: number } | undefined)[] = new Array(gates);
  const isLeak = (bin: number, gate: number): boolean => {
    const point = strongest[gate];
    return (
      !!point && map.residual[bin * gates + gate] < NOISE_MARGIN * point.power * dopplerLeak(axes, bin - point.bin)
    );
  };
  for (const { bin, peak } of suspects.sort((a, b) => b.peak - a.peak)) {
    const row = map.row(bin);
    let floor = floorAt(bin);
    const leniency = (): number => leniencyIn(map, bin);
    const isNarrow = (gate: number): boolean =>
      row[gate] > leniency() * NARROWNESS * higherFlank(bin, (b) => power[b * gates + gate]);
    const standsOut = (gate: number): boolean =>
      row[gate] > leniency() * POINT_RATIO * floor &&
      (isNarrow(gate) || isIsolated(row, gate, compression.resolution)) &&
      row[gate] > leniency() * POINT_RATIO * floor * textureAt(bin, gate);
    const test = {
      least: (): number => CONVOY.leniency * POINT_RATIO * floor,
      isCandidate: (gate: number): boolean => (row[gate] > POINT_RATIO * floor && isLeak(bin, gate)) || standsOut(gate),
      isConfirmed: (pointPower: number, leftPower: number): boolean =>
        leftPower < Math.max(CLEAN_FIT * pointPower, isAtRest(axes, bin) ? 0 : FLOOR_MARGIN * floor),
    };
    // The sidelobes of a point outside the window would pass for a line of weak ones inside it.
    for (const side of [-1, 1] as const) {
      const isLit = (): boolean =>
        map.edgePower(bin, side) >
        EDGE_EXCESS *
          Math.max(
            floor,
            higherFlank(bin, (other) => map.edgePower(other, side)),
          );
      for (let count = 0; count < MOST_BEYOND && isLit(); count++)
        if (!map.removeBeyond(bin, side, floor, 2 * POINT_RATIO * floor)) break;
    }
    // A strong point's sidelobes raise the median, so the row is searched again once they are gone.
    while (peak > POINT_RATIO * floor && map.removePoints(bin, test)) {
      const before = floor;
      floor = floors[bin] = floorOf(row, compression.independentStride);
      if (floor > before / ROW_EXCESS) break;
    }
    for (const delay of map.delaysIn(bin)) {
      for (let gate = Math.max(0, Math.floor(delay)); gate <= Math.min(gates - 1, Math.ceil(delay)); gate++)
        strongest[gate] ??= { bin, power: map.echoRow(bin)[gate] };
    }
  }
  return map;
}
