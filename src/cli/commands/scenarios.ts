import { readScenarioFile } from "../../formats/scenario-file.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { describedCommand } from "../command.js";
import { Output } from "../output.js";
import type { Scenario } from "../../scenario/scenario.js";

export const scenariosCommand = describedCommand("scenarios", "list the bundled scenarios", "dpca scenarios")
  .option("--json", "print one JSON document")
  .action((options) => {
    const scenarios = Object.entries(BUNDLED_SCENARIOS).map(([name, text]) => {
      const { sweep, radar, antenna, name: title = name } = readScenarioFile(text).data as Scenario;
      const solved = radar ? "run" : "antenna";
      const withoutSweep = antenna.metal ? "feed" : solved;
      return { name, title, command: `dpca ${sweep ? "sweep" : withoutSweep} ${name}` };
    });
    const width = Math.max(...scenarios.map(({ command }) => command.length));
    const lines = scenarios.map(({ command, title }) => `${command.padEnd(width)}   ${title}`).sort();
    new Output(options).deliver({
      result: { scenarios },
      summary: [lines.join("\n"), "Copy one to edit with: dpca init my.yaml --from NAME"],
    });
  });
