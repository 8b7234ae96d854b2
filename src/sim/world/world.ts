import { type Fields, mixFields } from "../../antenna/reflector/dish.js";
import {
  addScaled,
  type Complex,
  type ComplexArray,
  magnitude,
  phase,
  power,
  powers,
  product,
} from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { lagrangeWeights } from "../../math/numerics/interpolate.js";
import { degrees, fromDb, radians, sequence, significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { compression, gateSpacing, pulseSamples } from "../../radar/compression/waveform.js";
import { type Compression } from "../../radar/stream/pulse.js";
import type { WindowChoice } from "../../math/windows/windows.js";
import { Flight } from "../../geometry/flight.js";
import { flightOf, midFlightOf, pointingOf } from "../../radar/stream/flight-of.js";
import { mixedLooks, scanPhaseOf, withCorrection, withFaults } from "./faults.js";
import { type Calibration, type Dwell, middleOf } from "../../radar/stream/dwell.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Ground } from "../../geometry/earth.js";
import { channelsAt, type Look, type Sensor } from "./antenna/sensor.js";
import { gateCount } from "../../scenario/limits.js";
import { type PointResponse, responseOf } from "../../radar/compression/point-response.js";
import { Memo, perObject } from "../../support/memo.js";
import type { Aperture } from "./antenna/aperture.js";
import { UNITS } from "../../scenario/quantities/units.js";
import { type Aim, turned } from "../../geometry/pose.js";
import { descanningWeights } from "../../radar/compensation/correct.js";
import { areAlike } from "../../radar/stream/prepared.js";
import { firstAim, groundOf, manoeuvres, terrainOf } from "../../scenario/flight.js";
import { navigationAt } from "./navigation.js";
import type { Terrain } from "../../geometry/terrain.js";

/** J/K times the reference temperature of 290 K. */
export const THERMAL_ENERGY = 1.380649e-23 * 290;

/** Nodes that sample a scan: some to start with, more for each radian of phase that it makes at the rim, and a limit. */
const SCAN_NODES = { base: 3.5, perRadian: 1.2, most: 16 };

/** Worlds that differ only in their faults or their frequency share a waveform. */
const compressions = perObject<RadarScenario["radar"], Memo<Compression>>(() => new Memo(1));

/** It reads no pattern that has no weight. */
export function copolarOf(fields: readonly Fields[], weights: readonly Complex[]): ComplexArray {
  const total = new Float64Array(fields[0].co.length);
  for (let k = 0; k < weights.length; k++) if (power(weights[k]) > 0) addScaled(total, fields[k].co, weights[k]);
  return total;
}

/** The two-way co-polar voltage gain of a look, for each direction of `fields`. */
export function twoWay(fields: readonly Fields[], look: Look): ComplexArray {
  return product(copolarOf(fields, look.transmit), copolarOf(fields, look.receive));
}

/** Voltages of independent unit-power scattering terms: co²·S_cc, and if `crossPol` is given, 2·co·cross·S_cx and cross²·S_xx. */
export function polarimetricTerms(fields: readonly Fields[], look: Look, crossPol?: number): ComplexArray[] {
  if (crossPol === undefined) return [twoWay(fields, look)];
  const sent = mixFields(fields, look.transmit);
  const heard = mixFields(fields, look.receive);
  const [forth, back] = [product(sent.co, heard.cross), product(sent.cross, heard.co)];
  const mixed = forth.map((value, i) => Math.sqrt(crossPol) * (value + back[i]));
  return [product(sent.co, heard.co), mixed, product(sent.cross, heard.cross)];
}

/** What sets one world apart from the others of its scenario. */
export interface WorldOptions {
  /** How the radar believes that it flies and points. By default, as at time zero. */
  aim?: Aim;
  /** Whether the channels are as the processors get them, after motion compensation. Such a world is not for simulating. */
  isProcessed?: boolean;
  /** What has also been taken out of them. */
  calibration?: Calibration;
  /** One frequency of the chirp. */
  offsetHz?: number;
}

type WorldChanges = WorldOptions & { scenario?: RadarScenario; sensor?: Sensor };

/** With the crab, the pitch and the error of speed that the radar does not know of. */
const trueAim = (aim: Aim, { platform, errors }: RadarScenario): Aim => ({
  ...aim,
  ...turned(aim, { pitch: radians(errors.pitch ?? 0), yaw: radians(platform.crab) }),
  speed: aim.speed + errors.speed,
});

/** The truth that simulation and prediction share: geometry, the radar equation and the antenna's real patterns. */
export class World {
  readonly aim: Aim;
  readonly calibration?: Calibration;
  readonly offsetHz: number;
  /** Smooth, whatever the site. */
  readonly ground: Ground;
  readonly terrain?: Terrain;
  /** Over the smooth ground: the flight as it truly is, and as the radar takes it to be after any calibration. */
  readonly flight: Flight;
  readonly believed: Flight;
  /** Metres. */
  readonly wavelength: number;
  readonly gates: number;
  readonly gateSpacing: number;
  /** Raw samples in a pulse: enough for the whole echo of the last gate. */
  readonly samplesPerPulse: number;
  /** The matched filter's taper, and the compressed pulse that it gives. */
  readonly rangeTaper: WindowChoice;
  readonly channels: Look[][];
  private readonly noise?: number[][];
  /** Times from the middle of a CPI at which a scanning pattern is sampled. One, if the antenna does not scan. */
  readonly scanTimes: number[];
  /** For each pulse, the weights that interpolate between those times. */
  readonly scanWeights: number[][];

  private actualAperture: Aperture | undefined = undefined;

  /** The true flight in the middle of a dwell, over the site. */
  readonly flightIn = perObject((dwell: Dwell): Flight => {
    const { scenario } = this;
    const { ground, aim, course } = midFlightOf({ ...dwell, calibration: undefined });
    const unknown = new Flight(ground, { ...aim, speed: scenario.errors.speed }, { course }).after(middleOf(dwell));
    return new Flight(ground, trueAim(aim, scenario), { course: unknown.course, relief: this.terrain });
  });

  /** The flight that the radar compensates for in a dwell. */
  private readonly believedIn = perObject((dwell: Dwell): Flight =>
    flightOf({ ...dwell, calibration: dwell.calibration ?? this.calibration }),
  );

  /** The world as dwells of one PRF and one aim see it. */
  constructor(
    readonly scenario: RadarScenario,
    readonly sensor: Sensor,
    private readonly options: WorldOptions = {},
  ) {
    const { radar } = scenario;
    const { aim = firstAim(scenario), calibration, offsetHz = 0 } = options;
    this.aim = aim;
    this.calibration = calibration;
    this.offsetHz = offsetHz;
    this.ground = groundOf(scenario, aim.altitude);
    this.terrain = terrainOf(scenario);
    this.flight = new Flight(this.ground, trueAim(aim, scenario));
    this.believed = new Flight(this.ground, aim, {}, calibration);
    this.wavelength = SPEED_OF_LIGHT / (scenario.frequency + this.patternOffsetHz);
    this.gateSpacing = gateSpacing(radar);
    this.gates = gateCount(radar);
    this.samplesPerPulse = this.gates + pulseSamples(radar) - 1;
    const { rangeTaper, sidelobeDb, taylorTerms } = scenario.processing;
    this.rangeTaper = { window: rangeTaper, sidelobeDb, taylorTerms };
    const faulty = withFaults(scenario, { ...sensor, channels: channelsAt(sensor, this.patternOffsetHz) }, offsetHz);
    const corrected = calibration && withCorrection(faulty, sensor, calibration, offsetHz);
    this.channels = corrected?.channels ?? faulty;
    this.noise = corrected?.noise;
    this.scanTimes = this.chooseScanTimes();
    const weightsOf = (pulse: number): number[] => lagrangeWeights(this.scanTimes, this.pulseTime(pulse));
    this.scanWeights =
      this.scanTimes.length === 1
        ? new Array(radar.pulsesPerCpi).fill(weightsOf(0))
        : sequence(radar.pulsesPerCpi, weightsOf);
  }

  /** The true speed in m/s. */
  get speed(): number {
    return this.flight.aim.speed;
  }

  /** A world like this one. */
  with({ scenario = this.scenario, sensor = this.sensor, ...options }: WorldChanges): World {
    return new World(scenario, sensor, { ...this.options, aim: this.aim, ...options });
  }

  /** Across a narrow chirp the wavelength and the patterns are the carrier's. */
  private get patternOffsetHz(): number {
    return this.sensor.band ? this.offsetHz : 0;
  }

  /** The antenna as it was built, at this frequency. */
  get aperture(): Aperture {
    const { errors, seed } = this.scenario;
    const surface = errors.aperture?.phaseRms ? { error: errors.aperture, seed } : undefined;
    return (this.actualAperture ??= this.sensor.tuning.apertureAt(this.patternOffsetHz, surface, this.flight.aim));
  }

  /** The same world at another frequency of the chirp. */
  detuned(offsetHz: number): World {
    return offsetHz === this.offsetHz ? this : this.with({ offsetHz });
  }

  /** The dwell that starts `cpi` CPIs after time zero. */
  dwellAt(cpi: number): Dwell {
    const { radar } = this.scenario;
    return this.dwellFrom((cpi * radar.pulsesPerCpi) / radar.prf);
  }

  /** The dwell whose first pulse is sent at this time. */
  dwellFrom(startS: number): Dwell {
    const { scenario } = this;
    const { prf, pulsesPerCpi } = scenario.radar;
    const { te21 } = this.sensor;
    const timing = { startS, durationS: pulsesPerCpi / prf, prfHz: prf };
    const { pointing, platform } = navigationAt(scenario, startS, middleOf(timing));
    const excitation = te21 ? { mix: magnitude(te21), phaseDeg: degrees(phase(te21)) } : null;
    return { ...timing, pointing, excitation, platform };
  }

  /** The same world as a dwell of another PRF, pointing or range window sees it. One that manoeuvres keeps its own aim. */
  during({ prfHz, pointing }: Dwell, rangeWindow = this.scenario.radar.rangeWindow): World {
    const { scenario, aim } = this;
    const { radar, platform } = scenario;
    const isSameWindow = rangeWindow.every((edge, i) => Math.abs(edge - radar.rangeWindow[i]) <= this.gateSpacing);
    const isSameAim = manoeuvres(platform) || areAlike([pointing], [pointingOf(aim)]);
    if (prfHz === radar.prf && isSameWindow && isSameAim) return this;
    return this.with({
      scenario: { ...scenario, radar: { ...radar, prf: prfHz, rangeWindow } },
      aim: isSameAim ? aim : { ...aim, yaw: radians(pointing.squintDeg), tilt: radians(pointing.depressionDeg) },
    });
  }

  /** Seconds from the middle of the CPI. */
  pulseTime(pulse: number): number {
    return (pulse - (this.scenario.radar.pulsesPerCpi - 1) / 2) / this.scenario.radar.prf;
  }

  get compression(): Compression {
    const { radar } = this.scenario;
    return compressions(radar).get(this.rangeTaper, () => compression(radar, this.rangeTaper));
  }

  /** A point's compressed echo along range. */
  get pointResponse(): PointResponse {
    return responseOf(this.compression) as PointResponse;
  }

  get unambiguousRange(): number {
    return SPEED_OF_LIGHT / (2 * this.scenario.radar.prf);
  }

  /** Where the beam's axis meets the ground; the middle of the range window if it never does. */
  get beamCentreRange(): number {
    const [near, far] = this.scenario.radar.rangeWindow;
    return this.ground.rangeAtDepression(this.aim.tilt) ?? (near + far) / 2;
  }

  /** What the air takes from an echo, out and back. */
  atmosphereLossDb(range: number): number {
    return (2 * (this.scenario.radar.atmosphereDbPerKm ?? 0) * range) / UNITS.length.km;
  }

  /** Per-pulse SNR after compression for 1 m² and unit gains: Pt·τ·λ²/((4π)³·R⁴·k·290 K·F·L). */
  unitSnr(range: number): number {
    const { peakPower, pulseWidth, noiseFigureDb, lossesDb } = this.scenario.radar;
    const losses = fromDb(noiseFigureDb + lossesDb + this.atmosphereLossDb(range));
    return (
      (peakPower * pulseWidth * this.wavelength ** 2) / ((4 * Math.PI) ** 3 * range ** 4 * THERMAL_ENERGY * losses)
    );
  }

  /** The ground's Doppler in hertz, at an azimuth from the beam's axis. */
  groundDoppler(azimuth: number, depression: number): number {
    return (-2 * this.flight.rangeRate(azimuth, depression)) / this.wavelength;
  }

  /** In m/s: the range rate that the radar takes out of a gate, for its known motion and after any calibration. */
  removedRate(range: number, dwell?: Dwell): number {
    return (dwell ? this.believedIn(dwell) : this.believed).groundRate(range);
  }

  /** Of one channel on one pulse. */
  noisePower(channel: number, pulse: number): number {
    const cycle = this.noise?.[channel];
    return cycle ? cycle[pulse % cycle.length] : 1;
  }

  /** The patterns toward fixed directions, `time` seconds into the scan. */
  fieldsAt(azimuths: readonly number[], depression: number, time = 0): Fields[] {
    const scanned = this.aim.yawRate * time;
    return this.aperture.fields(scanned === 0 ? azimuths : azimuths.map((azimuth) => azimuth - scanned), depression);
  }

  /** Gates from the start of the range window to a range in metres, with any fraction. */
  gateAt(range: number): number {
    return (range - this.scenario.radar.rangeWindow[0]) / this.gateSpacing;
  }

  /** The plain antenna's two-way power gains along a ring. By default it is as designed. */
  plainGains(azimuths: readonly number[], depression: number, aperture = this.sensor.aperture): Float64Array {
    return powers(twoWay(aperture.fields(azimuths, depression), this.sensor.reference));
  }

  /** The same in one direction, as it was built. */
  gainToward(azimuth: number, depression: number): number {
    return this.plainGains([azimuth], depression, this.aperture)[0];
  }

  /** Some looks once the radar has compensated each phase centre for so many radians of scan. */
  descanned(channels: Look[][], scanned: number): Look[][] {
    const { sensor, scenario, aim } = this;
    const phaseStep = scanned * scanPhaseOf(sensor, SPEED_OF_LIGHT / scenario.frequency, aim.tilt);
    return phaseStep === 0 ? channels : mixedLooks(channels, sensor, descanningWeights(sensor, phaseStep));
  }

  /** The look for an echo that left `late` pulses before the one that the window listens for, `time` seconds into the scan. */
  look(channel: number, pulse: number, late = 0, time = 0): Look {
    const cycle = this.descanned(this.channels, this.options.isProcessed ? this.aim.yawRate * time : 0)[channel];
    return {
      transmit: cycle[Math.abs(pulse - late) % cycle.length].transmit,
      receive: cycle[pulse % cycle.length].receive,
    };
  }

  /** Chebyshev nodes, as many as the two-way pattern's change over a CPI calls for. */
  private chooseScanTimes(): number[] {
    const rate = Math.abs(this.aim.yawRate);
    if (rate === 0) return [0];
    const half = -this.pulseTime(0);
    const { base, perRadian } = SCAN_NODES;
    const rimPhase = (4 * Math.PI * this.sensor.aperture.radius * rate * half) / this.wavelength;
    const count = Math.ceil(base + perRadian * rimPhase);
    if (count > SCAN_NODES.most) {
      const reason = `the beam turns ${significant(degrees(2 * rate * half))}° in one CPI, far more than its width; scan more slowly or use fewer \`radar.pulsesPerCpi\``;
      throw new InputError(reason, { key: "platform.scanRate" });
    }
    return sequence(count, (node) => half * Math.cos((Math.PI * (node + 0.5)) / count));
  }
}
