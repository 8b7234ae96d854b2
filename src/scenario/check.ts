import { rimCone } from "../antenna/reflector/reflector.js";
import { InputError } from "../support/input-error.js";
import { degrees, radians, significant, SPEED_OF_LIGHT } from "../math/scalar.js";
import { groundOf, turns } from "./flight.js";
import { checkFlight } from "./check-flight.js";
import type { AntennaSection, RadarScenario, ReflectorSection, Scenario, Target } from "./scenario.js";
import { checkLimits, LIMITS } from "./limits.js";
import { GREATEST_DELAY_CELLS } from "../radar/compensation/dispersion.js";
import { elementKind, elementSize } from "./elements.js";
import type { ArraySection } from "./types.js";
import { isTraffic } from "./traffic.js";

/** Decibels. Taylor's taper needs lower sidelobes than a uniform aperture has. */
const LEAST_TAYLOR_DB = 14;
/** Along each side of a panel. */
const PANEL_WAVELENGTHS = { least: 0.4, most: 1000 };

function demand(holds: boolean, key: string, reason: string): void {
  if (!holds) throw new InputError(reason, { key });
}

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
/** Just deeper than the sidelobes of no taper at all. */
const LEAST_SIDELOBE_DB = 14;
/** Enough to show that a size is past its limit. */
const SIZE_DIGITS = 6;

const MODE_RATIOS = ["amplitude", "amplitudeSquared", "power"] as const;

function checkModeRatio(antenna: AntennaSection, mode: "te21" | "tm11"): void {
  const section = antenna[mode];
  if (!section) return;
  const given = MODE_RATIOS.filter((name) => section[name] !== undefined);
  const fault = given.length > 0 ? `${given.join(" and ")} each set the mode ratio` : "the mode ratio is missing";
  demand(given.length === 1, `antenna.${mode}`, `${fault}; give exactly one of amplitude, amplitudeSquared and power`);
}

function checkReflector(reflector: ReflectorSection, frequency: number): void {
  const { diameter, focalLength, width = diameter } = reflector;
  const [least, most] = LIMITS.dishWavelengths;
  for (const [name, size] of Object.entries({ diameter, width })) {
    const wavelengths = (size * frequency) / SPEED_OF_LIGHT;
    const reason = `the dish is ${significant(wavelengths, SIZE_DIGITS)} wavelengths across, and the limits are ${least} to ${most}; check the units of this key and of \`frequency\``;
    demand(wavelengths >= least && wavelengths <= most, `antenna.reflector.${name}`, reason);
  }
  demand(
    Math.max(width / diameter, diameter / width) <= GREATEST.rimAspect,
    "antenna.reflector.width",
    "the rim's axes differ more than tenfold; check the units",
  );
  const { halfAngle, offsetAngle } = rimCone({ ...reflector, width });
  // A paraboloid's point at radius r lies 2·atan(r / 2F) off its axis.
  const sideAngle = 2 * Math.atan(width / (4 * focalLength));
  const widest = Math.max(halfAngle, sideAngle);
  const wraps = `the rim lies ${significant(degrees(widest))}° off the feed's axis, so the dish wraps round behind the feed; use a longer focal length`;
  demand(widest <= radians(GREATEST.rimAngleDeg), "antenna.reflector.focalLength", wraps);
  demand(
    Math.abs(offsetAngle) <= radians(GREATEST.offsetAngleDeg),
    "antenna.reflector.clearance",
    "the dish lies far behind the focus; use a smaller clearance, or check its unit",
  );
  demand(
    focalLength <= GREATEST.focalRatio * diameter,
    "antenna.reflector.focalLength",
    `it is over ${GREATEST.focalRatio} diameters; check its unit`,
  );
}

