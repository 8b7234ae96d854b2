import { rimCone } from "../antenna/reflector/reflector.js";
import { InputError } from "../support/input-error.js";
import { degrees, radians, significant, SPEED_OF_LIGHT } from "../math/scalar.js";
import { groundOf, turns } from "./flight.js";
import { checkFlight } from "./check-flight.js";
import type { AntennaSection, RadarScenario, ReflectorSection, Scenario, Target } from "./scenario.js";
import { checkLimits, LIMITS } from "./limits.js";
import { GREATEST_DELAY_CELLS } from "../radar/compensation/dispersion.js";
import { elementKind, elementSize } from "./elements.js";
import type { ArraySection, RadarSection } from "./types.js";
import { isTraffic } from "./traffic.js";
import type { Finding } from "../support/findings.js";
import { missing, refuse } from "./refuse.js";
import type { Ground } from "../geometry/earth.js";
import type { Place } from "../geometry/pose.js";

/** Along each side of a panel. */
const PANEL_WAVELENGTHS = [0.4, 1000];

/** Past these, a value is more likely to be in the wrong unit than to be meant. */
const GREATEST = {
  guideRadiusWavelengths: 10,
  rimAspect: 10,
  rimAngleDeg: 110,
  offsetAngleDeg: 120,
  focalRatio: 20,
  /** Correlation lengths across an aperture. */
  ripples: 200,
};
/** A pulse's length times its bandwidth is at least 1, less a margin for rounding. */
const LEAST_TIME_BANDWIDTH = 0.999;
/** Sweeps may follow each other without a pause, and their figures may have been rounded. */
const FULL_DUTY = 1.001;
/** A taper must ask for deeper sidelobes than no taper at all has. */
const LEAST_SIDELOBE_DB = 14;
/** Enough to show that a size is past its limit. */
const SIZE_DIGITS = 6;

const MODE_RATIOS = ["amplitude", "amplitudeSquared", "power"] as const;

function modeRatioFault(section: AntennaSection["te21"]): Finding {
  const given = MODE_RATIOS.filter((name) => section?.[name] !== undefined);
  const fault = given.length > 0 ? `${given.join(" and ")} each set the mode ratio` : "the mode ratio is missing";
  return section && given.length !== 1 && `${fault}; give exactly one of amplitude, amplitudeSquared and power`;
}

function sizeFault(what: string, length: number, frequency: number, [least, most]: number[]): Finding {
  const wavelengths = (length * frequency) / SPEED_OF_LIGHT;
  if (wavelengths >= least && wavelengths <= most) return false;
  return `the ${what} is ${significant(wavelengths, SIZE_DIGITS)} wavelengths across, and the limits are ${least} to ${most}; check its unit, and that of \`frequency\``;
}

function checkReflector(reflector: ReflectorSection, frequency: number): void {
  const { diameter, focalLength, width = diameter } = reflector;
  const dishFault = (length: number): Finding => sizeFault("dish", length, frequency, LIMITS.dishWavelengths);
  refuse({ diameter: dishFault(diameter), width: dishFault(width) }, "antenna.reflector");
  const { halfAngle, offsetAngle } = rimCone({ ...reflector, width });
  // A paraboloid's point at radius r lies 2·atan(r / 2F) off its axis.
  const widest = Math.max(halfAngle, 2 * Math.atan(width / (4 * focalLength)));
  const aspect = Math.max(width / diameter, diameter / width);
  refuse({
    "antenna.reflector.width":
      aspect > GREATEST.rimAspect && "the rim's axes differ more than tenfold; check the units",
    "antenna.reflector.focalLength":
      widest > radians(GREATEST.rimAngleDeg)
        ? `the rim lies ${significant(degrees(widest))}° off the feed's axis, so the dish wraps round behind the feed; use a longer focal length`
        : focalLength > GREATEST.focalRatio * diameter && `it is over ${GREATEST.focalRatio} diameters; check its unit`,
    "antenna.reflector.clearance":
      Math.abs(offsetAngle) > radians(GREATEST.offsetAngleDeg) &&
      "the dish lies far behind the focus; use a smaller clearance, or check its unit",
  });
}

