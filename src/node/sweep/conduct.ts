import type { SweepGrid } from "../../studies/sweep/grid.js";
import { addTallies, type Tally } from "../../studies/sweep/trials.js";
import { Progress } from "../terminal.js";
import { digestOf, type Entry, openJournal } from "./journal.js";
import type { Executor } from "./pool.js";

/** Trials in a job: few enough that a kill loses little, and enough to outweigh sending it. */
const JOB_TRIALS = 20;

/** Runs whatever the journal does not already hold, and returns each point's totals. */
export async function conductSweep(
  grid: SweepGrid,
  executor: Executor,
  journal?: { path: string; restart: boolean },
): Promise<Tally[]> {
  const { points, trials } = grid;
  const jobsPerPoint = Math.ceil(trials / JOB_TRIALS);
  const countAt = (first: number): number => Math.min(JOB_TRIALS, trials - first);
  const isDone = new Uint8Array(points.length * jobsPerPoint);
  const totals: Tally[] = [];
  let saved = 0;
  const accept = ({ point, first, count, tally }: Entry): void => {
    const job = point * jobsPerPoint + first / JOB_TRIALS;
    if (count !== countAt(first) || isDone[job] !== 0) return;
    isDone[job] = 1;
    totals[point] = addTallies(totals[point], tally);
    saved += count;
  };
  const append = journal && (await openJournal(journal.path, grid, journal.restart, accept));
  if (saved > 0) process.stderr.write(`Resuming with ${saved} of ${points.length * trials} trials saved.\n`);

  const progress = new Progress(points.length * trials, "trials", saved);
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < isDone.length) {
      const job = next;
      next++;
      if (isDone[job]) continue;
      const point = Math.floor(job / jobsPerPoint);
      const first = JOB_TRIALS * (job % jobsPerPoint);
      const data = { scenario: points[point].scenario, first, count: countAt(first) };
      const tally = await executor.run(data, digestOf([point, data]));
      const entry = { point, first, count: data.count, tally };
      append?.(entry);
      accept(entry);
      progress.advance(entry.count);
    }
  };
  try {
    await Promise.all(Array.from({ length: executor.width }, work));
  } finally {
    next = isDone.length;
    progress.stop();
  }
  return totals;
}
