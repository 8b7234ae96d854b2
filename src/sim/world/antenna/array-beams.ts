import { add, polar, power, scale } from "../../../math/complex.js";
import { radians, SPEED_OF_LIGHT, sum } from "../../../math/scalar.js";
import { fanSines, nearestSine, turnBeams } from "../../../radar/clutter-filter/beam-steering.js";
import type { RadarScenario } from "../../../scenario/scenario.js";
import { InputError } from "../../../support/input-error.js";
import { eachLook, type Sensor } from "./sensor.js";

function whyNotSteerable({ antenna: { array }, dpca }: RadarScenario): string {
  if (!array) return "a dish has one beam; remove this key, or use an `antenna.array`";
  if (array.elements === 1) return "one element cannot be steered; remove this key, or add elements";
  if (dpca.scheme === "alternating")
    return "steering needs a receiver on each element; use `dpca.scheme: simultaneous`";
  return "the elements' places are not known; give `antenna.array.spacing`, such as 0.5 lambda";
}

/** Gives an array the scenario's beams, lights them, and steers its receiving weights to the one nearest broadside. */
export function withBeams(scenario: RadarScenario, sensor: Sensor): Sensor {
  const { beams = [0] } = scenario.processing;
  if (beams !== "all" && beams.every((azimuth) => azimuth === 0)) return sensor;
  const { positions, separation } = sensor;
  if (!positions || separation === 0) throw new InputError(whyNotSteerable(scenario), { key: "processing.beams" });
  const wavelength = SPEED_OF_LIGHT / scenario.frequency;
  const beamSines =
    beams === "all"
      ? fanSines(positions, wavelength)
      : [...new Set(beams)].map((azimuth) => Math.sin(radians(azimuth)));
  const axisSine = nearestSine(beamSines, 0);
  const wavenumber = (2 * Math.PI) / wavelength;
  const steered = { ...sensor, beamSines, axisSine, beams: turnBeams(sensor.beams, positions, wavenumber * axisSine) };
  if (scenario.antenna.array?.transmit === "one") return steered;
  // The transmit weights share unit power among the beams: they are the sum of those that would point at each.
  const weights = positions.map((position, i) =>
    beamSines.map((sine) => polar(sensor.reference.receive[i].re, -wavenumber * position * sine)).reduce(add),
  );
  const norm = Math.sqrt(sum(weights.map(power)));
  const transmit = weights.map((weight) => scale(weight, 1 / norm));
  return { ...steered, channels: eachLook(sensor.channels, (look) => ({ ...look, transmit })) };
}
