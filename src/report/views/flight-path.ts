import type { Pose } from "../../geometry/pose.js";
import { linspace } from "../../math/scalar.js";
import { trajectoryOf } from "../../scenario/flight.js";
import type { Plan } from "../../sim/plan/plan.js";

/** The most straight legs that stand for a flight. */
const MOST_LEGS = 200;

/** The CPIs of a flight that were processed. */
export interface Flown {
  firstCpi: number;
  cpis: number;
}

export const wholeFlight = ({ scenario }: Plan): Flown => ({ firstCpi: 0, cpis: scenario.radar.cpis });

/** The platform from the start of the first of those CPIs to the end of the last. */
export function flightPath({ scenario, schedule }: Plan, { firstCpi, cpis }: Flown): (Pose & { timeS: number })[] {
  const poseAt = trajectoryOf(scenario);
  const times = linspace(schedule.startOf(firstCpi), schedule.startOf(firstCpi + cpis), Math.min(cpis, MOST_LEGS) + 1);
  return times.map((timeS) => ({ ...poseAt(timeS), timeS }));
}
