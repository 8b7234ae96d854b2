import { at, type Complex, ONE } from "../../../math/complex.js";
import { radians } from "../../../math/scalar.js";
import { turnResponse } from "../../../radar/beams/steer.js";
import type { AntennaResponse, Nominal } from "../../../radar/stream/dwell.js";
import { BEAM_EDGE, mainLobeHalfWidth } from "../main-lobe.js";
import { twoWay, type World } from "../world.js";

/** For each azimuth from the beam's axis, each channel's two-way voltages as the radar intends them. */
function steeringToward({ sensor }: World, azimuths: readonly number[], depression: number): Complex[][][] {
  const fields = sensor.aperture.fields(azimuths, depression);
  const voltages = sensor.channels.map((cycle) => cycle.map((look) => twoWay(fields, look)));
  return azimuths.map((_, i) => voltages.map((cycle) => cycle.map((values) => at(values, i))));
}

/** The world is a private field, so that the radar cannot reach the truth and `structuredClone` passes over it. */
class NominalPatterns implements Nominal {
  readonly speed: number;
  readonly axisSine: number;
  readonly halfPowerSine: number;
  readonly #world: World;

  constructor(world: World) {
    const { speed, depression } = world.scenario.platform;
    const level = Math.cos(radians(depression));
    this.#world = world;
    this.speed = speed;
    this.axisSine = level * Math.sin(world.squint);
    this.halfPowerSine = Math.sin(mainLobeHalfWidth(world, BEAM_EDGE.halfPower)) * level * Math.cos(world.squint);
  }

  steeringAt(rangeM: number, sines: readonly number[]): (Complex[][] | undefined)[] {
    const world = this.#world;
    const depression = world.ground.depression(rangeM);
    const azimuths = sines.map((sine) => Math.asin(sine / Math.cos(depression)) - world.squint);
    const seen = azimuths.filter((azimuth) => Math.abs(azimuth) <= world.sensor.aperture.reach);
    const steerings = steeringToward(world, seen, depression);
    return azimuths.map((azimuth) => steerings[seen.indexOf(azimuth)]);
  }
}

/** What the radar may know of its antenna and its flight. It takes the looks as intended, and the believed speed. */
export function antennaResponseOf(world: World): AntennaResponse {
  const nominal = new NominalPatterns(world);
  const { positions, axisSine } = world.sensor;
  if (positions && axisSine !== undefined) {
    // The transmit beam scales every element alike, and may have a null at broadside, so it is left out.
    const steering = positions.map(() => [ONE]);
    return turnResponse({ steering, nominal }, positions, world.wavelength, axisSine);
  }
  const [steering] = steeringToward(world, [0], radians(world.scenario.platform.depression));
  return { steering, nominal };
}
