import { lazy } from "../../support/memo.js";
import { Workspace } from "../workspace.js";
import { Heap } from "./heap.js";
import { withOverflow } from "./overflow.js";
import { portableKernels } from "./portable.js";
import { createSimdKernels } from "./simd.js";
import type { Kernels } from "./types.js";
import { demandOneOf } from "../../support/arguments.js";

const MIB = 1 << 20;

/** Bytes. A page takes no real memory until it is used. What is lent holds a DPCA CPI of 256 pulses by 5,000 gates. */
const MAIN_HEAP = { lendable: 96 * MIB, forCalls: 16 * MIB };
const OVERFLOW_HEAP = { lendable: 0, forCalls: MIB };

function started(sizes: typeof MAIN_HEAP): { kernels: Kernels; heap: Heap } | undefined {
  try {
    const heap = new Heap(sizes);
    return { kernels: createSimdKernels(heap), heap };
  } catch {
    // No SIMD, or an address-space limit that leaves no room for WebAssembly's guard pages.
    return undefined;
  }
}

const main = lazy(() => started(MAIN_HEAP));
const overflow = lazy(() => started(OVERFLOW_HEAP)?.kernels ?? portableKernels);

const fastest = lazy((): Kernels => {
  const kernels = main()?.kernels;
  return kernels ? withOverflow(kernels, overflow) : portableKernels;
});

/** The SIMD kernels, unless the portable ones are asked for or WebAssembly cannot start. */
export function selectKernels(name: Kernels["name"] = "simd"): Kernels {
  return name === "portable" ? portableKernels : fastest();
}

/**
 * Does some work with a workspace. It lies in the kernels' own memory as far as it can, which saves copying. What does
 * not fit there is added to `spare`, which a caller may keep for its next CPI.
 */
export function withWorkspace<T>(work: (workspace: Workspace) => T, spare: Float32Array[] = []): T {
  const heap = main()?.heap;
  const lend = (lent: Float32Array[]): T => {
    const chunks = [...lent, ...spare];
    const result = work(new Workspace(chunks));
    spare.push(...chunks.slice(lent.length + spare.length));
    return result;
  };
  return heap ? heap.lending(lend) : lend([]);
}

export const checkKernels = (kernels: unknown): void => demandOneOf("kernels", kernels, ["simd", "portable"]);
