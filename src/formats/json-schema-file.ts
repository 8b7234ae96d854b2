import { z } from "zod";
import type { SchemaNode } from "../scenario/reading/json-schema.js";
import { scenarioSchema } from "../scenario/scenario.js";

export const SCHEMA_FILE = "scenario.schema.json";

/** The JSON Schema that editors use. It adds numbers with units, but not every spelling that dpca itself forgives. */
export function scenarioJsonSchema(): string {
  const schema = z.toJSONSchema(scenarioSchema, { io: "input", target: "draft-7" }) as SchemaNode;
  const withUnits = (key: string, node: SchemaNode): unknown => {
    if (key === "properties" || typeof node?.unit !== "string") return node;
    return { ...node, unit: undefined, type: ["number", "string"], pattern: "^\\s*[-+]?[\\d.]+" };
  };
  const properties = { $schema: { type: "string" }, ...schema.properties };
  return `${JSON.stringify({ title: "dpca scenario", ...schema, properties }, withUnits, 2)}\n`;
}
