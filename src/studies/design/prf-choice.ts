import { clamp, linspace, significant } from "../../math/scalar.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { altitudeReturnRange, isEclipsed } from "../warnings/siting.js";
import { groundOf } from "../../scenario/flight.js";

/** Clear PRFs can come in bands a few per cent wide, so each step of the search is scanned at this many places. */
const NUDGES = 41;

/** Significant digits of the PRFs that are tried, so that the best reads well in a file. */
const PRF_DIGITS = 4;

/** Whether the range window is free of eclipsing and of the altitude return at this PRF. */
export function isClear(scenario: RadarScenario, prf: number): boolean {
  // No PRF can move the return that belongs to the same pulse.
  const isFolded = (altitudeReturnRange(scenario, prf) ?? 0) > groundOf(scenario).altitude;
  return !isEclipsed(scenario, prf) && !isFolded;
}

/** PRFs spread evenly in ratio from `low` to `high`, each moved within its step to the nearest that is clear, if one is. */
export function spreadPrfs(
  scenario: RadarScenario,
  [low, high]: [number, number],
  steps: number,
  bounds: [number, number],
): number[] {
  const halfStep = Math.log(high / low) / (steps - 1) / 2;
  const nudges = linspace(-halfStep, halfStep, NUDGES).sort((a, b) => Math.abs(a) - Math.abs(b));
  const prfs = linspace(Math.log(low), Math.log(high), steps).map((centre) => {
    const nearby = nudges.map((nudge) => clamp(significant(Math.exp(centre + nudge), PRF_DIGITS), ...bounds));
    return nearby.find((prf) => isClear(scenario, prf)) ?? nearby[0];
  });
  return [...new Set(prfs)];
}
