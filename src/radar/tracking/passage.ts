import type { Estimate } from "./kalman.js";
import { corrected } from "./polar.js";
import type { View } from "./view.js";
import { wrap } from "../../math/scalar.js";

/** In half widths: how far from the axis a vehicle may be detected, and how lopsided the notch can leave a whole passage. */
const SEEN = { edge: 2.6, lopsidedness: 0.6 };

const KEYS = ["timeS", "xM", "yM", "axis"] as const;

/** Where the platform was, and where it pointed, at a detection or on average. */
type Moment = Record<(typeof KEYS)[number], number>;

/**
 * What the beam's passage says of a vehicle's bearing. Its detections lie about the axis, so the more of the beam they
 * have crossed, the nearer to the axis their mean must be.
 */
export class Passage {
  private count = 0;
  private readonly mean: Moment = { timeS: 0, xM: 0, yM: 0, axis: 0 };
  private first?: Moment;
  private last?: Moment;
  /** The detections at the least and the greatest squint, which are a sector's ends. */
  private ends: (Moment & { yaw: number })[] = [];

  add({ timeS, flight, axis }: View): void {
    const { xM, yM } = flight.course;
    const before = this.last?.axis ?? axis;
    const moment = { timeS, xM, yM, axis: before + wrap(axis - before, 2 * Math.PI), yaw: flight.aim.yaw };
    const [aft = moment, fore = moment] = this.ends;
    this.count++;
    for (const key of KEYS) this.mean[key] += (moment[key] - this.mean[key]) / this.count;
    this.first ??= moment;
    this.last = moment;
    this.ends = [moment.yaw < aft.yaw ? moment : aft, moment.yaw > fore.yaw ? moment : fore];
  }

  /** An estimate with that added. It must not be fed back, or it would be counted again. */
  appliedTo(estimate: Estimate, view: View): Estimate {
    const { mean: middle, first, last } = this;
    if (!first || !last || view.halfWidth >= Math.PI / 2) return estimate;
    const [x, y, vx, vy] = estimate.mean;
    const placeAt = ({ timeS, xM, yM }: Moment): [number, number] => [
      x + vx * (timeS - view.timeS) - xM,
      y + vy * (timeS - view.timeS) - yM,
    ];
    const offsetAt = (moment: Moment): number => wrap(Math.atan2(...placeAt(moment)) - moment.axis, 2 * Math.PI);
    const offsets = [first, last, ...this.ends].map(offsetAt);
    const crossed = Math.max(...offsets) - Math.min(...offsets);
    // The mean offset is anywhere in what is left of the beam, evenly.
    const slack = (SEEN.edge * view.halfWidth - crossed / 2) / Math.sqrt(3);
    const sigma = Math.max(slack, SEEN.lopsidedness * view.halfWidth);
    const [ahead, out] = placeAt(middle);
    const [byX, byY] = [out, -ahead].map((side) => side / (ahead ** 2 + out ** 2));
    const back = middle.timeS - view.timeS;
    return corrected(estimate, view, [[byX, byY, byX * back, byY * back]], [-offsetAt(middle)], [sigma ** 2]);
  }
}
