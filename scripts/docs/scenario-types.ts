// The text of src/scenario/types.ts. An editor shows nothing for a key whose type is inferred from zod.
import { z } from "zod";
import { alternatives, type SchemaNode } from "../../src/scenario/reading/json-schema.js";
import { baseUnit } from "../../src/scenario/quantities/units.js";
import { scenarioSchema } from "../../src/scenario/scenario.js";

/** Each section's public name, by its path. A name is a promise: add to these, and change none. */
const NAMES: Record<string, string> = {
  antenna: "AntennaSection",
  "antenna.reflector": "ReflectorSection",
  "antenna.feed": "FeedSection",
  "antenna.feed(trigonometric)": "TrigonometricFeedSection",
  "antenna.feed(gaussian)": "GaussianFeedSection",
  "antenna.feed(waveguide)": "WaveguideFeedSection",
  "antenna.feed(preset)": "PresetFeedSection",
  "antenna.feed(file)": "FileFeedSection",
  "antenna.feed(file).block": "FeedBlockSection",
  "antenna.feed(table)": "TableFeedSection",
  "antenna.feed(table).te11": "ModeTableSection",
  "antenna.feed(table).te21": "ModeTableSection",
  "antenna.feed(table).tm11": "ModeTableSection",
  "antenna.feed(table).te11.band[]": "ModeBandSection",
  "antenna.feed(table).te21.band[]": "ModeBandSection",
  "antenna.feed(table).tm11.band[]": "ModeBandSection",
  "antenna.orientation": "OrientationSection",
  "antenna.te21": "Te21Section",
  "antenna.tm11": "Tm11Section",
  "antenna.phaseError": "PhaseErrorSection",
  "antenna.phaseCentreWindow": "PhaseCentreWindowSection",
  "antenna.hardware": "HardwareSection",
  "antenna.metal": "MetalSection",
  "antenna.array": "ArraySection",
  "antenna.array.panel": "PanelSection",
  radar: "RadarSection",
  platform: "PlatformSection",
  "platform.origin": "OriginSection",
  "platform.log": "LogSection",
  site: "SiteSection",
  "site.elevation": "RasterSection",
  "site.landCover": "RasterSection",
  "site.roads": "RoadsSection",
  "site.classes[]": "CoverClassSection",
  traffic: "TrafficSection",
  tracking: "TrackingSection",
  clutter: "ClutterSection",
  "clutter.fields": "FieldsSection",
  "clutter.buildings": "BuildingsSection",
  "clutter.scatterers[]": "ScenarioScatterer",
  dpca: "DpcaSection",
  processing: "ProcessingSection",
  "processing.adaptive": "AdaptiveSection",
  errors: "ErrorsSection",
  "errors.vibration[]": "VibrationSection",
  "errors.aperture": "ApertureErrorSection",
  "targets[]": "ScenarioTarget",
  recording: "RecordingSection",
  prediction: "PredictionSection",
  requirements: "RequirementsSection",
  sweep: "SweepSection",
  simulation: "SimulationSection",
};

/** For the types that no one key describes. */
const SUMMARIES: Record<string, string> = {
  Scenario: "A checked scenario with every default filled in. Numbers are SI, but angles are degrees as in the file.",
  ModeTableSection: "One mode's pattern, embedded in a scenario.",
  ModeBandSection: "That mode's pattern at another frequency.",
  CoverClassSection: "One class of land cover.",
  VibrationSection: "One line of vibration.",
  ScenarioScatterer: "A strong stationary point, such as a building.",
  ScenarioTarget: "A moving target.",
};

/** Optional in a file, but always filled in by `resolveScenario`. src/scenario/parsed.ts holds this list to the code. */
const FILLED_IN = [
  "antenna.case",
  "targets[].id",
  "targets[].range",
  "radar.sampleRate",
  "radar.rangeWindow",
  "platform.speed",
  "platform.altitude",
  "platform.depression",
  "platform.origin.latitude",
  "platform.origin.longitude",
];

