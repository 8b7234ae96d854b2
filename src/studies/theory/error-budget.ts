import { clamp, fromDb, sum, toDb } from "../../math/scalar.js";
import { chooseSensor } from "../../sim/plan/choose-sensor.js";
import { type Plan, planOwnCopy } from "../../sim/plan/plan.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { withoutFaults } from "../../sim/world/faults.js";
import type { Sensor } from "../../sim/world/antenna/sensor.js";
import { World } from "../../sim/world/world.js";
import { cancellerPowers } from "../../sim/world/clutter/attenuation.js";
import { latenesses } from "../../sim/world/clutter/rings.js";
import { asProcessed } from "../../sim/world/expected-calibration.js";
import { clutterPowers } from "./attenuation.js";
import { mainLobeSpeed, repeatSpeed } from "./sinr-loss.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { valueAt } from "../../scenario/recheck.js";
import { Memo, perObject } from "../../support/memo.js";
import { unlessRefused } from "../../support/input-error.js";

/** One cause of what the fixed canceller leaves. */
export interface BudgetEntry {
  /** Such as `pattern mismatch`, `wind` or `noise`. */
  cause: string;
  /** The attenuation if this were all that was left. Null for a cause that is absent, or that helps. */
  limitDb: number | null;
  /** Of the residue of all causes together. */
  share: number;
}

type Canceller = "dpca" | "equalised";

/** Residues below this fraction of the clutter are rounding. */
const NEGLIGIBLE = 1e-12;

/** However narrow the clutter, it is taken to fill this many of the CPI's Doppler bins. */
const LEAST_BINS = 2;

/** The share of the canceller's Doppler band that main-lobe clutter fills. Only the noise in it competes with the residue. */
function clutterBand(world: World): number {
  const span = repeatSpeed(world) / (world.sensor.scheme === "alternating" ? 2 : 1);
  return clamp((2 * mainLobeSpeed(world)) / span, LEAST_BINS / world.scenario.radar.pulsesPerCpi, 1);
}

/** The scenario without faults, over calm ground, with no depolarised or range-ambiguous return. */
function idealOf(scenario: RadarScenario): RadarScenario {
  const clutter = scenario.clutter && { ...scenario.clutter, crossPolDb: undefined, wind: 0, rangeAmbiguous: false };
  return withoutFaults({ ...scenario, clutter });
}

/** The antenna with just the separation that the lag needs. Undefined if it cannot have that. */
function matchedSensor({ scenario, design, world }: Plan): Sensor | undefined {
  const { antenna, dpca } = scenario;
  if (dpca.mix === "matched" && !antenna.array) return world.sensor;
  const matched: RadarScenario = {
    ...scenario,
    dpca: { ...dpca, lag: design.lag, mix: "matched", phase: undefined },
    antenna: { ...antenna, array: antenna.array && { ...antenna.array, spacing: "matched" } },
  };
  return unlessRefused(() => chooseSensor(matched, world.aim));
}

/**
 * Ranks what a canceller leaves, after any calibration. Each cause is switched on alone, over a matched and faultless
 * radar. Equalised weights make up for a separation, so they are judged with the plan's own.
 */