function checkArray(
  { antenna, frequency }: Scenario,
  { panel, spacing, taper, sidelobeDb, elements }: ArraySection,
): void {
  demand(
    Math.abs(sidelobeDb ?? Infinity) >= LEAST_TAYLOR_DB,
    "antenna.array.sidelobeDb",
    `a uniform array's sidelobes are already 13.3 dB down; ask for ${LEAST_TAYLOR_DB} dB or more`,
  );
  if (elementKind(antenna) !== "panel") return;
  demand(!!panel, "antenna.array.panel", "this key is missing; add it, such as {width: 37.5 cm, height: 40 cm}");
  const { width, height } = elementSize(antenna);
  for (const [key, length] of Object.entries({ width, height })) {
    const wavelengths = (length * frequency) / SPEED_OF_LIGHT;
    demand(
      wavelengths >= PANEL_WAVELENGTHS.least && wavelengths <= PANEL_WAVELENGTHS.most,
      `antenna.array.panel.${key}`,
      `${length} m is ${significant(wavelengths)} wavelengths, and a panel has ${PANEL_WAVELENGTHS.least} to ${PANEL_WAVELENGTHS.most}; check its unit`,
    );
  }
  if (elements === 1) return;
  demand(
    spacing === "matched" ? taper !== "taylor" : spacing >= width,
    "antenna.array.spacing",
    spacing === "matched"
      ? "tapered panels need a distance here; remove this key to lay them edge to edge"
      : `panels ${width} m wide would overlap; use at least that, or remove this key`,
  );
}

function checkAntenna(scenario: Scenario): void {
  const { antenna, frequency, radar } = scenario;
  checkModeRatio(antenna, "te21");
  checkModeRatio(antenna, "tm11");
  const { reflector, array, phaseCentreWindow, feed } = antenna;
  demand(
    phaseCentreWindow?.levelDb === undefined || phaseCentreWindow.halfAngle === undefined,
    "antenna.phaseCentreWindow",
    "levelDb and halfAngle each set the window; keep one",
  );
  if (feed.model === "waveguide") {
    demand(
      feed.radius * frequency <= GREATEST.guideRadiusWavelengths * SPEED_OF_LIGHT,
      "antenna.feed.radius",
      `${feed.radius} m is over the limit of ${GREATEST.guideRadiusWavelengths} wavelengths; check its unit`,
    );
  }
  if (array) checkArray(scenario, array);
  if (reflector) return checkReflector(reflector, frequency);
  if (antenna.metal && !radar) return;
  demand(
    !!array && array.element !== "reflector",
    "antenna.reflector",
    "this key is missing; add it, such as {focalLength: 36 cm, diameter: 60 cm}",
  );
}

function checkPoint(point: { range: number; azimuth: number }, key: string, scenario: RadarScenario): void {
  const ground = groundOf(scenario);
  demand(
    point.range > ground.altitude,
    `${key}.range`,
    `${point.range} m is not above the altitude of ${ground.altitude} m; give the slant range, in m or with a unit`,
  );
  demand(
    point.range <= ground.horizon,
    `${key}.range`,
    `it lies beyond the horizon at ${significant(ground.horizon)} m; bring it nearer or fly higher`,
  );
  const widest = 90 - degrees(ground.depression(point.range));
  demand(
    Math.abs(point.azimuth) <= widest,
    `${key}.azimuth`,
    `no ground at this range lies that far from broadside; use at most ${significant(widest)}°`,
  );
}

function checkRoute(
  { route = [], waits = [], groundSpeed, radialVelocity, heading }: Target,
  key: string,
  isTurning: boolean,
): void {
  for (const [name, value] of Object.entries({ radialVelocity, heading }))
    demand(value === undefined, `${key}.${name}`, "`route` also sets the motion; keep one of them");
  demand(
    route.length === 1 || groundSpeed !== undefined,
    `${key}.groundSpeed`,
    "a route is driven at this speed; add it",
  );
  demand(
    waits.length <= route.length,
    `${key}.waits`,
    `the route has only ${route.length} points; give a wait for each at most`,
  );
  demand(
    isTurning || route.some(([, y]) => y > 0),
    `${key}.route`,
    "it lies on the side that the radar does not look to; give each point as [x, y] with y above 0",
  );
}

function checkFaults({ errors, radar, antenna }: RadarScenario): void {
  const { channelDelay = 0, phaseNoise = [], aperture } = errors;
  const longest = GREATEST_DELAY_CELLS / radar.bandwidth;
  demand(
    Math.abs(channelDelay) <= longest,
    "errors.channelDelay",
    `${channelDelay} s parts the channels by over ${GREATEST_DELAY_CELLS} range cells; use at most ${significant(longest)} s, and check its unit`,
  );
  phaseNoise.forEach(([offset], i) =>
    demand(
      i === 0 || offset > phaseNoise[i - 1][0],
      `errors.phaseNoise[${i}]`,
      `${offset} Hz is not above the offset before it; list the points as [offset, dBc/Hz], by rising offset`,
    ),
  );
  const { diameter = 0, width = diameter } = antenna.reflector ?? {};
  const element = elementSize(antenna);
  const shortest = Math.max(diameter, width, element.width, element.height) / GREATEST.ripples;
  demand(
    !aperture || aperture.correlationLength >= shortest,
    "errors.aperture.correlationLength",
    `it is too fine to integrate over this aperture; use at least ${significant(shortest)} m, since a finer error costs the same gain`,
  );
}

