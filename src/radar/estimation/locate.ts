import { halfWidthOf, type Patterns } from "../compensation/clutter-spectrum.js";
import { extended } from "../../support/extended.js";
import { Flight } from "../compensation/flight.js";
import type { RadarSettings } from "../stream/settings.js";
import type { DetectedMap, Detection, States } from "../stream/maps.js";
import { surveyOf } from "../survey/survey.js";
import { BEAM_SPREAD, placed } from "./place.js";
import { type Reading, stateAzimuths } from "./state-azimuth.js";

/** Radians. An antenna of which nothing is known may have heard an echo from anywhere on its side. */
const ANY_DIRECTION = Math.PI / Math.sqrt(12);

/** Places a map's detections by its fore and aft states. Without those, all that is known is that they are in the beam. */
export function locate(map: DetectedMap, settings: RadarSettings, states?: States): DetectedMap {
  const { axes, detections, dwell } = map;
  const mounting = dwell ?? settings.mounting;
  if (!mounting || detections.length === 0) return map;
  const nominal = [dwell?.antenna?.nominal, settings.nominal].find((known) => known?.ringAt) as Patterns | undefined;
  const inBeam = {
    mean: 0,
    sigma: nominal ? Math.min(ANY_DIRECTION, BEAM_SPREAD * halfWidthOf(nominal)) : ANY_DIRECTION,
  };
  const profile = states && map.cleaned ? surveyOf(states).profile : undefined;
  const azimuthOf = states && nominal ? stateAzimuths(states, nominal, detections, profile) : (): Reading => inBeam;
  const flight = new Flight(mounting);
  const place = (detection: Detection, { mean, sigma }: Reading): Detection => {
    const level = Math.cos(flight.depression(detection.rangeM));
    const sine = { mean: level * Math.sin(mean), sigma: level * Math.cos(mean) * Math.sin(sigma) };
    return placed(detection, sine, { axes, mounting });
  };
  // In order of velocity, echoes of one bin share their training.
  const byVelocity = detections.toSorted((a, b) => a.velocityMps - b.velocityMps);
  const readingOf = new Map(byVelocity.map((detection) => [detection, azimuthOf(detection)]));
  const readings = detections.map((detection) => readingOf.get(detection) as Reading);
  return extended(map, {
    detections: detections.map((detection, i) => place(detection, readings[i])),
    azimuthLikelihoods: readings.map(({ likelihood }) => likelihood),
  });
}
