import { lazy } from "../../support/memo.js";
import { portableKernels } from "./portable.js";
import { createSimdKernels } from "./simd.js";
import type { Kernels } from "./types.js";

const fastest = lazy((): Kernels => {
  try {
    return createSimdKernels();
  } catch {
    // No SIMD, or an address-space limit that leaves no room for WebAssembly's guard pages.
    return portableKernels;
  }
});

/** The SIMD kernels, unless the portable ones are asked for or WebAssembly cannot start. */
export function selectKernels(name: Kernels["name"] = "simd"): Kernels {
  return name === "portable" ? portableKernels : fastest();
}
