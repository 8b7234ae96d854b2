import { fitFeed } from "../../src/antenna/feeds/fit.js";
import { solvedFeed } from "../../src/antenna/feeds/solved.js";
import { SOLVED_FEEDS } from "../../src/antenna/feeds/solved-tables.js";
import { peakPower } from "../../src/antenna/patterns/sampled-pattern.js";
import { sampleMode } from "../../src/formats/patterns/regular-grid.js";
import { analyseAntenna, planScenario } from "../../src/index.js";
import { toDb } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { expectedAttenuationDb } from "../../src/studies/theory/attenuation.js";

// The solved presets' figures, for the tests and the validation page alike.

export const preset = (name) => ({ model: "preset", name });

function patternOf(name, port, frequency = SOLVED_FEEDS[name].designHz) {
  const { modes } = solvedFeed(SOLVED_FEEDS[name], frequency, { te11: 0, te21: Math.PI / 4 });
  return sampleMode(modes[port], frequency);
}

export const peakDbi = (name, port) => toDb(peakPower(patternOf(name, port).samples));
export const c2Of = (name) => fitFeed(patternOf(name, 0)).c2;
export const worstReflectionDb = (name) => Math.max(...SOLVED_FEEDS[name].ports[0].reflectionDb);

/** The prototype dish, with this feed alone. */
export const onPrototype = (feed, frequency) =>
  analyseAntenna(
    loadScenario("prototype", { frequency, "antenna.case": "I", "antenna.te21": null, "antenna.feed": feed }),
  );

export function radarWith(scenario, overrides) {
  const plan = planScenario(loadScenario(scenario, overrides));
  return { ...plan.design, attenuationDb: expectedAttenuationDb(plan, "dpca") };
}
