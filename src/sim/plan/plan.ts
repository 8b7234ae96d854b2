import { at, magnitude, phase, power } from "../../math/complex.js";
import { degrees, GOLDEN_STEP, indexOfMax, toDb } from "../../math/scalar.js";
import { gratingSine, lobeSine, steeredTo } from "../../radar/clutter-filter/beam-steering.js";
import { TrainingWindow } from "../../radar/detection/cfar-window.js";
import type { Extensions, Manifold, RadarSettings } from "../../radar/stream/settings.js";
import type { AntennaResponse, Dwell } from "../../radar/stream/dwell.js";
import { asPlanned } from "../../radar/compression/waveform.js";
import { Memo } from "../../support/memo.js";
import { halfPowerWidth } from "../world/main-lobe.js";
import { type DwellKind, Schedule, steadied } from "./schedule.js";
import { rechecked } from "../../scenario/recheck.js";
import { InputError } from "../../support/input-error.js";
import { checkedExtensions, checkOwnFilters, withStandIns } from "./extensions.js";
import { chooseSensor } from "./choose-sensor.js";
import { Simulator } from "../echoes/simulator.js";
import { requireRadar } from "../../scenario/resolve.js";
import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { type LeftOut, untrainable } from "./training-supply.js";
import { antennaResponseOf } from "../world/antenna/nominal.js";
import { separationPerPulse } from "../world/antenna/sensor.js";
import { asProcessed } from "../world/expected-calibration.js";
import { isSurveyed } from "../world/land/survey.js";
import { twoWay, World } from "../world/world.js";
import { elementKind } from "../../scenario/elements.js";
import type { Aim } from "../../geometry/pose.js";
import { firstAim, manoeuvres, middleSquint } from "../../scenario/flight.js";
import { sampledTimes } from "../../scenario/resolve-site.js";
import { checkFootprint } from "./footprint.js";

/** How the antenna is driven. */
export interface Design {
  /** The amplitude of c2. Null for an array. */
  mix: number | null;
  /** Its phase in the fore state, in degrees. Null for an array. */
  phaseDeg: number | null;
  /** Pulses between the two that are subtracted. */
  lag: number;
  /** Metres between the fore and aft phase centres. */
  separationM: number;
  /** The metres that the lag calls for. */
  requiredSeparationM: number;
  /** One-way gain on the beam's axis that the two states give up, on average, in decibels. */
  gainLossDb: number;
}

/** A scenario with its antenna solved and its excitation chosen. */
export interface Plan {
  /** A copy of the one that it was made from. */
  readonly scenario: RadarScenario;
  /** How its antenna is driven. */
  readonly design: Design;
  /** All that its processing knows, for the operators. */
  readonly settings: RadarSettings;
  /** The scenario's processors that cannot run, and so are not in the settings. */
  readonly leftOut: LeftOut[];
  /** @internal */
  readonly world: World;
  /** @internal */
  readonly simulator: Simulator;
  /** @internal */
  readonly schedule: Schedule;
  /**
   * The plan for one CPI's PRF and aim. This one is for the first PRF at time zero, in the middle of the sector.
   * @internal
   */
  planAt(cpi: number, startS?: number): Plan;
  /**
   * One plan for each different PRF, in the middle of the sector.
   * @internal
   */
  eachPrf(): Plan[];
}

export function checkPlan(plan: Plan): void {
  if (!plan?.simulator) throw new InputError("this is not a plan; make one with planScenario(scenario)");
}

export const dwellOf = (plan: Plan, cpi: number, startS = plan.schedule.startOf(cpi)): Dwell =>
  plan.planAt(cpi, startS).world.dwellFrom(startS);

/** Whether the ground's echo changes along the flight, so that its first dwell cannot stand for the rest. */
export const changesAlong = ({ scenario }: Plan): boolean => manoeuvres(scenario.platform) || isSurveyed(scenario);

/** The dwell for one of a series of measurements, with its plan. They follow on from time zero, or are spread over a flight that changes. */
export function sampledDwell(plan: Plan, sample: number): { plan: Plan; dwell: Dwell } {
  if (!changesAlong(plan)) return { plan, dwell: plan.world.dwellAt(sample) };
  const cpi = Math.floor(((sample * GOLDEN_STEP) % 1) * plan.scenario.radar.cpis);
  return { plan: plan.planAt(cpi), dwell: dwellOf(plan, cpi) };
}

