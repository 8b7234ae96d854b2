import { pMapIterable } from "p-map";
import { echoBytes } from "../../scenario/limits.js";
import { changesAlong, type Plan } from "../../sim/plan/plan.js";
import { type CpiFindings, type Span, spanDetector, SpanScorer } from "../../studies/run/spans.js";
import type { RunResult } from "../../studies/run/process.js";
import { withMeasurements } from "../../studies/run/run.js";
import { onCores } from "./pool.js";

/** Work is counted in the bytes of spectra that it makes. A core makes about 200 MB of them in a second. */
const WORK = { ofJob: 40e6, worthThread: 200e6 };

/** A flight that changes as it goes plans or surveys its dwells afresh, which makes them about this many times the work. */
const CHANGING_WORK = 10;

const workOfCpi = (plan: Plan): number => echoBytes(plan.scenario) * (changesAlong(plan) ? CHANGING_WORK : 1);

/** The cores that a run has enough work for, since each must solve the antenna and warm up. */
export const coresWorthUsing = (plan: Plan): number =>
  Math.max(1, Math.floor((plan.scenario.radar.cpis * workOfCpi(plan)) / WORK.worthThread));

/** Divides CPIs among lanes. No span is more than a lane's share of what is left, so the lanes finish together. */
export function spansOf(cpis: number, longest: number, lanes: number): Span[] {
  const spans: Span[] = [];
  let first = 0;
  while (first < cpis) {
    const share = Math.ceil((cpis - first) / lanes);
    const count = Math.min(longest, share);
    spans.push({ first, count });
    first += count;
  }
  return spans;
}

/** `run`, with the same result to the byte. `onCpis` is told how many more are done. */
export async function runOnCores(plan: Plan, cores: number, onCpis: (count: number) => void): Promise<RunResult> {
  const { scenario } = plan;
  const longest = Math.max(1, Math.round(WORK.ofJob / workOfCpi(plan)));
  const scorer = new SpanScorer(plan);
  await using executor = await onCores("detectSpan", cores, spanDetector(plan));
  const spans = spansOf(scenario.radar.cpis, longest, executor.width);
  const detect = (span: Span, job: number): Promise<CpiFindings[]> => executor.run({ scenario, ...span }, `${job}`);
  // The scorer is given the spans in order, whichever is done first.
  for await (const span of pMapIterable(spans, detect, { concurrency: executor.width, backpressure: Infinity })) {
    span.forEach((findings) => scorer.add(findings));
    onCpis(span.length);
  }
  return withMeasurements(plan, scorer.result());
}