function checkRadar(scenario: RadarScenario): void {
  const { radar, platform, clutter, targets, processing, recording } = scenario;
  const { altitude } = groundOf(scenario);
  const isSweep = recording?.domain === "dechirped";
  const [near, far] = radar.rangeWindow;
  const unambiguous = SPEED_OF_LIGHT / (2 * radar.prf);
  demand(near < far, "radar.rangeWindow", `${near} m is not nearer than ${far} m; write it as [near, far]`);
  demand(
    // A real receiver may start to listen before the ground answers.
    near >= altitude || (recording !== undefined && far > altitude),
    "radar.rangeWindow",
    `it starts at ${near} m, below the altitude of ${significant(altitude, SIZE_DIGITS)} m; give slant ranges that reach the ground`,
  );
  demand(
    far - near <= unambiguous,
    "radar.rangeWindow",
    `it is longer than the ${significant(unambiguous)} m between pulses; shorten it or lower \`radar.prf\``,
  );
  demand(
    radar.sampleRate >= radar.bandwidth || isSweep,
    "radar.sampleRate",
    `${radar.sampleRate} Hz is below the bandwidth of ${radar.bandwidth} Hz; sample at least that fast`,
  );
  demand(
    radar.pulseWidth * radar.prf < (isSweep ? FULL_DUTY : 1),
    "radar.pulseWidth",
    `${radar.pulseWidth} s does not fit between pulses at ${radar.prf} Hz; shorten it or lower \`radar.prf\``,
  );
  demand(
    radar.pulseWidth * radar.bandwidth > LEAST_TIME_BANDWIDTH,
    "radar.pulseWidth",
    `a pulse this short is wider than the bandwidth; use at least ${significant(1 / radar.bandwidth)} s`,
  );
  demand(
    platform.speed + scenario.errors.speed >= 0,
    "errors.speed",
    "it makes the true speed negative; use a smaller error",
  );
  demand(
    Math.abs(processing.sidelobeDb) >= LEAST_SIDELOBE_DB,
    "processing.sidelobeDb",
    `no taper at all already gives 13 dB; use ${LEAST_SIDELOBE_DB} or more`,
  );
  const spans = {
    "clutter.buildings.rcsDbsm": [clutter?.buildings?.rcsDbsm, "dBsm"],
    "traffic.rcsDbsm": [scenario.traffic?.rcsDbsm, "dBsm"],
    "traffic.speed": [scenario.traffic?.speed, "m/s"],
  } as const;
  for (const [key, [[low, high] = [0, 0], unit]] of Object.entries(spans))
    demand(low <= high, key, `${low} ${unit} is above ${high} ${unit}; write it as [low, high]`);
  checkFaults(scenario);
  checkLimits(scenario);
  clutter?.scatterers.forEach((scatterer, i) => checkPoint(scatterer, `clutter.scatterers[${i}]`, scenario));
  const ids = new Set<string>();
  targets.forEach((target, i) => {
    if (target.route) checkRoute(target, `targets[${i}]`, turns(platform) || isTraffic(target));
    else checkPoint(target, `targets[${i}]`, scenario);
    demand(!target.waits || !!target.route, `targets[${i}].waits`, "waits need a `route`; add one");
    demand(!ids.has(target.id), `targets[${i}].id`, `"${target.id}" is used twice; give each target its own id`);
    ids.add(target.id);
    const twice = target.radialVelocity !== undefined && target.groundSpeed !== undefined;
    demand(!twice, `targets[${i}].groundSpeed`, "`radialVelocity` also sets the motion; keep one of them");
    demand(
      target.heading === undefined || target.groundSpeed !== undefined,
      `targets[${i}].heading`,
      "a heading needs `groundSpeed`; add it",
    );
  });
}

/** Refuses values that are each in range but cannot be meant together. */
export function checkScenario(scenario: Scenario): void {
  checkAntenna(scenario);
  const { radar, platform } = scenario;
  if (!radar || !platform) return;
  checkFlight({ ...scenario, radar, platform });
  for (const prf of radar.stagger ?? [radar.prf]) checkRadar({ ...scenario, radar: { ...radar, prf }, platform });
}
