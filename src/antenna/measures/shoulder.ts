import { toDb } from "../../math/scalar.js";
import { type Cut, HALF_POWER } from "./cut.js";

/** At a shoulder the beam falls, in decibels, at less than this share of its steepest rate nearer the peak. */
const FLATNESS = 1 / 2;

/** Walks out from a half-power point to the first null. */
function shoulderFrom(cut: Cut, start: number, step: number): number {
  let steepest = 0;
  let lastFall = 0;
  for (let theta = start; Math.abs(theta + step) < cut.plane.reach; theta += step) {
    const gain = cut.gain("co", theta);
    const fall = toDb(gain / cut.gain("co", theta + step));
    if (fall <= 0) break;
    if (fall > lastFall && lastFall < FLATNESS * steepest) return gain;
    steepest = Math.max(steepest, fall);
    lastFall = fall;
  }
  return 0;
}

/** The gain at the higher of a beam's shoulders, where a sidelobe has merged into it and has no peak. Zero if it has none. */
export function shoulderGain(cut: Cut): number {
  const [low, high] = cut.edges(HALF_POWER);
  const { step } = cut.plane;
  return Math.max(shoulderFrom(cut, low, -step), shoulderFrom(cut, high, step));
}
