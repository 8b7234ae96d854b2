import { InputError } from "../../support/input-error.js";
import { clamp, fromDb, sum, toDb } from "../../math/scalar.js";
import { chooseSensor } from "../../sim/plan/choose-sensor.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { errorsSchema } from "../../scenario/sections/world.js";
import type { Sensor } from "../../sim/world/antenna/sensor.js";
import { World } from "../../sim/world/world.js";
import { cancellerPowers } from "../../sim/world/clutter/attenuation.js";
import { latenesses } from "../../sim/world/clutter/rings.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";
import { asProcessed } from "../../sim/world/expected-calibration.js";
import { clutterPowers } from "./attenuation.js";
import { repeatSpeed } from "./sinr-loss.js";

/** One cause of what the fixed canceller leaves. */
export interface BudgetEntry {
  /** Such as `pattern mismatch`, `wind` or `noise`. */
  cause: string;
  /** The attenuation if this were all that was left. Null for a cause that is absent, or that helps. */
  limitDb: number | null;
  /** Of the residue of all causes together. */
  share: number;
}

/** Residues below this fraction of the clutter are rounding. */
const NEGLIGIBLE = 1e-12;

/** However narrow the clutter, it is taken to fill this many of the CPI's Doppler bins. */
const LEAST_BINS = 2;

/** The share of the canceller's Doppler band that main-lobe clutter fills. Only the noise in it competes with the residue. */
function clutterBand(world: World): number {
  const span = repeatSpeed(world) / (world.sensor.scheme === "alternating" ? 2 : 1);
  const spreadMps = 2 * world.speed * Math.sin(mainLobeHalfWidth(world)) * Math.cos(world.aim.yaw);
  const leastShare = LEAST_BINS / world.scenario.radar.pulsesPerCpi;
  return clamp(spreadMps / span, leastShare, 1);
}

/** The antenna with just the separation that the lag needs. Undefined if it cannot have that. */
function matchedSensor({ scenario, design, world }: Plan): Sensor | undefined {
  const { antenna, dpca } = scenario;
  if (dpca.mix === "matched" && !antenna.array) return world.sensor;
  try {
    return chooseSensor(
      {
        ...scenario,
        dpca: { ...dpca, lag: design.lag, mix: "matched", phase: undefined },
        antenna: { ...antenna, array: antenna.array && { ...antenna.array, spacing: "matched" } },
      },
      world.aim,
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Ranks what a canceller leaves, after any calibration. Each cause is switched on alone, over a matched and faultless
 * radar. Equalised weights make up for a separation, so they are judged with the plan's own.
 */
export function errorBudget(plan: Plan, name: "dpca" | "equalised" = "dpca"): BudgetEntry[] {
  const { scenario, world, settings, design } = plan;
  const { clutter, platform, errors } = scenario;
  if (!clutter) return [];
  const { modeLeakageDb, modeLeakagePhase } = errors;
  const calm = { ...clutter, crossPolDb: undefined, wind: 0, rangeAmbiguous: false };
  const ideal: RadarScenario = {
    ...scenario,
    clutter: calm,
    platform: { ...platform, crab: 0 },
    errors: errorsSchema.parse({}),
  };
  const matched = name === "dpca" ? matchedSensor(plan) : world.sensor;
  const atCarrier = (sensor: Sensor): Sensor => (sensor.band ? { ...sensor, band: undefined } : sensor);
  const [own, idealSensor] = [world.sensor, matched ?? world.sensor].map(atCarrier);
  const { yawRate } = world.aim;
  const unscanned = { ...world.aim, yawRate: name === "dpca" ? 0 : yawRate };
  const residue = (change: Partial<RadarScenario>, sensor = idealSensor, aim = unscanned): number => {
    const { single, left } = clutterPowers(
      asProcessed(new World({ ...ideal, ...change }, sensor, { aim })),
      settings,
      name,
    );
    return single > 0 ? left / single : 0;
  };
  const baseline = residue({});
  // An antenna that cannot be matched to the speed has only its patterns' own mismatch at the speed that matches it.
  const matchedSpeed = (world.aim.speed * design.separationM) / design.requiredSeparationM;
  const floor = matched ? baseline : residue({}, idealSensor, { ...unscanned, speed: matchedSpeed || 0 });
  const added = (isPresent: unknown, change: Partial<RadarScenario>, sensor?: Sensor): number =>
    isPresent ? residue(change, sensor) - baseline : 0;
  const faults = (...keys: (keyof typeof errors)[]): number => {
    const isPresent = keys.some((key) => errors[key]);
    const chosen = Object.fromEntries(keys.map((key) => [key, errors[key]]));
    return added(isPresent, { errors: { ...ideal.errors, ...chosen } });
  };
  const { single } = cancellerPowers(world, "dpca");
  if (single === 0) return [];
  // The difference of two streams holds the noise of both. The air weakens the ground against it.
  const noise = (2 * clutterBand(world)) / single;
  const inVacuum = fromDb(-world.atmosphereLossDb(clamp(world.beamCentreRange, ...scenario.radar.rangeWindow)));
  const residues = Object.entries({
    "pattern mismatch": floor,
    "cross-polar": added(clutter.crossPolDb !== undefined, { clutter: { ...calm, crossPolDb: clutter.crossPolDb } }),
    wind: added(clutter.wind, { clutter: { ...calm, wind: clutter.wind } }),
    crab: added(platform.crab, { platform: { ...ideal.platform, crab: platform.crab } }),
    pitch: faults("pitch"),
    "speed error": faults("speed"),
    noise: inVacuum * noise,
    atmosphere: (1 - inVacuum) * noise,
    // A scanning radar's excitation is set against the scan, so the two are judged together.
    separation: baseline - floor + added(!yawRate && matched !== world.sensor, {}, own),
    scan: yawRate && residue({}, own, world.aim) - baseline,
    "mode error": faults("modeAmplitudeDb", "modePhase"),
    "mode leakage": added(modeLeakageDb !== undefined, {
      errors: { ...ideal.errors, modeLeakageDb, modeLeakagePhase },
    }),
    "channel mismatch": faults("channelGainDb", "channelPhase"),
    bandwidth: added(world.sensor.band, {}, matched ?? world.sensor),
    "channel delay": faults("channelDelay"),
    "phase jitter": faults("phaseJitter"),
    "phase noise": faults("phaseNoise"),
    vibration: faults("vibration"),
    "aperture error": faults("aperture"),
    "range ambiguity": added(latenesses(world).length > 1, { clutter: { ...calm, rangeAmbiguous: true } }),
  }).map(([cause, value]) => ({ cause, value: value > NEGLIGIBLE ? value : 0 }));
  const total = sum(residues.map(({ value }) => value)) || 1;
  return residues
    .sort((a, b) => b.value - a.value)
    .map(({ cause, value }) => ({ cause, limitDb: value > 0 ? -toDb(value) : null, share: value / total }));
}
