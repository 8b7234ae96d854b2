import { from } from "rxjs";
import { powers } from "../../math/complex.js";
import { clamp, maximum, quantile, sequence, toDb, wrap } from "../../math/scalar.js";
import type { ProcessedCpi } from "../../radar/detect.js";
import { binOf, type DetectedMap, type MapAxes, rangeAt, velocityAt } from "../../radar/stream/maps.js";
import { compressAsSent } from "../../radar/compression/compress.js";
import { dopplerFilter } from "../../radar/doppler/doppler-filter.js";
import { filterPulses } from "../../radar/cancelling/filter-pulses.js";
import { PROCESSORS } from "../../radar/processors.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { ProcessorName } from "../../radar/settings.js";
import { collect } from "../../support/drain.js";
import type { Plan } from "../../sim/plan/plan.js";
import { type Truth, truthAt } from "../../sim/scoring/score.js";
import { labelOf } from "../words/words.js";
import type { Curve, Marker, Raster } from "./types.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";

/** One CPI, raw and processed. */
export interface Snapshot {
  pulses: Pulse[];
  processed: ProcessedCpi;
  /** A recording's scale is arbitrary, so its noise level is estimated from the maps. */
  isCalibrated: boolean;
}

export interface MapView {
  name: ProcessorName;
  /** Decibels over the noise, against velocity in m/s and range in km. */
  raster: Raster;
  truth: Marker[];
  detections: Marker[];
}

export interface CpiView {
  cpi: number;
  maps: MapView[];
  /** The colour scale that the maps share. */
  levelsDb: [number, number];
  /** The clutter's spectrum before and after each processor. */
  spectra: Curve[];
}

const MOST_PIXELS = 256;

/** Each bin's mean power over range. Two more passes leave out cells eight times above it, which are targets. */
function typicalPowers(power: Float32Array | Float64Array, { bins, gates }: MapAxes): number[] {
  const meanBelow = (start: number, limit: number): number => {
    let [total, count] = [0, 0];
    for (let cell = start; cell < start + gates; cell++) {
      if (power[cell] > limit) continue;
      total += power[cell];
      count++;
    }
    return total / count;
  };
  return sequence(bins, (bin) =>
    meanBelow(bin * gates, 8 * meanBelow(bin * gates, 8 * meanBelow(bin * gates, Infinity))),
  );
}

/** Shrinks by keeping the greatest cell of each block, so that no target is lost. Velocity ascends to the right. */
function mapRaster({ axes, power }: DetectedMap, halfSpan: number, noise: number): Raster {
  const [lowBin, highBin] = [halfSpan, -halfSpan].map((velocity) =>
    clamp(Math.round(binOf(axes, velocity)), 0, axes.bins - 1),
  );
  const [binStep, gateStep] = [highBin - lowBin + 1, axes.gates].map((count) => Math.ceil(count / (MOST_PIXELS + 2)));
  const [columns, rows] = [Math.ceil((highBin - lowBin + 1) / binStep), Math.ceil(axes.gates / gateStep)];
  const peaks = new Float32Array(columns * rows);
  for (let bin = lowBin; bin <= highBin; bin++) {
    const column = Math.floor((highBin - bin) / binStep);
    for (let gate = 0, pixel = column; gate < axes.gates; pixel += columns) {
      for (const end = Math.min(axes.gates, gate + gateStep); gate < end; gate++) {
        if (power[bin * axes.gates + gate] > peaks[pixel]) peaks[pixel] = power[bin * axes.gates + gate];
      }
    }
  }
  for (let pixel = 0; pixel < peaks.length; pixel++) peaks[pixel] = toDb(peaks[pixel] / noise);
  return {
    values: peaks,
    columns,
    rows,
    x: [velocityAt(axes, highBin + 0.5), velocityAt(axes, highBin + 0.5 - columns * binStep)],
    y: [rangeAt(axes, -0.5) / 1000, rangeAt(axes, rows * gateStep - 0.5) / 1000],
  };
}

function mapView(name: ProcessorName, map: DetectedMap, truths: Truth[], halfSpan: number, noise: number): MapView {
  const raster = mapRaster(map, halfSpan, noise);
  const shown = ({ x, y }: Marker): boolean =>
    x >= raster.x[0] && x <= raster.x[1] && y >= raster.y[0] && y <= raster.y[1];
  const period = -map.axes.velocityStep * map.axes.bins;
  return {
    name,
    raster,
    truth: truths
      .map(({ id, rangeM, velocityMps }) => ({ x: wrap(velocityMps, period), y: rangeM / 1000, label: id }))
      .filter(shown),
    detections: map.detections.map(({ rangeM, velocityMps }) => ({ x: velocityMps, y: rangeM / 1000 })).filter(shown),
  };
}

/** The fore state alone, for when no plain Doppler map shows the clutter before cancelling. */
function uncancelled({ settings }: Plan, pulses: Pulse[]): { axes: MapAxes; levels: number[] } {
  const pair = PROCESSORS.adaptive.filter(settings);
  const fore = filterPulses({ ...pair, streams: [pair.streams[0]] });
  const [{ axes, channels }] = collect(
    from(pulses).pipe(compressAsSent(settings.waveform, settings), fore, dopplerFilter(settings.taper)),
  );
  return { axes, levels: typicalPowers(powers(channels[0]), axes) };
}

export function cpiView(plan: Plan, { pulses, processed, isCalibrated }: Snapshot): CpiView {
  const names = plan.settings.processors;
  const truths = truthAt(plan.world, processed.dwell ?? plan.world.dwellAt(processed.cpi));
  const profiles = processed.maps.map((map, i) => ({
    label: labelOf(names[i]),
    key: names[i] as string,
    axes: map.axes,
    levels: typicalPowers(map.power, map.axes),
  }));
  if (!names.includes("doppler"))
    profiles.unshift({ label: "One state, before cancelling", key: "doppler", ...uncancelled(plan, pulses) });
  const before = profiles.find((profile) => profile.key === "doppler") ?? profiles[0];
  const noise = isCalibrated
    ? 1
    : Math.max(quantile(before.levels, 0.25), 1e-12 * maximum(processed.maps[0].power), 1e-30);
  // Without truth to go by, a target could be at any velocity.
  const halfSpan = truths.length > 0 ? velocitySpan(plan.world) : Infinity;
  const maps = processed.maps.map((map, i) => mapView(names[i], map, truths, halfSpan, noise));
  return {
    cpi: processed.cpi,
    maps,
    levelsDb: [0, Math.max(25, 5 * Math.ceil(toDb(maximum(before.levels) / noise) / 5))],
    spectra: profiles.map(({ label, key, axes, levels }) => {
      const bins = sequence(axes.bins, (bin) => bin).filter((bin) => Math.abs(velocityAt(axes, bin)) <= halfSpan);
      return {
        label,
        key,
        x: bins.map((bin) => velocityAt(axes, bin)),
        y: bins.map((bin) => toDb(levels[bin] / noise)),
      };
    }),
  };
}
