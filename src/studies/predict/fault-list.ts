import { degrees, fromDb, significant, toDb } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import { mainLobeHalfWidth } from "../../sim/world/main-lobe.js";
import { noiseLevelDb } from "../../sim/world/phase-errors.js";
import { UNITS } from "../../scenario/quantities/units.js";
import { greatestBandwidth } from "../theory/bandwidth.js";
import { gammaDb } from "../../sim/world/clutter/rings.js";

/** Scenario keys and their values. */
export type FaultSetting = Record<string, number | object>;

/** A fault whose size can be varied. */
export interface Fault {
  key: string;
  /** The largest size that is tried, and one that often costs about 1 dB. */
  greatest: number;
  usual: number;
  /** The size at which calibration reads the ground's Doppler a fold out. */
  fold?: number;
  /** Set where it lies in what makes the two states, and not in the flight. */
  isInStates?: boolean;
  /** Set where calibration can do nothing about it. */
  isIncurable?: boolean;
  /** What its cost is counted from, if not the scenario without its faults. */
  none?: FaultSetting;
  /** What else its size is quoted for. */
  condition?: string;
  /** Each direction in which it can have a size. */
  settings(size: number): FaultSetting[];
  /** A size in its key's unit, where that is not its own. */
  inKeyUnit?(size: number): number;
}

/** Past `greatest` a fault is no longer a tolerance but another radar. */
const SIZES = {
  /** A share of the platform's. */
  speed: { greatest: 0.5, usual: 0.05 },
  levelDb: { greatest: 6, usual: 0.4 },
  phaseDeg: { greatest: 60, usual: 2 },
  leakVoltage: { greatest: 0.5, usual: 0.03 },
  delayCells: { greatest: 0.5, usual: 0.02 },
  jitterDeg: { greatest: 20, usual: 1 },
  /** From dBc/Hz. */
  noiseVoltage: { greatest: Math.sqrt(fromDb(-40)), usual: Math.sqrt(fromDb(-75)) },
  vibrationWavelengths: { greatest: 0.2, usual: 0.02 },
  apertureDeg: { greatest: 40, usual: 4 },
  /** Out and back. */
  airDb: { greatest: 16, usual: 1 },
};
/** The usual crab is a share of the main lobe's half width. */
const CRAB = { greatestDeg: 8, usual: 0.02 };
/** Degrees: a leak that unbalances the states' gain either way, and their phase. */
const LEAK_PHASES = [0, 180, 90, -90];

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

type Sizes = Pick<Fault, "greatest" | "usual">;

const scaled = ({ greatest, usual }: Sizes, unit: number): Sizes => ({
  greatest: greatest * unit,
  usual: usual * unit,
});
const rounded = ({ greatest, usual }: Sizes): Sizes => ({ greatest: significant(greatest), usual });
const voltageDb = (voltage: number): number => toDb(voltage ** 2);

/** A fault that is one key, with either sign. */
const signed = (key: string, sizes: Sizes): Fault => ({
  key,
  ...sizes,
  settings: (size) => [{ [key]: size }, { [key]: -size }],
});

function flightFaults({ world, schedule }: Plan): Fault[] {
  const { speed, tilt } = world.aim;
  // The closing speed whose Doppler is half the PRF.
  const foldMps = (world.wavelength * Math.min(...schedule.prfs)) / (4 * Math.cos(tilt));
  const squint = Math.abs(world.aim.yaw);
  const foldDeg = degrees(squint - Math.asin(Math.max(-1, Math.sin(squint) - foldMps / speed)));
  const crab = { greatest: CRAB.greatestDeg, usual: CRAB.usual * degrees(mainLobeHalfWidth(world)) };
  return [
    { ...signed("platform.crab", crab), fold: foldDeg },
    { ...signed("errors.speed", scaled(SIZES.speed, speed)), fold: foldMps / Math.sin(squint) },
  ];
}

const MODE_FAULTS: Fault[] = [
  signed("errors.modeAmplitudeDb", SIZES.levelDb),
  signed("errors.modePhase", SIZES.phaseDeg),
  {
    key: "errors.modeLeakageDb",
    ...SIZES.leakVoltage,
    settings: (size) =>
      LEAK_PHASES.map((phase) => ({ "errors.modeLeakageDb": voltageDb(size), "errors.modeLeakagePhase": phase })),
    inKeyUnit: voltageDb,
  },
];

