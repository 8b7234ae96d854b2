import { withWorkspace } from "../../math/kernels/select.js";
import { sequence } from "../../math/scalar.js";
import { detectEach } from "../../radar/detect.js";
import { unfoldByStagger } from "../../radar/estimation/unfold.js";
import type { Calibration } from "../../radar/stream/dwell.js";
import type { Scenario } from "../../scenario/scenario.js";
import { dwellOf, type Plan, planScenario } from "../../sim/plan/plan.js";
import { pump } from "../../support/drain.js";
import { type Findings, findingsOf, RunLog, type RunResult } from "./process.js";

/** Consecutive CPIs of a run. Each has its own random streams, so any thread finds the same in them. */
export interface Span {
  first: number;
  count: number;
}

export interface SpanJob extends Span {
  scenario: Scenario;
}

/** What one CPI held, as plain data. A dwell is not that, so only its calibration is here. */
export interface CpiFindings {
  maps: Findings[];
  calibration?: Calibration;
}

/** Simulates and searches any one CPI of a plan. It keeps no map, so each CPI has the memory of the last. */
function finderFor(plan: Plan): (cpi: number) => CpiFindings {
  const detect = pump(detectEach(plan.settings));
  const spare: Float32Array[] = [];
  return (cpi) =>
    withWorkspace((workspace) => {
      const maps = detect(plan.planAt(cpi).simulator.pulses({ key: cpi, dwell: dwellOf(plan, cpi), workspace }));
      return {
        maps: maps.map((map) => ({ ...findingsOf(map), dwell: undefined })),
        calibration: maps[0].dwell?.calibration,
      };
    }, spare);
}

/** A task that detects spans of one run, and so plans it only once. `plan` is given where it has been made already. */
export function spanDetector(plan?: Plan): (job: SpanJob) => CpiFindings[] {
  let find = plan && finderFor(plan);
  return ({ scenario, first, count }) =>
    sequence(count, (i) => (find ??= finderFor(planScenario(scenario)))(first + i));
}

/** Detects and scores a plan's own pulses, for a caller who has no use for the maps. */
export function processPlan(plan: Plan): RunResult {
  const find = finderFor(plan);
  const scorer = new SpanScorer(plan);
  for (let cpi = 0; cpi < plan.scenario.radar.cpis; cpi++) scorer.add(find(cpi));
  return scorer.result();
}

/** Does the part of a run that must see the CPIs in order: unfolding, tracking and scoring. */
export class SpanScorer {
  private readonly log: RunLog;
  private readonly unfold = pump(unfoldByStagger<Findings>());

  constructor(private readonly plan: Plan) {
    this.log = new RunLog(plan, true);
  }

  add({ maps, calibration }: CpiFindings): void {
    const { plan } = this;
    const [{ cpi }] = maps;
    const dwell = { ...plan.planAt(cpi).simulator.announce(dwellOf(plan, cpi)), calibration };
    this.log.add(this.unfold([maps.map((each) => ({ ...each, dwell }))]));
  }

  result(): RunResult {
    return this.log.result();
  }
}
