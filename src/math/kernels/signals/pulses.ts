import { at, multiply } from "../../complex.js";
import { mixedRadixFft, smoothSize, twiddles } from "../../linear/fft.js";
import { roomFor } from "../../samples.js";
import type { Compiled, Heap } from "../heap.js";
import { circularLength, type Extras, type FilterShape, type Kernels } from "../types.js";
import { transformPlan } from "./transform-plan.js";

export type CompiledPulses = Compiled<"filter" | "addNoise" | "accumulate">;

/** Samples in a vector. */
const LANES = 4;

/**
 * Sample 4i + l of a pulse sits in lane l of vector i, so each lane is one polyphase component. Tap phase d then
 * takes lane l to lane l + d, with one vector of delay where that wraps round. The table holds that response for each
 * bin and d, with the bins in the order in which the transform leaves them.
 */
function polyphaseResponse({ taps }: FilterShape, size: number): Float32Array {
  const table = new Float32Array(32 * size);
  const { outputSlots } = transformPlan(size);
  const turns = twiddles(size);
  for (let d = 0; d < 4; d++) {
    const component = new Float64Array(2 * size);
    for (let j = 0; 2 * (4 * j + d) < taps.length; j++) {
      component.set(taps.subarray(2 * (4 * j + d), 2 * (4 * j + d + 1)), 2 * j);
    }
    const spectrum = mixedRadixFft(component);
    for (let bin = 0; bin < size; bin++) {
      for (let lane = 0; lane < 4; lane++) {
        const value = lane + d >= LANES ? multiply(at(spectrum, bin), at(turns, bin)) : at(spectrum, bin);
        // A bin has as many floats here as it has bytes in the transform.
        table[outputSlots[bin] + 8 * d + lane] = value.re / size;
        table[outputSlots[bin] + 8 * d + 4 + lane] = value.im / size;
      }
    }
  }
  return table;
}

/** The same filter with its taps delayed, so that its first output starts a vector. */
function onVectors(shape: FilterShape): FilterShape {
  const first = LANES * Math.ceil(shape.first / LANES);
  const delay = first - shape.first;
  const taps = new Float64Array(shape.taps.length + 2 * delay);
  taps.set(shape.taps, 2 * delay);
  return { ...shape, taps, first };
}

/** The kernels that work along one pulse. */
export function simdPulses(wasm: CompiledPulses, heap: Heap): Pick<Kernels, "filter" | "synthesise"> {
  /** The generator is advanced last, so that a call which finds the heap full has changed nothing. */
  const finish = (address: number, { noise, echoes, pulse }: Extras, generator: number): void => {
    for (let i = 0; i < echoes.length; i++) {
      const { first, shape, weights } = echoes[i];
      const top = heap.mark();
      const source = heap.place(shape);
      wasm.accumulate(address + 8 * first, source, shape.length / 2, weights[2 * pulse], weights[2 * pulse + 1]);
      heap.freeTo(top);
    }
    if (noise) heap.readWords(generator, noise);
  };

  return {
    filter(given) {
      const shape = onVectors(given);
      const { first, outputLength } = shape;
      const size = smoothSize(Math.ceil(circularLength(shape) / LANES));
      const tables = [transformPlan(size).table, polyphaseResponse(shape, size)];
      return (input, workspace, extras) => {
        const output = roomFor(2 * outputLength, workspace);
        heap.begin(tables);
        const plan = heap.addressOf(tables[0]);
        const response = heap.addressOf(tables[1]);
        const source = heap.place(input);
        const target = heap.placeOutput(output);
        const work = heap.reserve(16 * size);
        const generator = extras?.noise ? heap.copyWords(extras.noise) : 0;
        wasm.filter(source, input.length / 2, work, size, plan, response, first, outputLength, generator, target);
        if (extras) finish(target, extras, generator);
        return heap.read(target, output);
      };
    },

    synthesise(count, extras, workspace) {
      const output = roomFor(2 * count, workspace);
      heap.begin();
      const target = heap.placeOutput(output);
      const work = heap.reserve(2 * count);
      const generator = extras.noise ? heap.copyWords(extras.noise) : 0;
      heap.floats.fill(0, target >>> 2, (target >>> 2) + 2 * count);
      if (extras.noise) wasm.addNoise(target, count, generator, work);
      finish(target, extras, generator);
      return heap.read(target, output);
    },
  };
}
