import { twiddles } from "../../linear/fft.js";

/** Four real parts and four imaginary parts. */
export const ELEMENT_BYTES = 32;

/**
 * The kernels transform by Good and Thomas's method. A length's coprime factors are the sides of an array, which is
 * transformed along each with no twiddles between. So inputs and outputs lie out of order. Transforming the outputs
 * where they lie gives a result in the order of the inputs.
 */
export interface TransformPlan {
  /** For each input, the byte at which the transform takes it. */
  inputSlots: Uint32Array;
  /** For each output, the byte at which the transform leaves it. */
  outputSlots: Uint32Array;
  /** What the kernels are given: the twiddles, and then those two lists. */
  table: Float32Array;
}

const plans = new Map<number, TransformPlan>();

function planOf(size: number): TransformPlan {
  const twos = size & -size;
  const fives = size % 5 === 0 ? 5 : 1;
  const threes = size / twos / fives;
  const table = new Float32Array(4 * size);
  table.set(twiddles(size));
  const words = new Uint32Array(table.buffer);
  const inputSlots = words.subarray(2 * size, 3 * size);
  const outputSlots = words.subarray(3 * size);
  for (let input = 0; input < size; input++) {
    const plane = input % twos;
    const row = input % fives;
    const column = input % threes;
    const output = ((plane * size) / twos + (row * size) / fives + (column * size) / threes) % size;
    inputSlots[input] = ELEMENT_BYTES * ((plane * fives + row) * threes + column);
    outputSlots[output] = inputSlots[input];
  }
  return { inputSlots, outputSlots, table };
}

/** For a length from `smoothSize`. */
export function transformPlan(size: number): TransformPlan {
  if (!plans.has(size)) plans.set(size, planOf(size));
  return plans.get(size) as TransformPlan;
}
