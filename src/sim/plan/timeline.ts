import type { Dwell } from "../../radar/stream/dwell.js";
import type { World } from "../world/world.js";
import type { Schedule } from "./schedule.js";

/** The part of a plan that says what each CPI is like. */
export interface Timeline {
  readonly world: World;
  readonly schedule: Schedule;
  planAt(cpi: number): Timeline;
}

export const dwellOf = (timeline: Timeline, cpi: number): Dwell =>
  timeline.planAt(cpi).world.dwellFrom(timeline.schedule.startOf(cpi));
