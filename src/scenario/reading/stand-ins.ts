import { significant } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import { standInsOf } from "./alternatives.js";
import { describeNode, type SchemaNode } from "./json-schema.js";
import { splitKey } from "../../support/spelling.js";
import { EXACT_DIGITS } from "../quantities/units.js";

/** Of a converted value that an error quotes. */
const SHOWN_DIGITS = 6;

/** A section of bare numbers, with each stand-in turned into its canonical key. `key` is the section's own. */
export function withCanonicalKeys(
  section: Record<string, unknown>,
  properties: Record<string, SchemaNode>,
  key: string,
): Record<string, unknown> {
  const result = { ...section };
  const sibling = <Value>(name: string): Value => (result[name] ?? properties[name].default) as Value;
  for (const { name, standsFor, convert } of standInsOf(key === "" ? [] : splitKey(key))) {
    if (!(name in result)) continue;
    const place = { key: key === "" ? name : `${key}.${name}` };
    if (standsFor in result)
      throw new InputError(`\`${name}\` stands for \`${standsFor}\`, and both are given; keep one`, place);
    const value = significant(convert(result[name] as number, sibling), EXACT_DIGITS);
    const { minimum = -Infinity, maximum = Infinity } = properties[standsFor];
    if (value < minimum || value > maximum) {
      const outcome = `this makes \`${standsFor}\` ${significant(value, SHOWN_DIGITS)}`;
      throw new InputError(`${outcome}; change it so that it gives ${describeNode(properties[standsFor])}`, place);
    }
    delete result[name];
    result[standsFor] = value;
  }
  return result;
}
