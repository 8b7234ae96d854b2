import { GREATEST_MIX } from "../../antenna/measures/displacement.js";
import { polar } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { minimise } from "../../math/numerics/search.js";
import { radians, significant } from "../../math/scalar.js";
import { outputCount, pairFilter } from "../../radar/cancelling/taps.js";
import { predictAttenuationDb } from "../world/clutter/attenuation.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { clutterSchema, errorsSchema } from "../../scenario/sections/world.js";
import { arraySensor } from "../world/antenna/array-sensor.js";
import { DualModeDish } from "../world/antenna/dish-sensor.js";
import { type Sensor, separationPerPulse, usesStates } from "../world/antenna/sensor.js";
import { World } from "../world/world.js";

function checkLag({ dpca, radar }: RadarScenario, lag: number): number {
  if (outputCount(pairFilter({ scheme: dpca.scheme, lag }), radar.pulsesPerCpi) >= 2) return lag;
  throw new InputError(
    `a lag of ${significant(lag)} leaves no pairs to filter in ${radar.pulsesPerCpi} pulses; use a smaller lag or more \`radar.pulsesPerCpi\``,
    { key: "dpca.lag" },
  );
}

/** `lag: matched`: the delay that suits a separation that is already fixed. */
function lagFor(scenario: RadarScenario, separation: number | undefined): number {
  const pulses = (separation ?? NaN) / separationPerPulse(scenario);
  if (!(pulses > 0 && pulses < Infinity)) {
    throw new InputError(
      "`matched` needs a moving platform and a given `dpca.mix` or array spacing; set that, or give the lag as a number",
      { key: "dpca.lag" },
    );
  }
  const lag = scenario.dpca.scheme === "alternating" ? 2 * Math.floor(pulses / 2) + 1 : significant(pulses, 6);
  return checkLag(scenario, lag);
}

/** The c2 of greatest predicted attenuation. Against a scan it also turns c2's phase, which squints the two states. */
function bestSensor(scenario: RadarScenario, dish: DualModeDish, lag: number, matched: number): Sensor {
  const judged: RadarScenario = { ...scenario, clutter: scenario.clutter ?? clutterSchema.parse({}) };
  const cost = (mix: number, phase: number): number =>
    -(predictAttenuationDb(new World(judged, dish.sensor(polar(mix, phase), lag)), "dpca") ?? 0);
  const turns = scenario.platform.scanRate !== 0 && scenario.dpca.phase === undefined;
  let [mix, phase] = [matched, dish.forePhase];
  if (turns) phase = minimise((trial) => cost(mix, trial), phase - radians(60), phase + radians(60), 1e-3, 4);
  mix = minimise((trial) => cost(trial, phase), 0, Math.min(GREATEST_MIX, 2 * matched + 0.01), 1e-4, 6);
  if (turns) phase = minimise((trial) => cost(mix, trial), phase - radians(10), phase + radians(10), 1e-3, 2);
  return dish.sensor(polar(mix, phase), lag);
}

/** The scenario without what the radar cannot know: its own faults, and its crab. */
function asBelieved(truth: RadarScenario): RadarScenario {
  return { ...truth, errors: errorsSchema.parse({}), platform: { ...truth.platform, crab: 0 } };
}

/** Settles `matched` and `best`, and wires the antenna, from what the radar knows. */
export function chooseSensor(truth: RadarScenario): Sensor {
  const scenario = asBelieved(truth);
  const { array } = scenario.antenna;
  const { mix, lag: asked } = scenario.dpca;
  const settleLag = (separation: () => number | undefined): number =>
    asked === "matched" ? lagFor(scenario, separation()) : checkLag(scenario, asked);

  if (array) {
    const given = array.spacing === "matched" ? undefined : array.spacing;
    const lag = settleLag(() => given);
    return arraySensor(scenario, array, given ?? lag * separationPerPulse(scenario), lag);
  }
  if (asked !== "matched") checkLag(scenario, asked);
  const dish = new DualModeDish(scenario);
  const lag = settleLag(() => (typeof mix === "number" ? dish.separation(polar(mix, dish.forePhase)) : undefined));
  if (typeof mix === "number") return dish.sensor(polar(mix, dish.forePhase), lag);
  // Processors that never use TE21 should not fail for want of it.
  const matched = usesStates(scenario) ? dish.matchedMix(lag) : dish.mixFor(lag * separationPerPulse(scenario)).mix;
  return mix === "best" ? bestSensor(scenario, dish, lag, matched) : dish.sensor(polar(matched, dish.forePhase), lag);
}
