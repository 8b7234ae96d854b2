import { InputError } from "../../support/input-error.js";
import { isRecord } from "./json-schema.js";
import { entryNamed } from "./normalise.js";
import { findName, splitKey } from "./spelling.js";

function withStep(node: unknown, steps: string[], value: unknown, key: string): unknown {
  if (steps.length === 0) return value;
  const [step, ...rest] = steps;
  if (step === "") throw new InputError("part of the key is empty; write it like `radar.prf`", { key });
  const isIndex = /^\d+$/.test(step);
  if (Array.isArray(node) || (node == null && isIndex)) {
    const items: unknown[] = [...(node ?? [])];
    if (step === "*") return items.map((item) => withStep(item, rest, value, key));
    const hasId = (item: unknown): boolean => isRecord(item) && String(entryNamed(item, "id")) === step;
    const index = isIndex ? Number(step) : items.findIndex(hasId);
    if (index < 0 || index > items.length) {
      throw new InputError(
        `the list has ${items.length} items and none is \`${step}\`; use an index from 0, an id, or *`,
        { key },
      );
    }
    items[index] = withStep(items[index], rest, value, key);
    return items;
  }
  const section = isRecord(node) ? node : {};
  const name = findName(step, Object.keys(section)) ?? step;
  return { ...section, [name]: withStep(section[name], rest, value, key) };
}

/** A copy of an unparsed scenario with some keys set. List items go by index, by `id`, or all at once by `*`. */
export function withOverrides(document: unknown, overrides: Readonly<Record<string, unknown>>): unknown {
  if (!isRecord(overrides))
    throw new InputError('the overrides are not keys and values; write them like { "radar.prf": "5 kHz" }');
  // An override would replace text or a list with a section, and hide the real fault. An empty file may be filled.
  if (document !== undefined && document !== null && !isRecord(document)) return document;
  let changed: unknown = document;
  for (const [key, value] of Object.entries(overrides)) changed = withStep(changed, splitKey(key), value, key);
  return changed;
}
