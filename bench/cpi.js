// Times the built library on the reference scenario, from the seed to detections. The argument is JSON overrides.
import { detect, planScenario, pulses } from "dpca";
import { loadScenario } from "dpca/node";

const plan = planScenario(loadScenario("slow-movers", JSON.parse(process.argv[2])));
const times = Array.from({ length: 11 }, () => {
  const start = performance.now();
  pulses(plan).pipe(detect(plan.settings)).subscribe();
  return (performance.now() - start) / plan.scenario.radar.cpis;
});
console.log(times.slice(2).sort((a, b) => a - b)[4]);
