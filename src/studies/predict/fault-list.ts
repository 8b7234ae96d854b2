import { degrees, fromDb, significant, toDb } from "../../math/scalar.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Plan } from "../../sim/plan/plan.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";
import { noiseLevelDb } from "../../sim/world/phase-errors.js";
import { UNITS } from "../../scenario/quantities/units.js";
import { greatestBandwidth } from "../theory/bandwidth.js";

export interface FaultSetting {
  crab?: number;
  errors?: Partial<RadarScenario["errors"]>;
  atmosphereDbPerKm?: number;
  /** Hertz over which the patterns are followed. */
  bandwidth?: number;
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
  /** Set where calibration can do nothing about it. */
  isIncurable?: boolean;
  /** What its cost is counted from, if not the scenario without its faults. */
  none?: FaultSetting;
  /** What else its size is quoted for. */
  condition?: string;
  /** Each direction in which it can have a size. */
  settings(size: number): FaultSetting[];
  /** A size in its key's unit. */
  valueOf(size: number): number;
}

/** Past these a fault is no longer a tolerance but another radar. The speed is a share of the platform's. */
const GREATEST = { crabDeg: 8, speed: 0.5, levelDb: 6, phaseDeg: 60, leakVoltage: 0.5, delayCells: 0.5 };
/** The crab is a share of the main lobe's half width. */
const USUAL = { crab: 0.02, speed: 0.05, levelDb: 0.4, phaseDeg: 2, leakVoltage: 0.03, delayCells: 0.02 };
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

/** The same for the hardware. Noise is in dBc/Hz, vibration in wavelengths, and the air's loss in decibels out and back. */
const HARDWARE = {
  jitterDeg: { greatest: 20, usual: 1 },
  noiseDb: { greatest: -40, usual: -75 },
  vibration: { greatest: 0.2, usual: 0.02 },
  apertureDeg: { greatest: 40, usual: 4 },
  airDb: { greatest: 16, usual: 1 },
};
/** What a tolerance assumes of a fault that the scenario does not have. A free oscillator's noise falls by 20 dB a decade. */
const ASSUMED = {
  noise: [
    [100, -80],
    [1e6, -160],
  ] as [number, number][],
  vibrationHz: 100,
  ripplesAcross: 5,
};
/** Hertz from the carrier at which phase noise is quoted. */
const NOISE_OFFSET = 1000;

/** The oscillator, the mounting and the air. They are the same for every channel. */
function commonFaults({ world, scenario: { errors, radar } }: Plan): Fault[] {
  const common = { isInStates: false, isIncurable: true, valueOf: asItIs };
  const spectrum = errors.phaseNoise ?? ASSUMED.noise;
  // Its size is a voltage, as that of every other fault is.
  const raised = (size: number): [number, number][] =>
    spectrum.map(([offset, levelDb]) => [offset, levelDb + leakDb(size) - noiseLevelDb(spectrum, NOISE_OFFSET)]);
  const [{ frequency } = { frequency: ASSUMED.vibrationHz }] = (errors.vibration ?? []).toSorted(
    (a, b) => b.amplitude * b.frequency - a.amplitude * a.frequency,
  );
  const ownAir = radar.atmosphereDbPerKm ?? 0;
  const times = (sizes: { greatest: number; usual: number }, unit: number): typeof sizes => ({
    greatest: significant(sizes.greatest * unit),
    usual: sizes.usual * unit,
  });
  return [
    {
      ...common,
      ...HARDWARE.jitterDeg,
      key: "errors.phaseJitter",
      settings: (size) => [{ errors: { phaseJitter: size } }],
    },
    {
      ...common,
      key: "errors.phaseNoise",
      greatest: Math.sqrt(fromDb(HARDWARE.noiseDb.greatest)),
      usual: Math.sqrt(fromDb(HARDWARE.noiseDb.usual)),
      condition: `at ${NOISE_OFFSET} Hz, ${errors.phaseNoise ? "with the scenario's spectrum" : "falling 20 dB a decade"}`,
      settings: (size) => [{ errors: { phaseNoise: raised(size) } }],
      valueOf: leakDb,
    },
    {
      ...common,
      ...times(HARDWARE.vibration, world.wavelength),
      key: "errors.vibration",
      condition: `peak, at ${frequency} Hz`,
      settings: (amplitude) => [{ errors: { vibration: [{ frequency, amplitude }] } }],
    },
    {
      ...common,
      ...times(HARDWARE.airDb, UNITS.length.km / (2 * world.beamCentreRange)),
      key: "radar.atmosphereDbPerKm",
      condition: "one way",
      settings: (size) => [{ atmosphereDbPerKm: ownAir + size }],
      valueOf: (size) => ownAir + size,
    },
  ];
}

function apertureFault({ world, scenario }: Plan): Fault {
  const assumed = significant((2 * world.sensor.tuning.elementRadius) / ASSUMED.ripplesAcross, 2);
  const { correlationLength = assumed } = scenario.errors.aperture ?? {};
  return {
    ...HARDWARE.apertureDeg,
    key: "errors.aperture.phaseRms",
    isInStates: false,
    condition: `rms, correlated over ${correlationLength} m, on this seed's surface`,
    settings: (phaseRms) => [{ errors: { aperture: { phaseRms, correlationLength } } }],
    valueOf: asItIs,
  };
}

function bandwidthFault(plan: Plan): Fault {
  const greatest = greatestBandwidth(plan);
  return {
    key: "radar.bandwidth",
    greatest,
    usual: greatest / 2,
    isInStates: false,
    none: { bandwidth: 0 },
    condition: "with the clutter in a cell as it is now",
    settings: (bandwidth) => [{ bandwidth }],
    valueOf: asItIs,
  };
}

/** Those that a plan's radar can have. */
export function faultsOf(plan: Plan): Fault[] {
  const { world, scenario, design, schedule } = plan;
  const { speed, tilt } = world.aim;
  // The closing speed whose Doppler is half the PRF.
  const foldMps = (world.wavelength * Math.min(...schedule.prfs)) / (4 * Math.cos(tilt));
  const squint = Math.abs(world.aim.yaw);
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
    errorFault(
      "channelDelay",
      GREATEST.delayCells / scenario.radar.bandwidth,
      USUAL.delayCells / scenario.radar.bandwidth,
    ),
  ];
  return [
    ...(speed > 0 ? flight : []),
    ...(design.mix ? modes : []),
    ...(scenario.antenna.array?.elements === 1 ? [] : channels),
    ...commonFaults(plan),
    ...(world.sensor.tuning.elementRadius > 0 ? [apertureFault(plan), bandwidthFault(plan)] : []),
  ];
}
