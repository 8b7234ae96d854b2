import { InputError } from "../../support/input-error.js";
import { replacedBy } from "./alternatives.js";
import { entryNamed } from "./normalise.js";
import { findName, foldKey, splitKey } from "../../support/spelling.js";
import { isObject } from "../../support/arguments.js";

const isGiven = (value: unknown): boolean => value !== null && value !== undefined;

/** The item that the next steps name, and how many steps that takes: an id such as `1.10` holds a dot. */
function findItem(items: unknown[], steps: string[]): { index: number; count: number } {
  const indexOfId = (id: string): number =>
    items.findIndex((item) => isObject(item) && String(entryNamed(item, "id")) === id);
  for (let count = steps.length; count > 1; count--) {
    const index = indexOfId(steps.slice(0, count).join("."));
    if (index >= 0) return { index, count };
  }
  const [step] = steps;
  const byId = indexOfId(step);
  // A plain number is an index wherever the list has one, but `007` is only ever an id.
  const isIndex = /^(0|[1-9]\d*)$/.test(step) && (Number(step) < items.length || byId < 0);
  return { index: isIndex ? Number(step) : byId, count: 1 };
}

/** `given` holds the folded key of every override that gives a value. */
function withOverride(document: unknown, key: string, value: unknown, given: ReadonlySet<string>): unknown {
  const steps = splitKey(key);
  // `taken` leads to the node in hand, with `*` for a list's item.
  function nodeWith(node: unknown, taken: string[], left: string[]): unknown {
    if (left.length === 0) return value;
    if (left[0] === "") throw new InputError("part of the key is empty; write it like `radar.prf`", { key });
    if (Array.isArray(node)) return listWith(node, [...taken, "*"], left);
    if (!isGiven(node) && /^\d+$/.test(left[0])) return listWith([], [...taken, "*"], left);
    return sectionWith(isObject(node) ? node : {}, taken, left);
  }
  function listWith(items: unknown[], taken: string[], left: string[]): unknown[] {
    if (left[0] === "*") return items.map((item) => nodeWith(item, taken, left.slice(1)));
    const { index, count } = findItem(items, left);
    const lack = `the list has ${items.length} items and none is \`${left[0]}\``;
    if (index < 0 || index > items.length) throw new InputError(`${lack}; use an index from 0, an id, or *`, { key });
    return items.toSpliced(index, 1, nodeWith(items[index], taken, left.slice(count)));
  }
  function sectionWith(section: Record<string, unknown>, taken: string[], [step, ...rest]: string[]): object {
    // A rival that another override sets stays, and the two are judged as a file's are.
    const stays = (rival: string): boolean =>
      given.has(foldKey([...steps.slice(0, -rest.length - 1), rival].join(".")));
    const rivals = isGiven(value) ? replacedBy(taken, step).filter((rival) => !stays(rival)) : [];
    const kept = Object.entries(section).filter(([written]) => findName(written, rivals) === undefined);
    const name = findName(step, Object.keys(section)) ?? step;
    return { ...Object.fromEntries(kept), [name]: nodeWith(section[name], [...taken, step], rest) };
  }
  return nodeWith(document, [], steps);
}

/**
 * A copy of an unparsed scenario with some keys set. List items go by index, by `id`, or all at once by `*`. Setting one
 * key removes the document's other ways of saying the same, such as `radar.pri` and `radar.stagger` for `radar.prf`.
 */
export function withOverrides(document: unknown, overrides: Readonly<Record<string, unknown>>): unknown {
  if (!isObject(overrides))
    throw new InputError('the overrides are not keys and values; write them like { "radar.prf": "5 kHz" }');
  // An override would replace text or a list with a section, and hide the real fault. An empty file may be filled.
  if (isGiven(document) && !isObject(document)) return document;
  const entries = Object.entries(overrides);
  const given = new Set(entries.filter(([, value]) => isGiven(value)).map(([key]) => foldKey(key)));
  return entries.reduce<unknown>((changed, [key, value]) => withOverride(changed, key, value, given), document);
}
