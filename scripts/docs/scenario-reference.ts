import { SCENARIO_LIMITS } from "../../src/formats/text.js";
import { PATTERN_LIMITS } from "../../src/formats/patterns/lines.js";
import { METADATA_LIMIT_BYTES } from "../../src/formats/sigmf/metadata.js";
import {
  alternatives,
  describeNode,
  type SchemaNode,
  schemaTree,
  standInFor,
} from "../../src/scenario/reading/json-schema.js";
import { LIMITS } from "../../src/scenario/limits.js";
import { type Kind, UNITS, unitsOf } from "../../src/scenario/quantities/units.js";
import { MOST_POINTS } from "../../src/studies/sweep/grid.js";
import { table } from "./markdown.js";

const sectionsIn = (node: SchemaNode): SchemaNode[] =>
  alternatives(node.items ?? node).filter((option) => option.properties);

function defaultOf(section: SchemaNode, key: string, node: SchemaNode): string {
  if (node.default !== undefined) return `\`${JSON.stringify(node.default).replaceAll('"', "")}\``;
  if (!section.required?.includes(key)) return "";
  const standIn = standInFor(section, key);
  return standIn ? `required, or \`${standIn}\`` : "required";
}

/** A table of a section's plain keys, then its subsections. */
function describeSection(path: string, node: SchemaNode, description = ""): string[] {
  const model = node.properties?.model?.const;
  const heading = path && `${path.includes(".") ? "###" : "##"} \`${path}\`${model ? ` with \`model: ${model}\`` : ""}`;
  const about = node.properties?.model?.description ?? description;
  if (model === "table") return [heading, about];
  const entries = Object.entries(node.properties ?? {}).filter(([key]) => key !== "model");
  const rows = entries
    .filter(([, child]) => sectionsIn(child).length === 0)
    .map(([key, child]) => [`\`${key}\``, describeNode(child), defaultOf(node, key, child), child.description ?? ""]);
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
  ...(Object.keys(UNITS) as Kind[]).map((kind) => [
    kind,
    unitsOf(kind)
      .map((unit) => `\`${unit}\``)
      .join(", "),
  ]),
])}

Names, choices and units may be in any letter case, with \`center\` for \`centre\`, \`µs\` for \`us\` and \`°\` for \`deg\`. Case matters
where it changes the unit: \`mW\` is not \`MW\`, \`NM\` is nautical miles, and \`mw\`, \`nm\` and \`mHz\` are errors. A length may be a
flight level: \`FL350\` is 35,000 ft, and as an \`altitude\` it is the height above the ground. A sweep may list powers in \`dBm\` or
\`dBW\`, but a range of them is refused, because its steps are even in watts.

| Also read | Examples |
| --- | --- |
| Units in words | \`3 kilometres\`, \`10 microseconds\`, \`340 knots\` |
| Degrees, minutes and seconds | \`1°30'\`, \`52°06′30″\`, \`52d06m30s\`, \`20 arcmin\` |
| A latitude or a longitude | \`52.1° N\`, \`97.6 W\`, \`S 33 52.5\`, \`52:06:30 north\` |
| The origin's \`heading\` | \`NE\`, \`south-west\`, \`045°T\` |
| A share of a wavelength, and a plain number as a percentage | \`λ/2\`, \`90%\` |

An unknown key, a duplicate key and a decimal comma are errors.

## Empty and absent

| Written | Means |
| --- | --- |
| \`clutter:\` with nothing under it, or \`clutter: {}\` | The section's defaults: here, default ground. So too for any section that needs no key |
| \`clutter: null\`, \`--set clutter=null\`, or no such line | Absent: here, no ground |
| Any other key with no value, or \`null\` | Absent, so it takes its default |

Text such as an \`id\` or a \`name\` stays as typed, so \`007\`, \`1.10\` and \`true\` need no quotes. In an override, a plain whole
number is an index if the list has that item, and otherwise an \`id\`; \`targets.007\` is always an \`id\`.

## Alternative keys

| Key | Stands for | Conversion |
| --- | --- | --- |
| \`wavelength\` | \`frequency\` | c / wavelength |
| \`radar.pri\` | \`radar.prf\` | 1 / pri |
| \`radar.dutyCycle\` | \`radar.pulseWidth\` | dutyCycle / prf, or over the first PRF of a stagger |
| \`rcs\`, in a target, a scatterer or \`prediction\` | \`rcsDbsm\` | 10 log₁₀(rcs / 1 m²) |

A file may give only one key of a pair, and a key merged in with YAML's \`<<\` counts as given. An override, a sweep's axis or a
lab control that sets one key replaces the file's other; \`null\` removes only the key that it names. Each key takes its own
units, so \`rcs: 10 dBsm\` and \`rcsDbsm: 10 m2\` are errors.

A resolved scenario, a recording and the file that \`design\` writes hold only the keys of the second column. With \`dutyCycle\`,
the pulse width follows a PRF that is overridden or swept, but \`design\` keeps the pulse width while it searches the PRF.

## Keys that overrule others

An override wins over the file's other way of saying the same, which it removes. Two overrides are judged as a file's keys are.

| An override of | Removes | With both in a file |
| --- | --- | --- |
| \`radar.prf\` or \`pri\`; \`stagger\` | The other | An error, unless the PRF is one of the stagger's |
| A target's \`range\`; its \`route\` | \`route\` and \`waits\`; \`range\`, \`azimuth\`, \`radialVelocity\` and \`heading\` | An error, except as dpca saves them |
| A target's \`radialVelocity\`; its \`groundSpeed\` | The other, and \`heading\` with \`groundSpeed\` | An error |
| A mode's \`amplitude\`, \`amplitudeSquared\` or \`power\` | The other two | An error |
| \`phaseCentreWindow.levelDb\`; \`halfAngle\` | The other | An error |
| \`clutter.terrain\`; \`gammaDb\` | The other | \`gammaDb\` is used, with a warning |
| \`platform.squint\`; \`sector\` | The other, and \`sectorStep\` with \`sector\` | \`sector\` is used, with a warning |
| \`antenna.case\` | \`orientation\` | \`orientation\` turns the modes, and the case still mounts the dish |

A key that has no effect gets a warning, in the result and on the terminal: \`sidelobeDb\` with a Blackman taper, say, or
\`dpca.mix\` with an array. A key at its default gets none, because the scenarios that dpca saves state every default.

## Encodings

Files may be UTF-8, UTF-16 or Windows-1252, with any line ends. The encoding is detected by chardet, from the statistics of
the bytes. If a name or a unit comes out garbled, save the file as UTF-8.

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
