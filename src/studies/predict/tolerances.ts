import { clamp, fromDb, indexOfMax, linspace, maximum, toDb } from "../../math/scalar.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Plan } from "../../sim/plan/plan.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import { asProcessed } from "../../sim/world/expected-calibration.js";
import { World } from "../../sim/world/world.js";
import { Memo } from "../../support/memo.js";
import { type Fault, type FaultSetting, faultsOf } from "./fault-list.js";
import { FilterModel } from "../theory/models/filter-model.js";
import { firstBlindSpeed, mainLobeSpeed, onAxis } from "../theory/sinr-loss.js";
import { acrossWidth, settingsIn } from "../theory/bandwidth.js";
import { pointTone } from "../../sim/world/points.js";
import { withoutFaults } from "../../sim/world/faults.js";
import { withOverrides } from "../../scenario/reading/overrides.js";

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
  const blind = firstBlindSpeed(world, name);
  const fastest = Math.min(mainLobeSpeed(world), blind / (world.sensor.scheme === "alternating" ? 4 : 2));
  const least = Math.max(slowest ?? 0, LEAST_SPEED_SHARE * fastest);
  return [least, Math.max(least, fastest)];
}

/** Multiply-adds in one covariance that make about half a minute's work. */
const MOST_TOLERANCE_WORK = 4e7;

/**
 * Whether tolerances would take too long. A small antenna's ground is correlated over the whole CPI.
 * @internal
 */
export function isTooLargeForTolerances({ world, settings, scenario }: Plan): boolean {
  const { aperture, channels } = world.sensor;
  const flown = (world.speed * settings.pulsesPerCpi) / settings.prf / world.wavelength;
  const series = channels.flat().length * world.scanTimes.length;
  const work = 2 * Math.PI * flown * settings.pulsesPerCpi * series ** 2;
  return !!scenario.clutter && aperture.reach >= Math.PI / 2 && work > MOST_TOLERANCE_WORK;
}

/** The interference that a loss stands for, over what there was, in decibels. It goes as a power of a fault's size. */
const addedDb = (lossDb: number): number => toDb(fromDb(Math.max(lossDb, LEAST_LOSS_DB)) - 1);

/** Whether that changes over some rungs much as one smooth cause would make it, so that it can be interpolated. */
function isSquareLaw(changeDb: number, rungs: number): boolean {
  const exponent = changeDb / (rungs * toDb(LADDER.ratio));
  return exponent >= SMOOTH_EXPONENTS.least && exponent <= SMOOTH_EXPONENTS.most;
}

/** One processor's loss of SINR to a fault, at each judged velocity. */
type Losses = (setting: FaultSetting) => number[];

/** The size at which a fault costs 1 dB, sought from a first size. Null if its greatest costs less. */
function costlySize(fault: Fault, first: number, lossesDb: Losses, velocities: number[]): FaultLimit | null {
  const sizeAt = (rung: number): number => fault.greatest / LADDER.ratio ** rung;
  const lossesAt = (rung: number): number[][] => fault.settings(sizeAt(rung)).map(lossesDb);
  // One direction is enough to show that a size costs too much.
  const isTooMuchAt = (rung: number): boolean =>
    fault.settings(sizeAt(rung)).some((setting) => maximum(lossesDb(setting)) >= TOLERATED_LOSS_DB);
  let large = clamp(Math.round(Math.log(fault.greatest / first) / Math.log(LADDER.ratio)) || 0, 0, LADDER.rungs);
  while (large > 0 && !isTooMuchAt(large)) large--;
  if (!isTooMuchAt(large)) return null;
  while (large < LADDER.rungs && isTooMuchAt(large + 1)) large++;

  // Interpolate between two rungs, which are brought closer where the loss is not smooth.
  const addedAt = (rung: number): number => addedDb(maximum(lossesAt(rung).flat()));
  let small = large + 1;
  for (let i = 0; i < MOST_HALVINGS && !isSquareLaw(addedAt(large) - addedAt(small), small - large); i++) {
    const middle = (large + small) / 2;
    if (isTooMuchAt(middle)) large = middle;
    else small = middle;
  }
  const share = (addedAt(large) - addedDb(TOLERATED_LOSS_DB)) / (addedAt(large) - addedAt(small));
  const size = sizeAt(large + (small - large) * clamp(share || 0, 0, 1));

  // Name the direction and the velocity that lose most on the nearer rung.
  const losses = lossesAt(share > 1 / 2 ? small : large);
  const worst = losses.map(maximum);
  const direction = indexOfMax(worst.map((lossDb) => Number(TIE * lossDb >= maximum(worst))));
  const place = indexOfMax(losses[direction].map((lossDb) => Number(lossDb >= worst[direction] - SAME_LOSS_DB)));
  return {
    value: fault.inKeyUnit?.(size) ?? size,
    set: fault.settings(size)[direction],
    velocityMps: velocities[place],
  };
}

