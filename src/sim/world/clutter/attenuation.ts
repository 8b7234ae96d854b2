import { gaussLegendre } from "../../../math/numerics/quadrature.js";
import { toDb } from "../../../math/scalar.js";
import { processorOf } from "../../../radar/clutter-filter/processors.js";
import type { ProcessorName } from "../../../radar/stream/settings.js";
import { filterSpan, outputCount } from "../../../radar/stream/taps.js";
import { type Fineness, rangePanels } from "./range-panels.js";
import type { World } from "../world.js";
import { ClutterCovariance } from "./covariance.js";

/** Beyond this the arithmetic, not the antenna, sets the figure. */
const GREATEST_ATTENUATION = 1e12;

/** Mean power of one stream over the power of their difference. Null where there is no clutter to cancel. */
export function attenuationDb(singlePower: number, differencePower: number): number | null {
  return singlePower > 0 ? toDb(singlePower / Math.max(differencePower, singlePower / GREATEST_ATTENUATION)) : null;
}

/** Across a panel the two-way pattern is smooth enough for a few Gauss–Legendre nodes. */
const PANEL: Fineness = { lobes: 2 / 3, growth: 1.5 };
const PANEL_NODES = 3;

/** Ranges with their weights, over all the ground in the window's gates. They are closest where the beam lies. */
export function rangeRule(world: World): { range: number; weight: number }[] {
  const start = world.scenario.radar.rangeWindow[0] - world.gateSpacing / 2;
  const end = start + world.gates * world.gateSpacing;
  return rangePanels(world, start, end, PANEL).flatMap(({ near, far }) => {
    const { nodes, weights } = gaussLegendre(PANEL_NODES, near, far);
    return nodes.map((range, node) => ({ range, weight: weights[node] }));
  });
}

/** Over the range window and relative to noise: the mean clutter power of one stream, and of the two's difference. */
export function cancellerPowers(world: World, name: ProcessorName): { single: number; left: number } {
  const canceller = processorOf(world.sensor, name).canceller?.(world.sensor);
  if (!canceller) return { single: 0, left: 0 };
  const [first, second, residue] = canceller.streams;
  const outputs = outputCount(canceller, world.scenario.radar.pulsesPerCpi);
  let single = 0;
  let left = 0;
  let total = 0;
  const parts = rangeRule(world).flatMap(({ range, weight }) =>
    new ClutterCovariance(world, range, filterSpan(canceller), false)
      .subBands()
      .map(({ covariance, share }) => ({ covariance, weight: weight * share })),
  );
  for (const { covariance, weight } of parts) {
    const distinctOutputs = covariance.isStationary ? 1 : outputs;
    for (let output = 0; output < distinctOutputs; output++) {
      const pulse = output * canceller.step;
      const power = (taps: typeof residue): number => weight * covariance.betweenStreams(taps, pulse, taps, pulse).re;
      single += (power(first) + power(second)) / 2;
      // The residue's taps are scaled by 1/√2.
      left += 2 * power(residue);
      total += weight;
    }
  }
  return { single: single / total || 0, left: left / total || 0 };
}

/** Expected clutter attenuation. Null for a processor that is not a fixed canceller. */
export function predictAttenuationDb(world: World, name: ProcessorName): number | null {
  const { single, left } = cancellerPowers(world, name);
  return attenuationDb(single, left);
}
