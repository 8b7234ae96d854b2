import { Command } from "@commander-js/extra-typings";
import { type LoadedScenario, openScenario, overridesOf } from "../node/files/load-scenario.js";
import { FORCE_OPTION, requireRequirements } from "./flags.js";
import { type Outcome, Output, type OutputOptions } from "./output.js";

export type ScenarioOptions = OutputOptions & { set?: string[]; seed?: string };

/** A command's flags, as its action is given them. */
export type OptionsOf<Own extends { opts(): object }> = ReturnType<Own["opts"]>;

export const SCENARIO_ARGUMENT = ["<file>", "a scenario file, or the name of a bundled scenario"] as const;

export const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function describedCommand(name: string, description: string, ...examples: string[]): Command {
  const heading = examples.length > 1 ? "Examples:" : "Example:";
  return new Command(name).description(description).addHelpText("after", `\n${[heading, ...examples].join("\n  ")}`);
}

/** With the flags of every command that reads a scenario. */
export const scenarioCommand = (...about: Parameters<typeof describedCommand>): Command<[], ScenarioOptions> =>
  describedCommand(...about)
    .option("--set <key=value>", "override a scenario key, such as radar.prf=5kHz; may be repeated", gather)
    .option("--seed <n>", "override the scenario's seed")
    .option("--json", "print one JSON document, and write files only with --out")
    .option("--out <dir>", "where to write results and the report (default: under dpca-out)")
    .option(...FORCE_OPTION);

/** Input errors from `act` gain the file's name and line. */
export async function withScenario<Result>(
  file: string,
  options: ScenarioOptions,
  act: (loaded: LoadedScenario) => Result | Promise<Result>,
): Promise<Result> {
  const loaded = openScenario(file, overridesOf(options));
  try {
    if (options.check) requireRequirements(loaded.scenario);
    return await act(loaded);
  } catch (error) {
    throw loaded.locate(error);
  }
}

type Study<Options> = (loaded: LoadedScenario, options: Options, output: Output) => Outcome | Promise<Outcome>;

/** The action of a command on one scenario. `suffix` ends the name of its default folder. */
export function delivering<Options extends ScenarioOptions>(suffix: string, study: Study<Options>) {
  return (file: string, options: Options): Promise<void> =>
    withScenario(file, options, async (loaded) => {
      const output = new Output(options, file, suffix);
      output.deliver(await study(loaded, options, output));
    });
}
