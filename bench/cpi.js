// Milliseconds for each CPI of a warm run, from the seed to placed detections, with the build that this file is in. It is
// the mean over the quickest block of CPIs. The argument is JSON overrides of the reference scenario.
import { existsSync } from "node:fs";
import { URL } from "node:url";
import { detect, planScenario, pulses } from "dpca";
import { loadScenario } from "dpca/node";

// V8 is still compiling through the first two hundred CPIs or so. baseline.py is given the same limits.
const BLOCKS = 120;
const MOST_MS = 6000;

const scenario = loadScenario("slow-movers", JSON.parse(process.argv[2]));
const count = scenario.radar.cpis;

/** What `dpca run` does with each CPI. Before it had spans, that was `detect`, which KEEP_MAPS also asks for. */
async function blockOf() {
  const spans = new URL("../dist/lib/studies/run/spans.js", import.meta.url);
  if (existsSync(spans) && !process.env.KEEP_MAPS) {
    const { detectSpan } = await import(spans.href);
    return () => detectSpan({ scenario, first: 0, count });
  }
  const plan = planScenario(scenario);
  return () => pulses(plan).pipe(detect(plan.settings)).subscribe();
}

const block = await blockOf();
const began = performance.now();
let least = Infinity;
for (let round = 0; round < BLOCKS && performance.now() - began < MOST_MS; round++) {
  const start = performance.now();
  block();
  least = Math.min(least, performance.now() - start);
}
console.log(least / count);
