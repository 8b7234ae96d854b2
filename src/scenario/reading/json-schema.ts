import * as z from "zod";
import { lazy } from "../../support/memo.js";
import { scenarioSchema } from "../scenario.js";
import { standInsOf } from "./alternatives.js";
import { baseUnit, type Kind } from "../quantities/units.js";
import { findName, fold, splitKey } from "../../support/spelling.js";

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
  /** Ours: the key beside this one that it may be given in place of. */
  standsFor?: string;
}

/** A copy of a schema in which each stand-in follows the key that it stands for. */
export function withStandIns(node: SchemaNode, path: readonly string[] = []): SchemaNode {
  if (node.items) return { ...node, items: withStandIns(node.items, [...path, "*"]) };
  if (!node.properties) return node;
  const standIns = standInsOf(path);
  const properties: Record<string, SchemaNode> = {};
  for (const [key, child] of Object.entries(node.properties)) {
    properties[key] = withStandIns(child, [...path, key]);
    for (const { name, standsFor, minimum, maximum, unit, description } of standIns)
      if (standsFor === key) properties[name] = { type: "number", minimum, maximum, unit, description, standsFor };
  }
  return { ...node, properties };
}

/** A scenario's shape as written, with bare numbers. Reading, messages and the reference page all walk it. */
export const schemaTree = lazy(() => withStandIns(z.toJSONSchema(scenarioSchema, { io: "input" }) as SchemaNode));

/** The name of the key that may be given in place of this one of a section. */
export const standInFor = ({ properties = {} }: SchemaNode, key: string): string | undefined =>
  Object.keys(properties).find((name) => properties[name].standsFor === key);

export const alternatives = (node: SchemaNode): SchemaNode[] => node.anyOf ?? node.oneOf ?? [node];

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
  const choices = items?.anyOf?.find((option) => option.enum);
  if (choices && items?.anyOf?.some((option) => option.items))
    return `a list of ${describeNode(choices)}, or of lists of them`;
  return maxItems ? `a list of up to ${maxItems} items` : "a list";
}

function describeNumber({ type, minimum, maximum, unit }: SchemaNode): string {
  const noun = type === "integer" ? "a whole number" : "a number";
  if (minimum === undefined || maximum === undefined || maximum === Number.MAX_SAFE_INTEGER) return noun;
  const bounded = `${noun} from ${compact(minimum)} to ${compact(maximum)}`;
  return unit ? `${bounded} ${baseUnit(unit)}`.trimEnd() : bounded;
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

/** A key's own nodes: one in each kind of section that has it. */
const ownNodesAt = (key: string): SchemaNode[] =>
  splitKey(key).reduce(
    (nodes, step) => nodes.flatMap(alternatives).flatMap((node) => childOf(node, step) ?? []),
    [schemaTree()],
  );

/** The first of them, which has its default. */
export const nodeAt = (key: string): SchemaNode => ownNodesAt(key)[0];

/** What a key may hold, with each of its alternatives apart. */
const nodesAt = (key: string): SchemaNode[] => ownNodesAt(key).flatMap(alternatives);

/** The unit of bare numbers at a key, if it has one. */
export const unitAt = (key: string): Kind | undefined => nodesAt(key).find((node) => node.unit)?.unit;

/** Keys that a section needs unless another stands in: a mode's ratio, and what a log would give. */
const NEEDED = ["amplitude", "altitude", "latitude"];

/** Whether a key is a section that can be left empty. */
export const hasDefaults = (key: string): boolean =>
  nodesAt(key).some(
    ({ properties, required = [] }) =>
      properties && required.length === 0 && !NEEDED.some((name) => name in properties),
  );

const isText = (node: SchemaNode): boolean =>
  node.anyOf?.every((option) => isText(option.items ?? option)) ??
  (node.type === "string" && !node.enum && !node.const);

function textNamesIn(node: SchemaNode): string[] {
  return alternatives(node).flatMap(({ items, properties = {} }) => {
    if (items) return textNamesIn(items);
    return Object.entries(properties).flatMap(([name, child]) => (isText(child) ? [name] : textNamesIn(child)));
  });
}

const textNames = lazy(() => new Set(textNamesIn(schemaTree()).map(fold)));

/** Whether a key ends in a name that takes free text, such as `id`. YAML's anchors may carry it to any section. */
export const isTextKey = (key: string): boolean => textNames().has(fold(splitKey(key).at(-1) ?? ""));
