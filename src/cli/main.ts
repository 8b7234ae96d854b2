import { type Command, CommanderError } from "@commander-js/extra-typings";
import { VERSION } from "../generated/bundled.js";
import { InputError } from "../support/input-error.js";
import { describedCommand } from "./command.js";
import { antennaCommand } from "./commands/antenna.js";
import { runCommand } from "./commands/run.js";
import { protectInputs } from "../node/files/inputs.js";
import { print, watchStandardOutput } from "../node/standard-output.js";
import { printable } from "../node/terminal.js";
import { designCommand } from "./commands/design.js";
import { feedCommand } from "./commands/feed.js";
import { predictCommand } from "./commands/predict.js";
import { patternCommand } from "./commands/pattern.js";
import { replayCommand } from "./commands/replay.js";
import { sweepCommand } from "./commands/sweep.js";
import { workerCommand } from "./commands/worker.js";
import { labCommand } from "./commands/lab.js";
import { initCommand } from "./commands/init.js";
import { scenariosCommand } from "./commands/scenarios.js";
import { compareCommand } from "./commands/compare.js";

/** Exit codes. */
const FAILURE = 1;
const BAD_INPUT = 2;

const COMMANDS = [
  runCommand,
  antennaCommand,
  feedCommand,
  predictCommand,
  compareCommand,
  designCommand,
  replayCommand,
  patternCommand,
  sweepCommand,
  workerCommand,
  labCommand,
  initCommand,
  scenariosCommand,
];

function wholeProgram(): Command {
  const program = describedCommand(
    "dpca",
    "Radar clutter cancellation with one dual-mode reflector.",
    "dpca run slow-movers",
  )
    .version(VERSION)
    .configureOutput({ writeOut: print })
    .exitOverride();
  for (const command of COMMANDS) program.addCommand(command.configureOutput({ writeOut: print }).exitOverride());
  return program;
}

/** Carries out a command line, which starts with the first argument after `dpca`. */
export async function main(args: string[]): Promise<void> {
  watchStandardOutput();
  protectInputs();
  try {
    await wholeProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    else {
      const { message, stack = message } = error as Error;
      // A client that is still retrying must not keep a failed command alive.
      process.stderr.write(`error: ${printable(process.env.DPCA_DEBUG ? stack : message)}\n`, () =>
        process.exit(error instanceof InputError ? BAD_INPUT : FAILURE),
      );
    }
  }
}