/** Works out SINR with one fault at a time, and shares each faulty world among the processors. */
export class FaultBench {
  private readonly covariances = new Memo<ClutterCovariance>(Infinity);

  constructor(private readonly plan: Plan) {}

  /**
   * How large each fault may be, alone, before a target on the beam's axis loses 1 dB of SINR at any of the judged speeds.
   * `slowest` is the processor's slowest detected speed. There are none without clutter, or if they would take too long.
   */
  tolerances(name: ProcessorName, slowest: number | null): Tolerance[] {
    const { plan } = this;
    if (!plan.scenario.clutter || isTooLargeForTolerances(plan)) return [];
    const processor = processorOf(plan.settings, name);
    const [least, most] = judgedSpeeds(plan, name, slowest);
    const count = processor.adaptiveBins ? SPEEDS_EACH_WAY.trained : SPEEDS_EACH_WAY.fixed;
    const speeds = linspace(0, 1, count).map((share) => least * (most / least || 1) ** share);
    const velocities = [...new Set(speeds)].flatMap((speed) => [speed, -speed]);
    const known = new Memo<number[]>(Infinity);
    const sinrsDb = (setting: FaultSetting, calibrate: boolean): number[] =>
      known.get([setting, calibrate], () => {
        const covariance = this.clutterWith(setting, calibrate);
        const { world } = covariance;
        // Another band's patterns are not kept with its clutter, because equalised weights for every bin hang on them.
        const settings = "radar.bandwidth" in setting ? settingsIn(plan, world) : plan.settings;
        const model = new FilterModel(processor, settings, covariance);
        return velocities.map((velocity) => toDb(model.sinr(pointTone(world, onAxis(world, velocity)))));
      });
    const limitOf = (fault: Fault, calibrate: boolean): FaultLimit | null => {
      // The plain antenna of a dish is TE11 alone, and has one receiver.
      if (fault.isInStates && processor.plain && !plan.scenario.antenna.array) return null;
      const faultless = sinrsDb(fault.none ?? {}, calibrate);
      const lossesDb: Losses = (setting) => sinrsDb(setting, calibrate).map((sinrDb, i) => faultless[i] - sinrDb);
      if (!calibrate) return costlySize(fault, fault.usual, lossesDb, velocities);
      const { fold = Infinity } = fault;
      const greatest = Math.min(fold, fault.greatest);
      const folding = fold < fault.greatest ? { value: fold, set: fault.settings(fold)[0], velocityMps: null } : null;
      return costlySize({ ...fault, greatest }, greatest, lossesDb, velocities) ?? folding;
    };
    return faultsOf(plan).map((fault) => {
      const { key, greatest, condition } = fault;
      const uncalibrated = limitOf(fault, false);
      const calibrated = limitOf(fault, !fault.isIncurable);
      return {
        key,
        value: (plan.settings.calibrate ? calibrated : uncalibrated)?.value ?? null,
        greatest: fault.inKeyUnit?.(greatest) ?? greatest,
        ...(condition && { condition }),
        uncalibrated,
        calibrated,
      };
    });
  }

  /** With no fault but one. Another bandwidth changes only the patterns, and leaves the cells as they are. */
  private clutterWith(setting: FaultSetting, calibrate: boolean): ClutterCovariance {
    const { plan } = this;
    return this.covariances.get([setting, calibrate], () => {
      const faultless = { ...withoutFaults(plan.scenario), processing: { ...plan.scenario.processing, calibrate } };
      const faulty = withOverrides(faultless, setting) as RadarScenario;
      const world =
        "radar.bandwidth" in setting
          ? acrossWidth(plan, faultless, faulty.radar.bandwidth)
          : asProcessed(new World(faulty, plan.world.sensor, { aim: plan.world.aim }));
      return new ClutterCovariance(world, world.beamCentreRange);
    });
  }
}
