import { describedCommand } from "../command.js";
import { workerCount, WORKERS_OPTION } from "../flags.js";
import { serveQueue } from "../../node/sweep/worker.js";

export const workerCommand = describedCommand(
  "worker",
  "run trials for sweeps on other machines",
  "dpca worker --queue redis://localhost:6379",
)
  .requiredOption("--queue <url>", "the Redis server that the sweep uses")
  .option(...WORKERS_OPTION)
  .action(async (options) => {
    const address = await serveQueue(options.queue, workerCount(options.workers));
    process.stderr.write(`Taking trials from ${address}. Press Ctrl-C to stop.\n`);
  });
