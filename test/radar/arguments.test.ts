import { expect, test } from "vitest";
import * as dpca from "../../src/index.js";
import { planOf, SMALL } from "../helpers/scenarios.js";

const plan = planOf(SMALL);

test.each([
  [() => dpca.requiredSnrDb(1.5, { pfa: 1e-6 }), /got 1.5; use a probability/],
  [() => dpca.requiredSnrDb(0.9, { pfa: 2 }), /pfa: got 2; use a probability/],
  [() => dpca.detectionProbability(NaN, { pfa: 1e-6 }), /got NaN/],
  [() => dpca.dopplerFilter({ window: "hanning" }), /"hanning"; use one of .*hann\b/],
  [() => dpca.cfar({}), /pfa: got nothing/],
  [() => dpca.cfar({ pfa: 1e-6, kind: "CA" }), /"CA"; use one of .*ca/],
  [() => dpca.cancelDpca({ lag: 2 }), /odd lag/],
  [() => dpca.cancelMti({ lag: -1 }), /lag: got -1/],
  [() => dpca.cancelMti({ beam: [1] }), /complex numbers/],
  [() => dpca.compress({ pulseWidth: 1e-6 }), /bandwidth/],
  [() => dpca.filterClutter("dcpa", plan.settings), /"dcpa"; use one of .*dpca/],
  [() => dpca.detect(plan), /settings/],
  [() => dpca.run(plan.scenario), /planScenario/],
  [() => dpca.predict(plan.scenario), /planScenario/],
  [() => dpca.run(plan, { source: [] }), /Observable/],
  [() => dpca.pulses(plan, { first: 2 }), /choose from 0 to 1/],
  [() => dpca.replay("flight"), /openRecording/],
])("%s is refused, with the fix", (call, message) => {
  expect(call).toThrow(dpca.InputError);
  expect(call).toThrow(message);
});
