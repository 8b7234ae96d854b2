import { InputError, refuseNewerFormat } from "../../support/input-error.js";
import { significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { alternativesOf, standInsOf } from "./alternatives.js";
import { alternatives, describeNode, type SchemaNode, schemaTree, standInFor } from "./json-schema.js";
import { SCENARIO_VERSION } from "../scenario.js";
import { findName, splitKey, suggest } from "../../support/spelling.js";
import { DECIMAL_COMMA, EXACT_DIGITS, type Kind, parseQuantity, UNITS } from "../quantities/units.js";
import { isObject } from "../../support/arguments.js";

interface Place {
  key: string;
  wavelength?: number;
}

const inside = (place: Place, name: string): Place => ({ ...place, key: place.key ? `${place.key}.${name}` : name });

/** How much of a wrong value a message repeats, and how many other units it offers. */
const SHOWN = { digits: 6, characters: 60, units: 3 };

function shown(value: unknown): string {
  if (isObject(value)) return "a section of keys";
  if (typeof value === "number") return String(significant(value, SHOWN.digits));
  const text = typeof value === "bigint" ? `${value}n` : (JSON.stringify(value) ?? "nothing");
  return text.slice(0, SHOWN.characters);
}

function mismatch(value: unknown, node: SchemaNode, { key }: Place, hint = ""): never {
  throw new InputError(`got ${shown(value)}; use ${describeNode(node)}${hint}`, { key });
}

const isInRange = (value: number, { minimum = -Infinity, maximum = Infinity }: SchemaNode): boolean =>
  value >= minimum && value <= maximum;

export const entryNamed = (section: Record<string, unknown>, name: string): unknown =>
  section[findName(name, Object.keys(section)) ?? name];

/** Turns each stand-in of a section of bare numbers into its canonical key, in place. */
function convertStandIns(section: Record<string, unknown>, properties: Record<string, SchemaNode>, place: Place): void {
  const sibling = <Value>(name: string): Value => (section[name] ?? properties[name].default) as Value;
  for (const { name, standsFor, convert } of standInsOf(splitKey(place.key))) {
    if (!(name in section)) continue;
    if (standsFor in section)
      throw new InputError(
        `\`${name}\` stands for \`${standsFor}\`, and both are given; keep one`,
        inside(place, name),
      );
    const value = significant(convert(section[name] as number, sibling), EXACT_DIGITS);
    if (!isInRange(value, properties[standsFor])) {
      const advice = `change it so that it gives ${describeNode(properties[standsFor])}`;
      throw new InputError(`this makes \`${standsFor}\` ${shown(value)}; ${advice}`, inside(place, name));
    }
    delete section[name];
    section[standsFor] = value;
  }
}

function normaliseSection(value: Record<string, unknown>, node: SchemaNode, place: Place): Record<string, unknown> {
  const { properties, required = [] } = node;
  if (!properties) return value;
  const result: Record<string, unknown> = {};
  const seen = new Set<string>();
  for (const [written, entry] of Object.entries(value)) {
    // In {a: 1,5} YAML sees a second key, 5.
    if (/^\d/.test(written) && entry === null) throw new InputError(`",${written}": ${DECIMAL_COMMA}`, place);
    if (written === "$schema" && place.key === "") continue;
    const name = findName(written, Object.keys(properties));
    if (!name)
      throw new InputError(`unknown key; ${suggest(written, Object.keys(properties))}`, inside(place, written));
    if (seen.has(name)) throw new InputError("this key is given twice; keep one", inside(place, name));
    seen.add(name);
    if (entry !== null && entry !== undefined)
      result[name] = normaliseValue(entry, properties[name], inside(place, name));
  }
  convertStandIns(result, properties, place);
  const missing = required.find((name) => !(name in result));
  if (missing === undefined) return result;
  const standIn = standInFor(node, missing);
  const advice = `add it as ${describeNode(properties[missing])}${standIn ? `, or give \`${standIn}\`` : ""}`;
  throw new InputError(`this key is missing; ${advice}`, inside(place, missing));
}

/** Picks among sections by their `model` key. The first is the default. */
function normaliseModel(value: Record<string, unknown>, options: SchemaNode[], place: Place): Record<string, unknown> {
  const models = options.map((option) => option.properties?.model.const as string);
  const written = entryNamed(value, "model");
  const model = normaliseValue(written ?? models[0], { enum: models }, inside(place, "model")) as string;
  return normaliseSection(written === undefined ? { model, ...value } : value, options[models.indexOf(model)], place);
}

function unitHint(kind: Kind): string {
  if (kind === "fraction") return ". A bare number is a fraction; add % if you meant a percentage";
  if (kind === "area") return "";
  const [base, ...others] = Object.keys(UNITS[kind]);
  if (others.length === 0) return "";
  return `. A bare number is in ${base}; add a unit (${others.slice(0, SHOWN.units).join(", ")}) if you meant another`;
}

function normaliseNumber(value: unknown, number: SchemaNode, node: SchemaNode, place: Place): number {
  const parsed = typeof value === "string" ? parseQuantity(value, number.unit, place) : value;
  if (typeof parsed !== "number" || !Number.isFinite(parsed)) return mismatch(value, node, place);
  if (number.type === "integer" && !Number.isInteger(parsed)) mismatch(value, node, place);
  if (isInRange(parsed, number)) return parsed;
  const mayLackUnit = typeof value === "number" && parsed > 0;
  return mismatch(value, node, place, mayLackUnit && number.unit ? unitHint(number.unit) : "");
}

function normaliseList(value: unknown[], list: SchemaNode, place: Place): unknown[] {
  const length = list.prefixItems?.length;
  if (length && value.length !== length)
    mismatch(value, list, place, value.length > length ? ", with points and not commas as decimal marks" : "");
  if (value.length > (list.maxItems ?? Infinity))
    throw new InputError(`the list has ${value.length} items; the limit is ${list.maxItems}`, place);
  return value.map((item, i) => {
    const itemNode = list.prefixItems?.[i] ?? list.items ?? {};
    return normaliseValue(item, itemNode, { ...place, key: `${place.key}[${i}]` });
  });
}

const choicesOf = (node: SchemaNode): string[] =>
  alternatives(node).flatMap((option) => option.enum ?? option.const ?? []);

function normaliseValue(value: unknown, node: SchemaNode, place: Place): unknown {
  const options = alternatives(node);
  const ofType = (...types: string[]): SchemaNode | undefined =>
    options.find((option) => types.includes(option.type ?? ""));
  const section = ofType("object");
  const list = ofType("array");
  const number = ofType("number", "integer");
  if (isObject(value)) {
    if (!section) return mismatch(value, node, place);
    return section.properties?.model ? normaliseModel(value, options, place) : normaliseSection(value, section, place);
  }
  if (Array.isArray(value)) return list ? normaliseList(value, list, place) : mismatch(value, node, place);
  const choices = choicesOf(node);
  // Names parted by commas stand for a list, except where one name may stand alone.
  const takesNames = list?.items && choices.length === 0 && choicesOf(list.items).length > 0;
  if (takesNames && typeof value === "string" && !value.includes("["))
    return normaliseList(value.split(","), list, place);
  if (!["string", "number", "boolean"].includes(typeof value)) return mismatch(value, node, place);
  const text = String(value).trim();
  const choice = findName(text, choices);
  if (choice) return choice;
  const takesAnyText = choices.length === 0 && ofType("string") !== undefined;
  if (number && takesAnyText && Number.isNaN(Number(text))) return text;
  if (number) return normaliseNumber(value, number, node, place);
  if (choices.length > 0) throw new InputError(`got ${shown(value)}; ${suggest(text, choices)}`, place);
  if (ofType("boolean") && /^(true|yes|on|false|no|off)$/i.test(text)) return /^(true|yes|on)$/i.test(text);
  return ofType("string") ? text : mismatch(value, node, place);
}

/** Read before the rest, since any length may be in wavelengths. */
function wavelengthOf(document: Record<string, unknown>): number | undefined {
  const names = alternativesOf("frequency");
  const carrier = Object.fromEntries(names.map((name) => [name, entryNamed(document, name)]));
  const { properties } = schemaTree();
  const { frequency } = normaliseSection(carrier, { properties }, { key: "" });
  return typeof frequency === "number" ? SPEED_OF_LIGHT / frequency : undefined;
}

/** Turns a scenario as people write it into canonical names and bare numbers, or names the first thing wrong. */
export function normalise(document: unknown): Record<string, unknown> {
  if (!isObject(document))
    throw new InputError("this is not a scenario; write keys such as `frequency: 10 GHz`, or start from `dpca init`");
  refuseNewerFormat(Number(entryNamed(document, "version")), SCENARIO_VERSION);
  return normaliseSection(document, schemaTree(), { key: "", wavelength: wavelengthOf(document) });
}
