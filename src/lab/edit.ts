import { isAlias, isCollection, isMap, isScalar, parseDocument, visit } from "yaml";
import { keepTextAsTyped } from "../formats/typed-text.js";
import { replacedBy } from "../scenario/reading/alternatives.js";
import { fold, splitKey } from "../support/spelling.js";

export type Changes = Record<string, unknown>;

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

/** Whether any value in YAML text is a path to a file of this name. */
export function namesFile(text: string, name: string): boolean {
  const names = new Set<string>();
  visit(parseDocument(text), { Scalar: (_, { value }) => void names.add(baseName(String(value))) });
  return names.has(name);
}

export function hasSection(text: string, name: string): boolean {
  const { contents } = parseDocument(text);
  return isMap(contents) && contents.items.some(({ key }) => fold(String(key)) === name);
}

/** As with an override, setting a key first removes the other ways of saying the same. */
function withRivalsRemoved(changes: Changes): [string, unknown][] {
  const set = Object.keys(changes).filter((key) => changes[key] !== null);
  const rivals = set.map(splitKey).flatMap((steps) => {
    const section = steps.slice(0, -1);
    return replacedBy(section, steps[section.length]).map((rival) => [...section, rival].join("."));
  });
  return [...rivals.map((key): [string, null] => [key, null]), ...Object.entries(changes)];
}

/** Sets keys in YAML text, and keeps its comments and layout. Null removes a key. Text that does not parse is left alone. */
export function edited(text: string, changes: Changes): string {
  const document = parseDocument(text);
  if (document.errors.length > 0 || !isMap(document.contents)) return text;
  keepTextAsTyped(document);
  for (const [key, value] of withRivalsRemoved(changes)) {
    const path: unknown[] = [];
    for (const step of splitKey(key)) {
      const held = document.getIn(path, true);
      const parent = isAlias(held) ? document.createNode(held.toJS(document)) : held;
      if (path.length > 0 && parent !== undefined)
        document.setIn(path, isCollection(parent) ? parent : document.createNode({}));
      const written = isMap(parent)
        ? parent.items.map((pair) => String(pair.key)).find((name) => fold(name) === fold(step))
        : undefined;
      path.push(written ?? (/^\d+$/.test(step) ? Number(step) : step));
    }
    const old = document.getIn(path, true);
    if (value === null) {
      if (old) document.deleteIn(path);
      continue;
    }
    const node = document.createNode(value, { flow: true });
    if (isScalar(old)) node.comment = old.comment;
    document.setIn(path, node);
  }
  return document.toString({ lineWidth: 120, flowCollectionPadding: true });
}
