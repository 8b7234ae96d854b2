import { powers, tone } from "../../../math/complex.js";
import { linspace, sequence, sum } from "../../../math/scalar.js";
import type { World } from "../world.js";
import type { Ring } from "./rings.js";

/** Steps, over the length of the compressed pulse, at which the footprint is looked up. */
const FOOTPRINT_STEPS = 16;

/** How strongly the beam's azimuth echoes at each gate within `reach` of a range. */
function footprintAbout(world: World, slant: number, reach: number): (gate: number) => number {
  const { ground, gateSpacing } = world;
  const levels = linspace(slant - reach * gateSpacing, slant + reach * gateSpacing, FOOTPRINT_STEPS + 1).map((range) =>
    ground.isVisible(range) ? world.gainToward(0, ground.depression(range)) : 0,
  );
  return (gate) => levels[Math.round((FOOTPRINT_STEPS * (gate + reach)) / (2 * reach || 1))];
}

/** Σ levels[n]·cos(start + step·n) */
function cosineSum(levels: readonly number[], start: number, step: number): number {
  const carrier = tone(1, start, step, levels.length);
  let total = 0;
  for (let n = 0; n < levels.length; n++) total += levels[n] * carrier[2 * n];
  return total;
}

/**
 * A gate also hears the ground of other gates g, with the power p(g) that the compressed pulse and the footprint give it.
 * Off broadside their Doppler differs from its own by Δf·g, so after a delay τ the correlation left is
 * Σ p(g)·cos(2π·Δf·g·τ) / Σ p(g). This gives that against the lag in pulses.
 */
export function rangeSpreadCorrelation(world: World, range: number, ring: Ring): (lag: number) => number {
  const { ground, flight, gateSpacing, scenario } = world;
  const slant = range + ring.late * world.unambiguousRange;
  const next = ground.depression(slant + gateSpacing);
  const hertzPerGate = (2 * (flight.axisRate(ring.depression) - flight.axisRate(next))) / world.wavelength;
  if (!hertzPerGate) return () => 1;
  const response = world.pointResponse;
  const { reach } = response;
  const footprint = footprintAbout(world, slant, reach);
  const pulse = powers(response.shape(0));
  const heard = sequence(pulse.length, (i) => pulse[i] * footprint(i - reach));
  const total = sum(heard);
  return (lag) => {
    const turn = (2 * Math.PI * hertzPerGate * lag) / scenario.radar.prf;
    return total > 0 ? cosineSum(heard, -turn * reach, turn) / total : 1;
  };
}
