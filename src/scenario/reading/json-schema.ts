import { z } from "zod";
import { lazy } from "../../support/memo.js";
import { scenarioSchema } from "../scenario.js";
import { baseUnit, type Kind } from "./units.js";
import { findName, splitKey } from "./spelling.js";

/** The parts of JSON Schema that the scenario uses. */
export interface SchemaNode {
  type?: string;
  description?: string;
  default?: unknown;
  unit?: Kind;
  minimum?: number;
  maximum?: number;
  enum?: string[];
  const?: string;
  properties?: Record<string, SchemaNode>;
  required?: string[];
  items?: SchemaNode;
  maxItems?: number;
  prefixItems?: SchemaNode[];
  anyOf?: SchemaNode[];
  oneOf?: SchemaNode[];
}

/** The scenario's shape with bare numbers. Reading, messages and the reference page all walk it. */
export const schemaTree = lazy(() => z.toJSONSchema(scenarioSchema, { io: "input" }) as SchemaNode);

export const alternatives = (node: SchemaNode): SchemaNode[] => node.anyOf ?? node.oneOf ?? [node];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

const compact = (value: number): string =>
  value !== 0 && (Math.abs(value) >= 1e6 || Math.abs(value) < 1e-3)
    ? value.toExponential().replace("+", "")
    : String(value);

/** What a node accepts, in words. */
export function describeNode(node: SchemaNode): string {
  if (alternatives(node)[0] !== node) return [...new Set(alternatives(node).map(describeNode))].join(", or ");
  if (node.enum ?? node.const) return (node.enum ?? [node.const]).map((choice) => `\`${choice}\``).join(", ");
  if (node.prefixItems)
    return `a list of ${node.prefixItems.length} numbers${node.prefixItems[0].unit ? ` in ${baseUnit(node.prefixItems[0].unit)}` : ""}`;
  if (node.type === "array")
    return node.items?.enum
      ? `a list of ${describeNode(node.items)}`
      : `a list${node.maxItems ? ` of up to ${node.maxItems} items` : ""}`;
  if (node.type === "object") return "a section of keys";
  if (node.type === "boolean") return "`true` or `false`";
  if (node.type === "string") return "text";
  const noun = node.type === "integer" ? "a whole number" : "a number";
  if (node.minimum === undefined || node.maximum === undefined || node.maximum === Number.MAX_SAFE_INTEGER) return noun;
  return `${noun} from ${compact(node.minimum)} to ${compact(node.maximum)}${node.unit ? ` ${baseUnit(node.unit)}` : ""}`;
}

/** The unit of bare numbers at a key, if it has one. */
export function unitAt(key: string): Kind | undefined {
  const step = (nodes: SchemaNode[], name: string): SchemaNode[] =>
    nodes
      .flatMap(alternatives)
      .flatMap(
        ({ properties = {}, items, prefixItems }) =>
          prefixItems?.[0] ?? items ?? properties[findName(name, Object.keys(properties)) ?? ""] ?? [],
      );
  return splitKey(key)
    .reduce(step, [schemaTree()])
    .flatMap(alternatives)
    .find((node) => node.unit)?.unit;
}
