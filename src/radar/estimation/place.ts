import { degrees, fromDb, wrap } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { flightOf } from "../stream/flight-of.js";
import type { Dwell, Mounting } from "../stream/dwell.js";
import { type Detection, type MapAxes, transformLength } from "../stream/maps.js";
import type { Spread } from "./posterior.js";
import type { Flight } from "../../geometry/flight.js";
import { azimuthAtCosine } from "../../geometry/pose.js";

/** The spread of the azimuths at which a beam makes its detections, in half widths: that of its two-way voltage. */
export const BEAM_SPREAD = 0.85;

/**
 * A peak is placed to `noise`/√SINR of its width, and never better than `least` of it, for its interpolation's error. The
 * widths are a resolution cell of range, and the Doppler taper's main lobe from its peak.
 */
const PLACING = { range: { noise: 0.45, least: 0.025 }, velocity: { noise: 0.25, least: 0.006 } };

/** Whatever places one CPI's detections. */
export interface Viewpoint {
  axes: MapAxes;
  mounting: Mounting & Partial<Pick<Dwell, "startS">>;
}

function precisionOf({ sinrDb }: Detection, axes: MapAxes): Pick<Detection, "rangeSigmaM" | "velocitySigmaMps"> {
  const share = ({ noise, least }: typeof PLACING.range): number =>
    Math.hypot(noise / Math.sqrt(fromDb(sinrDb)), least);
  const { mainLobe } = dopplerResponse(axes.window, transformLength(axes));
  return {
    rangeSigmaM: share(PLACING.range) * axes.compression.resolution * axes.gateSpacing,
    velocitySigmaMps: share(PLACING.velocity) * mainLobe * -axes.velocityStep,
  };
}

/** The geometry in the middle of a detection's CPI. */
export const flightFor = ({ timeS = 0 }: Detection, { mounting }: Viewpoint): Flight =>
  flightOf(mounting).after(timeS - (mounting.startS ?? 0));

/**
 * Gives a detection a direction, as its cosine along the antenna, and all that follows from one: its place on the ground,
 * and the least own radial velocity that its Doppler allows from there.
 */
export function placed(detection: Detection, { mean: sine, sigma }: Spread, viewpoint: Viewpoint): Detection {
  const { rangeM, velocityMps, velocityAmbiguityMps } = detection;
  const flight = flightFor(detection, viewpoint);
  // Over terrain the depression depends a little on the azimuth, so it is found again.
  const depression = flight.depression(rangeM, azimuthAtCosine(sine, flight.depression(rangeM), flight.aim));
  const levelAzimuth = (cosine: number): number => azimuthAtCosine(cosine, depression, flight.aim);
  const coneAngle = (cosine: number): number => flight.coneAngle(levelAzimuth(cosine), depression);
  const spreadOf = (angle: (cosine: number) => number): number =>
    Math.abs(angle(sine + sigma) - angle(sine - sigma)) / 2;
  const azimuth = levelAzimuth(sine);
  const distance = flight.distanceAt(rangeM, azimuth);
  const [xM, yM] = flight.placeAt(distance, azimuth);
  const rangeRateMps = velocityMps + flight.groundRate(rangeM);
  const own = rangeRateMps - flight.rangeRate(azimuth, depression);
  const { rangeSigmaM, velocitySigmaMps } = precisionOf(detection, viewpoint.axes);
  return {
    ...detection,
    azimuthDeg: degrees(coneAngle(sine)),
    radialVelocityMps: velocityAmbiguityMps ? wrap(own, velocityAmbiguityMps) : own,
    azimuthSigmaDeg: degrees(spreadOf(coneAngle)),
    xM,
    yM,
    crossRangeSigmaM: distance * spreadOf(levelAzimuth),
    rangeRateMps,
    rangeSigmaM,
    velocitySigmaMps,
  };
}
