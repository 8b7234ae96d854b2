import { quantile, sequence } from "../../../math/scalar.js";
import { halfPowerWidth } from "../main-lobe.js";
import type { World } from "../world.js";
import { Land, rangeResolution } from "./land.js";
import { type GroundPatch } from "./layer.js";

/** Cells that a quantile is taken over, as the side of a square of them. It is then good to about 0.1 dB. */
const SURVEY_SIDE = 128;
/** Those cells are this many times their own size, or a field's, apart. So they are independent. */
const SURVEY_SPACING = 2;

/**
 * The ground in one range–Doppler resolution cell, from a platform over the origin. `direction` is level, in radians from
 * broadside. The cell spans λ/(2·v·T·cos(depression)·cos(direction)) radians for a CPI of T seconds, or else the beam.
 */
function resolutionCell(world: World, range: number, direction: number): GroundPatch {
  const { ground, scenario } = world;
  const [sine, cosine] = [Math.sin(direction), Math.cos(direction)];
  const flown = (world.speed * scenario.radar.pulsesPerCpi) / scenario.radar.prf;
  const flownAcross = flown * Math.cos(ground.depression(range)) * Math.abs(cosine);
  const angle = Math.min(world.wavelength / (2 * flownAcross), 2 * halfPowerWidth(world));
  const distance = ground.groundDistance(range);
  const depth = ground.groundDistance(range + rangeResolution(scenario)) - distance;
  return { x: distance * sine, y: distance * cosine, sine, cosine, width: distance * angle, depth };
}

/** The reflectivity over γ that this share of the resolution cells at the beam's centre exceed, whatever the seed. */
export function brightnessExceededBy(world: World, share: number): number {
  const land = new Land({ ...world.scenario, seed: 0 });
  const cell = resolutionCell(world, world.beamCentreRange, world.flight.yaw);
  const step = SURVEY_SPACING * Math.max(cell.width, cell.depth, land.fields?.size ?? 0, land.texture?.size ?? 0);
  const levels = sequence(SURVEY_SIDE ** 2, (i) =>
    land.over({ ...cell, x: step * (i % SURVEY_SIDE), y: step * Math.floor(i / SURVEY_SIDE) }),
  );
  return quantile(levels, 1 - share);
}
