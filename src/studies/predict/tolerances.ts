import { clamp, fromDb, linspace, maximum, toDb } from "../../math/scalar.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ProcessorName, RadarSettings } from "../../radar/stream/settings.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { errorsSchema } from "../../scenario/sections/world.js";
import type { Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { asProcessed } from "../../sim/world/expected-calibration.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";
import { World } from "../../sim/world/world.js";
import { lazy, Memo } from "../../support/memo.js";
import { type Fault, faultsOf, type FaultSetting } from "./fault-list.js";
import { FilterModel } from "../theory/models/filter-model.js";
import { TunedSignal } from "../theory/models/signal.js";
import { firstBlindSpeed, onAxis } from "../theory/sinr-loss.js";
import { gammaDb } from "../../sim/world/clutter/rings.js";
import { acrossWidth } from "../theory/bandwidth.js";

/** The loss that a tolerance is for. */
export const TOLERATED_LOSS_DB = 1;

/** Speeds tried on each side of the notch. Trained weights fail in a narrow band, where a fault makes the ground look like a target. */
const SPEEDS_EACH_WAY = { fixed: 5, trained: 16 };
/** The slowest is at least this share of the fastest. Closer to the null, the least change is many decibels. */
const LEAST_SPEED_SHARE = 0.1;
/** Each size of fault that is tried is this many times the last. They are shared by all the processors. */
const LADDER = { ratio: 2, rungs: 16 };
const SMOOTH_EXPONENTS = { least: 0.9, most: 2.4 };
/** Times that a step of the ladder is halved where the loss is not smooth. */
const MOST_HALVINGS = 3;
/** Decibels. Below this a loss is rounding. */
const LEAST_LOSS_DB = 1e-3;
/** Of two directions of a fault whose losses are this close, the first is named. */
const TIE = 1.02;

/** Decibels. Approaching and receding targets often lose the same but for rounding, and then the receding one is named. */
const SAME_LOSS_DB = 1e-6;

/** Where a fault costs 1 dB, or where calibration folds and misplaces every vehicle. */
export interface FaultLimit {
  /** Its size in its key's unit. The other sign or phase costs no more. */
  value: number;
  /** The keys that set it so, signs included. */
  set: Record<string, number | object>;
  /** The target's own radial velocity at which it costs that, in m/s. Null for a fold. */
  velocityMps: number | null;
}

/** How much of one fault a processor can take. */
export interface Tolerance {
  /** The scenario's key, such as `platform.crab`. */
  key: string;
  /** Its size at a cost of 1 dB, with calibration on or off as in the scenario. Null if even `greatest` costs less. */
  value: number | null;
  /** The largest that was tried. */
  greatest: number;
  /** What else the size is quoted for, such as a vibration's frequency. */
  condition?: string;
  /** The limit without calibration. */
  uncalibrated: FaultLimit | null;
  /** And with it. */
  calibrated: FaultLimit | null;
}

/** The speeds that tolerances are judged at run from a processor's slowest to the edge of the main-lobe clutter. */
export function judgedSpeeds(plan: Plan, name: ProcessorName, slowest: number | null): [number, number] {
  const { world } = plan;
  const edge = world.speed * Math.sin(mainLobeHalfWidth(world)) * Math.cos(world.aim.yaw);
  const fastest = Math.min(edge, firstBlindSpeed(world, name) / (world.sensor.scheme === "alternating" ? 4 : 2));
  const least = Math.max(slowest ?? 0, LEAST_SPEED_SHARE * fastest);
  return [least, Math.max(least, fastest)];
}

/** About half a minute's worth. */
export const MOST_TOLERANCE_WORK = 4e7;

/** Multiply-adds in one covariance, roughly. A small antenna's ground is correlated over the whole CPI. */
export function toleranceWork(plan: Plan): number {
  const { world, settings } = plan;
  const { aperture, channels } = world.sensor;
  const flown = (world.speed * settings.pulsesPerCpi) / settings.prf / world.wavelength;
  const series = channels.flat().length * world.scanTimes.length;
  return aperture.reach < Math.PI / 2 ? 0 : 2 * Math.PI * flown * settings.pulsesPerCpi * series ** 2;
}

const noErrors = lazy(() => errorsSchema.parse({}));

/** The scenario with no fault but those that are set. */
function withOnly(
  scenario: RadarScenario,
  { crab = 0, errors, atmosphereDbPerKm }: FaultSetting,
  calibrate: boolean,
): RadarScenario {
  return {
    ...scenario,
    radar: atmosphereDbPerKm ? { ...scenario.radar, atmosphereDbPerKm } : scenario.radar,
    platform: { ...scenario.platform, crab },
    errors: { ...noErrors(), ...errors },
    processing: { ...scenario.processing, calibrate },
  };
}

/** A wider chirp has smaller cells, so the ground is brightened to leave as much clutter in each. */
function chirpKeys(world: World, bandwidth: number): FaultLimit["set"] {
  const { radar } = world.scenario;
  const ratio = bandwidth / radar.bandwidth;
  return {
    "radar.bandwidth": bandwidth,
    "radar.sampleRate": ratio * radar.sampleRate,
    "clutter.gammaDb": gammaDb(world) + toDb(ratio),
  };
}

const keysOf = (
  world: World,
  { crab, errors = {}, atmosphereDbPerKm, bandwidth }: FaultSetting,
): FaultLimit["set"] => ({
  ...(crab !== undefined && { "platform.crab": crab }),
  ...(atmosphereDbPerKm !== undefined && { "radar.atmosphereDbPerKm": atmosphereDbPerKm }),
  ...(bandwidth !== undefined && chirpKeys(world, bandwidth)),
  ...Object.fromEntries(Object.entries(errors).map(([key, value]) => [`errors.${key}`, value])),
});

/** The interference that a loss stands for, over what there was, in decibels. It goes as a power of a fault's size. */
const addedDb = (lossDb: number): number => toDb(fromDb(Math.max(lossDb, LEAST_LOSS_DB)) - 1);

/** Whether that changes over some rungs much as one smooth cause would make it, so that it can be interpolated. */
function isSquareLaw(changeDb: number, rungs: number): boolean {
  const exponent = changeDb / (rungs * toDb(LADDER.ratio));
  return exponent >= SMOOTH_EXPONENTS.least && exponent <= SMOOTH_EXPONENTS.most;
}

/** Works out SINR with one fault at a time, and shares each faulty world among the processors. */
class FaultBench {
  private readonly covariances = new Memo<{ covariance: ClutterCovariance; settings: RadarSettings }>(Infinity);
  private readonly sinrs = new Memo<number[]>(Infinity);

  constructor(
    private readonly plan: Plan,
    private readonly velocities: Record<string, number[]>,
  ) {}

  /** The size at which a fault costs a processor 1 dB, or calibration folds. Null if its greatest does neither. */
  limit(name: ProcessorName, fault: Fault, calibrate: boolean): FaultLimit | null {
    const { fold = Infinity } = fault;
    if (!calibrate || fold >= fault.greatest) return this.costly(name, fault, calibrate);
    const folding = { value: fold, set: keysOf(this.plan.world, fault.settings(fold)[0]), velocityMps: null };
    return this.costly(name, { ...fault, greatest: fold }, calibrate) ?? folding;
  }

  private costly(name: ProcessorName, fault: Fault, calibrate: boolean): FaultLimit | null {
    const sizeAt = (rung: number): number => fault.greatest / LADDER.ratio ** rung;
    const lossAt = (rung: number): number => this.worst(name, fault, sizeAt(rung), calibrate).lossDb;
    // One direction is enough to show that a size costs too much.
    const isTooMuchAt = (rung: number): boolean =>
      fault
        .settings(sizeAt(rung))
        .some((setting) => maximum(this.lossesDb(name, fault, setting, calibrate)) >= TOLERATED_LOSS_DB);
    let rung = calibrate ? 0 : this.rungNear(fault);
    while (rung > 0 && !isTooMuchAt(rung)) rung--;
    if (!isTooMuchAt(rung)) return null;
    while (rung < LADDER.rungs && isTooMuchAt(rung + 1)) rung++;

    const addedAt = (place: number): number => addedDb(lossAt(place));
    let [large, small] = [rung, rung + 1];
    for (
      let halving = 0;
      halving < MOST_HALVINGS && !isSquareLaw(addedAt(large) - addedAt(small), small - large);
      halving++
    ) {
      const middle = (large + small) / 2;
      if (lossAt(middle) >= TOLERATED_LOSS_DB) large = middle;
      else small = middle;
    }
    const share = (addedAt(large) - addedDb(TOLERATED_LOSS_DB)) / (addedAt(large) - addedAt(small));
    const size = sizeAt(large + (small - large) * clamp(share || 0, 0, 1));
    const { direction, velocityMps } = this.worst(name, fault, sizeAt(share > 1 / 2 ? small : large), calibrate);
    return { value: fault.valueOf(size), set: keysOf(this.plan.world, fault.settings(size)[direction]), velocityMps };
  }

  private rungNear({ greatest, usual }: Fault): number {
    return clamp(Math.round(Math.log(greatest / usual) / Math.log(LADDER.ratio)), 0, LADDER.rungs);
  }

  private worst(
    name: ProcessorName,
    fault: Fault,
    size: number,
    calibrate: boolean,
  ): { lossDb: number; direction: number; velocityMps: number } {
    const losses = fault.settings(size).map((setting) => this.lossesDb(name, fault, setting, calibrate));
    const lossDb = maximum(losses.flat());
    const direction = Math.max(
      0,
      losses.findIndex((row) => TIE * maximum(row) >= lossDb),
    );
    const worstDb = maximum(losses[direction]);
    const place = losses[direction].findIndex((each) => each >= worstDb - SAME_LOSS_DB);
    return { lossDb, direction, velocityMps: this.velocities[name][Math.max(0, place)] };
  }

  /** At each judged speed. */
  private lossesDb(name: ProcessorName, { none = {} }: Fault, setting: FaultSetting, calibrate: boolean): number[] {
    const faultless = this.sinrsDb(name, none, calibrate);
    return this.sinrsDb(name, setting, calibrate).map((sinr, i) => faultless[i] - sinr);
  }

  private sinrsDb(name: ProcessorName, setting: FaultSetting, calibrate: boolean): number[] {
    const { plan } = this;
    return this.sinrs.get([name, setting, calibrate], () => {
      const { covariance, settings } = this.covariances.get([setting, calibrate], () => {
        const scenario = withOnly(plan.scenario, setting, calibrate);
        const { world, settings } =
          setting.bandwidth === undefined
            ? { ...plan, world: asProcessed(new World(scenario, plan.world.sensor, { aim: plan.world.aim })) }
            : acrossWidth(plan, scenario, setting.bandwidth);
        return { covariance: new ClutterCovariance(world, world.beamCentreRange), settings };
      });
      const { world } = covariance;
      const model = new FilterModel(name, settings, covariance);
      return this.velocities[name].map((velocity) => toDb(model.sinr(new TunedSignal(world, onAxis(world, velocity)))));
    });
  }
}

/**
 * For each processor, on demand: how large each fault may be, alone, before a target on the beam's axis loses 1 dB of
 * SINR at any of the judged speeds. `slowest` is each one's slowest detected speed.
 */
export function toleranceTables(
  plan: Plan,
  slowest: Record<string, number | null>,
): Record<string, (() => Tolerance[]) | undefined> {
  const names = Object.keys(slowest);
  const velocitiesOf = (name: string): number[] => {
    const [least, most] = judgedSpeeds(plan, name, slowest[name]);
    const count = processorOf(plan.settings, name).adaptiveBins ? SPEEDS_EACH_WAY.trained : SPEEDS_EACH_WAY.fixed;
    const speeds = linspace(0, 1, count).map((share) => least * (most / least || 1) ** share);
    return [...new Set(speeds)].flatMap((speed) => [speed, -speed]);
  };
  const bench = new FaultBench(plan, Object.fromEntries(names.map((name) => [name, velocitiesOf(name)])));
  const tableOf = (name: string): Tolerance[] =>
    faultsOf(plan).map((fault) => {
      // The plain antenna of a dish is TE11 alone, and has one receiver.
      const isImmune = fault.isInStates && processorOf(plan.settings, name).plain && !plan.scenario.antenna.array;
      const [uncalibrated, calibrated] = [false, true].map((on) =>
        isImmune ? null : bench.limit(name, fault, on && !fault.isIncurable),
      );
      const own = plan.settings.calibrate ? calibrated : uncalibrated;
      return {
        key: fault.key,
        value: own?.value ?? null,
        greatest: fault.valueOf(fault.greatest),
        ...(fault.condition && { condition: fault.condition }),
        uncalibrated,
        calibrated,
      };
    });
  return Object.fromEntries(names.map((name) => [name, lazy(() => tableOf(name))]));
}
