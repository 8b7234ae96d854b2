import { from } from "rxjs";
import { powers } from "../../math/complex.js";
import { clamp, maximum, quantile, sequence, toDb, wrap } from "../../math/scalar.js";
import { filterPulses } from "../../radar/clutter-filter/filter-pulses.js";
import { PROCESSORS } from "../../radar/clutter-filter/processors.js";
import { locked } from "../../radar/compensation/motion-compensation.js";
import { compressAsSent } from "../../radar/compression/compress.js";
import type { ProcessedCpi } from "../../radar/detect.js";
import { dopplerFilter } from "../../radar/doppler/doppler-filter.js";
import { binOf, type DetectedMap, type MapAxes, rangeAt, velocityAt } from "../../radar/stream/maps.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import { isTraffic } from "../../scenario/traffic.js";
import { moversAt } from "../../sim/echoes/simulator.js";
import type { Plan } from "../../sim/plan/plan.js";
import { isInBeam } from "../../sim/scoring/beam-passage.js";
import { type Truth, truthAt } from "../../sim/scoring/score.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import type { PointState } from "../../sim/world/points.js";
import type { World } from "../../sim/world/world.js";
import { collect } from "../../support/drain.js";
import { kilometres } from "../units.js";
import { labelOf } from "../words/words.js";
import { type Curve, type Extent, isOnRaster, type Marker, type Raster } from "./types.js";

/** One CPI, raw and processed. */
interface Snapshot {
  pulses: Pulse[];
  processed: ProcessedCpi;
  /** A recording's scale is arbitrary, so its noise level is estimated from the maps. */
  isCalibrated: boolean;
}

export interface MapView {
  name: ProcessorName;
  /** Decibels over the noise, against velocity in m/s and range. */
  raster: Raster;
  rangeUnit: "km" | "m";
  /** The velocity axis, which all of a CPI's maps share. */
  velocities: Extent;
  /** The map repeats after this many m/s. */
  periodMps: number;
  /** Where the map shows each target, and its range rate before any folding. */
  truth: (Marker & { unfolded: number })[];
  detections: Marker[];
}

export interface CpiView {
  cpi: number;
  maps: MapView[];
  /** The colour scale that the maps share. */
  levelsDb: Extent;
  /** The clutter's spectrum before and after each processor. */
  spectra: Curve[];
}

/** Along either side of a map: 256, and two to spare so that a map just over that is not halved. */
const MOST_PIXELS = 258;

/** A cell this many times as strong as its bin's mean is taken for a target. */
const TARGET_RATIO = 8;

/** Passes that leave out targets, each judging by the mean of the one before. */
const TRIMMING_PASSES = 2;

/** A recording's noise is this quantile of its bins' levels, but at least a share of the peak, and never zero. */
const RECORDED_NOISE = { quantile: 0.25, leastOfPeak: 1e-12, least: 1e-30 };

/** Decibels. The top of the colour scale is rounded up to a whole step. */
const COLOUR_SCALE = { leastTop: 25, step: 5 };

export const isInView = (world: World, state: PointState): boolean => !state.isInShadow && isInBeam(world, state);

/** Traffic that the radar cannot see would only crowd a figure. */
export const isWorthMarking = (world: World, mover: { id: string; state: PointState }): boolean =>
  !isTraffic(mover) || isInView(world, mover.state);

/** Each bin's mean power over range, without its targets. */
function typicalPowers(power: Float32Array | Float64Array, { bins, gates }: MapAxes): number[] {
  const meanBelow = (start: number, limit: number): number => {
    let total = 0;
    let count = 0;
    for (let cell = start; cell < start + gates; cell++) {
      if (power[cell] > limit) continue;
      total += power[cell];
      count++;
    }
    return total / count;
  };
  return sequence(bins, (bin) => {
    const start = bin * gates;
    let level = meanBelow(start, Infinity);
    for (let pass = 0; pass < TRIMMING_PASSES; pass++) level = meanBelow(start, TARGET_RATIO * level);
    return level;
  });
}

/** A map that ends within a kilometre is drawn in metres. */
const rangeUnitOf = (axes: MapAxes): MapView["rangeUnit"] => (kilometres(rangeAt(axes, axes.gates)) < 1 ? "m" : "km");

const shownRange = (axes: MapAxes, metres: number): number => (rangeUnitOf(axes) === "m" ? metres : kilometres(metres));