/** The plan as the beam of this sin(azimuth) has it. */
export function beamPlan(plan: Plan, sine: number): Plan {
  const { settings } = plan;
  return settings.manifold ? { ...plan, settings: steeredTo(settings, settings.manifold, sine) } : plan;
}

/** Nulling the clutter takes one, and an angle takes two more. */
const RECEIVERS_FOR_AZIMUTH = 3;

function manifoldOf({ sensor, wavelength, scenario, aim: { speed } }: World): Manifold | undefined {
  const { positions, separation, reference, beamSines, axisSine } = sensor;
  if (!positions || separation === 0) return undefined;
  const unambiguous = gratingSine(positions, wavelength) / 2;
  if (beamSines) return { positions, reach: unambiguous, speed, beamSines, axisSine };
  if (positions.length < RECEIVERS_FOR_AZIMUTH) return undefined;
  // Out to the first null of the whole array's beam, or as far as one element leaves the angle unambiguous.
  // Nothing is known of what another radar lit.
  const isNarrow = reference.transmit === reference.receive && !scenario.recording;
  const reach = isNarrow ? lobeSine(positions, wavelength) : unambiguous;
  const areUnlike = elementKind(scenario.antenna) === "panel" && scenario.antenna.array?.taper === "taylor";
  return { positions, reach: Math.min(1, reach), speed, ...(areUnlike && { areUnlike }) };
}

function radarSettings(world: World, antenna: AntennaResponse): RadarSettings {
  const { radar, processing, simulation } = world.scenario;
  const { scheme, lag, beams, receivers, extensions } = world.sensor;
  // Nothing can be predicted of a user's detector, so cell averaging stands in for it.
  const kind = extensions?.detector ? "ca" : processing.cfar;
  const { window, sidelobeDb, taylorTerms, pfa, trainingCells, guardCells } = processing;
  const { pointing, platform } = world.dwellAt(0);
  const settings: RadarSettings = {
    wavelength: world.wavelength,
    prf: radar.prf,
    pulsesPerCpi: radar.pulsesPerCpi,
    waveform: asPlanned({ pulseWidth: radar.pulseWidth, bandwidth: radar.bandwidth, sampleRate: radar.sampleRate }),
    nearRange: radar.rangeWindow[0],
    gates: world.gates,
    scheme,
    lag,
    beams: structuredClone(beams),
    receivers,
    ...antenna,
    processors: [...processing.processors, ...Object.keys(extensions?.processors ?? {})],
    taper: { window, sidelobeDb, taylorTerms },
    rangeTaper: world.rangeTaper,
    cfar: { pfa, kind, trainingCells, guardCells },
    adaptive: processing.adaptive,
    calibrate: processing.calibrate,
    tracking: world.scenario.tracking,
    mounting: { pointing, platform },
    kernels: simulation.kernels,
    extensions,
  };
  const manifold = manifoldOf(world);
  return manifold ? { ...settings, manifold } : settings;
}

function describeDesign(world: World): Design {
  const { aperture, states, reference, te21, lag, separation } = world.sensor;
  const onAxis = aperture.fields([0], world.aim.tilt);
  const gain = (transmit: typeof states.fore, receive: typeof states.fore): number =>
    Math.sqrt(power(at(twoWay(onAxis, { transmit, receive }), 0)));
  return {
    mix: te21 ? magnitude(te21) : null,
    phaseDeg: te21 ? degrees(phase(te21)) : null,
    lag,
    separationM: separation,
    requiredSeparationM: lag * separationPerPulse(world.scenario, world.aim),
    gainLossDb: toDb(gain(reference.receive, reference.receive) / gain(states.fore, states.aft)),
  };
}

type DwellPlan = Omit<Plan, "schedule" | "planAt" | "eachPrf">;

/** Plans that a manoeuvring flight keeps, for each PRF and squint. It seldom comes back to an earlier one. */
const PLANS_KEPT = 4;

/** An array's elements cannot move between dwells. Where the lag can take up the difference, it does. */
function withBuiltArray(scenario: RadarScenario, { separationM }: Design): RadarScenario {
  const { antenna, dpca } = scenario;
  if (antenna.array?.spacing !== "matched" || separationM === 0) return scenario;
  return {
    ...scenario,
    antenna: { ...antenna, array: { ...antenna.array, spacing: separationM } },
    dpca: dpca.scheme === "simultaneous" ? { ...dpca, lag: "matched" } : dpca,
  };
}

