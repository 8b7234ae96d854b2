import { toNpy } from "../../formats/npy.js";
import type { PatternGrid } from "../../antenna/measures/pattern-grid.js";
import { sequence } from "../../math/scalar.js";
import { type PowerMap, rangeAt, velocityAt } from "../../radar/stream/maps.js";
import type { RegularGrid } from "../../formats/patterns/regular-grid.js";

const axis = (values: readonly number[]): Uint8Array => toNpy(Float64Array.from(values), [values.length]);

/** Power as [range, velocity], with both axes rising. */
export function mapArrays(stem: string, { axes, power }: PowerMap): Record<string, Uint8Array> {
  const { gates, bins } = axes;
  const byRange = power.map((_, i) => power[(bins - 1 - (i % bins)) * gates + Math.floor(i / bins)]);
  return {
    [`${stem}.npy`]: toNpy(byRange, [gates, bins]),
    [`${stem}-range-m.npy`]: axis(sequence(gates, (gate) => rangeAt(axes, gate))),
    [`${stem}-velocity-mps.npy`]: axis(sequence(bins, (i) => velocityAt(axes, bins - 1 - i))),
  };
}

/** A dish's co- and cross-polar fields as [v, u]. */
export function dishPatternArrays(stem: string, { u, v, co, cross }: PatternGrid): Record<string, Uint8Array> {
  const field = (values: Float64Array): Uint8Array => toNpy(values, [v.length, u.length], true);
  return {
    [`${stem}-co.npy`]: field(co),
    [`${stem}-cross.npy`]: field(cross),
    [`${stem}-u.npy`]: axis(u),
    [`${stem}-v.npy`]: axis(v),
  };
}

/** A file's field as [θ, φ, Eθ or Eφ]. */
export function filePatternArrays(stem: string, { thetaDeg, phiDeg, fields }: RegularGrid): Record<string, Uint8Array> {
  const values = Float64Array.from(fields.flat().flatMap(({ theta, phi }) => [theta.re, theta.im, phi.re, phi.im]));
  return {
    [`${stem}.npy`]: toNpy(values, [thetaDeg.length, phiDeg.length, 2], true),
    [`${stem}-theta-deg.npy`]: axis(thetaDeg),
    [`${stem}-phi-deg.npy`]: axis(phiDeg),
  };
}
