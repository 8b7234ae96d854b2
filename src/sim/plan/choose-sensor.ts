import { GREATEST_MIX } from "../../antenna/measures/displacement.js";
import { polar } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { minimise } from "../../math/numerics/search.js";
import { radians, significant } from "../../math/scalar.js";
import { outputCount, pairFilter } from "../../radar/stream/taps.js";
import { predictAttenuationDb } from "../world/clutter/attenuation.js";
import type { ArraySection, RadarScenario } from "../../scenario/scenario.js";
import { clutterSchema } from "../../scenario/sections/world.js";
import { withBeams } from "../world/antenna/array-beams.js";
import { arraySensor } from "../world/antenna/array-sensor.js";
import { DualModeDish } from "../world/antenna/dish-sensor.js";
import { type Sensor, separationPerPulse, usesStates } from "../world/antenna/sensor.js";
import { withoutFaults } from "../world/faults.js";
import { World } from "../world/world.js";
import { acrossChirp } from "../world/band.js";
import { arrayLayout, spacingFor } from "../world/antenna/array-layout.js";
import type { Aim } from "../../geometry/pose.js";
import { firstAim } from "../../scenario/flight.js";

/** A Doppler filter needs at least this many pairs of pulses. */
const LEAST_PAIRS = 2;

/** Significant digits of a matched lag that need not be whole. */
const LAG_DIGITS = 6;

/** The searches for c2's phase, before and after that for its size: radians each way, and steps of the first scan. */
const PHASE_SEARCH = { coarse: { reach: radians(60), scan: 4 }, fine: { reach: radians(10), scan: 2 } };

/** Radians. */
const PHASE_TOLERANCE = 1e-3;

/** The best mix is sought up to a multiple of the matched one, plus a margin in case that is zero. */
const MIX_SEARCH = { multiple: 2, margin: 0.01, tolerance: 1e-4, scan: 6 };

function checkLag({ dpca, radar }: RadarScenario, lag: number): number {
  if (outputCount(pairFilter({ scheme: dpca.scheme, lag }), radar.pulsesPerCpi) >= LEAST_PAIRS) return lag;
  throw new InputError(
    `a lag of ${significant(lag)} leaves too few pairs to filter in ${radar.pulsesPerCpi} pulses; use a smaller lag or more \`radar.pulsesPerCpi\``,
    { key: "dpca.lag" },
  );
}

/** `lag: matched`: the delay that suits a separation that is already fixed. */
function lagFor(scenario: RadarScenario, aim: Aim, separation: number | undefined): number {
  const pulses = (separation ?? NaN) / separationPerPulse(scenario, aim);
  if (!(pulses > 0 && pulses < Infinity)) {
    throw new InputError(
      "`matched` needs a moving platform and a given `dpca.mix` or array spacing; set that, or give the lag as a number",
      { key: "dpca.lag" },
    );
  }
  // Alternating pulses are in opposite states only an odd number apart.
  const nearestOdd = 2 * Math.floor(pulses / 2) + 1;
  const lag = scenario.dpca.scheme === "alternating" ? nearestOdd : significant(pulses, LAG_DIGITS);
  return checkLag(scenario, lag);
}

/** The c2 of greatest predicted attenuation. Against a scan it also turns c2's phase, which squints the two states. */
function bestSensor(scenario: RadarScenario, aim: Aim, dish: DualModeDish, lag: number, matched: number): Sensor {
  const judged: RadarScenario = { ...scenario, clutter: scenario.clutter ?? clutterSchema.parse({}) };
  const cost = (mix: number, phase: number): number => {
    const world = new World(judged, dish.sensor(polar(mix, phase), lag), { aim, isProcessed: true });
    return -(predictAttenuationDb(world, "dpca") ?? 0);
  };
  const turns = aim.yawRate !== 0 && scenario.dpca.phase === undefined;
  const bestPhase = (mix: number, about: number, { reach, scan }: typeof PHASE_SEARCH.coarse): number =>
    minimise((trial) => cost(mix, trial), about - reach, about + reach, PHASE_TOLERANCE, scan);
  const roughPhase = turns ? bestPhase(matched, dish.forePhase, PHASE_SEARCH.coarse) : dish.forePhase;
  const greatestMix = Math.min(GREATEST_MIX, MIX_SEARCH.multiple * matched + MIX_SEARCH.margin);
  const mix = minimise((trial) => cost(trial, roughPhase), 0, greatestMix, MIX_SEARCH.tolerance, MIX_SEARCH.scan);
  const phase = turns ? bestPhase(mix, roughPhase, PHASE_SEARCH.fine) : roughPhase;
  return dish.sensor(polar(mix, phase), lag);
}

function wireArray(scenario: RadarScenario, array: ArraySection, aim: Aim): Sensor {
  const { antenna, dpca } = scenario;
  const given = array.spacing === "matched" ? undefined : array.spacing;
  const separation = given && (arrayLayout(antenna, array, given).separation || given);
  const lag = dpca.lag === "matched" ? lagFor(scenario, aim, separation) : dpca.lag;
  const spacing = given ?? spacingFor(antenna, array, lag * separationPerPulse(scenario, aim));
  return arraySensor(scenario, arrayLayout(antenna, array, spacing), lag, aim);
}

function wireDish(scenario: RadarScenario, aim: Aim): Sensor {
  const { mix, lag: asked } = scenario.dpca;
  const dish = new DualModeDish(scenario, aim);
  const given = typeof mix === "number" ? polar(mix, dish.forePhase) : undefined;
  const lag = asked === "matched" ? lagFor(scenario, aim, given && dish.separation(given)) : asked;
  if (given) return dish.sensor(given, lag);
  // Processors that never use TE21 should not fail for want of it.
  const matched = usesStates(scenario)
    ? dish.matchedMix(lag)
    : dish.mixFor(lag * separationPerPulse(scenario, aim)).mix;
  if (mix === "best") return bestSensor(scenario, aim, dish, lag, matched);
  return dish.sensor(polar(matched, dish.forePhase), lag);
}

/** Settles `matched` and `best`, and wires and steers the antenna, from what the radar knows. */
export function chooseSensor(truth: RadarScenario, aim = firstAim(truth)): Sensor {
  const scenario = withoutFaults(truth);
  const { array } = scenario.antenna;
  if (scenario.dpca.lag !== "matched") checkLag(scenario, scenario.dpca.lag);
  const wired = array ? wireArray(scenario, array, aim) : wireDish(scenario, aim);
  return acrossChirp(withBeams(scenario, wired), scenario);
}
