import { degrees, radians, toDb } from "../../math/scalar.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Plan } from "../../sim/plan/plan.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";

export interface FaultSetting {
  crab?: number;
  errors?: Partial<RadarScenario["errors"]>;
}

/** A fault whose size can be varied. */
export interface Fault {
  key: string;
  /** The largest size that is tried, and one that often costs about 1 dB. */
  greatest: number;
  usual: number;
  /** The size at which calibration reads the ground's Doppler a fold out. */
  fold?: number;
  /** Whether it lies in what makes the two states, and not in the flight. */
  isInStates: boolean;
  /** Each direction in which it can have a size. */
  settings(size: number): FaultSetting[];
  /** A size in its key's unit. */
  valueOf(size: number): number;
}

/** Past these a fault is no longer a tolerance but another radar. The speed is a share of the platform's. */
const GREATEST = { crabDeg: 8, speed: 0.5, levelDb: 6, phaseDeg: 60, leakVoltage: 0.5 };
/** The crab is a share of the main lobe's half width. */
const USUAL = { crab: 0.02, speed: 0.05, levelDb: 0.4, phaseDeg: 2, leakVoltage: 0.03 };
/** Degrees: a leak that unbalances the states' gain either way, and their phase. */
const LEAK_PHASES = [0, 180, 90, -90];

const asItIs = (size: number): number => size;

function errorFault(key: keyof RadarScenario["errors"], greatest: number, usual: number, isInStates = true): Fault {
  const settings = (size: number): FaultSetting[] => [size, -size].map((value) => ({ errors: { [key]: value } }));
  return { key: `errors.${key}`, greatest, usual, isInStates, settings, valueOf: asItIs };
}

const leakDb = (voltage: number): number => toDb(voltage ** 2);

const LEAK: Fault = {
  key: "errors.modeLeakageDb",
  greatest: GREATEST.leakVoltage,
  usual: USUAL.leakVoltage,
  isInStates: true,
  settings: (size) =>
    LEAK_PHASES.map((phase) => ({ errors: { modeLeakageDb: leakDb(size), modeLeakagePhase: phase } })),
  valueOf: leakDb,
};

/** Those that a plan's radar can have. */
export function faultsOf({ world, scenario, design, schedule }: Plan): Fault[] {
  const { speed, depression } = scenario.platform;
  // The closing speed whose Doppler is half the PRF.
  const foldMps = (world.wavelength * Math.min(...schedule.prfs)) / (4 * Math.cos(radians(depression)));
  const squint = Math.abs(world.squint);
  const crab: Fault = {
    key: "platform.crab",
    greatest: GREATEST.crabDeg,
    usual: USUAL.crab * degrees(mainLobeHalfWidth(world)),
    fold: degrees(squint - Math.asin(Math.max(-1, Math.sin(squint) - foldMps / speed))),
    isInStates: false,
    settings: (size) => [{ crab: size }, { crab: -size }],
    valueOf: asItIs,
  };
  const speedError = errorFault("speed", GREATEST.speed * speed, USUAL.speed * speed, false);
  const flight = [crab, { ...speedError, fold: foldMps / Math.sin(squint) }];
  const modes = [
    errorFault("modeAmplitudeDb", GREATEST.levelDb, USUAL.levelDb),
    errorFault("modePhase", GREATEST.phaseDeg, USUAL.phaseDeg),
    LEAK,
  ];
  const channels = [
    errorFault("channelGainDb", GREATEST.levelDb, USUAL.levelDb),
    errorFault("channelPhase", GREATEST.phaseDeg, USUAL.phaseDeg),
  ];
  return [
    ...(speed > 0 ? flight : []),
    ...(design.mix ? modes : []),
    ...(scenario.antenna.array?.elements === 1 ? [] : channels),
  ];
}
