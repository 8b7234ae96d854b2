import * as z from "zod";
import { type SchemaNode, standInFor, withStandIns } from "../scenario/reading/json-schema.js";
import { scenarioSchema } from "../scenario/scenario.js";

export const SCHEMA_FILE = "scenario.schema.json";

/** How text for a quantity starts. A length may also be a flight level. */
const NUMBER_PATTERN = "^\\s*[-+]?[\\d.]+";
const LENGTH_PATTERN = "^\\s*([-+]?[\\d.]+|[Ff][Ll]\\s*\\d)";

function withUnits(node: SchemaNode): object {
  const pattern = node.unit === "length" ? LENGTH_PATTERN : NUMBER_PATTERN;
  return { ...node, unit: undefined, standsFor: undefined, type: ["number", "string"], pattern };
}

/** A section may have one key of each pair, and must if the canonical key is required. */
function withPairRules(node: SchemaNode): object {
  const { properties = {}, required = [] } = node;
  const rules = Object.entries(properties).flatMap(([name, { standsFor }]) => {
    if (standsFor === undefined) return [];
    const eitherOne = { oneOf: [{ required: [standsFor] }, { required: [name] }] };
    const notBoth = { not: { required: [standsFor, name] } };
    return [required.includes(standsFor) ? eitherOne : notBoth];
  });
  if (rules.length === 0) return node;
  const unpaired = required.filter((name) => standInFor(node, name) === undefined);
  return { ...node, required: unpaired.length > 0 ? unpaired : undefined, allOf: rules };
}

function forEditors(key: string, node: SchemaNode): unknown {
  if (key === "properties") return node;
  if (typeof node?.unit === "string") return withUnits(node);
  return node?.properties ? withPairRules(node) : node;
}

/** The JSON Schema that editors use. It adds numbers with units, but not every spelling that dpca itself forgives. */
export function scenarioJsonSchema(): string {
  const schema = withStandIns(z.toJSONSchema(scenarioSchema, { io: "input", target: "draft-7" }) as SchemaNode);
  const properties = { $schema: { type: "string" }, ...schema.properties };
  return `${JSON.stringify({ title: "dpca scenario", ...schema, properties }, forEditors, 2)}\n`;
}
