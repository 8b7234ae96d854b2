import { checkWeights, outputCount, type PulseFilter } from "../../radar/stream/taps.js";
import { isBuiltIn } from "../../radar/clutter-filter/processors.js";
import type { Extensions, RadarSettings } from "../../radar/stream/settings.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";
import { demand, demandOptions, demandWhole } from "../../support/arguments.js";

/** A checked copy, so that later changes to the caller's object do not reach the plan. Undefined if it adds nothing. */
export function checkedExtensions(extensions: Extensions): Extensions | undefined {
  demandOptions(extensions, ["processors", "detector"]);
  const { processors = {}, detector } = extensions;
  demand(typeof processors === "object", "processors", processors, "an object by name, such as {mine: {filter}}");
  const isDetector = detector === undefined || typeof detector === "function";
  demand(isDetector, "detector", detector, "a function from a map to its thresholds");
  const entries = Object.entries(processors).map(([name, own]) => {
    const isFree = !isBuiltIn(name) && name !== "optimum" && /^\p{L}/u.test(name);
    demand(isFree, "a processor's name", name, "one that starts with a letter, and that no built-in processor has");
    const given = [own?.filter, own?.operator].filter((part) => part !== undefined);
    if (given.length !== 1 || typeof given[0] !== "function")
      throw new InputError(`the processor "${name}" must have one function, as \`filter\` or as \`operator\``);
    demandOptions(own, ["filter", "operator", "plain"]);
    return [name, { ...own }];
  });
  return entries.length > 0 || detector ? { processors: Object.fromEntries(entries), detector } : undefined;
}

/** The scenario with a built-in processor in place of each of the user's, so that the antenna is wired for them too. */
export function withStandIns(scenario: RadarScenario, extensions?: Extensions): RadarScenario {
  const standIns = Object.values(extensions?.processors ?? {}).map(({ plain }) => (plain ? "doppler" : "dpca"));
  const processors = [...scenario.processing.processors, ...standIns];
  return { ...scenario, processing: { ...scenario.processing, processors } };
}

function checkFilter(name: string, filter: PulseFilter, settings: RadarSettings): void {
  const about = (part: string): string => `in the filter "${name}", ${part}`;
  const [taps] = filter?.streams ?? [];
  if (filter?.streams?.length !== 1 || !(taps?.length > 0))
    throw new InputError(
      about("`streams` must hold one list of taps, such as [[{offset: 0, channel: 0, weight: {re: 1, im: 0}}]]"),
    );
  demandWhole(about("step"), filter.step ?? null, 1);
  for (const { offset, channel } of taps) {
    demandWhole(about("an offset"), offset ?? null, 0);
    demandWhole(about("a channel"), channel ?? null, 0, settings.steering.length - 1);
  }
  const weights = taps.map(({ weight }) => weight);
  checkWeights(about("the list of weights"), weights);
  const takesTurns = taps.some(({ channel }) => settings.steering[channel].length > 1);
  const evenStep = "an even number, so that each tap keeps to one of the alternating states";
  demand(!takesTurns || filter.step % 2 === 0, about("step"), filter.step, evenStep);
  if (outputCount(filter, settings.pulsesPerCpi) >= 2) return;
  const reason = `the taps leave under two outputs of ${settings.pulsesPerCpi} pulses; shorten it or raise radar.pulsesPerCpi`;
  throw new InputError(about(reason));
}

/** Refuses a linear filter that these settings cannot run. */
export function checkOwnFilters(settings: RadarSettings): void {
  for (const [name, { filter }] of Object.entries(settings.extensions?.processors ?? {}))
    if (filter) checkFilter(name, filter(settings), settings);
}