/** Columns of text in a comment, which leaves room for its indent and its marks. */
const COMMENT_WIDTH = 110;
const LINE = new RegExp(`\\S.{0,${COMMENT_WIDTH - 1}}(?=\\s|$)`, "g");

function comment(...paragraphs: string[]): string {
  const lines = paragraphs.flatMap((text) => text.match(LINE) ?? []);
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`), " */"].join("\n");
}

function keyComment(node: SchemaNode, path: string): string {
  if (!node.description) throw new Error(`the scenario key ${path} has no description; give it one with .describe()`);
  const unit = alternatives(node.prefixItems?.[0] ?? node).find((option) => option.unit)?.unit;
  const unitNote = unit ? ` Its unit is ${baseUnit(unit)}.` : "";
  const defaultNote = node.default === undefined ? "" : `@defaultValue \`${JSON.stringify(node.default)}\``;
  return comment(node.description + unitNote, defaultNote);
}

class Declarations {
  readonly byName = new Map<string, string>();

  members(node: SchemaNode, path: string): string {
    const members = Object.entries(node.properties ?? {}).map(([key, child]) => {
      const childPath = path ? `${path}.${key}` : key;
      const isPresent = node.required?.includes(key) || FILLED_IN.includes(childPath);
      return `${keyComment(child, childPath)}\n${key}${isPresent ? "" : "?"}: ${this.typeOf(child, childPath)};`;
    });
    return `{\n${members.join("\n")}\n}`;
  }

  private typeOf(node: SchemaNode, path: string): string {
    const options = alternatives(node);
    if (options.length > 1) return this.union(node, path);
    if (node.properties) return this.declare(node, path, () => this.members(node, path));
    if (node.const) return JSON.stringify(node.const);
    if (node.enum) return node.enum.map((choice) => JSON.stringify(choice)).join(" | ");
    if (node.prefixItems) return `[${node.prefixItems.map((item) => this.typeOf(item, path)).join(", ")}]`;
    if (node.items) return `(${this.typeOf(node.items, `${path}[]`)})[]`;
    if (node.type === "object") return "Record<string, unknown>";
    if (node.type === "integer") return "number";
    if (!node.type) throw new Error(`the scenario key ${path} has a schema that cannot be written as a type`);
    return node.type;
  }

  private union(node: SchemaNode, path: string): string {
    const options = alternatives(node);
    const modelOf = (option: SchemaNode): string | undefined => option.properties?.model?.const;
    if (!options.every(modelOf)) return options.map((option) => this.typeOf(option, path)).join(" | ");
    const variant = (option: SchemaNode): string => this.typeOf(option, `${path}(${modelOf(option)})`);
    return this.declare(node, path, () => options.map(variant).join(" | "));
  }

  /** Sections are aliases because an interface, unlike the type first released, is no `Record<string, unknown>`. */
  private declare(node: SchemaNode, path: string, body: () => string): string {
    const name = NAMES[path];
    if (!name) throw new Error(`the section ${path} has no type name; add one to scripts/docs/scenario-types.ts`);
    const summary = SUMMARIES[name] ?? node.properties?.model?.description ?? node.description ?? "";
    // Its place is taken first, so that a section comes before its parts.
    this.byName.set(name, "");
    this.byName.set(name, `${comment(summary)}\nexport type ${name} = ${body()};`);
    return name;
  }
}

export function scenarioTypes(): string {
  const declarations = new Declarations();
  const members = declarations.members(z.toJSONSchema(scenarioSchema, { io: "output" }) as SchemaNode, "");
  return [
    "// `npm run docs` writes this file from the schema in scenario.ts and sections/. Edit those.",
    `${comment(SUMMARIES.Scenario)}\nexport interface Scenario ${members}`,
    ...declarations.byName.values(),
  ].join("\n\n");
}
