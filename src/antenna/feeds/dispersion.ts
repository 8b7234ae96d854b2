import { add, type Complex, phase, polar, scale } from "../../math/complex.js";
import { maximum, wrap } from "../../math/scalar.js";
import { type Feed, type ModePattern, radiatedPowers, scaledMode, withUnitPower } from "./feed.js";

// How a feed's modes change with frequency while the drives at their ports are held.

/** ⟨a, b⟩/(‖a‖·‖b‖) over the sphere. */
function overlap(a: ModePattern, b: ModePattern, spokes?: number): Complex {
  const powers = radiatedPowers([a, b], spokes);
  return scale(powers[0][1], 1 / Math.sqrt(powers[0][0].re * powers[1][1].re));
}

/** Each mode turned by its own phase, in radians. */
export function withModePhases(feed: Feed, phases: readonly number[]): Feed {
  return { ...feed, modes: feed.modes.map((mode, i) => (phases[i] ? scaledMode(mode, polar(1, phases[i])) : mode)) };
}

/** The greatest ‖b − a‖/‖a‖ over the modes of two feeds. For a pure turn of phase it is about the angle in radians. */
export function modeChange(a: Feed, b: Feed): number {
  const likenesses = b.modes.map((mode, i) => overlap(a.modes[i], mode, b.spokes).re);
  return maximum(likenesses.map((likeness) => Math.sqrt(Math.max(0, 2 - 2 * likeness))));
}

/**
 * A feed `share` of the way between two frequencies. Each mode's shape, and its phase against TE11, are interpolated
 * apart, so a port's delay does not make the two ends cancel.
 */
export function feedBetween(lower: Feed, upper: Feed, share: number): Feed {
  const spokes = Math.max(lower.spokes ?? 0, upper.spokes ?? 0);
  const steps = lower.modes.map((mode, i) => phase(overlap(mode, upper.modes[i], spokes)));
  const modes = lower.modes.map((mode, i) => {
    const drift = share * wrap(steps[i] - steps[0], 2 * Math.PI);
    const below = scaledMode(mode, polar(1 - share, drift));
    const above = scaledMode(upper.modes[i], polar(share, drift - steps[i]));
    return withUnitPower((theta, phi) => {
      const [a, b] = [below(theta, phi), above(theta, phi)];
      return { theta: add(a.theta, b.theta), phi: add(a.phi, b.phi) };
    }, spokes);
  });
  return { ...lower, modes, spokes };
}

/** Radians by which a mode, TE21 by default, has turned from one feed to another. */
export const modeDrift = (a: Feed, b: Feed, mode = 1): number => phase(overlap(a.modes[mode], b.modes[mode], b.spokes));
