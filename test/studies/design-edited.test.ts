import { expect, test } from "vitest";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { designRadar } from "../../src/studies/design/radar.js";

const BOUNDS = { prf: [4000, 4000], lags: [1] };
const edited = (section, changes) => {
  const scenario = loadScenario("slow-movers");
  return { ...scenario, [section]: { ...scenario[section], ...changes } };
};

test.each([
  ["radar", { prf: -1 }],
  ["dpca", { mix: NaN }],
  ["dpca", { lag: 0 }],
])("a search does not need the scenario's own %s setting %o to work", (section, changes) => {
  const { best, baseline } = designRadar(edited(section, changes), BOUNDS);
  expect(baseline).toBeNull();
  expect(best.mix).toBe(designRadar(loadScenario("slow-movers"), BOUNDS).best.mix);
});

test("a bad value that the search would keep is refused by name", () => {
  expect(() => designRadar(edited("platform", { speed: "fast" }), BOUNDS)).toThrow(/platform\.speed/);
});
