import type { Fields } from "../../../antenna/reflector/dish.js";
import {
  at,
  type Complex,
  conjugate,
  inner,
  multiply,
  ONE,
  pack,
  phase,
  polar,
  product,
} from "../../../math/complex.js";
import { linspace, sequence } from "../../../math/scalar.js";
import { turnResponse } from "../../../radar/clutter-filter/beam-steering.js";
import type { AntennaResponse, Nominal, RingPoint, SubBandPatterns } from "../../../radar/stream/dwell.js";
import { perObject } from "../../../support/memo.js";
import { halfPowerWidth } from "../main-lobe.js";
import { copolarOf, type World } from "../world.js";
import { channelsAt, eachLook, type Look } from "./sensor.js";
import type { Aperture } from "./aperture.js";
import { bandNodes } from "../band.js";
import { hasModePorts } from "../../../radar/compensation/correct.js";
import { Flight } from "../../../geometry/flight.js";
import { scanPhaseOf } from "../faults.js";

/** For each direction of the fields, each channel's two-way voltages. */
function steeringOf(fields: readonly Fields[], channels: Look[][]): Complex[][][] {
  // An array's channels share one transmit beam.
  const sentBy = perObject((transmit: Look["transmit"]) => copolarOf(fields, transmit));
  const voltages = eachLook(channels, ({ transmit, receive }) => product(sentBy(transmit), copolarOf(fields, receive)));
  return sequence(fields[0].co.length / 2, (i) => voltages.map((cycle) => cycle.map((values) => at(values, i))));
}

/** Directions across the half-power beam over which two ports are compared. */
const DRIFT_DIRECTIONS = 8;

/** Radians by which a dish's TE21 port has turned against its TE11 port, at one frequency of the chirp. It is 0 for other channels. */
export function portDrift(world: World, offsetHz: number): number {
  const { sensor, aim } = world;
  if (!sensor.band || !hasModePorts(sensor)) return 0;
  const azimuths = linspace(-halfPowerWidth(world), halfPowerWidth(world), DRIFT_DIRECTIONS);
  const [atCarrier, detuned] = [0, offsetHz].map((offset) => {
    const aperture = sensor.tuning.apertureAt(offset);
    const steerings = steeringOf(aperture.fields(azimuths, aim.tilt), sensor.channels);
    return pack(steerings.map(([[te11], [te21]]) => multiply(te21, conjugate(te11))));
  });
  return phase(inner(atCarrier, detuned));
}

/** How the antenna is driven and flown. */
interface Setting {
  aperture: Aperture;
  channels: Look[][];
  flight: Flight;
  /** The flight whose ground on the beam's axis is brought to rest. */
  locked: Flight;
}

function asBelieved({ sensor: { aperture, channels }, ground, aim }: World): Setting {
  const flight = new Flight(ground, aim);
  return { aperture, channels, flight, locked: flight };
}

/** The world is a private field, so that the radar cannot reach the truth and `structuredClone` passes over it. */
export class AntennaPatterns implements Nominal {
  readonly speed: number;
  readonly axisSine = 0;
  readonly halfPowerSine: number;
  readonly foreshortening: number;
  readonly scanRate: number;
  readonly scanPhase: number;
  readonly #world: World;
  readonly #setting: Setting;
  #subBands?: SubBandPatterns[];

  /** By default they are as the radar intends and believes them. Any others are never given to the radar. */
  constructor(world: World, setting = asBelieved(world)) {
    const { tilt, yawRate } = world.aim;
    this.#world = world;
    this.#setting = setting;
    this.speed = setting.flight.aim.speed;
    this.foreshortening = Math.cos(setting.flight.yaw);
    this.halfPowerSine = Math.sin(halfPowerWidth(world)) * Math.cos(tilt) * this.foreshortening;
    this.scanRate = yawRate;
    this.scanPhase = scanPhaseOf(world.sensor, world.wavelength, tilt);
  }

  subBands(): SubBandPatterns[] {
    const world = this.#world;
    const { band, tuning } = world.sensor;
    return (this.#subBands ??= bandNodes(band?.nodes ?? 1, band?.widthHz ?? 0).map(({ offsetHz, share }) => {
      if (offsetHz === 0) return { offsetHz, share, patterns: this };
      // Calibration takes out the drift between a dish's ports before anything else sees them.
      const undone = polar(1, world.scenario.processing.calibrate ? -portDrift(world, offsetHz) : 0);
      const own = eachLook(channelsAt(world.sensor, offsetHz), (look, channel) =>
        channel === 1 ? { ...look, receive: look.receive.map((weight) => multiply(weight, undone)) } : look,
      );
      const setting = { ...this.#setting, aperture: tuning.apertureAt(offsetHz), channels: own };
      return { offsetHz, share, patterns: new AntennaPatterns(world, setting) };
    }));
  }

  steeringAt(rangeM: number, sines: readonly number[]): (Complex[][] | undefined)[] {
    const world = this.#world;
    const { aperture, channels, flight, locked } = this.#setting;
    const depression = world.ground.depression(rangeM);
    const azimuths = sines.map((sine) => flight.azimuthOffAxis(sine, depression, locked));
    const isSeen = (azimuth: number): boolean => Math.abs(azimuth) <= world.sensor.aperture.reach;
    const steerings = steeringOf(aperture.fields(azimuths.filter(isSeen), depression), channels).values();
    return azimuths.map((azimuth) => (isSeen(azimuth) ? steerings.next().value : undefined));
  }

  ringAt(rangeM: number, azimuths: readonly number[], turned = 0): RingPoint[] {
    const world = this.#world;
    const { aperture, channels, flight, locked } = this.#setting;
    const depression = world.ground.depression(rangeM);
    const scanned = azimuths.map((azimuth) => azimuth - turned);
    return steeringOf(aperture.fields(scanned, depression), world.descanned(channels, turned)).map((steering, i) => ({
      sine: flight.sineOffAxis(azimuths[i], depression, locked),
      steering,
    }));
  }
}

/** What the radar may know of its antenna and its flight. It takes the looks as intended, and the believed speed. */
export function antennaResponseOf(world: World): AntennaResponse {
  const nominal = new AntennaPatterns(world);
  const { positions, axisSine, channels } = world.sensor;
  if (positions && axisSine !== undefined) {
    // The transmit beam scales every element alike, and may have a null at broadside, so it is left out.
    const steering = positions.map(() => [ONE]);
    return turnResponse({ steering, nominal }, positions, world.wavelength, axisSine);
  }
  const [steering] = steeringOf(world.sensor.aperture.fields([0], world.aim.tilt), channels);
  return { steering, nominal };
}
