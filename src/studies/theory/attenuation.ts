import { sequence, sum } from "../../math/scalar.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import type { ProcessorName, RadarSettings } from "../../radar/stream/settings.js";
import { type Plan, sampledDwell } from "../../sim/plan/plan.js";
import { attenuationDb, cancellerPowers, rangeRule } from "../../sim/world/clutter/attenuation.js";
import { ClutterCovariance } from "../../sim/world/clutter/covariance.js";
import type { World } from "../../sim/world/world.js";
import { FilterModel } from "./models/filter-model.js";
import { manoeuvres } from "../../scenario/flight.js";
import { perObject } from "../../support/memo.js";

/** The noise gain of fore − aft. */
export const DIFFERENCE_GAIN = 2;

/** Dwells that stand for a flight whose ground changes along it. */
export const FLIGHT_SAMPLES = 13;

/** `cancellerPowers` for any processor whose weights are known beforehand. Equalised ones are those of `settings`. */
export function clutterPowers(
  world: World,
  settings: RadarSettings,
  name: ProcessorName,
): { single: number; left: number } {
  const processor = processorOf(settings, name);
  if (!processor.isEqualised) return cancellerPowers(world, name);
  const nodes = rangeRule(world).map(({ range, weight }) => ({
    weight,
    ...new FilterModel(processor, settings, new ClutterCovariance(world, range, undefined, false), 0).meanPowers(),
  }));
  const total = sum(nodes.map(({ weight }) => weight));
  return {
    single: sum(nodes.map(({ weight, single }) => weight * single)) / total,
    left: (DIFFERENCE_GAIN * sum(nodes.map(({ weight, left }) => weight * left))) / total,
  };
}

/** Over the whole of a flight that manoeuvres. Null for a processor that is no canceller, or that learns its weights. */
export function expectedAttenuationDb(plan: Plan, name: ProcessorName): number | null {
  const plans = manoeuvres(plan.scenario.platform)
    ? sequence(FLIGHT_SAMPLES, (i) => sampledDwell(plan, i).plan)
    : [plan];
  const powersOf = perObject(({ world, settings }: Plan) => clutterPowers(world, settings, name));
  const parts = plans.map(powersOf);
  return attenuationDb(sum(parts.map(({ single }) => single)), sum(parts.map(({ left }) => left)));
}