function checkPanels({ panel, spacing, taper, elements }: ArraySection, frequency: number): void {
  if (!panel) throw new InputError(missing("{width: 37.5 cm, height: 40 cm}"), { key: "antenna.array.panel" });
  const panelFault = (length: number): Finding => sizeFault("panel", length, frequency, PANEL_WAVELENGTHS);
  refuse({ width: panelFault(panel.width), height: panelFault(panel.height) }, "antenna.array.panel");
  const spacingFault =
    spacing === "matched"
      ? taper === "taylor" && "tapered panels need a distance here; remove this key to lay them edge to edge"
      : spacing < panel.width && `panels ${panel.width} m wide would overlap; use at least that, or remove this key`;
  refuse({ "antenna.array.spacing": elements > 1 && spacingFault });
}

function checkAntenna({ antenna, frequency, radar }: Scenario): void {
  const { reflector, array, phaseCentreWindow: window, feed } = antenna;
  const hasTwoWindows = window?.levelDb !== undefined && window.halfAngle !== undefined;
  refuse({
    "antenna.te21": modeRatioFault(antenna.te21),
    "antenna.tm11": modeRatioFault(antenna.tm11),
    "antenna.phaseCentreWindow": hasTwoWindows && "levelDb and halfAngle each set the window; keep one",
    "antenna.feed.radius":
      feed.model === "waveguide" &&
      feed.radius * frequency > GREATEST.guideRadiusWavelengths * SPEED_OF_LIGHT &&
      `${feed.radius} m is over the limit of ${GREATEST.guideRadiusWavelengths} wavelengths; check its unit`,
    "antenna.array.sidelobeDb":
      Math.abs(array?.sidelobeDb ?? Infinity) < LEAST_SIDELOBE_DB &&
      `a uniform array's sidelobes are already 13.3 dB down; ask for ${LEAST_SIDELOBE_DB} dB or more`,
  });
  if (array && elementKind(antenna) === "panel") checkPanels(array, frequency);
  if (reflector) return checkReflector(reflector, frequency);
  const needsDish = (!array || array.element === "reflector") && (!!radar || !antenna.metal);
  refuse({ "antenna.reflector": needsDish && missing("{focalLength: 36 cm, diameter: 60 cm}") });
}

function placeFaults({ range, azimuth }: { range: number; azimuth: number }, ground: Ground): Record<string, Finding> {
  if (range <= ground.altitude)
    return {
      range: `${range} m is not above the altitude of ${ground.altitude} m; give the slant range, in m or with a unit`,
    };
  if (range > ground.horizon)
    return { range: `it lies beyond the horizon at ${significant(ground.horizon)} m; bring it nearer or fly higher` };
  const widest = 90 - degrees(ground.depression(range));
  const advice = `no ground at this range lies that far from broadside; use at most ${significant(widest)}°`;
  return { azimuth: Math.abs(azimuth) > widest && advice };
}

function routeFaults(target: Target, route: Place[], isTurning: boolean): Record<string, Finding> {
  const { waits = [], groundSpeed, radialVelocity, heading } = target;
  const alsoMoves = "`route` also sets the motion; keep one of them";
  const isSeen = isTurning || isTraffic(target) || route.some(([, y]) => y > 0);
  return {
    radialVelocity: radialVelocity !== undefined && alsoMoves,
    heading: heading !== undefined && alsoMoves,
    groundSpeed: route.length > 1 && groundSpeed === undefined && "a route is driven at this speed; add it",
    waits: waits.length > route.length && `the route has only ${route.length} points; give a wait for each at most`,
    route: !isSeen && "it lies on the side that the radar does not look to; give each point as [x, y] with y above 0",
  };
}

function checkPoints(scenario: RadarScenario): void {
  const ground = groundOf(scenario);
  scenario.clutter?.scatterers.forEach((point, i) => refuse(placeFaults(point, ground), `clutter.scatterers[${i}]`));
  const ids = new Set<string>();
  scenario.targets.forEach((target, i) => {
    const { id, route, waits, radialVelocity, groundSpeed, heading } = target;
    const hasSpeed = groundSpeed !== undefined;
    const faults = {
      waits: waits && !route && "waits need a `route`; add one",
      id: ids.has(id) && `"${id}" is used twice; give each target its own id`,
      groundSpeed:
        radialVelocity !== undefined && hasSpeed && "`radialVelocity` also sets the motion; keep one of them",
      heading: heading !== undefined && !hasSpeed && "a heading needs `groundSpeed`; add it",
    };
    refuse(route ? routeFaults(target, route, turns(scenario.platform)) : placeFaults(target, ground), `targets[${i}]`);
    refuse(faults, `targets[${i}]`);
    ids.add(id);
  });
}

