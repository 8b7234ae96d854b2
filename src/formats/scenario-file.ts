import { Document, isMap, isNode, isPair, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { inFile, InputError } from "../support/input-error.js";
import { alternativesOf } from "../scenario/reading/alternatives.js";
import { hasDefaults, isTextKey } from "../scenario/reading/json-schema.js";
import { fold, splitKey } from "../support/spelling.js";
import { checkContent, checkSize, decodeText, SCENARIO_LIMITS } from "./text.js";
import { keepTextAsTyped } from "./typed-text.js";
import { resolveScenario } from "../scenario/resolve.js";
import type { Scenario } from "../scenario/scenario.js";
import { checkArgument, isObject } from "../support/arguments.js";

/** A scenario file that has been read as YAML or JSON, but not yet checked. */
export interface ScenarioFile {
  data: unknown;
  /** The line of a key, or of the key given in its place, or of its nearest parent that the file has. */
  lineOf(key: string): number | undefined;
}

const SYNTAX_ADVICE: Record<string, string> = {
  DUPLICATE_KEY: "duplicate key: it is given twice; keep one",
  TAB_AS_INDENT: "a tab is used to indent; use spaces",
  MULTIPLE_DOCS: "the file holds a second document; keep one scenario in each file",
};

/** Characters of the parser's own message that are passed on. It may quote a whole line. */
const QUOTED_LENGTH = 200;

const tooDeep = (): InputError =>
  new InputError(
    `the file nests more than ${SCENARIO_LIMITS.depth} levels deep, which is the limit; a scenario needs about five`,
  );

/** A cheap look before the parser recurses. */
function checkNesting(text: string): void {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\\n]|\\.){0,1000}"|(?:^|\s)#.*|[[\]{}]|(?:[-?] +){33}/gm)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth = Math.max(0, depth - 1);
    if (depth > SCENARIO_LIMITS.depth || /^([-?] +){33}/.test(token)) throw tooDeep();
  }
}

function checkDepth(value: unknown, depth = 0): void {
  if (depth > SCENARIO_LIMITS.depth) throw tooDeep();
  if (typeof value === "object" && value !== null)
    for (const child of Object.values(value)) checkDepth(child, depth + 1);
}

/** Where the file has a key, or else its nearest parent; and how many of the key's steps it has. */
function findKey(document: Document, key: string): { offset?: number; depth: number } {
  let node: unknown = document.contents;
  let offset: number | undefined;
  let depth = 0;
  const steps = splitKey(key).map(fold);
  while (depth < steps.length) {
    // A lesson's `set` writes several steps as one key.
    const isNext = (name: unknown): boolean =>
      isScalar(name) && splitKey(String(name.value)).every((step, i) => fold(step) === steps[depth + i]);
    const pair = isMap(node) ? node.items.findLast((item) => isNext(item.key)) : undefined;
    const marker = pair ? pair.key : isSeq(node) ? node.items[Number(steps[depth])] : undefined;
    if (!isNode(marker)) break;
    offset = marker.range?.[0];
    node = pair ? pair.value : marker;
    depth += pair ? splitKey(String(pair.key)).length : 1;
  }
  return { offset, depth };
}

function offsetOf(document: Document, key: string): number | undefined {
  const places = alternativesOf(key).map((alternative) => findKey(document, alternative));
  const [deepest] = places.toSorted((a, b) => b.depth - a.depth);
  return deepest.offset;
}

/** A section with nothing after its colon means its defaults. One that says `null` is absent. */
function fillEmptySections(document: Document, ownKey?: string): void {
  visit(document, {
    Pair(_key, pair, path) {
      if (!isScalar(pair.value) || pair.value.source !== "" || pair.value.value !== null) return;
      const steps = [...path, pair].filter(isPair).map(({ key }) => String(key));
      if (hasDefaults([ownKey ?? [], steps].flat().join("."))) pair.value = document.createNode({});
    },
  });
}

