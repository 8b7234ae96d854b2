import { linspace, radians, sequence } from "../../math/scalar.js";
import { type Body, type GuideInput, ring, type Solid, type Span } from "./body.js";
import { demandBelow, type DimensionsOf } from "./dimensions.js";

// Feeds that are driven through a guide. Those with features are mirrored in the plane φ = 0, so only φ from 0 to π is listed.

/** In wavelengths, down from a guide's last feature: its probes, its source, and the end of its load. */
const LAUNCHER = { probesFrom: 0.25, probesTo: 0.75, source: 0.87, loadFrom: 0.92, end: 1.45 };
/** Planes along a guide at which its wave is read. */
const PROBE_PLANES = 7;

type Tube = Pick<GuideInput, "radius" | "top" | "orders"> & { wall: number; length: number };

/** A closed guide whose mouth is at `top`, under the `features` that it feeds. If it is too short to launch a mode in, it is made longer. */
function onGuide({ radius, wall, length, top, orders }: Tube, wavelength: number, features: Solid[]): Body {
  const below = (wavelengths: number): number => top - wavelengths * wavelength;
  const floor = Math.min(-length, below(LAUNCHER.end));
  const probes = linspace(below(LAUNCHER.probesTo), below(LAUNCHER.probesFrom), PROBE_PLANES);
  const load: Span = [floor, below(LAUNCHER.loadFrom)];
  return {
    solids: [ring([0, radius + wall], [floor - wall, floor]), ring([radius, radius + wall], [floor, top]), ...features],
    input: { kind: "guide", radius, top, floor, orders, probes, source: below(LAUNCHER.source), load },
  };
}

/** `cell` is the size of the mesh, and of the steps that stand for a flare. */
export function guide(dimensions: DimensionsOf<"guide">, wavelength: number, cell: number): Body {
  const { radius, wall, length, flareAngle } = dimensions;
  const widening = length * Math.tan(radians(flareAngle));
  demandBelow("length", length, flareAngle > 0 ? radius / Math.tan(radians(flareAngle)) : Infinity, "the flare's apex");
  const throat = radius - widening;
  const top = flareAngle > 0 ? -length : 0;
  const count = Math.ceil(widening / cell);
  const steps = sequence(count, (i) => {
    const inner = throat + (widening * (i + 1 / 2)) / count;
    const below = inner - widening / count;
    const z: Solid["z"] = [top + (length * i) / count, top + (length * (i + 1)) / count];
    // Each step's wall reaches the next one's inner face, or a steep flare would leak.
    return ring([inner, inner + Math.max(wall, inner - below)], z);
  });
  const throatWall = Math.max(wall, count > 0 ? widening / count : 0);
  return onGuide({ radius: throat, wall: throatWall, length, top, orders: [1, 2] }, wavelength, steps);
}

export function choke(dimensions: DimensionsOf<"choke">, wavelength: number): Body {
  const { radius, wall, length, chokeRadius, chokeDepth, innerWall, slotLength, slotAngle } = dimensions;
  demandBelow("radius", radius + innerWall, chokeRadius, "chokeRadius with its innerWall");
  demandBelow("slotLength", slotLength, chokeDepth, "the open end");
  demandBelow("chokeDepth", chokeDepth, length, "the feed's floor");
  const between: Solid["r"] = [radius, radius + innerWall];
  const besideSlot: Solid = { r: between, z: [-chokeDepth, 0], phi: [0, Math.PI - radians(slotAngle)] };
  return onGuide({ radius, wall: innerWall, length, top: -chokeDepth, orders: [1] }, wavelength, [
    ring([radius, chokeRadius + wall], [-chokeDepth - wall, -chokeDepth]),
    ring([chokeRadius, chokeRadius + wall], [-chokeDepth, 0]),
    // With no slot the mesh stays even in φ, and raises no TE21 of its own.
    ...(slotLength > 0 ? [besideSlot] : []),
    ring(between, [slotLength - chokeDepth, 0]),
  ]);
}

export function stepped(dimensions: DimensionsOf<"stepped">, wavelength: number): Body {
  const { radius, wall, length, wideRadius, wideLength, blockLength, blockWidth, blockHeight, blockAngle } = dimensions;
  demandBelow("radius", radius, wideRadius, "wideRadius");
  demandBelow("wideLength", wideLength, length, "the feed's floor");
  demandBelow("blockLength", blockLength, wideRadius, "the axis");
  demandBelow("blockHeight", blockHeight, wideLength, "the step");
  const halfAngle = blockWidth / (2 * wideRadius - blockLength);
  const block: Solid = {
    r: [wideRadius - blockLength, wideRadius],
    z: [-blockHeight, 0],
    phi: [Math.max(0, radians(blockAngle) - halfAngle), Math.min(Math.PI, radians(blockAngle) + halfAngle)],
  };
  return onGuide({ radius, wall, length, top: -wideLength, orders: [1] }, wavelength, [
    ring([radius, wideRadius + wall], [-wideLength - wall, -wideLength]),
    ring([wideRadius, wideRadius + wall], [-wideLength, 0]),
    ...(blockLength > 0 ? [block] : []),
  ]);
}
