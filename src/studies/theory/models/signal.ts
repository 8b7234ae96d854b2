import type { ComplexArray } from "../../../math/complex.js";
import { type PointState, type PointTone, pointTone, voltagesOf } from "../../../sim/world/points.js";
import type { World } from "../../../sim/world/world.js";

/** A target's voltage on every pulse of each channel, over the noise's. */
export interface Signal {
  voltages: ComplexArray[];
  /** The Doppler that the filter is tuned to, in radians for each pulse. */
  turn: number;
  /** Whether it fluctuates from pulse to pulse, and so adds in power only. */
  isWhite?: boolean;
  /** The same voltages in closed form. */
  tone?: PointTone;
}

/** A processor's output SINR for a steady point that it is tuned to. */
export type PointModel = (state: PointState) => number;

/** A steady point's echo on axes along which the interference is white, and of unit power. */
export type Whitener = (state: PointState) => ComplexArray;

/** A steady point, with the filter tuned to it. Most models need only its tone, so its voltages are made on demand. */
export class TunedSignal implements Signal {
  readonly tone: PointTone;
  readonly turn: number;

  constructor(world: World, state: PointState) {
    this.tone = pointTone(world, state);
    this.turn = this.tone.turn;
  }

  get voltages(): ComplexArray[] {
    return voltagesOf(this.tone);
  }
}
