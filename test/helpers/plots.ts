import { RandomStream } from "../../src/math/random.js";
import { wrap } from "../../src/math/scalar.js";

const [SPEED, ALTITUDE] = [100, 3000];
const SIGMAS = { rangeSigmaM: 2, crossRangeSigmaM: 40, velocitySigmaMps: 0.1 };

/**
 * The tracker's input for vehicles {xM, yM, vxMps, vyMps} at one time, with Gaussian errors and no radar. The geometry is
 * written out here, so that it shares nothing with the tracker's.
 */
export function plotsAt(cpi, timeS, vehicles, { seed = 1, fold = 1000 } = {}) {
  const random = new RandomStream(seed, cpi, "plots");
  const gaussian = () => random.normal();
  const detections = vehicles.map(({ xM, yM, vxMps, vyMps }) => {
    const ahead = xM - SPEED * timeS;
    const range = Math.hypot(ahead, yM, ALTITUDE);
    const rangeM = range + SIGMAS.rangeSigmaM * gaussian();
    const distance = Math.sqrt(rangeM ** 2 - ALTITUDE ** 2);
    const bearing = Math.atan2(ahead, yM) + (SIGMAS.crossRangeSigmaM * gaussian()) / distance;
    const rate = wrap((ahead * (vxMps - SPEED) + yM * vyMps) / range + SIGMAS.velocitySigmaMps * gaussian(), fold);
    const place = { xM: SPEED * timeS + distance * Math.sin(bearing), yM: distance * Math.cos(bearing) };
    return {
      cpi,
      timeS,
      rangeM,
      velocityMps: rate,
      rangeRateMps: rate,
      velocityAmbiguityMps: fold,
      ...place,
      ...SIGMAS,
    };
  });
  const dwell = {
    startS: timeS - 0.05,
    durationS: 0.1,
    prfHz: 1e9,
    pointing: { squintDeg: 0, depressionDeg: 15 },
    platform: { alongTrackM: SPEED * (timeS - 0.05), altitudeM: ALTITUDE, speedMps: SPEED },
  };
  return { cpi, dwell, detections, axes: { nearRange: 4000, gateSpacing: 10, gates: 10_000 } };
}

export const driven = ({ xM, yM, vxMps, vyMps }, timeS) => ({
  xM: xM + vxMps * timeS,
  yM: yM + vyMps * timeS,
  vxMps,
  vyMps,
});
