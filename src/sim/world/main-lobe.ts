import { powers } from "../../math/complex.js";
import { clamp, linspace, maximum, radians, significant, sum } from "../../math/scalar.js";
import { firstRoot } from "../../math/numerics/search.js";
import { pointState } from "./points.js";
import { twoWay, type World } from "./world.js";

/** Two-way power, relative to the beam's centre, at the edge of the main lobe and of the half-power beam. */
export const BEAM_EDGE = { mainLobe: 0.01, halfPower: 0.25 };

/** The beam's edge is sought out to this multiple of wavelength over radius, at so many points. */
const LOBE_SCAN = { reach: 4, points: 200 };

/** Half the azimuth span, in radians, in which the two-way pattern is above `edge`. */
export function mainLobeHalfWidth(world: World, edge = BEAM_EDGE.mainLobe): number {
  const { radius, reach } = world.sensor.aperture;
  const azimuths = linspace(0, Math.min(reach, (LOBE_SCAN.reach * world.wavelength) / radius), LOBE_SCAN.points);
  const gains = powers(
    twoWay(world.fieldsAt(azimuths, radians(world.scenario.platform.depression)), world.sensor.reference),
  );
  return azimuths.find((_, i) => gains[i] < edge * gains[0]) ?? reach;
}

/** Figures reach this many main lobes, this many times the fastest target, and at least so many Doppler bins. */
const SPAN = { mainLobes: 1.6, fastestTargets: 1.25, leastBins: 12 };

/** The speed in m/s out to which figures are drawn: past the main-lobe clutter and the targets, within the PRF. */
export function velocitySpan(world: World): number {
  const { radar, targets } = world.scenario;
  const unambiguous = (world.wavelength * radar.prf) / 4;
  const clutter = world.speed * (SPAN.mainLobes * Math.sin(mainLobeHalfWidth(world)) + Math.abs(Math.sin(world.yaw)));
  const fastest = maximum([
    0,
    ...targets.map((target) => Math.abs(pointState(world, target, world.dwellAt(0)).rangeRate)),
  ]);
  return Math.min(
    unambiguous,
    significant(
      Math.max(clutter, SPAN.fastestTargets * fastest, (2 * SPAN.leastBins * unambiguous) / radar.pulsesPerCpi),
      2,
    ),
  );
}

const FOOTPRINT_SCAN = 5;

/** Resolution cells of range that the half-power beam lights, within the range window. */
export function footprintCells(world: World): number {
  const { ground, scenario, compression } = world;
  const tilt = radians(scenario.platform.depression);
  const centre = clamp(world.beamCentreRange, ...scenario.radar.rangeWindow);
  const gainAt = (range: number): number =>
    ground.isVisible(range)
      ? powers(twoWay(world.fieldsAt([0], ground.depression(range)), world.sensor.reference))[0]
      : 0;
  const [peak] = powers(twoWay(world.fieldsAt([0], tilt), world.sensor.reference));
  const lit = scenario.radar.rangeWindow.map((edge) => {
    const margin = (range: number): number => gainAt(range) - BEAM_EDGE.halfPower * peak;
    if (margin(centre) <= 0) return 0;
    return Math.abs((firstRoot(margin, linspace(centre, edge, FOOTPRINT_SCAN), world.gateSpacing) ?? edge) - centre);
  });
  return sum(lit) / (compression.resolution * world.gateSpacing);
}
