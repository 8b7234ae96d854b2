import { map } from "rxjs";
import { expect, test } from "vitest";
import * as dpca from "../../src/index.js";
import { collect } from "../../src/support/drain.js";
import { planOf, SMALL } from "../helpers/scenarios.js";

const plan = planOf(SMALL);
const piped = (...operators) => collect(dpca.pulses(plan).pipe(...operators));
const runChanged = (change) => dpca.run(plan, { source: dpca.pulses(plan).pipe(map(change)) });
const withSamples = (change) => (pulse) => ({ ...pulse, channels: pulse.channels.map(change) });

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
  [() => dpca.run(plan, dpca.pulses(plan)), /got a stream; .*any of {source/],
  [() => dpca.run(plan, { pulses: dpca.pulses(plan) }), /did you mean `source`/],
  [() => dpca.run(plan, { onCpi: 1 }), /onCpi: got 1/],
  [() => dpca.pulses(plan, { first: 0, last: 1 }), /did you mean `count`/],
  [() => dpca.predict(plan, [1, 2]), /velocities/],
  [() => dpca.cancelMti(2), /an object with any of {lag, beam/],
  [() => dpca.velocityAt(plan.settings, 3), /`axes` of a map/],
  [() => piped(dpca.cfar({ pfa: 1e-6 })), /dopplerFilter/],
  [() => piped(dpca.dopplerFilter(), dpca.cluster()), /`cfar` before it/],
  [() => runChanged((pulse) => pulse.channels), /pulses here/],
  [() => runChanged(withSamples((samples) => samples.with(40, NaN))), /CPI 0 holds a sample that is NaN/],
  [() => runChanged(withSamples((samples) => samples.slice(0, 450))), /too few for their/],
  [() => runChanged((pulse) => ({ ...pulse, channels: Array(4).fill(pulse.channels[0]) })), /4 channels/],
  [() => piped(dpca.compress(plan.settings.waveform), dpca.detect(plan.settings)), /compressed already/],
  [() => dpca.replay("flight"), /openRecording/],
])("%s is refused, with the fix", (call, message) => {
  expect(call).toThrow(dpca.InputError);
  expect(call).toThrow(message);
});