function checkFaults({ errors, radar, antenna }: RadarScenario): void {
  const { channelDelay = 0, phaseNoise = [], aperture } = errors;
  const longest = GREATEST_DELAY_CELLS / radar.bandwidth;
  const falling = phaseNoise.findIndex(([offset], i) => i > 0 && offset <= phaseNoise[i - 1][0]);
  const { diameter = 0, width = diameter } = antenna.reflector ?? {};
  const element = elementSize(antenna);
  const shortest = Math.max(diameter, width, element.width, element.height) / GREATEST.ripples;
  refuse({
    "errors.channelDelay":
      Math.abs(channelDelay) > longest &&
      `${channelDelay} s parts the channels by over ${GREATEST_DELAY_CELLS} range cells; use at most ${significant(longest)} s, and check its unit`,
    [`errors.phaseNoise[${falling}]`]:
      falling > 0 &&
      `${phaseNoise[falling][0]} Hz is not above the offset before it; list the points as [offset, dBc/Hz], by rising offset`,
    "errors.aperture.correlationLength":
      (aperture?.correlationLength ?? Infinity) < shortest &&
      `it is too fine to integrate over this aperture; use at least ${significant(shortest)} m, since a finer error costs the same gain`,
  });
}

function windowFault(scenario: RadarScenario): Finding {
  const { altitude } = groundOf(scenario);
  const [near, far] = scenario.radar.rangeWindow;
  const unambiguous = SPEED_OF_LIGHT / (2 * scenario.radar.prf);
  if (near >= far) return `${near} m is not nearer than ${far} m; write it as [near, far]`;
  // A real receiver may start to listen before the ground answers.
  if (near < altitude && !(scenario.recording && far > altitude))
    return `it starts at ${near} m, below the altitude of ${significant(altitude, SIZE_DIGITS)} m; give slant ranges that reach the ground`;
  if (far - near > unambiguous)
    return `it is longer than the ${significant(unambiguous)} m between pulses; shorten it or lower \`radar.prf\``;
  return false;
}

function pulseFault({ pulseWidth, prf, bandwidth }: RadarSection, isSweep: boolean): Finding {
  if (pulseWidth * prf >= (isSweep ? FULL_DUTY : 1))
    return `${pulseWidth} s does not fit between pulses at ${prf} Hz; shorten it or lower \`radar.prf\``;
  if (pulseWidth * bandwidth <= LEAST_TIME_BANDWIDTH)
    return `a pulse this short is wider than the bandwidth; use at least ${significant(1 / bandwidth)} s`;
  return false;
}

const spanFault = (unit: string, [low, high] = [0, 0]): Finding =>
  low > high && `${low} ${unit} is above ${high} ${unit}; write it as [low, high]`;

function checkRadar(scenario: RadarScenario): void {
  const { radar, platform, clutter, errors, traffic, processing, recording } = scenario;
  const isSweep = recording?.domain === "dechirped";
  refuse({
    "radar.rangeWindow": windowFault(scenario),
    "radar.sampleRate":
      !isSweep &&
      radar.sampleRate < radar.bandwidth &&
      `${radar.sampleRate} Hz is below the bandwidth of ${radar.bandwidth} Hz; sample at least that fast`,
    "radar.pulseWidth": pulseFault(radar, isSweep),
    "errors.speed": platform.speed + errors.speed < 0 && "it makes the true speed negative; use a smaller error",
    "processing.sidelobeDb":
      Math.abs(processing.sidelobeDb) < LEAST_SIDELOBE_DB &&
      `no taper at all already gives 13 dB; use ${LEAST_SIDELOBE_DB} or more`,
    "clutter.buildings.rcsDbsm": spanFault("dBsm", clutter?.buildings?.rcsDbsm),
    "traffic.rcsDbsm": spanFault("dBsm", traffic?.rcsDbsm),
    "traffic.speed": spanFault("m/s", traffic?.speed),
  });
  checkFaults(scenario);
  checkLimits(scenario);
  checkPoints(scenario);
}

/** Refuses values that are each in range but cannot be meant together. */
export function checkScenario(scenario: Scenario): void {
  checkAntenna(scenario);
  const { radar, platform } = scenario;
  if (!radar || !platform) return;
  checkFlight({ ...scenario, radar, platform });
  for (const prf of radar.stagger ?? [radar.prf]) checkRadar({ ...scenario, radar: { ...radar, prf }, platform });
}
