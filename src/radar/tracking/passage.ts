import type { Estimate } from "./kalman.js";
import { corrected } from "./polar.js";
import type { View } from "./view.js";

/** In half widths: how far from the axis a vehicle may be detected, and how lopsided the notch can leave a whole passage. */
const SEEN = { edge: 2.6, lopsidedness: 0.6 };

/** Where the platform was, and where it pointed, at a detection or on average. */
interface Moment {
  timeS: number;
  platformX: number;
  axis: number;
}

/**
 * What the beam's passage says of a vehicle's bearing. Its detections lie about the axis, so the more of the beam they
 * have crossed, the nearer to the axis their mean must be.
 */
export class Passage {
  private count = 0;
  private readonly totals: Moment = { timeS: 0, platformX: 0, axis: 0 };
  private first?: Moment;
  private last?: Moment;
  private axes = [Infinity, -Infinity];

  add({ timeS, platformX, axis }: View): void {
    this.count++;
    this.totals.timeS += timeS;
    this.totals.platformX += platformX;
    this.totals.axis += axis;
    this.last = { timeS, platformX, axis };
    this.first ??= this.last;
    this.axes = [Math.min(this.axes[0], axis), Math.max(this.axes[1], axis)];
  }

  /** An estimate with that added. It must not be fed back, or it would be counted again. */
  appliedTo(estimate: Estimate, view: View): Estimate {
    const { count, totals, first, last } = this;
    if (!first || !last || view.halfWidth >= Math.PI / 2) return estimate;
    const [x, y, vx, vy] = estimate.mean;
    const placeAt = ({ timeS, platformX }: Moment): [number, number] => [
      x + vx * (timeS - view.timeS) - platformX,
      y + vy * (timeS - view.timeS),
    ];
    const offsetAt = (moment: Moment): number => Math.atan2(...placeAt(moment)) - moment.axis;
    const middle = { timeS: totals.timeS / count, platformX: totals.platformX / count, axis: totals.axis / count };
    const crossed = Math.max(Math.abs(offsetAt(first) - offsetAt(last)), this.axes[1] - this.axes[0]);
    // The mean offset is anywhere in what is left of the beam, evenly.
    const slack = (SEEN.edge * view.halfWidth - crossed / 2) / Math.sqrt(3);
    const sigma = Math.max(slack, SEEN.lopsidedness * view.halfWidth);
    const [ahead, out] = placeAt(middle);
    const [byX, byY] = [out, -ahead].map((side) => side / (ahead ** 2 + out ** 2));
    const back = middle.timeS - view.timeS;
    return corrected(estimate, view, [[byX, byY, byX * back, byY * back]], [-offsetAt(middle)], [sigma ** 2]);
  }
}
