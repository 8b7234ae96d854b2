import { clamp, indexOfMax, linspace, maximum, toDb } from "../../math/scalar.js";
import { processorOf } from "../../radar/processors.js";
import type { ProcessorName } from "../../radar/settings.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { errorsSchema } from "../../scenario/sections/world.js";
import type { Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { asProcessed } from "../../sim/world/expected-calibration.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";
import { pointVoltages } from "../../sim/world/points.js";
import { World } from "../../sim/world/world.js";
import { lazy, Memo } from "../../support/memo.js";
import { type Fault, faultsOf, type FaultSetting } from "./fault-list.js";
import { FilterModel } from "./models/filter-model.js";
import { firstBlindSpeed, onAxis, turnOf } from "./sinr-loss.js";

/** The loss that a tolerance is for. */
export const TOLERATED_LOSS_DB = 1;

/** Speeds tried on each side of the notch. */
const SPEEDS_EACH_WAY = 4;
/** The slowest is at least this share of the fastest. Closer to the null, the least change is many decibels. */
const LEAST_SPEED_SHARE = 0.1;
/** Each size of fault that is tried is this many times the last. They are shared by all the processors. */
const LADDER = { ratio: 2, rungs: 16 };
/** Decibels. Below this a loss is rounding. */
const LEAST_LOSS_DB = 1e-3;
/** Of two directions of a fault whose losses are this close, the first is named. */
const TIE = 1.02;

/** Where a fault costs 1 dB. */
export interface FaultLimit {
  /** Its size in its key's unit. The other sign or phase costs no more. */
  value: number;
  /** The keys that set it so, signs included. */
  set: Record<string, number>;
  /** The target's own radial velocity at which it costs that, in m/s. */
  velocityMps: number;
}

/** How much of one fault a processor can take. */
export interface Tolerance {
  /** The scenario's key, such as `platform.crab`. */
  key: string;
  /** Its size at a cost of 1 dB, with calibration on or off as in the scenario. Null if even `greatest` costs less. */
  value: number | null;
  /** The largest that was tried. */
  greatest: number;
  /** The limit without calibration. */
  uncalibrated: FaultLimit | null;
  /** And with it. */
  calibrated: FaultLimit | null;
}

/** The speeds that tolerances are judged at run from a processor's slowest to the edge of the main-lobe clutter. */
export function judgedSpeeds({ world }: Plan, name: ProcessorName, slowest: number | null): [number, number] {
  const edge = world.speed * Math.sin(mainLobeHalfWidth(world)) * Math.cos(world.squint);
  const fastest = Math.min(edge, firstBlindSpeed(world, name) / (world.sensor.scheme === "alternating" ? 4 : 2));
  const least = Math.max(slowest ?? 0, LEAST_SPEED_SHARE * fastest);
  return [least, Math.max(least, fastest)];
}

/** About half a minute's worth. */
export const MOST_TOLERANCE_WORK = 4e7;

/** Multiply-adds in one covariance, roughly. A small antenna's ground is correlated over the whole CPI. */
export function toleranceWork({ world, settings }: Plan): number {
  const { aperture, channels } = world.sensor;
  const flown = (world.speed * settings.pulsesPerCpi) / settings.prf / world.wavelength;
  const series = channels.flat().length * world.scanTimes.length;
  return aperture.reach < Math.PI / 2 ? 0 : 2 * Math.PI * flown * settings.pulsesPerCpi * series ** 2;
}

/** The scenario with no fault but those that are set. */
function withOnly(scenario: RadarScenario, { crab = 0, errors }: FaultSetting, calibrate: boolean): RadarScenario {
  return {
    ...scenario,
    platform: { ...scenario.platform, crab },
    errors: { ...errorsSchema.parse({}), ...errors },
    processing: { ...scenario.processing, calibrate },
  };
}

const keysOf = ({ crab, errors = {} }: FaultSetting): Record<string, number> => ({
  ...(crab !== undefined && { "platform.crab": crab }),
  ...Object.fromEntries(Object.entries(errors).map(([key, value]) => [`errors.${key}`, value])),
});

/** Works out SINR with one fault at a time, and shares each faulty world among the processors. */
class FaultBench {
  private readonly covariances = new Memo<ClutterCovariance>(Infinity);
  private readonly sinrs = new Memo<number[]>(Infinity);

  constructor(
    private readonly plan: Plan,
    private readonly velocities: Record<string, number[]>,
  ) {}

  /** The size at which a fault costs a processor 1 dB. Null if its greatest costs less. */
  limit(name: ProcessorName, fault: Fault, calibrate: boolean): FaultLimit | null {
    const sizeAt = (rung: number): number => fault.greatest / LADDER.ratio ** rung;
    const lossAt = (rung: number): number => this.worst(name, fault, sizeAt(rung), calibrate).lossDb;
    const start = calibrate ? 0 : this.rungNear(fault);
    let rung = start;
    while (rung > 0 && lossAt(rung) < TOLERATED_LOSS_DB) rung--;
    if (lossAt(rung) < TOLERATED_LOSS_DB) return null;
    while (rung < LADDER.rungs && lossAt(rung + 1) >= TOLERATED_LOSS_DB) rung++;

    // Between two rungs, the power that the fault adds goes as a power of its size.
    const added = (lossDb: number): number => toDb(10 ** (Math.max(lossDb, LEAST_LOSS_DB) / 10) - 1);
    const [above, below] = [rung, rung + 1].map((each) => added(lossAt(each)));
    const size = sizeAt(rung + clamp((above - added(TOLERATED_LOSS_DB)) / (above - below), 0, 1));
    const { direction, velocityMps } = this.worst(name, fault, sizeAt(rung), calibrate);
    return { value: fault.valueOf(size), set: keysOf(fault.settings(size)[direction]), velocityMps };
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
    const faultless = this.sinrsDb(name, {}, calibrate);
    const losses = fault
      .settings(size)
      .map((setting) => this.sinrsDb(name, setting, calibrate).map((sinr, i) => faultless[i] - sinr));
    const lossDb = maximum(losses.flat());
    const direction = Math.max(
      0,
      losses.findIndex((row) => TIE * maximum(row) >= lossDb),
    );
    return { lossDb, direction, velocityMps: this.velocities[name][indexOfMax(losses[direction])] };
  }

  private sinrsDb(name: ProcessorName, setting: FaultSetting, calibrate: boolean): number[] {
    const { scenario, settings, world: own } = this.plan;
    return this.sinrs.get([name, setting, calibrate], () => {
      const covariance = this.covariances.get([setting, calibrate], () => {
        const world = asProcessed(new World(withOnly(scenario, setting, calibrate), own.sensor));
        return new ClutterCovariance(world, world.beamCentreRange);
      });
      const { world } = covariance;
      const model = new FilterModel(name, settings, covariance);
      return this.velocities[name].map((velocity) => {
        const state = onAxis(world, velocity);
        return toDb(model.sinr({ voltages: pointVoltages(world, state), turn: turnOf(world, state.rangeRate) }));
      });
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
  const velocitiesOf = (name: string): number[] =>
    [...new Set(linspace(...judgedSpeeds(plan, name, slowest[name]), SPEEDS_EACH_WAY))].flatMap((speed) => [
      speed,
      -speed,
    ]);
  const bench = new FaultBench(plan, Object.fromEntries(names.map((name) => [name, velocitiesOf(name)])));
  const tableOf = (name: string): Tolerance[] =>
    faultsOf(plan).map((fault) => {
      // The plain antenna of a dish is TE11 alone, and has one receiver.
      const isImmune = fault.isInStates && processorOf(plan.settings, name).plain && !plan.scenario.antenna.array;
      const [uncalibrated, calibrated] = [false, true].map((on) => (isImmune ? null : bench.limit(name, fault, on)));
      const own = plan.settings.calibrate ? calibrated : uncalibrated;
      return {
        key: fault.key,
        value: own?.value ?? null,
        greatest: fault.valueOf(fault.greatest),
        uncalibrated,
        calibrated,
      };
    });
  return Object.fromEntries(names.map((name) => [name, lazy(() => tableOf(name))]));
}
