import type { Snapshots } from "../clutter-filter/snapshots.js";
import type { PlottedMap } from "../detection/cluster.js";
import type { Peak } from "../detection/peaks.js";
import { clamp, fromDb, modulo, toDb, wrap } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { type Bearing, type Wavefront, wavefrontOf } from "./array-azimuth.js";
import { withoutSidelobes } from "../detection/sidelobes.js";
import type { Manifold, RadarSettings } from "../stream/settings.js";
import { binOf, type DetectedMap, type Detection, gateOf, transformLength } from "../stream/maps.js";
import type { Mounting } from "../stream/dwell.js";
import { placed } from "./place.js";
import { gratingSine, lobeSine } from "../clutter-filter/beam-steering.js";

/** A second echo in one cell must have this share of the first's power and SINR. Errors in the elements can pass for less. */
const LEAST_SECOND_ECHO = 0.1;

/** It must also be this many times the detector's threshold, since it is sought in every direction. */
const SECOND_ECHO_MARGIN = 2;

/** With fewer elements, two directions fit almost any echo. */
const ELEMENTS_FOR_TWO_ECHOES = 4;

/** One beam's detection. */
interface Sight {
  detection: Detection;
  beamSine: number;
  peak: Peak;
}

/** What one CPI's beams are merged with. */
export interface Fan {
  settings: RadarSettings;
  manifold: Manifold;
  beamSines: readonly number[];
  mounting: Mounting;
  snapshots: Snapshots;
}

function sightsIn({ axes, detections, power, ground }: PlottedMap, beamSine: number): Sight[] {
  return detections.map((detection) => {
    const gate = gateOf(axes, detection.rangeM);
    const bin = binOf(axes, detection.velocityMps);
    const cell = modulo(Math.round(bin), axes.bins) * axes.gates + clamp(Math.round(gate), 0, axes.gates - 1);
    const peak = {
      gate,
      bin,
      power: (ground?.map.restored ?? power)[cell],
      ratio: fromDb(detection.sinrDb),
      threshold: ground?.threshold(cell),
    };
    return { detection, beamSine, peak };
  });
}

/** Gathers the beams' sights of each cell, the clearest first. Weights can move a peak within the Doppler main lobe. */
function byCell(sights: Sight[], { axes }: DetectedMap): Sight[][] {
  const period = transformLength(axes);
  const { mainLobe } = dopplerResponse(axes.window, period);
  const groups: Sight[][] = [];
  for (const sight of sights.toSorted((a, b) => b.peak.ratio - a.peak.ratio)) {
    const takesIt = (group: Sight[]): boolean =>
      Math.abs(group[0].peak.gate - sight.peak.gate) <= axes.compression.resolution &&
      Math.abs(wrap(group[0].peak.bin - sight.peak.bin, period)) < mainLobe &&
      group.every(({ beamSine }) => beamSine !== sight.beamSine);
    const group = groups.find(takesIt);
    if (group) group.push(sight);
    else groups.push([sight]);
  }
  return groups;
}

/** The echoes in one cell: two if they lie a beam apart and both stand out, and otherwise one. */
function bearingsOf(wavefront: Wavefront, { settings, manifold: { positions } }: Fan): Bearing[] {
  if (positions.length < ELEMENTS_FOR_TWO_ECHOES) return [wavefront.strongest()];
  const [first, second] = wavefront.pair();
  const apart = Math.abs(wrap(first.sine - second.sine, gratingSine(positions, settings.wavelength)));
  const standsOut = second.ratio > -SECOND_ECHO_MARGIN * Math.log(settings.cfar.pfa);
  const isStrong = Math.min(second.power / first.power, second.ratio / first.ratio) > LEAST_SECOND_ECHO;
  const areTwo = apart >= lobeSine(positions, settings.wavelength) && standsOut && isStrong;
  return areTwo ? [first, second] : [wavefront.strongest()];
}

function detectionsOf([{ detection, beamSine }]: Sight[], fan: Fan, { axes }: DetectedMap): Detection[] {
  const bearings = bearingsOf(wavefrontOf(fan.snapshots, fan.manifold, detection, beamSine), fan);
  return bearings.map(({ sine, ratio, sigma }) => {
    const sinrDb = detection.sinrDb + toDb(ratio / bearings[0].ratio || 1);
    return placed({ ...detection, sinrDb }, { mean: sine, sigma }, { axes, mounting: fan.mounting });
  });
}

/** One map for all of a processor's beams. Each cell is its strongest beam's, and each echo is detected once. */
export function mergeBeams(beams: readonly PlottedMap[], fan: Fan): DetectedMap {
  const [first] = beams;
  const groups = byCell(
    beams.flatMap((beam, i) => sightsIn(beam, fan.beamSines[i])),
    first,
  );
  const clearest = groups.map(([{ peak }]) => peak);
  const kept = new Set(withoutSidelobes(clearest, first));
  const detections = groups
    .filter(([{ peak }]) => kept.has(peak))
    .flatMap((group) => detectionsOf(group, fan, first))
    .sort((a, b) => a.rangeM - b.rangeM);

  const power = first.power.slice();
  for (const { power: own } of beams) {
    for (let cell = 0; cell < power.length; cell++) if (own[cell] > power[cell]) power[cell] = own[cell];
  }
  const strongestAt = (cell: number): DetectedMap => beams.find((beam) => beam.power[cell] === power[cell]) ?? first;
  return {
    cpi: first.cpi,
    axes: first.axes,
    power,
    hits: [...new Set(beams.flatMap(({ hits }) => hits))].sort((a, b) => a - b),
    background: (cell) => strongestAt(cell).background(cell),
    significance: (cell) => Math.min(...beams.map((beam) => beam.significance(cell))),
    detections,
    beams,
  };
}