/** `ownKey` is the key whose value the whole text is, as in an override. */
function parseYaml(text: string, ownKey?: string): ScenarioFile {
  checkNesting(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: "error" });
  const [error] = document.errors;
  if (error) {
    const { line } = lineCounter.linePos(error.pos[0]);
    const key = error.code === "DUPLICATE_KEY" ? /^["']?([\w. -]+)/.exec(text.slice(error.pos[0]))?.[1] : undefined;
    if (error.code === "RESOURCE_EXHAUSTION") throw tooDeep();
    throw new InputError(
      SYNTAX_ADVICE[error.code] ??
        `not valid YAML or JSON (${error.message.slice(0, QUOTED_LENGTH)}); check the indentation, brackets and quotes`,
      { line, key },
    );
  }
  keepTextAsTyped(document, ownKey);
  fillEmptySections(document, ownKey);
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: SCENARIO_LIMITS.aliases });
  } catch (cause) {
    throw new InputError(
      `an alias cannot be expanded (${(cause as Error).message}); the limit is ${SCENARIO_LIMITS.aliases}, so write the values out`,
    );
  }
  checkDepth(data);
  return {
    data,
    lineOf(key) {
      const offset = offsetOf(document, key);
      return offset === undefined ? undefined : lineCounter.linePos(offset).line;
    },
  };
}

export function readScenarioFile(content: Uint8Array | string): ScenarioFile {
  checkSize(content.length, SCENARIO_LIMITS.bytes, "scenario");
  return parseYaml(decodeText(content));
}

/**
 * Reads and checks a scenario, and fills in its defaults. `resolveScenario` takes plain data, and `loadScenario` in
 * `dpca/node` a path. Pattern files that it names are not read: see `embedFeed`.
 *
 * @param content - YAML or JSON, as text or bytes.
 * @param overrides - Values to put in place of the file's, by key, such as `{ "radar.prf": "5 kHz" }`.
 * @returns The resolved scenario: SI units, but angles in degrees.
 * @throws `InputError`, with the key and the line, if the text or a value cannot be used.
 * @example
 * ```ts
 * import { parseScenario } from "dpca";
 *
 * const text = "frequency: 10 GHz\nantenna: { reflector: { focalLength: 36 cm, diameter: 60 cm } }";
 * console.log(parseScenario(text, { frequency: "12 GHz" }).frequency); // 12000000000
 * ```
 */
export function parseScenario(
  content: Uint8Array | string,
  overrides: Readonly<Record<string, unknown>> = {},
): Scenario {
  checkContent(content, "give YAML or JSON as text or a Uint8Array, or use `resolveScenario` for plain data");
  checkArgument(isObject(overrides), "overrides", overrides, 'give an object such as { "radar.prf": 5000 }');
  const { data, lineOf } = readScenarioFile(content);
  try {
    return resolveScenario(data, overrides);
  } catch (error) {
    throw inFile(error, "scenario", lineOf);
  }
}

/** A text key's value on a command line has no comment: `Flight #3` is all one name. */
function assignedValue(key: string, text: string): unknown {
  const { data } = parseYaml(text, key);
  const typed = text.trim();
  const isBareText = isTextKey(key) && !isObject(data) && !Array.isArray(data) && !/^["']/.test(typed);
  return isBareText && typed.includes("#") ? typed : data;
}

/** Reads `key.path=value`. The value is YAML, so it may be a list or a section. */
export function parseAssignment(assignment: string): [string, unknown] {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (!key) throw new InputError(`"${assignment}" is not a key and a value; write it like radar.prf=5kHz`);
  try {
    return [key.trim(), assignedValue(key, decodeText(value))];
  } catch {
    return [key.trim(), value];
  }
}

/** YAML with short sections and lists on one line, as the bundled scenarios have them. */
export function writeScenarioFile(data: unknown): string {
  const document = new Document(data, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_key, node, path) {
      node.flow = path.length > 1 && node.items.every((item) => isScalar(isPair(item) ? item.value : item));
    },
  });
  return document.toString({ lineWidth: 120 });
}