const channelFaults = ({ scenario }: Plan): Fault[] => [
  signed("errors.channelGainDb", SIZES.levelDb),
  signed("errors.channelPhase", SIZES.phaseDeg),
  signed("errors.channelDelay", scaled(SIZES.delayCells, 1 / scenario.radar.bandwidth)),
];

/** The oscillator, the mounting and the air. They are the same for every channel. */
function commonFaults({ world, scenario: { errors, radar } }: Plan): Fault[] {
  const spectrum = errors.phaseNoise ?? ASSUMED.noise;
  const raised = (size: number): number[][] =>
    spectrum.map(([offset, levelDb]) => [offset, levelDb + voltageDb(size) - noiseLevelDb(spectrum, NOISE_OFFSET)]);
  const [{ frequency } = { frequency: ASSUMED.vibrationHz }] = (errors.vibration ?? []).toSorted(
    (a, b) => b.amplitude * b.frequency - a.amplitude * a.frequency,
  );
  const ownAir = radar.atmosphereDbPerKm ?? 0;
  return [
    { key: "errors.phaseJitter", ...SIZES.jitterDeg, settings: (size) => [{ "errors.phaseJitter": size }] },
    {
      key: "errors.phaseNoise",
      ...SIZES.noiseVoltage,
      condition: `at ${NOISE_OFFSET} Hz, ${errors.phaseNoise ? "with the scenario's spectrum" : "falling 20 dB a decade"}`,
      settings: (size) => [{ "errors.phaseNoise": raised(size) }],
      inKeyUnit: voltageDb,
    },
    {
      key: "errors.vibration",
      ...rounded(scaled(SIZES.vibrationWavelengths, world.wavelength)),
      condition: `peak, at ${frequency} Hz`,
      settings: (amplitude) => [{ "errors.vibration": [{ frequency, amplitude }] }],
    },
    {
      key: "radar.atmosphereDbPerKm",
      ...rounded(scaled(SIZES.airDb, UNITS.length.km / (2 * world.beamCentreRange))),
      condition: "one way",
      settings: (size) => [{ "radar.atmosphereDbPerKm": ownAir + size }],
      inKeyUnit: (size) => ownAir + size,
    },
  ];
}

function apertureFault({ world, scenario }: Plan): Fault {
  const assumed = significant((2 * world.sensor.tuning.elementRadius) / ASSUMED.ripplesAcross, 2);
  const { correlationLength = assumed } = scenario.errors.aperture ?? {};
  return {
    key: "errors.aperture.phaseRms",
    ...SIZES.apertureDeg,
    condition: `rms, correlated over ${correlationLength} m, on this seed's surface`,
    settings: (phaseRms) => [{ "errors.aperture": { phaseRms, correlationLength } }],
  };
}

/** A wider chirp has smaller cells, so the ground is brightened to leave as much clutter in each. */
function bandwidthFault(plan: Plan): Fault {
  const { radar } = plan.scenario;
  const greatest = greatestBandwidth(plan);
  const chirpOf = (bandwidth: number): FaultSetting => ({
    "radar.bandwidth": bandwidth,
    "radar.sampleRate": (bandwidth / radar.bandwidth) * radar.sampleRate,
    "clutter.gammaDb": gammaDb(plan.world) + toDb(bandwidth / radar.bandwidth),
  });
  return {
    key: "radar.bandwidth",
    greatest,
    usual: greatest / 2,
    none: chirpOf(0),
    condition: "with the clutter in a cell as it is now",
    settings: (bandwidth) => [chirpOf(bandwidth)],
  };
}

/** Those that a plan's radar can have. */
export function faultsOf(plan: Plan): Fault[] {
  const { world, scenario, design } = plan;
  const hasTwoChannels = scenario.antenna.array?.elements !== 1;
  const inStates = [...(design.mix ? MODE_FAULTS : []), ...(hasTwoChannels ? channelFaults(plan) : [])];
  return [
    ...(world.aim.speed > 0 ? flightFaults(plan) : []),
    ...inStates.map((fault) => ({ ...fault, isInStates: true })),
    ...commonFaults(plan).map((fault) => ({ ...fault, isIncurable: true })),
    ...(world.sensor.tuning.elementRadius > 0 ? [apertureFault(plan), bandwidthFault(plan)] : []),
  ];
}
