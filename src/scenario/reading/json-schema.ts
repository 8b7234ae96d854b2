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

/** Numbers outside this span are written with an exponent. */
const PLAIN_NUMBERS = { from: 1e-3, below: 1e6 };

function compact(value: number): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= PLAIN_NUMBERS.from && size < PLAIN_NUMBERS.below);
  return isPlain ? String(value) : value.toExponential().replace("+", "");
}

function describeList({ prefixItems, items, maxItems }: SchemaNode): string {
  if (prefixItems) {
    const [{ unit }] = prefixItems;
    const numbers = `a list of ${prefixItems.length} numbers`;
    return unit ? `${numbers} in ${baseUnit(unit)}` : numbers;
  }
  if (items?.enum) return `a list of ${describeNode(items)}`;
  return maxItems ? `a list of up to ${maxItems} items` : "a list";
}

function describeNumber({ type, minimum, maximum, unit }: SchemaNode): string {
  const noun = type === "integer" ? "a whole number" : "a number";
  if (minimum === undefined || maximum === undefined || maximum === Number.MAX_SAFE_INTEGER) return noun;
  const bounded = `${noun} from ${compact(minimum)} to ${compact(maximum)}`;
  return unit ? `${bounded} ${baseUnit(unit)}` : bounded;
}

/** What a node accepts, in words. */
export function describeNode(node: SchemaNode): string {
  const options = alternatives(node);
  if (options[0] !== node) return [...new Set(options.map(describeNode))].join(", or ");
  if (node.enum) return node.enum.map((choice) => `\`${choice}\``).join(", ");
  if (node.const) return `\`${node.const}\``;
  if (node.type === "array") return describeList(node);
  if (node.type === "object") return "a section of keys";
  if (node.type === "boolean") return "`true` or `false`";
  if (node.type === "string") return "text";
  return describeNumber(node);
}

/** A list's item, or a section's key of this name. */
function childOf({ properties = {}, items, prefixItems }: SchemaNode, written: string): SchemaNode | undefined {
  const item = prefixItems?.[0] ?? items;
  if (item) return item;
  const name = findName(written, Object.keys(properties));
  return name === undefined ? undefined : properties[name];
}

/** The unit of bare numbers at a key, if it has one. */
export function unitAt(key: string): Kind | undefined {
  let nodes = [schemaTree()];
  for (const step of splitKey(key)) {
    const children = nodes.flatMap((node) => childOf(node, step) ?? []);
    nodes = children.flatMap(alternatives);
  }
  return nodes.find((node) => node.unit)?.unit;
}
