import { map, of } from "rxjs";
import { expect, test } from "vitest";
import { cluster, detect, pulses, run } from "../../src/index.js";
import { sum } from "../../src/math/scalar.js";
import { collect } from "../../src/support/drain.js";
import { planOf, SMALL } from "../helpers/scenarios.js";

const plan = planOf({ ...SMALL, "radar.cpis": 3, "processing.processors": ["doppler", "dpca", "stap"] });

/** All that can be read of a CPI's maps, with what they work out only when asked. */
const readingOf = ({ maps }) =>
  maps.map((each) => ({
    power: sum(each.power),
    hits: each.hits,
    detections: each.detections,
    cells: [7, 2000, 4001].map((cell) => [each.background(cell), each.significance(cell)]),
    clusteredAgain: collect(of(each).pipe(cluster()))[0].detections,
  }));

const atOnce = collect(pulses(plan).pipe(detect(plan.settings), map(readingOf)));

test("maps that are kept read the same after later CPIs, and after another run", () => {
  const kept = collect(pulses(plan).pipe(detect(plan.settings)));
  run(planOf({ ...SMALL, seed: 2 }));
  expect(kept.map(readingOf)).toEqual(atOnce);
});

test("a source may send every pulse in the same buffers", () => {
  let buffers;
  const inOneBuffer = (pulse) => {
    buffers ??= pulse.channels.map((samples) => samples.slice());
    pulse.channels.forEach((samples, channel) => buffers[channel].set(samples));
    return { ...pulse, channels: buffers };
  };
  expect(collect(pulses(plan).pipe(map(inOneBuffer), detect(plan.settings), map(readingOf)))).toEqual(atOnce);
});
