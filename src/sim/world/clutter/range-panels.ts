import { latenesses } from "./rings.js";
import type { World } from "../world.js";

type Panel = { near: number; far: number };

/** How much the ground may change across one panel of slant range. */
export interface Fineness {
  /** In depression, as a share of a lobe. */
  lobes: number;
  /** The far edge's range over the near edge's. */
  growth: number;
}

/** Radians. A small antenna's pattern still changes over this angle. */
const WIDEST_LOBE = 0.3;
/** A panel is judged from this share of the range inside its near edge, so that rounding cannot find that edge again. */
const NUDGE = 1e-9;

/** Radians between the nulls of the antenna's finest lobes. */
export const lobeWidth = ({ wavelength, sensor }: World): number =>
  Math.min(wavelength / (2 * sensor.aperture.radius), WIDEST_LOBE);

/** The slant range by which the ring at `slant` has changed by `fineness`, or has come into view or left it. */
function ringEdge(world: World, slant: number, { lobes, growth }: Fineness): number {
  const { ground, sensor } = world;
  if (slant <= ground.altitude) return ground.altitude;
  if (slant >= ground.horizon) return Infinity;
  const { tilt } = world.flight.aim;
  const { elevationReach = Infinity } = sensor.aperture;
  const depression = ground.depression(slant);
  if (depression < tilt - elevationReach) return Infinity;
  if (depression > tilt + elevationReach) return ground.rangeAtDepression(tilt + elevationReach) ?? Infinity;
  const turned = ground.rangeAtDepression(depression - lobes * lobeWidth(world)) ?? Infinity;
  return Math.min(turned, growth * slant, ground.horizon);
}

/** The far edge of the panel that starts at `range`: the nearest at which any of its rings has changed by `fineness`. */
export function panelEnd(world: World, range: number, fineness: Fineness): number {
  const inside = range + NUDGE * (Math.abs(range) + world.unambiguousRange);
  const edges = latenesses(world).map((late) => {
    const folded = late * world.unambiguousRange;
    return ringEdge(world, inside + folded, fineness) - folded;
  });
  return Math.max(inside, Math.min(...edges));
}

/** Splits the slant ranges from `near` to `far` into panels, across each of which the ground's echo is smooth. */
export function rangePanels(world: World, near: number, far: number, fineness: Fineness): Panel[] {
  const panels = [];
  let start = near;
  while (start < far) {
    const end = Math.min(far, panelEnd(world, start, fineness));
    panels.push({ near: start, far: end });
    start = end;
  }
  return panels;
}
