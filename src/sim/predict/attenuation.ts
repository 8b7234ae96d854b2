import { gaussLegendre } from "../../math/quadrature.js";
import { clamp, linspace, toDb } from "../../math/scalar.js";
import { PROCESSORS } from "../../radar/processors.js";
import type { ProcessorName } from "../../radar/settings.js";
import { difference, filterSpan, outputCount } from "../../radar/taps.js";
import type { World } from "../world/world.js";
import { ClutterCovariance } from "./covariance.js";

/** Beyond this the arithmetic, not the antenna, sets the figure. */
const GREATEST_ATTENUATION = 1e12;

/** Mean power of one stream over the power of their difference. Null where there is no clutter to cancel. */
export function attenuationDb(singlePower: number, differencePower: number): number | null {
  return singlePower > 0 ? toDb(singlePower / Math.max(differencePower, singlePower / GREATEST_ATTENUATION)) : null;
}

/** Ranges across the window with their weights, evenly spread in depression so that they resolve the beam. */
function rangeRule(world: World): { range: number; weight: number }[] {
  const { ground } = world;
  const [near, far] = [
    world.scenario.radar.rangeWindow[0],
    Math.min(world.scenario.radar.rangeWindow[1], ground.horizon),
  ];
  const [steepest, shallowest] = [ground.depression(near), ground.depression(far)];
  const panels = clamp(
    Math.ceil((3 * (steepest - shallowest) * world.sensor.aperture.radius) / world.wavelength),
    2,
    24,
  );
  const inner = linspace(steepest, shallowest, panels + 1).slice(1, -1);
  const edges = [near, ...inner.map((depression) => ground.rangeAtDepression(depression) ?? far), far];
  return edges.slice(1).flatMap((edge, i) => {
    const { nodes, weights } = gaussLegendre(3, edges[i], edge);
    return nodes.map((range, node) => ({ range, weight: Math.abs(weights[node]) }));
  });
}

/** Over the range window and relative to noise: the mean clutter power of one stream, and of the two's difference. */
export function cancellerPowers(world: World, name: ProcessorName): { single: number; left: number } {
  const pair = PROCESSORS[name].pair?.(world.sensor);
  if (!pair) return { single: 0, left: 0 };
  const [residue] = difference(pair).streams;
  const outputs = outputCount(pair, world.scenario.radar.pulsesPerCpi);
  let [single, left, total] = [0, 0, 0];
  for (const { range, weight } of rangeRule(world)) {
    const covariance = new ClutterCovariance(world, range, filterSpan(pair));
    for (let output = 0; output < (covariance.isStationary ? 1 : outputs); output++) {
      const power = (taps: typeof residue): number =>
        weight * covariance.betweenStreams(taps, output * pair.step, taps, output * pair.step).re;
      single += (power(pair.streams[0]) + power(pair.streams[1])) / 2;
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
