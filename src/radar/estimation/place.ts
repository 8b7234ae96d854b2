import { clamp, degrees, fromDb, wrap } from "../../math/scalar.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { Flight } from "../compensation/flight.js";
import type { Dwell, Mounting } from "../stream/dwell.js";
import { type Detection, type MapAxes, transformLength } from "../stream/maps.js";
import type { Spread } from "./posterior.js";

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

/**
 * Gives a detection a direction, as its cosine along the antenna, and all that follows from one: its place on the ground,
 * and the least own radial velocity that its Doppler allows from there.
 */
export function placed(detection: Detection, { mean: sine, sigma }: Spread, { axes, mounting }: Viewpoint): Detection {
  const { rangeM, velocityMps, velocityAmbiguityMps, timeS = 0 } = detection;
  const flight = new Flight(mounting);
  const level = Math.cos(flight.depression(rangeM));
  const levelAzimuth = (cosine: number): number => Math.asin(clamp(cosine / level, -1, 1)) || 0;
  const azimuthOf = (cosine: number): number => Math.asin(flight.alongTrack(clamp(cosine, -1, 1), rangeM));
  const spreadOf = (angle: (cosine: number) => number): number =>
    Math.abs(angle(sine + sigma) - angle(sine - sigma)) / 2;
  const distance = flight.ground.groundDistance(rangeM);
  const bearing = flight.yaw + levelAzimuth(sine);
  const own = velocityMps - flight.rateOffAxis(sine, rangeM);
  const { rangeSigmaM, velocitySigmaMps } = precisionOf(detection, axes);
  return {
    ...detection,
    azimuthDeg: degrees(azimuthOf(sine)),
    radialVelocityMps: velocityAmbiguityMps ? wrap(own, velocityAmbiguityMps) : own,
    azimuthSigmaDeg: degrees(spreadOf(azimuthOf)),
    xM: flight.alongTrackAt(timeS - (mounting.startS ?? 0)) + distance * Math.sin(bearing),
    yM: distance * Math.cos(bearing),
    crossRangeSigmaM: distance * spreadOf(levelAzimuth),
    rangeRateMps: velocityMps + flight.groundRate(rangeM),
    rangeSigmaM,
    velocitySigmaMps,
  };
}
