// AssemblyScript. V8 builds a vector where it is used, which is on every turn of a loop. One that is loaded stays in a register.

/** The heap leaves its first cache line unused. */
const SLOT: u32 = 0;

export function pinned(value: v128): v128 {
  v128.store(SLOT, value);
  return v128.load(SLOT);
}

export function whole(value: i32): v128 {
  return pinned(i32x4.splat(value));
}

export function splat(value: f64): v128 {
  return pinned(f32x4.splat(<f32>value));
}

export function doubleSplat(value: f64): v128 {
  return pinned(f64x2.splat(value));
}
