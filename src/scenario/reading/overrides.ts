import { InputError } from "../../support/input-error.js";
import { alternativesOf, rivalsOf } from "./alternatives.js";
import { isRecord } from "./json-schema.js";
import { entryNamed, mayBeBare } from "./normalise.js";
import { findName, foldKey, splitKey } from "./spelling.js";

/** An override on its way into a document. */
interface Descent {
  key: string;
  value: unknown;
  /** The steps that lead to the node in hand, with `*` for a list's item. */
  taken: string[];
  left: string[];
}

const isGiven = (value: unknown): boolean => value !== null && value !== undefined;

const past = (descent: Descent, step: string, count = 1): Descent => ({
  ...descent,
  taken: [...descent.taken, step],
  left: descent.left.slice(count),
});

/** The item that the next steps name, and how many steps that takes: an id such as `1.10` holds a dot. */
function findItem(items: unknown[], steps: string[]): { index: number; count: number } {
  const indexOfId = (id: string): number =>
    items.findIndex((item) => isRecord(item) && String(entryNamed(item, "id")) === id);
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

function listWith(items: unknown[], descent: Descent): unknown[] {
  const [step] = descent.left;
  if (step === "*") return items.map((item) => nodeWith(item, past(descent, "*")));
  const { index, count } = findItem(items, descent.left);
  if (index < 0 || index > items.length) {
    throw new InputError(
      `the list has ${items.length} items and none is \`${step}\`; use an index from 0, an id, or *`,
      { key: descent.key },
    );
  }
  const changed = [...items];
  changed[index] = nodeWith(items[index], past(descent, "*", count));
  return changed;
}

/** Keys that would overrule an override if they stayed in the document. */
const OVERRULED_BY: Record<string, string> = {
  "radar.prf": "stagger",
  "radar.pri": "stagger",
  "platform.squint": "sector",
  "targets.*.range": "route",
};

const overruling = (section: string[], step: string): string[] =>
  Object.entries(OVERRULED_BY).flatMap(([key, rival]) =>
    foldKey(key) === foldKey([...section, step].join(".")) ? [rival] : [],
  );

function sectionWith(section: Record<string, unknown>, descent: Descent): Record<string, unknown> {
  const [step] = descent.left;
  const name = findName(step, Object.keys(section)) ?? step;
  const replaced = isGiven(descent.value) ? [...rivalsOf(descent.taken, step), ...overruling(descent.taken, step)] : [];
  const kept = Object.entries(section).filter(([written]) => findName(written, replaced) === undefined);
  return { ...Object.fromEntries(kept), [name]: nodeWith(section[name], past(descent, step)) };
}

function nodeWith(node: unknown, descent: Descent): unknown {
  // An override's null removes a key, even one that a file's null would turn on.
  if (descent.left.length === 0) return descent.value === null && mayBeBare(descent.key) ? undefined : descent.value;
  const [step] = descent.left;
  if (step === "") throw new InputError("part of the key is empty; write it like `radar.prf`", { key: descent.key });
  if (Array.isArray(node)) return listWith(node, descent);
  if (!isGiven(node) && /^\d+$/.test(step)) return listWith([], descent);
  return sectionWith(isRecord(node) ? node : {}, descent);
}

/** Otherwise the later of the two would silently undo the earlier. */
function refuseBothOfPair(overrides: Readonly<Record<string, unknown>>): void {
  const keys = Object.keys(overrides).filter((key) => isGiven(overrides[key]));
  const byFolded = new Map(keys.map((key) => [foldKey(key), key]));
  for (const key of keys) {
    const [, ...rivals] = alternativesOf(key);
    const rival = rivals.map((other) => byFolded.get(foldKey(other))).find(isGiven);
    if (rival) throw new InputError(`\`${rival}\` sets the same quantity, and both are given; keep one`, { key });
  }
}

/**
 * A copy of an unparsed scenario with some keys set. List items go by index, by `id`, or all at once by `*`. Setting one
 * key of a pair, such as `radar.prf` and `radar.pri`, removes the document's other.
 */
export function withOverrides(document: unknown, overrides: Readonly<Record<string, unknown>>): unknown {
  if (!isRecord(overrides))
    throw new InputError('the overrides are not keys and values; write them like { "radar.prf": "5 kHz" }');
  // An override would replace text or a list with a section, and hide the real fault. An empty file may be filled.
  if (isGiven(document) && !isRecord(document)) return document;
  refuseBothOfPair(overrides);
  let changed: unknown = document;
  for (const [key, value] of Object.entries(overrides))
    changed = nodeWith(changed, { key, value, taken: [], left: splitKey(key) });
  return changed;
}
