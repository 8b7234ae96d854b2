import { InputError } from "../../support/input-error.js";
import { type ByteSource, readingAhead } from "../bytes/source.js";
import { decode, type Encoding, widthOf } from "./numbers.js";
import type { ReadElements } from "./stored-array.js";

/** How an element is stored, where a complex one has its parts side by side. */
export interface ElementType extends Encoding {
  isComplex?: boolean;
  isImaginaryFirst?: boolean;
}

/** The real or the imaginary parts of an array. */
export interface Part {
  data: ByteSource;
  encoding: Encoding;
}

/** What the fields of a complex number are called: real, then imaginary. numpy calls unnamed fields f0 and f1. */
const PART_NAMES = ["real imag", "real imaginary", "r i", "re im", "i q", "x y", "inphase quadrature", "f0 f1"].map(
  (pair) => pair.split(" "),
);

/** The two names may share a beginning and an ending, as `adc_i` and `adc_q` do. */
function namesComplexParts(real: string, imaginary: string): boolean {
  const names = `${real} ${imaginary}`.toLowerCase().replace(/[_-]/g, "");
  return PART_NAMES.some(([first, second]) => new RegExp(`^(\\w*)${first}(\\w*) \\1${second}\\2$`).test(names));
}

/** A record of two like numbers, `part`, is a complex one if they are named as its parts. Any other is described. */
export function recordElement(names: readonly string[], part?: ElementType | string): ElementType | string {
  const [first, second] = names;
  const isImaginaryFirst = namesComplexParts(second, first);
  const isNamed = isImaginaryFirst || namesComplexParts(first, second);
  if (isNamed && typeof part === "object" && !part.isComplex) return { ...part, isComplex: true, isImaginaryFirst };
  return `records of ${names.join(", ")}, which are not like real and imaginary parts`;
}

export const elementCount = (shape: readonly number[]): number =>
  shape.includes(0) ? 0 : shape.reduce((count, length) => count * length, 1);

export const elementBytes = ({ type, isComplex }: ElementType): number => widthOf(type) * (isComplex ? 2 : 1);

/** Reads elements that lie end to end and fill `data`. */
export function packedElements(data: ByteSource, element: ElementType): ReadElements {
  const width = elementBytes(element);
  return (first, count) => {
    const isInside = first >= 0 && count >= 0 && (first + count) * width <= data.size;
    if (!isInside || !Number.isInteger(first) || !Number.isInteger(count))
      throw new RangeError(`${count} elements from ${first} are not all in an array of ${data.size / width}`);
    const bytes = data.read(first * width, count * width);
    if (bytes.length < count * width)
      throw new InputError("the file shrank while it was being read; replay it once it is whole");
    const values = decode(bytes, element);
    return element.isImaginaryFirst ? new Float64Array(values.length).map((_, i) => values[i ^ 1]) : values;
  };
}

/** Reads elements whose real parts all come before their imaginary parts, as in MAT files. */
export function splitElements(real: Part, imaginary?: Part): ReadElements {
  if (!imaginary) return packedElements(real.data, real.encoding);
  // The parts lie far apart, so each reads ahead on its own. Sharing the file's chunk would refetch it at every read.
  const [readReal, readImaginary] = [real, imaginary].map(({ data, encoding }) =>
    packedElements(readingAhead(data.size, data.read), encoding),
  );
  return (first, count) => {
    const re = readReal(first, count);
    const im = readImaginary(first, count);
    const values = new Float64Array(2 * count);
    for (let i = 0; i < count; i++) {
      values[2 * i] = re[i];
      values[2 * i + 1] = im[i];
    }
    return values;
  };
}
