import { maximum, modulo, PERCENT, significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { elementSize } from "../../scenario/elements.js";
import { type Finding, nameList } from "../../support/findings.js";
import { groundOf } from "../../scenario/flight.js";

/** Few pulsed transmitters can be on for more than this share of the time. */
const USUAL_DUTY = 0.25;

/** A window that starts at the antenna always holds some near field. Up to this share of it goes unremarked. */
const NEAR_EDGE = 0.05;

/** Enough significant digits to place a range within the window. */
const RANGE_DIGITS = 6;

/** Whether any of the range window's echoes arrive while a pulse is being sent. */
export function isEclipsed({ radar }: RadarScenario, prf: number): boolean {
  const [near, far] = radar.rangeWindow;
  const unambiguous = SPEED_OF_LIGHT / (2 * prf);
  const echo = (SPEED_OF_LIGHT * radar.pulseWidth) / 2;
  const start = modulo(near, unambiguous);
  return start < echo || start + far - near + echo > unambiguous;
}

/**
 * The range at which the window hears the ground straight below, from this pulse or a later one. Before compression that
 * echo is a pulse long, so it counts from that far outside the window. Undefined if it is not heard.
 */
export function altitudeReturnRange(scenario: RadarScenario, prf: number): number | undefined {
  const { radar } = scenario;
  const { altitude } = groundOf(scenario);
  const [near, far] = radar.rangeWindow;
  const unambiguous = SPEED_OF_LIGHT / (2 * prf);
  const echo = (SPEED_OF_LIGHT * radar.pulseWidth) / 2;
  const earliest = Math.max(altitude, near - echo);
  const intervals = Math.ceil((earliest - altitude) / unambiguous);
  const range = altitude + unambiguous * intervals;
  return altitude > 0 && range <= far + echo ? range : undefined;
}

/** Patterns hold beyond 2·D²/λ, for an aperture D across. */
function nearFieldWarning({ scenario, world, design }: Plan): Finding {
  const { width, height } = elementSize(scenario.antenna);
  const across = Math.max(width, height) + ((scenario.antenna.array?.elements ?? 1) - 1) * design.separationM;
  const farField = (2 * across ** 2) / world.wavelength;
  const inside = scenario.targets.filter(({ range }) => range < farField).map(({ id }) => id);
  const [near, far] = scenario.radar.rangeWindow;
  const start = near === 0 ? NEAR_EDGE * far : near;
  if (inside.length === 0 && start >= farField) return false;
  const what = inside.length > 0 ? nameList(inside) : "the start of the range window";
  return `The antenna's near field reaches ${significant(farField)} m, and holds ${what}. The model uses far-field patterns, so gain and cancellation there are not to be trusted; look farther or use a smaller antenna.`;
}

/** Where the radar's place and timing bring in effects that the model leaves out. */
export function sitingWarnings(plan: Plan): Finding[] {
  const { scenario } = plan;
  const { radar, clutter } = scenario;
  const { prfs } = plan.schedule;
  const eclipsed = prfs.filter((prf) => isEclipsed(scenario, prf));
  const [altitudeReturn] = clutter ? prfs.flatMap((prf) => altitudeReturnRange(scenario, prf) ?? []) : [];
  const duty = radar.pulseWidth * maximum(prfs);
  return [
    !scenario.recording &&
      eclipsed.length > 0 &&
      `Part of the range window is heard while a pulse is being sent at ${nameList(eclipsed.map(String))} Hz, so echoes there are lost, wholly or in part. What is left of one compresses poorly; change radar.prf, or move the window.`,
    altitudeReturn !== undefined &&
      `The altitude return, the echo from straight below, reaches the range window from ${significant(altitudeReturn, RANGE_DIGITS)} m. The model leaves it out, but it would hide targets there; change radar.prf or move the window.`,
    nearFieldWarning(plan),
    duty > USUAL_DUTY &&
      `The duty cycle is ${significant(PERCENT * duty)}%, and few pulsed transmitters allow over ${PERCENT * USUAL_DUTY}%. Shorten radar.pulseWidth or lower radar.prf.`,
  ];
}
