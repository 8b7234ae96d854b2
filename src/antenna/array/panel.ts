import { combine, type Complex, complex, inner, pack, polar, scale } from "../../math/complex.js";
import { gaussLegendre, type Rule } from "../../math/numerics/quadrature.js";
import { sum } from "../../math/scalar.js";
import type { Radiator } from "../reflector/dish.js";
import type { AperturePoint } from "../reflector/reflector.js";
import type { Roughness } from "../reflector/roughness.js";
import { flatRadiator } from "./flat.js";

/** A flat rectangle, with its height along x and its width along y. Lengths are metres. */
export interface PanelSpec {
  width: number;
  height: number;
  efficiency: number;
  /** Its voltage at y widths from its middle, to any scale. */
  taper(y: number): number;
}

/** Radians from the middle to an edge, which is twenty lobes out. The pattern is taken as zero beyond. */
const GREATEST_PHASE = 64;
/** Gauss–Legendre needs a node for each two radians to the edge, and a few more. */
const NODES = { perRadian: 0.55, spare: 12 };

/** Rules along x and y that resolve the pattern, and a surface's ripple of so many radians a metre. */
function rulesFor({ height, width }: PanelSpec, ripple: number): Rule[] {
  return [height / 2, width / 2].map((half) =>
    gaussLegendre(Math.ceil(NODES.perRadian * (GREATEST_PHASE + ripple * half)) + NODES.spare, -half, half),
  );
}

export function panelPoints(panel: PanelSpec, ripple: number): AperturePoint[] {
  const [up, along] = rulesFor(panel, ripple);
  return up.nodes.flatMap((x, i) => along.nodes.map((y, j) => ({ x, y, area: up.weights[i] * along.weights[j] })));
}

/** √(4π·η·cos θ)/λ · ∬ a·exp(jk·(ux + vy)) dx dy, for a field a of unit power. It has no cross-polar field. */
export function panelRadiator(panel: PanelSpec, wavelength: number, roughness?: Roughness): Radiator {
  const { width, height, efficiency } = panel;
  const wavenumber = (2 * Math.PI) / wavelength;
  const [up, along] = rulesFor(panel, roughness?.rippleAt(wavenumber) ?? 0);
  const voltages = along.nodes.map((y) => panel.taper(y / width));
  const fed = height * sum(voltages.map((voltage, j) => along.weights[j] * voltage ** 2));
  const rowAt = (x: number): Float64Array =>
    pack(
      along.nodes.map((y, j) =>
        polar(along.weights[j] * voltages[j], -wavenumber * (roughness?.pathAt({ x, y }) ?? 0)),
      ),
    );
  // A smooth panel's rows are all alike, so its sum over them is the sinc of its height.
  const rows = (roughness ? up.nodes : [0]).map(rowAt);
  const rowWeights = (u: number): Complex[] =>
    roughness
      ? up.nodes.map((x, i) => polar(up.weights[i], wavenumber * u * x))
      : [complex(u === 0 ? height : (2 * Math.sin((wavenumber * u * height) / 2)) / (wavenumber * u))];
  return flatRadiator({ wavelength, extent: { x: height, y: width }, area: width * height }, ({ u, v, w }) => {
    const edgePhase = (wavenumber * Math.max(Math.abs(u) * height, Math.abs(v) * width)) / 2;
    if (edgePhase > GREATEST_PHASE || w <= 0) return complex(0);
    const wave = pack(along.nodes.map((y) => polar(1, -wavenumber * v * y)));
    const integral = inner(wave, combine(rows, rowWeights(u)));
    return scale(integral, Math.sqrt((4 * Math.PI * efficiency * w) / fed) / wavelength);
  });
}
