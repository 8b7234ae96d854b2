import { expect, test } from "vitest";
import { predict } from "../../src/index.js";
import { predictionVerdict } from "../../src/report/words/prediction.js";
import { expectWithin, planOf, SMALL } from "../helpers/scenarios.js";

const predicted = (overrides) =>
  predict(planOf({ ...SMALL, "processing.processors": ["dpca"], targets: [], ...overrides }));

test.each([{}, { "radar.prf": null, "radar.stagger": [4000, 4600] }])(
  "typical ground is even ground, and the brightest tenth is even ground with γ raised: %j",
  (keys) => {
    const patchy = predicted({ ...keys, "clutter.fields": { size: "2 km" } });
    // A tenth of all the ground is 0.1/0.86 of what is lit, which lies 1.194 standard deviations up.
    expectWithin(patchy.brightestTenthDb, 1.194 * 5, 0.2);
    const [typical, bright] = [0, patchy.brightestTenthDb].map(
      (riseDb) => predicted({ ...keys, "clutter.gammaDb": -12 + riseDb }).processors.dpca,
    );
    const { dpca } = patchy.processors;
    expectWithin(dpca.slowestDetectedMps, typical.slowestDetectedMps, 0.01);
    expectWithin(dpca.brightestTenth.slowestDetectedMps, bright.slowestDetectedMps, 0.01);
    dpca.brightestTenth.sinrLossDb.forEach((lossDb, i) => expectWithin(lossDb, bright.sinrLossDb[i], 0.01));
    expect(bright.slowestDetectedMps).toBeGreaterThan(typical.slowestDetectedMps);
    expect(predictionVerdict(patchy)).toMatch(/typical ground; on the brightest tenth it needs \d/);
  },
);

test("even ground has no brightest tenth", () => expect(JSON.stringify(predicted({}))).not.toMatch(/brightest/));
