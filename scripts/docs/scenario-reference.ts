import { SCENARIO_LIMITS } from "../../src/formats/text.js";
import { PATTERN_LIMITS } from "../../src/formats/patterns/lines.js";
import { METADATA_LIMIT_BYTES } from "../../src/formats/sigmf/metadata.js";
import { alternatives, describeNode, type SchemaNode, schemaTree } from "../../src/scenario/reading/json-schema.js";
import { LIMITS } from "../../src/scenario/limits.js";
import { UNITS } from "../../src/scenario/reading/units.js";
import { MOST_POINTS } from "../../src/studies/sweep/grid.js";
import { table } from "./markdown.js";

const sectionsIn = (node: SchemaNode): SchemaNode[] =>
  alternatives(node.items ?? node).filter((option) => option.properties);

/** A table of a section's plain keys, then its subsections. */
function describeSection(path: string, node: SchemaNode, description = ""): string[] {
  const model = node.properties?.model?.const;
  const heading = path && `${path.includes(".") ? "###" : "##"} \`${path}\`${model ? ` with \`model: ${model}\`` : ""}`;
  const about = node.properties?.model?.description ?? description;
  if (model === "table") return [heading, about];
  const entries = Object.entries(node.properties ?? {}).filter(([key]) => key !== "model");
  const rows = entries
    .filter(([, child]) => sectionsIn(child).length === 0)
    .map(([key, child]) => {
      const fallback =
        child.default === undefined
          ? node.required?.includes(key)
            ? "required"
            : ""
          : `\`${JSON.stringify(child.default).replaceAll('"', "")}\``;
      return [`\`${key}\``, describeNode(child), fallback, child.description ?? ""];
    });
  const nested = entries.flatMap(([key, child]) =>
    sectionsIn(child).flatMap((section) =>
      describeSection(`${path}${path && "."}${key}${child.items ? "[]" : ""}`, section, child.description),
    ),
  );
  return [heading, about, rows.length > 0 ? table([["Key", "Values", "Default", "Meaning"], ...rows]) : "", ...nested];
}

const count = (value: number): string => value.toLocaleString("en-GB");
const megabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;

export const scenarioReference = `# Scenario reference

A scenario is YAML or JSON. An antenna file is one with only \`frequency\` and \`antenna\`. \`npm run docs\` writes this page
and \`scenario.schema.json\` from the schema that checks the files.

Bare numbers are SI, angles are degrees, and keys in decibels say so. Text may carry a unit:

${table([
  ["Quantity", "Units"],
  ...Object.entries(UNITS).map(([kind, units]) => [
    kind,
    Object.keys(units)
      .map((unit) => `\`${unit}\``)
      .join(", "),
  ]),
])}

Names, choices and units may be in any letter case, with \`center\` for \`centre\`, \`µs\` for \`us\` and \`°\` for \`deg\`. Files may be
UTF-8, UTF-16 or Windows-1252, with any line ends. A key with no value, or \`null\`, counts as absent. An unknown key, a duplicate
key, a decimal comma and \`mHz\` are errors.

## Limits

What is past a limit is refused before any work starts. The command line also compares its estimate of memory with the
machine's, a container's and \`ulimit\`'s.

${table([
  ["What", "Limit"],
  ["Scenario file", megabytes(SCENARIO_LIMITS.bytes)],
  ["YAML nesting; alias expansions", `${SCENARIO_LIMITS.depth} levels; ${count(SCENARIO_LIMITS.aliases)}`],
  ["Pattern file", `${megabytes(PATTERN_LIMITS.bytes)} and ${count(PATTERN_LIMITS.samples)} samples`],
  ["Recording", `No limit on data; ${megabytes(METADATA_LIMIT_BYTES)} of metadata`],
  ["Dish", `${LIMITS.dishWavelengths.map(count).join(" to ")} wavelengths across`],
  [
    "Samples in a pulse; in a CPI, over all channels",
    `${count(LIMITS.samplesPerPulse)}; ${count(LIMITS.samplesPerCpi)}`,
  ],
  ["Estimated memory", `${LIMITS.memoryBytes / 2 ** 30} GB`],
  ["Targets", count(schemaTree().properties?.targets.maxItems ?? 0)],
  ["False alarms expected in one run", count(LIMITS.falseAlarms)],
  ["Sweep points", count(MOST_POINTS)],
])}

## Top level

${describeSection("", schemaTree()).filter(Boolean).join("\n\n")}
`;
