import { clamp, linspace, maximum, significant, sum } from "../../math/scalar.js";
import { firstRoot } from "../../math/numerics/search.js";
import { Memo, perObject } from "../../support/memo.js";
import type { Sensor } from "./antenna/sensor.js";
import { pointState } from "./points.js";
import type { World } from "./world.js";

/** Two-way power, relative to the beam's centre, at the edge of the main lobe and of the half-power beam. */
export const BEAM_EDGE = { mainLobe: 0.01, halfPower: 0.25 };

/** The beam's edge is sought out to this multiple of wavelength over radius, at so many points. */
const LOBE_SCAN = { reach: 4, points: 200 };

/** Half the azimuth span, in radians, in which the two-way pattern is above `edge`. */
function halfWidthAbove(world: World, edge: number): number {
  const { radius, reach } = world.sensor.aperture;
  const widest = Math.min(reach, (LOBE_SCAN.reach * world.wavelength) / radius);
  const azimuths = linspace(0, widest, LOBE_SCAN.points);
  const gains = world.plainGains(azimuths, world.aim.tilt);
  return azimuths.find((_, i) => gains[i] < edge * gains[0]) ?? reach;
}

export const mainLobeHalfWidth = perObject((world: World): number => halfWidthAbove(world, BEAM_EDGE.mainLobe));

/** Radians of azimuth from the beam's axis to where the one-way beam is at half power. */
export const halfPowerWidth = perObject((world: World): number => halfWidthAbove(world, BEAM_EDGE.halfPower));

const farthestBeamSine = ({ sensor }: World): number => maximum((sensor.beamSines ?? [0]).map(Math.abs));

/** The same to the outer edge of the beam that is steered farthest. */
export const steeredHalfWidth = (world: World): number => halfPowerWidth(world) + Math.asin(farthestBeamSine(world));

/** Figures reach this many main lobes, this many times the fastest target, and at least so many Doppler bins. */
const SPAN = { mainLobes: 1.6, fastestTargets: 1.25, leastBins: 12 };

/** The span is rounded to this many significant digits, for a tidy axis. */
const SPAN_DIGITS = 2;

/** The speed in m/s out to which figures are drawn: past the main-lobe clutter and the targets, within the PRF. */
export function velocitySpan(world: World): number {
  const { radar, targets } = world.scenario;
  const unambiguous = (world.wavelength * radar.prf) / 4;
  const steered = farthestBeamSine(world);
  const uncorrected = world.calibration?.hasMotion ? 0 : Math.abs(world.flight.sineOffAxis(0, 0, world.believed));
  const offAxis = SPAN.mainLobes * Math.sin(mainLobeHalfWidth(world)) + steered;
  const clutter = world.speed * (offAxis * Math.cos(world.aim.yaw) + uncorrected);
  const speeds = targets.map((target) => Math.abs(pointState(world, target, world.dwellAt(0)).rangeRate));
  const fastest = maximum([0, ...speeds]);
  const least = (2 * SPAN.leastBins * unambiguous) / radar.pulsesPerCpi;
  const wanted = Math.max(clutter, SPAN.fastestTargets * fastest, least);
  return Math.min(unambiguous, significant(wanted, SPAN_DIGITS));
}

/** Ranges tried, from the beam's centre to each end of the window, to bracket the footprint's edge. */
const FOOTPRINT_SCAN = 5;

/** No fault changes the footprint, and a table of tolerances tries many with one sensor. */
const footprints = perObject<Sensor, Memo<number>>(() => new Memo(1));

/** Resolution cells of range that the half-power beam lights, within the range window. */
export function footprintCells(world: World): number {
  const { sensor, scenario, ground, aim } = world;
  return footprints(sensor).get([ground, aim.tilt, scenario.radar, world.rangeTaper], () => measureFootprint(world));
}

function measureFootprint(world: World): number {
  const { ground, scenario, compression } = world;
  const { tilt } = world.aim;
  const centre = clamp(world.beamCentreRange, ...scenario.radar.rangeWindow);
  const gainToward = (depression: number): number => world.plainGains([0], depression)[0];
  const gainAt = (range: number): number => (ground.isVisible(range) ? gainToward(ground.depression(range)) : 0);
  const peak = gainToward(tilt);
  const lit = scenario.radar.rangeWindow.map((edge) => {
    const margin = (range: number): number => gainAt(range) - BEAM_EDGE.halfPower * peak;
    if (margin(centre) <= 0) return 0;
    const litTo = firstRoot(margin, linspace(centre, edge, FOOTPRINT_SCAN), world.gateSpacing) ?? edge;
    return Math.abs(litTo - centre);
  });
  return sum(lit) / (compression.resolution * world.gateSpacing);
}
