import { inverse, Matrix } from "ml-matrix";
import { difference, type Estimate, shifted, transformed, updated, varianceAlong } from "./kalman.js";
import { type Polar, polarOf, type Vantage } from "./view.js";

// Range and range rate cannot tell a vehicle from its image turned about the platform, so a vague track is spread along an
// arc. A correction that moved it along the tangent, and left its covariance unturned, would make those two seem to give
// the bearing. So each correction is carried out in polar parts: [distance, bearing, speed away, speed across].

function groundOf([distance, bearing, away, across]: Polar, { flight }: Vantage): number[] {
  const [sine, cosine] = [Math.sin(bearing), Math.cos(bearing)];
  const [ownX, ownY] = flight.groundVelocity;
  return [
    ...flight.placeAt(distance, bearing - flight.bearing),
    ownX + away * sine + across * cosine,
    ownY + away * cosine - across * sine,
  ];
}

/**
 * A state on smooth ground, moved along its bearing to where its slant range meets the terrain. Its speed away changes
 * so as to keep its range rate, and its speed across so as to keep the rate at which its bearing turns.
 */
export function onTerrain(state: readonly number[], vantage: Vantage): readonly number[] {
  const { flight } = vantage;
  if (!flight.relief) return state;
  const [distance, bearing, away, across] = polarOf(state, vantage);
  const azimuth = bearing - flight.bearing;
  const smooth = flight.ground.sight(distance);
  const moved = flight.distanceAt(smooth.range, azimuth);
  const real = flight.ground.sight(moved, flight.standingHeight(...flight.placeAt(moved, azimuth)));
  const byClimb = flight.aim.climb * (Math.sin(smooth.depression) - Math.sin(real.depression));
  const speedAway = (away * Math.cos(smooth.grazing) + byClimb) / Math.cos(real.grazing);
  return groundOf([moved, bearing, speedAway, (across * moved) / distance], vantage);
}

/** The derivatives of the ground's state with respect to the polar one. */
function slopesAt([distance, bearing, away, across]: Polar): Matrix {
  const [sine, cosine] = [Math.sin(bearing), Math.cos(bearing)];
  return new Matrix([
    [sine, distance * cosine, 0, 0],
    [cosine, -distance * sine, 0, 0],
    [0, away * cosine - across * sine, sine, cosine],
    [0, -away * sine - across * cosine, cosine, -sine],
  ]);
}

/** The derivatives of the distance, and of the speed away, with respect to the ground's state. */
export function radialSlopes(state: readonly number[], vantage: Vantage): number[][] {
  const [byDistance, , bySpeedAway] = inverse(slopesAt(polarOf(state, vantage))).to2DArray();
  return [byDistance, bySpeedAway];
}

/** The variances of an estimate. An arc of σ radians sags from its tangent, which adds (distance·σ²)²/2 along the sight line. */
export function variancesOf(estimate: Estimate, vantage: Vantage): number[] {
  const polar = polarOf(estimate.mean, vantage);
  const [distance, bearing] = polar;
  const byBearing = inverse(slopesAt(polar)).getRow(1);
  const sag = (distance * varianceAlong(estimate, byBearing)) ** 2 / 2;
  const added = [sag * Math.sin(bearing) ** 2, sag * Math.cos(bearing) ** 2, 0, 0];
  return estimate.covariance.diagonal().map((variance, i) => Math.abs(variance) + added[i]);
}

/** The same estimate, with so much more variance in its bearing and none in what range and range rate have shown. */
export function widened({ mean, covariance }: Estimate, vantage: Vantage, variance: number): Estimate {
  const turn = slopesAt(polarOf(mean, vantage)).getColumnVector(1);
  return { mean, covariance: turn.mmul(turn.transpose()).mul(variance).add(covariance) };
}

/** An estimate that was corrected from `from` along the tangent, as it is when moved along the arc. */
export function alongArc(from: readonly number[], { mean, covariance }: Estimate, vantage: Vantage): Estimate {
  const before = polarOf(from, vantage);
  const toPolar = inverse(slopesAt(before));
  const after = shifted(before, toPolar, difference(mean, from)) as Polar;
  return { mean: groundOf(after, vantage), covariance: transformed(covariance, slopesAt(after).mmul(toPolar)) };
}

/** The reverse: an estimate as it lies on the tangent at `from`. */
export function onTangent(from: readonly number[], { mean, covariance }: Estimate, vantage: Vantage): Estimate {
  const [start, end] = [polarOf(from, vantage), polarOf(mean, vantage)];
  const turn = slopesAt(start).mmul(inverse(slopesAt(end)));
  return { mean: shifted(from, slopesAt(start), difference(end, start)), covariance: transformed(covariance, turn) };
}

/** Kalman's update, moved along the arc about the platform. */
export function corrected(
  estimate: Estimate,
  vantage: Vantage,
  ...measured: [jacobian: number[][], residuals: number[], variances: number[]]
): Estimate {
  return alongArc(estimate.mean, updated(estimate, ...measured), vantage);
}
