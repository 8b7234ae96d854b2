import { halfWidthOf } from "../compensation/clutter-spectrum.js";
import { antennaCosines } from "../../geometry/pose.js";
import type { PlottedMap } from "../detection/cluster.js";
import type { Mounting } from "../stream/dwell.js";
import type { DetectedMap, Detection } from "../stream/maps.js";
import type { Manifold, RadarSettings } from "../stream/settings.js";
import { wavefrontOf } from "./array-azimuth.js";
import { mergeBeams } from "./merge-beams.js";
import { BEAM_SPREAD, flightFor, placed } from "./place.js";
import { type Reading, stateAzimuth } from "./state-azimuth.js";
import { knownPatterns } from "../compensation/motion-compensation.js";

/** Radians. An antenna of which nothing is known may have heard an echo from anywhere on its side. */
const ANY_DIRECTION = Math.PI / Math.sqrt(12);
/** The share of its reach beyond which a search for a direction has only run out. */
const SEARCH_EDGE = 0.999;
/** Such an echo came through a sidelobe, and may be this many times as far out. */
const SIDELOBE_SPREAD = 1.5;

/** For settings that were built by hand, and say no more of the flight than its speed. */
const levelFlight = ({ speed }: Manifold): Mounting => ({
  pointing: { squintDeg: 0, depressionDeg: 0 },
  platform: { alongTrackM: 0, altitudeM: 0, speedMps: speed },
});

/** By the fore and aft states. Without those, all that is known is that an echo is in the beam. */
function byStates(map: PlottedMap, settings: RadarSettings): DetectedMap {
  const { axes, detections, dwell, snapshots } = map;
  const mounting = dwell ?? settings.mounting;
  if (!mounting || detections.length === 0 || settings.skipsPlacing) return map;
  const nominal = knownPatterns(settings, dwell);
  const inBeam = { mean: 0, sigma: Math.min(ANY_DIRECTION, nominal ? BEAM_SPREAD * halfWidthOf(nominal) : Infinity) };
  const viewpoint = { axes, mounting };
  const place = (detection: Detection, { mean, sigma }: Reading): Detection => {
    const flight = flightFor(detection, viewpoint);
    const depression = flight.depression(detection.rangeM, mean);
    const { ahead } = antennaCosines(mean, depression, flight.aim);
    return placed(
      detection,
      { mean: ahead, sigma: Math.cos(depression) * Math.cos(mean) * Math.sin(sigma) },
      viewpoint,
    );
  };
  const readings = detections.map((detection): Reading =>
    snapshots && nominal ? stateAzimuth(snapshots, nominal, detection) : inBeam,
  );
  return {
    ...map,
    detections: detections.map((detection, i) => place(detection, readings[i])),
    azimuthLikelihoods: readings.map(({ likelihood }) => likelihood),
  };
}

/** By an array's elements. */
function byElements(beams: readonly PlottedMap[], settings: RadarSettings, manifold: Manifold): DetectedMap {
  const [first] = beams;
  const { axes, snapshots } = first;
  if (!snapshots) return first;
  const { dwell } = snapshots.spectra;
  const mounting = dwell ?? settings.mounting ?? levelFlight(manifold);
  const { beamSines, reach } = manifold;
  if (beamSines) return { ...mergeBeams(beams, { settings, manifold, beamSines, snapshots, mounting }), dwell };
  const patterns = manifold.areUnlike ? knownPatterns(settings, dwell) : undefined;
  const place = (detection: Detection): Detection => {
    const { sine, sigma } = wavefrontOf(snapshots, manifold, detection, 0, patterns).strongest();
    const isFound = Math.abs(sine) < SEARCH_EDGE * reach;
    const spread = isFound ? { mean: sine, sigma } : { mean: 0, sigma: Math.min(1, SIDELOBE_SPREAD * reach) };
    return placed(detection, spread, { axes, mounting });
  };
  return { ...first, detections: first.detections.map(place) };
}

/** From one processor's map in each beam, to one map with every detection placed. */
export function locate(beams: readonly PlottedMap[], settings: RadarSettings): DetectedMap {
  return settings.manifold ? byElements(beams, settings, settings.manifold) : byStates(beams[0], settings);
}
