// AssemblyScript. Two lanes of double precision.

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** The real part (0) or the imaginary part (1) of an element of a full `HermitianMatrix`, in both lanes. */
export function splatLower(values: u32, size: u32, row: u32, column: u32, part: u32): v128 {
  return v128.load64_splat(values + 16 * ((size - 1) * (row + 1) + column) + 8 * part);
}
