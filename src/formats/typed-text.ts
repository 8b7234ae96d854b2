import { type Document, isAlias, isScalar, isSeq, type Node, Scalar, visit } from "yaml";
import { isTextKey } from "../scenario/reading/json-schema.js";

type Anchors = ReadonlyMap<string, Node>;

/** A scalar that YAML took for a number or a truth value, as the text that was typed. Anything else is left alone. */
function asTyped(node: unknown, anchors: Anchors): unknown {
  const scalar = isAlias(node) ? anchors.get(node.source) : node;
  if (!isScalar(scalar) || !["number", "boolean"].includes(typeof scalar.value)) return node;
  if (isAlias(node)) return Object.assign(new Scalar(scalar.source), { range: node.range });
  scalar.value = scalar.source;
  return scalar;
}

/** A list under a text key holds the values of a sweep's axis. */
function valueAsTyped(node: unknown, anchors: Anchors): unknown {
  if (!isSeq(node)) return asTyped(node, anchors);
  node.items = node.items.map((item) => asTyped(item, anchors));
  return node;
}

/** Makes `id: 007` the text 007 and not the number 7. `ownKey` is the key whose value the whole document is, if any. */
export function keepTextAsTyped(document: Document, ownKey?: string): void {
  const anchors = new Map<string, Node>();
  if (ownKey !== undefined && isTextKey(ownKey)) valueAsTyped(document.contents, anchors);
  visit(document, {
    Value(_key, node) {
      if (node.anchor) anchors.set(node.anchor, node);
    },
    Pair(_key, pair) {
      if (isScalar(pair.key) && isTextKey(String(pair.key.value))) pair.value = valueAsTyped(pair.value, anchors);
    },
  });
}