function rankCauses(plan: Plan, name: Canceller): BudgetEntry[] {
  const { scenario, world, settings, design } = plan;
  if (!scenario.clutter) return [];
  const { single } = cancellerPowers(world, "dpca");
  if (single === 0) return [];
  const ideal = idealOf(scenario);
  const matched = name === "dpca" ? matchedSensor(plan) : world.sensor;
  const atCarrier = (sensor: Sensor): Sensor => (sensor.band ? { ...sensor, band: undefined } : sensor);
  const [own, idealSensor] = [world.sensor, matched ?? world.sensor].map(atCarrier);
  const { yawRate } = world.aim;
  const unscanned = { ...world.aim, yawRate: name === "dpca" ? 0 : yawRate };
  const residue = (tried: RadarScenario, sensor = idealSensor, aim = unscanned): number => {
    const { single, left } = clutterPowers(asProcessed(new World(tried, sensor, { aim })), settings, name);
    return single > 0 ? left / single : 0;
  };
  const baseline = residue(ideal);
  // An antenna that cannot be matched to the speed has only its patterns' own mismatch at the speed that matches it.
  const matchedSpeed = (world.aim.speed * design.separationM) / design.requiredSeparationM;
  const floor = matched ? baseline : residue(ideal, idealSensor, { ...unscanned, speed: matchedSpeed || 0 });
  /** What the scenario's own values of some keys add. */
  const added = (...keys: string[]): number => {
    const differing = keys.filter((key) => valueAt(scenario, key) !== valueAt(ideal, key));
    const values = Object.fromEntries(differing.map((key) => [key, valueAt(scenario, key)]));
    return differing.length > 0 ? residue(withOverrides(ideal, values) as RadarScenario) - baseline : 0;
  };
  // The difference of two streams holds the noise of both. The air weakens the ground against it.
  const noise = (2 * clutterBand(world)) / single;
  const inVacuum = fromDb(-world.atmosphereLossDb(clamp(world.beamCentreRange, ...scenario.radar.rangeWindow)));
  const residues = Object.entries({
    "pattern mismatch": floor,
    "cross-polar": added("clutter.crossPolDb"),
    wind: added("clutter.wind"),
    crab: added("platform.crab"),
    pitch: added("errors.pitch"),
    "speed error": added("errors.speed"),
    noise: inVacuum * noise,
    atmosphere: (1 - inVacuum) * noise,
    // A scanning radar's excitation is set against the scan, so the two are judged together.
    separation: (!yawRate && matched !== world.sensor ? residue(ideal, own) : baseline) - floor,
    scan: yawRate && residue(ideal, own, world.aim) - baseline,
    "mode error": added("errors.modeAmplitudeDb", "errors.modePhase"),
    "mode leakage": added("errors.modeLeakageDb", "errors.modeLeakagePhase"),
    "channel mismatch": added("errors.channelGainDb", "errors.channelPhase"),
    bandwidth: world.sensor.band ? residue(ideal, matched ?? world.sensor) - baseline : 0,
    "channel delay": added("errors.channelDelay"),
    "phase jitter": added("errors.phaseJitter"),
    "phase noise": added("errors.phaseNoise"),
    vibration: added("errors.vibration"),
    "aperture error": added("errors.aperture"),
    "range ambiguity": latenesses(world).length > 1 ? added("clutter.rangeAmbiguous") : 0,
  }).map(([cause, value]) => ({ cause, value: value > NEGLIGIBLE ? value : 0 }));
  const total = sum(residues.map(({ value }) => value)) || 1;
  return residues
    .sort((a, b) => b.value - a.value)
    .map(({ cause, value }) => ({ cause, limitDb: value > 0 ? -toDb(value) : null, share: value / total }));
}

const budgets = perObject<Plan, Memo<BudgetEntry[]>>(() => new Memo(Infinity));

/** A plan keeps its ranking, which both the reasons for its misses and its report need. */
export const errorBudget = (plan: Plan, name: Canceller = "dpca"): BudgetEntry[] =>
  structuredClone(budgets(plan).get(name, () => rankCauses(plan, name)));

/** The causes that even a faultless radar over calm ground has, and those of the rest that calibration mends. */
const INHERENT = ["pattern mismatch", "noise", "atmosphere", "separation", "scan"];
const MENDED = ["crab", "pitch", "mode leakage", "channel mismatch", "channel delay"];

/** The fault that leaves most clutter, in words. Undefined if none leaves any. */
export function chiefFault(plan: Plan): string | undefined {
  const cause = errorBudget(plan).find((each) => !INHERENT.includes(each.cause) && each.limitDb !== null)?.cause;
  return cause && MENDED.includes(cause) && !plan.settings.calibrate ? `${cause}, with calibration off` : cause;
}

/** The plan with only the inherent causes. */
export function idealPlan({ scenario, settings }: Plan): Plan {
  const simulation = { ...scenario.simulation, patterns: "carrier" } as const;
  return planOwnCopy({ ...idealOf(scenario), simulation }, settings.extensions);
}
