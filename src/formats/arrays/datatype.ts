import { InputError } from "../../support/input-error.js";
import type { ByteSource } from "../bytes/source.js";
import { elementBytes } from "./elements.js";
import { decode, type NumberType } from "./numbers.js";
import type { ReadElements } from "./stored-array.js";

/** A SigMF sample format. */
export interface Datatype {
  name: string;
  isComplex: boolean;
  /** Of one sample. */
  bytes: number;
  /** Reads samples that lie end to end. Fewer come back at the source's end. */
  samplesIn(source: ByteSource): ReadElements;
}

const FAMILIES: Record<string, string> = { f: "float", i: "int", u: "uint" };
/** Single bytes need no order. */
const DATATYPE = /^[cr](?:f(?:32|64)_[lb]e|[iu](?:16|32)_[lb]e|[iu]8(?:_[lb]e)?)$/;

/** Characters of an unknown datatype that an error quotes. */
const MOST_QUOTED = 30;

export function parseDatatype(name: string, { key = "core:datatype", mayBeReal = false } = {}): Datatype {
  const refuse = (reason: string): never => {
    throw new InputError(reason, { key });
  };
  const code = name.trim().toLowerCase();
  const isComplex = !/^r[fiu]\d/.test(code);
  if (!isComplex && !mayBeReal)
    refuse(`${name} is real-valued, and Doppler's sign needs I and Q; convert the recording to complex samples`);
  if (!DATATYPE.test(code))
    refuse(`"${name.slice(0, MOST_QUOTED)}" is not a SigMF datatype; use one such as cf32_le or ci16_be`);
  const type = `${FAMILIES[code[1]]}${parseInt(code.slice(2))}` as NumberType;
  const element = { type, isComplex, isBigEndian: code.endsWith("be") };
  const bytes = elementBytes(element);
  return {
    name,
    isComplex,
    bytes,
    samplesIn: (source) => (first, count) => decode(source.read(first * bytes, count * bytes), element),
  };
}
