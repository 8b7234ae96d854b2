import { cutShort } from "../bytes/faults.js";
import { type ByteSource, readingAhead } from "../bytes/source.js";
import { decode, type Encoding, type Values, widthOf } from "./numbers.js";
import type { ReadElements } from "./stored-array.js";

/** How an element is stored, where a complex one has its parts side by side. */
export interface ElementType extends Encoding {
  isComplex: boolean;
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
export function namesComplexParts(real: string, imaginary: string): boolean {
  const names = `${real} ${imaginary}`.toLowerCase().replace(/[_-]/g, "");
  return PART_NAMES.some(([first, second]) => new RegExp(`^(\\w*)${first}(\\w*) \\1${second}\\2$`).test(names));
}

export const recordsOf = (fields: readonly string[]): string =>
  `records of ${fields.join(", ")}, which are not like real and imaginary parts`;

export const elementCount = (shape: readonly number[]): number =>
  shape.includes(0) ? 0 : shape.reduce((count, length) => count * length, 1);

export const elementBytes = ({ type, isComplex }: ElementType): number => widthOf(type) * (isComplex ? 2 : 1);

function bytesOfRun(data: ByteSource, width: number, first: number, count: number): Uint8Array {
  const isInside = first >= 0 && count >= 0 && (first + count) * width <= data.size;
  if (!isInside || !Number.isInteger(first) || !Number.isInteger(count))
    throw new RangeError(`${count} elements from ${first} are not all in an array of ${data.size / width}`);
  const bytes = data.read(first * width, count * width);
  // The file can shrink after it is opened.
  if (bytes.length < count * width) throw cutShort("the file");
  return bytes;
}

function withPairsExchanged(values: Values): Values {
  const exchanged = values.slice();
  for (let i = 0; i < values.length; i++) exchanged[i] = values[i ^ 1];
  return exchanged;
}

/** Reads elements that lie end to end and fill `data`. */
export function packedElements(data: ByteSource, element: ElementType): ReadElements {
  const width = elementBytes(element);
  return (first, count) => {
    const values = decode(bytesOfRun(data, width, first, count), element);
    return element.isImaginaryFirst ? withPairsExchanged(values) : values;
  };
}

/** The parts lie far apart, so each reads ahead on its own. Sharing the file's chunk would refetch it at every read. */
function partReader({ data, encoding }: Part): ReadElements {
  return packedElements(readingAhead(data.size, data.read), { ...encoding, isComplex: false });
}

/** Reads elements whose real parts all come before their imaginary parts, as in MAT files. */
export function splitElements(real: Part, imaginary?: Part): ReadElements {
  if (!imaginary) return packedElements(real.data, { ...real.encoding, isComplex: false });
  const readReal = partReader(real);
  const readImaginary = partReader(imaginary);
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
