import { at, type Complex, ONE } from "../../../math/complex.js";
import { radians, sequence } from "../../../math/scalar.js";
import { turnResponse } from "../../../radar/clutter-filter/beam-steering.js";
import type { AntennaResponse, Nominal, RingPoint } from "../../../radar/stream/dwell.js";
import { halfPowerWidth } from "../main-lobe.js";
import { twoWay, type World } from "../world.js";
import type { Look } from "./sensor.js";

/** For each azimuth from the beam's axis, each channel's two-way voltages. */
function steeringToward(
  { sensor }: World,
  channels: Look[][],
  azimuths: readonly number[],
  depression: number,
): Complex[][][] {
  const fields = sensor.aperture.fields(azimuths, depression);
  const voltages = channels.map((cycle) => cycle.map((look) => twoWay(fields, look)));
  return sequence(azimuths.length, (i) => voltages.map((cycle) => cycle.map((values) => at(values, i))));
}

/** How the antenna is driven and turned. The angles are radians from broadside. */
interface Setting {
  channels: Look[][];
  speed: number;
  yaw: number;
  /** The direction whose ground is brought to rest. */
  lockedYaw: number;
}

/** The world is a private field, so that the radar cannot reach the truth and `structuredClone` passes over it. */
export class AntennaPatterns implements Nominal {
  readonly speed: number;
  readonly axisSine = 0;
  readonly halfPowerSine: number;
  readonly foreshortening: number;
  readonly scanRate: number;
  readonly #world: World;
  readonly #setting: Setting;

  private constructor(world: World, setting: Setting) {
    const { depression, scanRate } = world.scenario.platform;
    this.#world = world;
    this.#setting = setting;
    this.speed = setting.speed;
    this.foreshortening = Math.cos(setting.yaw);
    const sinePerRadian = Math.cos(radians(depression)) * this.foreshortening;
    this.halfPowerSine = Math.sin(halfPowerWidth(world)) * sinePerRadian;
    this.scanRate = radians(scanRate);
  }

  /** As the radar intends and believes them. */
  static nominal(world: World): AntennaPatterns {
    const { sensor, scenario, squint } = world;
    const { speed } = scenario.platform;
    return new AntennaPatterns(world, { channels: sensor.channels, speed, yaw: squint, lockedYaw: squint });
  }

  /** With the faults and the crab. These are never given to the radar. */
  static actual(world: World, lockedYaw: number): AntennaPatterns {
    return new AntennaPatterns(world, { channels: world.channels, speed: world.speed, yaw: world.yaw, lockedYaw });
  }

  steeringAt(rangeM: number, sines: readonly number[]): (Complex[][] | undefined)[] {
    const world = this.#world;
    const { channels, yaw, lockedYaw } = this.#setting;
    const depression = rangeM > 0 ? world.ground.depression(rangeM) : 0;
    const azimuths = sines.map((sine) => Math.asin(sine / Math.cos(depression) + Math.sin(lockedYaw)) - yaw);
    const isSeen = (azimuth: number): boolean => Math.abs(azimuth) <= world.sensor.aperture.reach;
    const steerings = steeringToward(world, channels, azimuths.filter(isSeen), depression).values();
    return azimuths.map((azimuth) => (isSeen(azimuth) ? steerings.next().value : undefined));
  }

  ringAt(rangeM: number, azimuths: readonly number[], turned = 0): RingPoint[] {
    const world = this.#world;
    const { channels, yaw, lockedYaw } = this.#setting;
    const depression = rangeM > 0 ? world.ground.depression(rangeM) : 0;
    const scanned = azimuths.map((azimuth) => azimuth - turned);
    return steeringToward(world, channels, scanned, depression).map((steering, i) => ({
      sine: Math.cos(depression) * (Math.sin(azimuths[i] + yaw) - Math.sin(lockedYaw)),
      steering,
    }));
  }
}

/** What the radar may know of its antenna and its flight. It takes the looks as intended, and the believed speed. */
export function antennaResponseOf(world: World): AntennaResponse {
  const nominal = AntennaPatterns.nominal(world);
  const { positions, axisSine, channels } = world.sensor;
  if (positions && axisSine !== undefined) {
    // The transmit beam scales every element alike, and may have a null at broadside, so it is left out.
    const steering = positions.map(() => [ONE]);
    return turnResponse({ steering, nominal }, positions, world.wavelength, axisSine);
  }
  const [steering] = steeringToward(world, channels, [0], radians(world.scenario.platform.depression));
  return { steering, nominal };
}