/** Shrinks by keeping the greatest cell of each block, so that no target is lost. Velocity ascends to the right. */
function mapRaster({ axes, power }: DetectedMap, halfSpan: number, noise: number): Raster {
  const nearestBin = (velocity: number): number => clamp(Math.round(binOf(axes, velocity)), 0, axes.bins - 1);
  const lowBin = nearestBin(halfSpan);
  const highBin = nearestBin(-halfSpan);
  const binsShown = highBin - lowBin + 1;
  const binStep = Math.ceil(binsShown / MOST_PIXELS);
  const gateStep = Math.ceil(axes.gates / MOST_PIXELS);
  const columns = Math.ceil(binsShown / binStep);
  const rows = Math.ceil(axes.gates / gateStep);
  const peaks = new Float32Array(columns * rows);
  for (let bin = lowBin; bin <= highBin; bin++) {
    const column = Math.floor((highBin - bin) / binStep);
    for (let row = 0; row < rows; row++) {
      const pixel = row * columns + column;
      const end = Math.min(axes.gates, (row + 1) * gateStep);
      for (let gate = row * gateStep; gate < end; gate++) {
        const level = power[bin * axes.gates + gate];
        if (level > peaks[pixel]) peaks[pixel] = level;
      }
    }
  }
  for (let pixel = 0; pixel < peaks.length; pixel++) peaks[pixel] = toDb(peaks[pixel] / noise);
  return {
    values: peaks,
    columns,
    rows,
    x: [velocityAt(axes, highBin + 0.5), velocityAt(axes, highBin + 0.5 - columns * binStep)],
    y: [shownRange(axes, rangeAt(axes, -0.5)), shownRange(axes, rangeAt(axes, rows * gateStep - 0.5))],
  };
}

function mapView(name: ProcessorName, map: DetectedMap, truths: Truth[], halfSpan: number, noise: number): MapView {
  const raster = mapRaster(map, halfSpan, noise);
  const isShown = (marker: Marker): boolean => isOnRaster(raster, marker);
  const periodMps = -map.axes.velocityStep * map.axes.bins;
  const truth = truths.map(({ id, rangeM, velocityMps }) => ({
    x: wrap(velocityMps, periodMps),
    unfolded: velocityMps,
    y: shownRange(map.axes, rangeM),
    label: isTraffic({ id }) ? "" : id,
  }));
  const detections = map.detections.map((each) => ({ x: each.velocityMps, y: shownRange(map.axes, each.rangeM) }));
  const marks = { truth: truth.filter(isShown), detections: detections.filter(isShown) };
  return { name, raster, rangeUnit: rangeUnitOf(map.axes), velocities: raster.x, periodMps, ...marks };
}

/** The fore state alone, for when no plain Doppler map shows the clutter before cancelling. */
function uncancelled({ settings }: Plan, { pulses, processed }: Snapshot): { axes: MapAxes; levels: number[] } {
  const pair = PROCESSORS.adaptive.filter(settings);
  const fore = filterPulses({ ...pair, streams: [pair.streams[0]] });
  const compressed = collect(from(pulses).pipe(compressAsSent(settings.waveform, settings)));
  const steadied = locked(compressed, settings, processed.dwell?.calibration);
  const [{ axes, channels }] = collect(from(steadied).pipe(fore, dopplerFilter(settings.taper)));
  return { axes, levels: typicalPowers(powers(channels[0]), axes) };
}

function recordedNoise(levels: number[], { power }: DetectedMap): number {
  const quiet = quantile(levels, RECORDED_NOISE.quantile);
  return Math.max(quiet, RECORDED_NOISE.leastOfPeak * maximum(power), RECORDED_NOISE.least);
}

function colourScale(peakDb: number): Extent {
  const { leastTop, step } = COLOUR_SCALE;
  return [0, Math.max(leastTop, step * Math.ceil(peakDb / step))];
}

/** The velocity axes reach at least `leastSpan` m/s each way. */
export function cpiView(whole: Plan, snapshot: Snapshot, leastSpan = 0): CpiView {
  const { processed, isCalibrated } = snapshot;
  const plan = whole.planAt(processed.cpi);
  const names = plan.settings.processors;
  const dwell = processed.dwell ?? plan.world.dwellAt(processed.cpi);
  const movers = moversAt(plan.world, dwell).filter((mover) => isWorthMarking(plan.world, mover));
  const truths = truthAt(plan.world, dwell, movers);
  const profiles = processed.maps.map((map, i) => ({
    label: labelOf(names[i]),
    key: names[i] as string,
    axes: map.axes,
    levels: typicalPowers(map.power, map.axes),
  }));
  if (!names.includes("doppler"))
    profiles.unshift({ label: "One state, before cancelling", key: "doppler", ...uncancelled(plan, snapshot) });
  const before = profiles.find((profile) => profile.key === "doppler") ?? profiles[0];
  const noise = isCalibrated ? 1 : recordedNoise(before.levels, processed.maps[0]);
  // Without truth to go by, a target could be at any velocity.
  const halfSpan = truths.length > 0 ? Math.max(leastSpan, velocitySpan(plan.world)) : Infinity;
  const maps = processed.maps.map((map, i) => mapView(names[i], map, truths, halfSpan, noise));
  const widest = maximum(maps.flatMap(({ raster }) => raster.x.map(Math.abs)));
  const reach = Math.max(widest, leastSpan);
  return {
    cpi: processed.cpi,
    maps: maps.map((map) => ({ ...map, velocities: [-reach, reach] })),
    levelsDb: colourScale(toDb(maximum(before.levels) / noise)),
    spectra: profiles.map(({ label, key, axes, levels }) => {
      const velocities = levels.map((_, bin) => velocityAt(axes, bin));
      const isShown = (_: number, bin: number): boolean => Math.abs(velocities[bin]) <= halfSpan;
      return { label, key, x: velocities.filter(isShown), y: levels.filter(isShown).map((each) => toDb(each / noise)) };
    }),
  };
}
