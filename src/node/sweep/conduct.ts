import pMap from "p-map";
import { batchesOf } from "../../studies/sweep/batches.js";
import type { SweepGrid } from "../../studies/sweep/grid.js";
import { addTallies, type Tally } from "../../studies/sweep/tally.js";
import type { TrialJob } from "../../studies/sweep/trials.js";
import { Progress } from "../terminal.js";
import type { Executor } from "../threads/pool.js";
import { digestOf, type Entry, openJournal } from "./journal.js";

/** Jobs to have for each that is in hand, so that all finish at about the same time. */
const JOBS_PER_LANE = 3;

/** Trials at each point of a job: few enough that a kill loses little, and enough to outweigh sending it. */
const JOB_TRIALS = 20;

/** Runs whatever the journal does not already hold, and returns each point's totals. */
export async function conductSweep(
  grid: SweepGrid,
  executor: Executor<TrialJob, Tally[]>,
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

  using progress = new Progress("trials", points.length * trials, saved);
  const batches = batchesOf(grid, (JOBS_PER_LANE * executor.width) / jobsPerPoint);
  const work = async (job: number): Promise<void> => {
    const { places, isShared } = batches[Math.floor(job / jobsPerPoint)];
    const part = job % jobsPerPoint;
    const wanted = places.filter((point) => !isDone[point * jobsPerPoint + part]);
    if (wanted.length === 0) return;
    const first = JOB_TRIALS * part;
    const count = countAt(first);
    const data = { scenarios: wanted.map((point) => points[point].scenario), first, count, isShared };
    const tallies = await executor.run(data, digestOf([wanted, data]));
    wanted.forEach((point, i) => {
      const entry = { point, first, count, tally: tallies[i] };
      append?.(entry);
      accept(entry);
    });
    progress.advance(wanted.length * count);
  };
  await pMap(Array(batches.length * jobsPerPoint).keys(), work, { concurrency: executor.width });
  return totals;
}
