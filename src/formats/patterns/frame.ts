/** Where a file places its pattern in the model that it came from. The position is in metres. */
export interface Frame {
  position: readonly number[];
  xAxis: readonly number[];
  zAxis: readonly number[];
}

/** What a file's rounding may leave in a coordinate. */
const ROUNDING = 1e-9;

/** Says that a frame other than the model's own is not applied: a feed's pattern is wanted in the feed's frame. */
export function frameWarning({ position, xAxis, zAxis }: Frame): string | undefined {
  const isAlong = (vector: readonly number[], axis: number): boolean =>
    vector[axis] > 0 && Math.hypot(...vector.filter((_, i) => i !== axis)) < ROUNDING * vector[axis];
  if (Math.hypot(...position) < ROUNDING && isAlong(xAxis, 0) && isAlong(zAxis, 2)) return undefined;
  const [at, x, z] = [position, xAxis, zAxis].map((vector) => `(${vector.join(", ")})`);
  return `it is placed at ${at} m with z along ${z} and x along ${x}; the field is read in its own frame, unmoved`;
}
