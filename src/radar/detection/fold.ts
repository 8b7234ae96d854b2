import { inner } from "../../math/complex.js";
import { wrap } from "../../math/scalar.js";
import type { Snapshots } from "../clutter-filter/snapshots.js";
import type { AntennaResponse } from "../stream/dwell.js";
import { acrossBeam, matchedPower } from "./subspace-test.js";

/** A difference in log likelihood that settles the fold. The faster one is chosen if it leads by half of this. */
const DECISIVE = 8;
/** The share of an echo's power that the nominal patterns and its Doppler may fail to explain. */
const MODEL_ERROR = 0.01;

/**
 * Chooses between the two velocities that alternating pulses fold into one bin, by the likelihood of each. In clutter both
 * often fit, since nulling the ground takes the one degree of freedom that tells them apart. Then it gives the slower.
 */
export function chooseFold(
  snapshots: Snapshots,
  antenna: AntennaResponse,
  { rangeM, velocityMps }: { rangeM: number; velocityMps: number },
): { velocityMps: number; velocityAmbiguityMps: number } {
  const { foldMps } = snapshots;
  const slower = wrap(velocityMps, foldMps);
  const faster = slower < 0 ? slower + foldMps : slower - foldMps;
  const snapshot = snapshots.at(rangeM, slower);
  const covariance = snapshot.interference.copy();
  covariance.addToDiagonal(MODEL_ERROR * inner(snapshot.echo, snapshot.echo).re);
  covariance.factorise();
  const directions = acrossBeam(antenna, rangeM);
  const fitAt = (velocity: number): number =>
    matchedPower(
      covariance,
      snapshot.echo,
      directions.map((toward) => snapshot.steeringVector(toward, velocity)),
    );
  const lead = fitAt(faster) - fitAt(slower);
  return {
    velocityMps: lead > DECISIVE / 2 ? faster : slower,
    velocityAmbiguityMps: Math.abs(lead) > DECISIVE ? 2 * foldMps : foldMps,
  };
}
