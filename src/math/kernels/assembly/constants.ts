// AssemblyScript. V8 rebuilds a literal vector on every turn of a loop. One that is derived from a variable stays in a register.
let zero: i32 = 0;

/** Never called with anything but 0. It only keeps the compiler from folding `zero` away. */
export function setZero(value: i32): void {
  zero = value;
}

export function whole(value: i32): v128 {
  return i32x4.splat(value | zero);
}

export function constant(value: f32): v128 {
  return whole(reinterpret<i32>(value));
}

export function doubleConstant(value: f64): v128 {
  return i64x2.splat(reinterpret<i64>(value) | (<i64>zero));
}
