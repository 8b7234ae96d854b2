import { InputError } from "../../support/input-error.js";
import type { ElementType } from "./elements.js";
import type { NumberType } from "./numbers.js";

const FAMILIES: Record<string, string> = { f: "float", i: "int", u: "uint" };
/** Single bytes need no order. */
const DATATYPE = /^[cr](?:f(?:32|64)_[lb]e|[iu](?:16|32)_[lb]e|[iu]8(?:_[lb]e)?)$/;

/** Characters of an unknown datatype that an error quotes. */
const MOST_QUOTED = 30;

/** Reads a SigMF datatype, such as `ci16_le`, which is the value of `key`. */
export function parseDatatype(name: string, key: string): ElementType {
  const code = name.trim().toLowerCase();
  const quoted = name.slice(0, MOST_QUOTED);
  if (!DATATYPE.test(code))
    throw new InputError(`"${quoted}" is not a SigMF datatype; use one such as cf32_le or ci16_be`, { key });
  const type = `${FAMILIES[code[1]]}${parseInt(code.slice(2))}` as NumberType;
  return { type, isComplex: code.startsWith("c"), isBigEndian: code.endsWith("be") };
}
