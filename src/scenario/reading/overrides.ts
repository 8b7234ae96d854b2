import { InputError } from "../../support/input-error.js";
import { replacedBy } from "./alternatives.js";
import { isRecord } from "./json-schema.js";
import { entryNamed } from "./normalise.js";
import { findName, foldKey, splitKey } from "../../support/spelling.js";

/** An override on its way into a document. */
interface Descent {
  key: string;
  value: unknown;
  /** The steps that lead to the node in hand, with `*` for a list's item. */
  taken: string[];
  left: string[];
  /** The folded key of every override that gives a value. */
  given: ReadonlySet<string>;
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

/** The document's keys that give way. One that another override sets stays, and the two are judged as a file's are. */
function rivalsOf({ key, value, taken, left, given }: Descent): string[] {
  if (!isGiven(value)) return [];
  const section = splitKey(key).slice(0, -left.length);
  return replacedBy(taken, left[0]).filter((rival) => !given.has(foldKey([...section, rival].join("."))));
}

function sectionWith(section: Record<string, unknown>, descent: Descent): Record<string, unknown> {
  const [step] = descent.left;
  const name = findName(step, Object.keys(section)) ?? step;
  const replaced = rivalsOf(descent);
  const kept = Object.entries(section).filter(([written]) => findName(written, replaced) === undefined);
  return { ...Object.fromEntries(kept), [name]: nodeWith(section[name], past(descent, step)) };
}

function nodeWith(node: unknown, descent: Descent): unknown {
  if (descent.left.length === 0) return descent.value;
  const [step] = descent.left;
  if (step === "") throw new InputError("part of the key is empty; write it like `radar.prf`", { key: descent.key });
  if (Array.isArray(node)) return listWith(node, descent);
  if (!isGiven(node) && /^\d+$/.test(step)) return listWith([], descent);
  return sectionWith(isRecord(node) ? node : {}, descent);
}

/**
 * A copy of an unparsed scenario with some keys set. List items go by index, by `id`, or all at once by `*`. Setting one
 * key removes the document's other ways of saying the same, such as `radar.pri` and `radar.stagger` for `radar.prf`.
 */
export function withOverrides(document: unknown, overrides: Readonly<Record<string, unknown>>): unknown {
  if (!isRecord(overrides))
    throw new InputError('the overrides are not keys and values; write them like { "radar.prf": "5 kHz" }');
  // An override would replace text or a list with a section, and hide the real fault. An empty file may be filled.
  if (isGiven(document) && !isRecord(document)) return document;
  const given = new Set(
    Object.keys(overrides)
      .filter((key) => isGiven(overrides[key]))
      .map(foldKey),
  );
  let changed: unknown = document;
  for (const [key, value] of Object.entries(overrides))
    changed = nodeWith(changed, { key, value, taken: [], left: splitKey(key), given });
  return changed;
}
