import { maximum, sequence } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import type { ReadElements } from "../arrays/stored-array.js";

/** The coding is judged on this many runs of elements, spread through the array. */
const JUDGED = { runs: 4, elements: 2048 };
/**
 * Two's complement keeps to the outer quarters of its span, with at least these shares in both and in each. A full-scale
 * tone in offset binary has two thirds there.
 */
const AT_ENDS = { both: 0.8, each: 0.1 };
/** With a smaller share of its values above zero, an array is synthetic, and has no offset to find. */
const LEAST_FILLED = 0.1;
/** In words that could have been negative, codes must centre within this share of a power of two. */
const MOST_BIAS = 0.1;
/** Smaller whole numbers are not taken for a converter's codes, unless its width is given. */
const LEAST_BITS = 4;
/** JavaScript shifts integers of this width. */
const SHIFT_BITS = 32;

/** Stored numbers. `type` is numpy's name or SigMF's. */
interface Stored {
  read: ReadElements;
  type: string;
  count: number;
}

/** How stored numbers are read as samples. */
export interface Coding {
  read: ReadElements;
  /** The value that stands for zero. */
  zero: number;
  warnings: string[];
}

function judgedValues({ read, count }: Stored): number[] {
  const length = Math.min(JUDGED.elements, count);
  const starts = sequence(JUDGED.runs, (run) => Math.floor((run * (count - length)) / (JUDGED.runs - 1)));
  return starts.flatMap((start) => Array.from(read(start, length)));
}

/** Whether codes are two's complement that was never sign-extended, so that −1 is the greatest. */
function areWrapped(codes: number[], bits: number, isStated: boolean): boolean {
  const quarter = 2 ** bits / 4;
  const low = codes.filter((code) => code < quarter).length;
  const high = codes.filter((code) => code >= 3 * quarter).length;
  if (low + high <= AT_ENDS.both * codes.length) return false;
  // A bias leaves few at one end. An empty middle then shows the wrap, or else a stated width does.
  const leastAtEach = low + high === codes.length ? 0 : AT_ENDS.each * codes.length;
  return isStated || Math.min(low, high) > leastAtEach;
}

/** The stated width, unless the codes fill the high bits of their words instead. It refuses one that they overflow. */
function widthOf(codes: number[], used: number, stated?: number): number | undefined {
  if (stated === undefined || used <= stated) return stated;
  if (codes.every((code) => code % 2 ** (used - stated) === 0)) return undefined;
  throw new InputError(`it is ${stated}, but the values need ${used} bits; correct it, or leave it out`, {
    key: "recording.bits",
  });
}

/**
 * Echoes swing about zero, so whole numbers that are never negative are a converter's raw codes, in words of any type.
 * Two's complement gathers at both ends of its span. Offset binary gathers about the middle, which is a power of two.
 */
export function codingOf(stored: Stored, statedBits?: number): Coding {
  const { read, type } = stored;
  const unsignedBits = /(?:\buint|^\s*[cr]u)(\d+)/i.exec(type)?.[1];
  const asTyped = { read, zero: unsignedBits ? 2 ** (Number(unsignedBits) - 1) : 0, warnings: [] };
  const codes = judgedValues(stored);
  if (!codes.every((code) => Number.isInteger(code) && code >= 0)) return asTyped;

  const used = Math.ceil(Math.log2(maximum(codes) + 1));
  const stated = widthOf(codes, used, statedBits);
  const bits = stated ?? used;
  if (bits > SHIFT_BITS || (stated === undefined && bits < LEAST_BITS)) return asTyped;
  // Zeros are left out, since they may be padding.
  const filled = codes.filter((code) => code > 0).sort((a, b) => a - b);
  if (filled.length < LEAST_FILLED * codes.length) return asTyped;
  if (areWrapped(filled, bits, stated !== undefined)) {
    const spare = SHIFT_BITS - bits;
    const signExtended = (value: number): number => (value << spare) >> spare;
    const warning = `The values are whole numbers near 0 and near ${2 ** bits - 1}. They are signed ${bits}-bit samples that were saved as unsigned, and are read as signed.`;
    return {
      read: (first, count) => Int32Array.from(read(first, count), signExtended),
      zero: 0,
      warnings: stated === undefined ? [warning] : [],
    };
  }

  const median = filled[Math.floor(filled.length / 2)];
  const middle = 2 ** (stated === undefined ? Math.round(Math.log2(median)) : stated - 1);
  const isCentred = 2 ** used <= 2 * middle && Math.abs(median / middle - 1) < MOST_BIAS;
  return stated !== undefined || unsignedBits || isCentred ? { read, zero: middle, warnings: [] } : asTyped;
}
