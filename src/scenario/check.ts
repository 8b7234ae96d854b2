import { rimCone } from "../antenna/reflector/reflector.js";
import { InputError } from "../support/input-error.js";
import { degrees, radians, significant, SPEED_OF_LIGHT } from "../math/scalar.js";
import { Ground } from "../radar/ground.js";
import type { RadarScenario, Scenario } from "./scenario.js";
import { checkLimits, LIMITS } from "./limits.js";

function demand(holds: boolean, key: string, reason: string): void {
  if (!holds) throw new InputError(reason, { key });
}

function checkAntenna({ antenna, frequency }: Scenario): void {
  for (const mode of ["te21", "tm11"] as const) {
    const given = (["amplitude", "amplitudeSquared", "power"] as const).filter(
      (name) => antenna[mode]?.[name] !== undefined,
    );
    const fix = "give exactly one of amplitude, amplitudeSquared and power";
    if (antenna[mode])
      demand(
        given.length === 1,
        `antenna.${mode}`,
        given.length ? `${given.join(" and ")} each set the mode ratio; ${fix}` : `the mode ratio is missing; ${fix}`,
      );
  }
  const { reflector, array, phaseCentreWindow, feed } = antenna;
  demand(
    phaseCentreWindow?.levelDb === undefined || phaseCentreWindow.halfAngle === undefined,
    "antenna.phaseCentreWindow",
    "levelDb and halfAngle each set the window; keep one",
  );
  if (feed.model === "waveguide") {
    demand(
      feed.radius * frequency <= 10 * SPEED_OF_LIGHT,
      "antenna.feed.radius",
      `${feed.radius} m is over the limit of 10 wavelengths; check its unit`,
    );
  }
  if (!reflector) {
    return demand(
      !!array && array.element !== "reflector",
      "antenna.reflector",
      "this key is missing; add it, such as {focalLength: 36 cm, diameter: 60 cm}",
    );
  }
  const [least, most] = LIMITS.dishWavelengths;
  for (const name of ["diameter", "width"] as const) {
    const wavelengths = ((reflector[name] ?? reflector.diameter) * frequency) / SPEED_OF_LIGHT;
    const reason = `the dish is ${significant(wavelengths, 6)} wavelengths across, and the limits are ${least} to ${most}; check the units of this key and of \`frequency\``;
    demand(wavelengths >= least && wavelengths <= most, `antenna.reflector.${name}`, reason);
  }
  const width = reflector.width ?? reflector.diameter;
  demand(
    Math.max(width / reflector.diameter, reflector.diameter / width) <= 10,
    "antenna.reflector.width",
    "the rim's axes differ more than tenfold; check the units",
  );
  const { halfAngle, offsetAngle } = rimCone({ ...reflector, width });
  const widest = Math.max(halfAngle, 2 * Math.atan(width / (4 * reflector.focalLength)));
  const wraps = `the rim lies ${significant(degrees(widest))}° off the feed's axis, so the dish wraps round behind the feed; use a longer focal length`;
  demand(widest <= radians(110), "antenna.reflector.focalLength", wraps);
  demand(
    Math.abs(offsetAngle) <= radians(120),
    "antenna.reflector.clearance",
    "the dish lies far behind the focus; use a smaller clearance, or check its unit",
  );
  demand(
    reflector.focalLength <= 20 * reflector.diameter,
    "antenna.reflector.focalLength",
    "it is over 20 diameters; check its unit",
  );
}

function checkPoint(point: { range: number; azimuth: number }, key: string, { platform }: RadarScenario): void {
  const ground = new Ground(platform);
  demand(
    point.range > platform.altitude,
    `${key}.range`,
    `${point.range} m is not above the altitude of ${platform.altitude} m; give the slant range, in m or with a unit`,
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

function checkRadar(scenario: RadarScenario): void {
  const { radar, platform, clutter, targets, processing } = scenario;
  const [near, far] = radar.rangeWindow;
  const unambiguous = SPEED_OF_LIGHT / (2 * radar.prf);
  demand(near < far, "radar.rangeWindow", `${near} m is not nearer than ${far} m; write it as [near, far]`);
  demand(
    near >= platform.altitude,
    "radar.rangeWindow",
    `it starts at ${near} m, below the altitude of ${platform.altitude} m; give slant ranges that reach the ground`,
  );
  demand(
    far - near <= unambiguous,
    "radar.rangeWindow",
    `it is longer than the ${significant(unambiguous)} m between pulses; shorten it or lower \`radar.prf\``,
  );
  demand(
    radar.sampleRate >= radar.bandwidth,
    "radar.sampleRate",
    `${radar.sampleRate} Hz is below the bandwidth of ${radar.bandwidth} Hz; sample at least that fast`,
  );
  demand(
    radar.pulseWidth * radar.prf < 1,
    "radar.pulseWidth",
    `${radar.pulseWidth} s does not fit between pulses at ${radar.prf} Hz; shorten it or lower \`radar.prf\``,
  );
  demand(
    radar.pulseWidth * radar.bandwidth > 0.999,
    "radar.pulseWidth",
    `a pulse this short is wider than the bandwidth; use at least ${significant(1 / radar.bandwidth)} s`,
  );
  demand(
    platform.speed + scenario.errors.speed >= 0,
    "errors.speed",
    "it makes the true speed negative; use a smaller error",
  );
  demand(
    Math.abs(processing.sidelobeDb) >= 14,
    "processing.sidelobeDb",
    "no taper at all already gives 13 dB; use 14 or more",
  );
  checkLimits(scenario);
  clutter?.scatterers.forEach((scatterer, i) => checkPoint(scatterer, `clutter.scatterers[${i}]`, scenario));
  const ids = new Set<string>();
  targets.forEach((target, i) => {
    checkPoint(target, `targets[${i}]`, scenario);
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
  if (radar && platform) checkRadar({ ...scenario, radar, platform });
}
