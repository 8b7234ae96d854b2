import * as z from "zod";
import { between, quantity } from "./fields.js";

const size = quantity("length", 1e-6, 100);
const span = z.tuple([size, size]);
const frequency = quantity("frequency", 1e7, 1e12);

/** Each shape has its own defaults, which are in src/antenna/metal/dimensions.ts. */
export const metalSchema = z.strictObject({
  shape: z
    .enum(["guide", "choke", "stepped", "shorted-ring"])
    .describe(
      "Kind of feed: a plain or flared guide, or one of the thesis's three. It sets the default of each dimension.",
    ),
  radius: size.optional().describe("Inner radius of the guide, at the open end if it is flared."),
  wall: size.optional().describe("Thickness of the outer wall."),
  length: size.optional().describe("Depth from the open end to the floor, or the length of a flare."),
  flareAngle: quantity("angle", 0, 45).optional().describe("For `guide`, the half-angle of its conical flare."),
  chokeRadius: size.optional().describe("For `choke`, the radius of the choke's outer side."),
  chokeDepth: size.optional().describe("For `choke`, its depth from the open end."),
  innerWall: size.optional().describe("For `choke`, the thickness of the wall between the guide and the choke."),
  slotLength: quantity("length", 0, 100)
    .optional()
    .describe("For `choke`, the height of the slot above the choke's floor."),
  slotAngle: quantity("angle", 0, 90).optional().describe("For `choke`, half the slot's opening, about φ = 180°."),
  wideRadius: size.optional().describe("For `stepped`, the inner radius of the wide section."),
  wideLength: size.optional().describe("For `stepped`, the length of the wide section."),
  blockLength: quantity("length", 0, 100)
    .optional()
    .describe("For `stepped`, the reach of each of the two blocks in from the wall."),
  blockWidth: size.optional().describe("For `stepped`, each block's size round the wall."),
  blockHeight: size.optional().describe("For `stepped`, each block's depth from the open end."),
  blockAngle: quantity("angle", 0, 180)
    .optional()
    .describe("For `stepped`, the angle φ of one block. The other lies at −φ."),
  innerRing: span.optional().describe("For `shorted-ring`, the radii of the TE11 ring's shorted and open edges."),
  outerRing: span.optional().describe("For `shorted-ring`, the radii of the TE21 ring's inner and open edges."),
  shortingWall: span
    .optional()
    .describe("For `shorted-ring`, the radii of the two faces of the wall that shorts the TE21 ring."),
  probes: span.optional().describe("For `shorted-ring`, the distances of the two rings' probes from the axis."),
  probeRadius: size.optional().describe("For `shorted-ring`, the radius of each probe."),
  ringGap: size.optional().describe("For `shorted-ring`, the air gap between the floor and the rings."),
  ringThickness: size.optional().describe("For `shorted-ring`, the thickness of the rings."),
  capRadius: size.optional().describe("For `shorted-ring`, the radius of the cap on each TE21 probe."),
  capHeight: quantity("length", 0, 100)
    .optional()
    .describe("For `shorted-ring`, the height of that cap above its ring."),
  groundRadius: size
    .optional()
    .describe("For `shorted-ring`, the radius of the floor. The default is the guide's outer radius."),
  band: z
    .tuple([frequency, frequency])
    .optional()
    .describe("Band to solve, as [low, high]. The default is the scenario's frequency alone."),
  cellsPerWavelength: between(15, 400)
    .optional()
    .describe("Density of the mesh at the metal's edges. The default is 60, or 40 for `guide`."),
  periods: between(5, 2000).optional().describe("Periods for which the solve runs after its pulse. The default is 32."),
});
