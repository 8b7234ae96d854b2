import { fromBase64 } from "@exodus/bytes/base64.js";
import { SIMD_BASE64 } from "../../generated/simd.js";
import { lazy } from "../../support/memo.js";
import { type CompiledEchoes, SimdEchoRows } from "./echoes/simd.js";
import type { Heap } from "./heap.js";
import { type CompiledLines, simdLines } from "./lines/simd.js";
import { type CompiledMaps, simdMaps } from "./maps/simd.js";
import { type CompiledField, simdField } from "./signals/field.js";
import { type CompiledPulses, simdPulses } from "./signals/pulses.js";
import { type CompiledRows, simdRows } from "./signals/rows.js";
import { type CompiledTraining, simdTraining } from "./training/simd.js";
import type { Kernels } from "./types.js";
import { type CompiledWaves, simdWaves } from "./waves/simd.js";

type Exports = CompiledPulses &
  CompiledRows &
  CompiledLines &
  CompiledField &
  CompiledEchoes &
  CompiledMaps &
  CompiledTraining &
  CompiledWaves;

const compiled = lazy(() => new WebAssembly.Module(fromBase64(SIMD_BASE64)));

/** Starts the kernels of `assembly/` on a heap. Throws where WebAssembly SIMD is missing. */
export function createSimdKernels(heap: Heap): Kernels {
  const { exports } = new WebAssembly.Instance(compiled(), { env: { memory: heap.memory } });
  const wasm = exports as Exports;
  return {
    name: "simd",
    ...simdPulses(wasm, heap),
    ...simdRows(wasm, heap),
    ...simdLines(wasm, heap),
    drawField: simdField(wasm, heap),
    echoRows: (rows, shapes) => new SimdEchoRows(wasm, heap, rows, shapes),
    sumWaves: simdWaves(wasm, heap),
    maps: simdMaps(wasm, heap),
    training: simdTraining(wasm, heap),
  };
}
