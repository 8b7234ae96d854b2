import { from } from "rxjs";
import { expect, test } from "vitest";
import { compress, dopplerFilter, velocityAt } from "../../src/index.js";
import { radians } from "../../src/math/scalar.js";
import { Simulator } from "../../src/sim/echoes/simulator.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

test.each([-4, 3])("a dwell that points %d° ahead hears the ground at −v·sin(squint)·cos(depression)", (squintDeg) => {
  const plan = planOf({ targets: [], "radar.pulsesPerCpi": 64, "radar.rangeWindow": [14500, 15500] });
  const ahead = plan.world.dwellAt(0);
  const dwell = { ...ahead, prfHz: 6000, durationS: 64 / 6000, pointing: { ...ahead.pointing, squintDeg } };
  const simulator = new Simulator(plan.world.during(dwell), plan.settings);
  const source = from(simulator.pulses({ key: 0, dwell }));
  const [spectra] = collect(source.pipe(compress(plan.settings.waveform), dopplerFilter({ window: "blackman" })));
  expect(spectra.dwell).toMatchObject(dwell);

  let [moment, total] = [0, 0];
  spectra.channels[1].forEach((value, i) => {
    moment += value ** 2 * velocityAt(spectra.axes, Math.floor(i / 2 / spectra.axes.gates));
    total += value ** 2;
  });
  // A tenth of the main lobe's half width.
  expectWithin(moment / total, -176 * Math.sin(radians(squintDeg)) * Math.cos(radians(11.54)), 0.5);
});