function planDwell(scenario: RadarScenario, aim: Aim, own: Extensions | undefined, statesPairing: boolean): DwellPlan {
  const actual = new World(scenario, { ...chooseSensor(withStandIns(scenario, own), aim), extensions: own }, { aim });
  const world = asProcessed(actual);
  const antenna = antennaResponseOf(world);
  const settings = radarSettings(world, antenna);
  checkOwnFilters(settings);
  // Refuses a range window too short to train on.
  new TrainingWindow(world.gates, world.compression.independentStride, settings.cfar);
  const leftOut = untrainable({ world, settings });
  settings.processors = settings.processors.filter((name) => !leftOut.some(({ processor }) => processor === name));
  const pairing = { lag: settings.lag, beams: settings.beams };
  const simulator = new Simulator(actual, statesPairing ? { ...antenna, pairing } : antenna);
  return { scenario, world, settings, leftOut, design: describeDesign(world), simulator };
}

/**
 * Solves the antenna, settles the mix and derives the radar's settings. The plan keeps its own copy of the scenario.
 *
 * @param given - From `parseScenario`, `resolveScenario` or `loadScenario`, with a radar.
 * @param extensions - Processors or a detector of your own.
 * @returns What `run`, `predict` and `pulses` take.
 * @throws `InputError` if the settings cannot work, such as a separation beyond the dish's reach.
 * @example
 * ```ts
 * import { planScenario } from "dpca";
 * import { loadScenario } from "dpca/node";
 *
 * console.log(planScenario(loadScenario("slow-movers", { "dpca.lag": 3 })).design);
 * ```
 */
export function planScenario(given: Scenario, extensions: Extensions = {}): Plan {
  if (!given?.processing?.adaptive || !given.antenna?.feed)
    throw new InputError(
      "this is not a checked scenario; make one with parseScenario, resolveScenario or loadScenario",
    );
  // Array.map passes an index here, as in scenarios.map(planScenario).
  return planOwnCopy(requireRadar(rechecked(given)), typeof extensions === "number" ? {} : extensions);
}

/** `planScenario`, for a scenario that has been checked again and that nothing will change. */
export function planOwnCopy(scenario: RadarScenario, extensions: Extensions = {}): Plan {
  if (scenario.radar.sampleRate < scenario.radar.bandwidth)
    throw new InputError("an FMCW radar cannot be simulated; replay its recording with this scenario", {
      key: "recording.domain",
    });
  const own = checkedExtensions(extensions);
  const { radar, platform } = scenario;
  const middleKind = { prf: radar.prf, squintDeg: middleSquint(platform), rangeWindow: radar.rangeWindow };
  const middle = planDwell(steadied(scenario, middleKind), firstAim(scenario), own, false);
  const schedule = new Schedule(scenario, halfPowerWidth(middle.world));
  const built = withBuiltArray(scenario, middle.design);
  const plans = new Memo<Plan>(PLANS_KEPT * schedule.prfs.length * schedule.squintsDeg.length);
  const planOfKind = (kind: DwellKind): Plan =>
    plans.get(kind, () => ({ ...planDwell(steadied(built, kind), kind.aim, own, true), schedule, planAt, eachPrf }));
  function planAt(this: Plan, cpi: number, startS?: number): Plan {
    return schedule.isSteady ? this : planOfKind(schedule.kindAt(cpi, startS));
  }
  function eachPrf(this: Plan): Plan[] {
    const prfs = [...new Set(schedule.prfs)];
    return prfs.length === 1 ? [this] : prfs.map((prf) => planOfKind(schedule.kindOf(prf, middleKind.squintDeg)));
  }
  if (!schedule.isSteady) planOfKind(neediestKind(scenario, schedule));
  checkFootprint(middle.world, scenario);
  return { ...middle, scenario, schedule, planAt, eachPrf };
}

/** The dwell that needs the widest separation, which is planned first so that it is refused before any work. */
function neediestKind(scenario: RadarScenario, schedule: Schedule): DwellKind {
  const squintDeg = schedule.squintsDeg.toSorted((a, b) => Math.abs(a) - Math.abs(b))[0];
  const kinds = sampledTimes(scenario).map((timeS) => schedule.kindOf(Math.min(...schedule.prfs), squintDeg, timeS));
  return kinds[indexOfMax(kinds.map(({ aim }) => separationPerPulse(scenario, aim)))];
}
