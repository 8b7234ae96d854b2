// A worker of its own, because the code that draws a report would slow the start of every other.
import { replay } from "../studies/replay/replay.js";
import { runReport } from "../report/pages/run.js";
import { ShownCpi } from "../report/views/snapshot.js";
import { pulses } from "../sim/plan/pulses.js";
import { processPulses } from "../studies/run/process.js";
import { withMeasurements } from "../studies/run/run.js";
import type { Input, Inputs } from "./engine/input.js";
import { serve } from "./engine/serve.js";

const REPORT_TASKS = {
  /** The page that `dpca run` or `dpca replay` writes. */
  report(input: Input, inputs: Inputs): string {
    const { plan, recording } = inputs.solve(input);
    const cpi = new ShownCpi(plan, !recording);
    const hooks = cpi.watching({ source: recording?.pulses() ?? pulses(plan) });
    const result = recording ? replay(recording, hooks) : withMeasurements(plan, processPulses(plan, hooks));
    return runReport(plan, result, cpi.shown, input.recording ?? "The lab");
  },
};

export type ReportTasks = typeof REPORT_TASKS;

serve(REPORT_TASKS);
