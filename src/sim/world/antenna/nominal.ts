import { at } from "../../../math/complex.js";
import { radians } from "../../../math/scalar.js";
import type { Nominal } from "../../../radar/settings.js";
import { BEAM_EDGE, mainLobeHalfWidth } from "../main-lobe.js";
import { twoWay, type World } from "../world.js";

/** What the radar may know of its antenna and its flight. It takes the looks as intended, and the believed speed. */
export function nominalOf(world: World): Nominal {
  const { ground, sensor } = world;
  const { speed, depression: tilt } = world.scenario.platform;
  return {
    speed,
    halfPowerSine: Math.sin(mainLobeHalfWidth(world, BEAM_EDGE.halfPower)) * Math.cos(radians(tilt)),
    steeringAt(rangeM, sines) {
      const depression = ground.depression(rangeM);
      const azimuths = sines.map((sine) => Math.asin(sine / Math.cos(depression)));
      const seen = azimuths.filter((azimuth) => Math.abs(azimuth) <= sensor.aperture.reach);
      const fields = sensor.aperture.fields(seen, depression);
      const voltages = sensor.channels.map((cycle) => cycle.map((look) => twoWay(fields, look)));
      return azimuths
        .map((azimuth) => seen.indexOf(azimuth))
        .map((i) => (i < 0 ? undefined : voltages.map((cycle) => cycle.map((values) => at(values, i)))));
    },
  };
}
