// Milliseconds for each CPI of a warm `run`, from the seed to scored detections, with the build that this file is in.
// The argument is JSON overrides of the reference scenario.
import { planScenario, run } from "dpca";
import { loadScenario } from "dpca/node";

const overrides = JSON.parse(process.argv[2]);
const cpis = overrides["radar.cpis"];
/** A run also measures its first few CPIs, so two runs are timed that differ only in their length. */
const SHORT = 4;
const ROUNDS = 7;

const plans = [SHORT, SHORT + cpis].map((count) =>
  planScenario(loadScenario("slow-movers", { ...overrides, "radar.cpis": count })),
);
const least = plans.map(() => Infinity);
for (let round = 0; round < ROUNDS; round++) {
  plans.forEach((plan, i) => {
    const start = performance.now();
    run(plan);
    least[i] = Math.min(least[i], performance.now() - start);
  });
}
console.log((least[1] - least[0]) / cpis);
