import { Command } from "commander";
import { type LoadedScenario, openScenario, overridesOf } from "../node/files/load-scenario.js";
import { FORCE_OPTION, requireRequirements } from "./flags.js";
import type { OutputOptions } from "./output.js";

export interface ScenarioOptions extends OutputOptions {
  set?: string[];
  seed?: string;
}

export const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function describedCommand(name: string, description: string, ...examples: string[]): Command {
  const heading = examples.length > 1 ? "Examples:" : "Example:";
  return new Command(name).description(description).addHelpText("after", `\n${[heading, ...examples].join("\n  ")}`);
}

export function withScenarioOptions(command: Command): Command {
  return command
    .option("--set <key=value>", "override a scenario key, such as radar.prf=5kHz; may be repeated", gather)
    .option("--seed <n>", "override the scenario's seed")
    .option("--json", "print one JSON document, and write files only with --out")
    .option("--out <dir>", "where to write results and the report (default: under dpca-out)")
    .option(...FORCE_OPTION);
}

/** A command on one scenario. Input errors from `act` gain the file's name and line. */
export function scenarioCommand<Options>(
  command: Command,
  act: (loaded: LoadedScenario, options: Options & ScenarioOptions, file: string) => Promise<void>,
): Command {
  return withScenarioOptions(command.argument("<file>", "a scenario file, or the name of a bundled scenario")).action(
    async (file: string, options: Options & ScenarioOptions) => {
      const loaded = openScenario(file, overridesOf(options));
      try {
        if (options.check) requireRequirements(loaded.scenario);
        await act(loaded, options, file);
      } catch (error) {
        throw loaded.locate(error);
      }
    },
  );
}
