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
      "The feed is a plain or flared guide, or one of the thesis's three feeds. It sets the default of each dimension.",
    ),
  radius: size
    .optional()
    .describe("This is the inner radius of the guide. For a flared one, it is that of its open end."),
  wall: size.optional().describe("This is the thickness of the outer wall."),
  length: size
    .optional()
    .describe("This is the depth from the open end to the floor. For a flared guide, it is the length of the flare."),
  flareAngle: quantity("angle", 0, 45).optional().describe("For `guide`, this is half the angle of its conical flare."),
  chokeRadius: size.optional().describe("For `choke`, this is the radius of the choke's outer side."),
  chokeDepth: size.optional().describe("For `choke`, this is its depth from the open end."),
  innerWall: size
    .optional()
    .describe("For `choke`, this is the thickness of the wall between the guide and the choke."),
  slotLength: quantity("length", 0, 100)
    .optional()
    .describe("For `choke`, this is how far the slot rises from the choke's floor."),
  slotAngle: quantity("angle", 0, 90)
    .optional()
    .describe("For `choke`, this is half the slot's opening, about φ = 180°."),
  wideRadius: size.optional().describe("For `stepped`, this is the inner radius of the wide section."),
  wideLength: size.optional().describe("For `stepped`, this is the length of the wide section."),
  blockLength: quantity("length", 0, 100)
    .optional()
    .describe("For `stepped`, this is how far each of the two blocks reaches in from the wall."),
  blockWidth: size.optional().describe("For `stepped`, this is each block's size round the wall."),
  blockHeight: size.optional().describe("For `stepped`, this is each block's depth from the open end."),
  blockAngle: quantity("angle", 0, 180)
    .optional()
    .describe("For `stepped`, the blocks lie at this φ and its negative."),
  innerRing: span
    .optional()
    .describe("For `shorted-ring`, these are the radii of the TE11 ring's shorted and open edges."),
  outerRing: span
    .optional()
    .describe("For `shorted-ring`, these are the radii of the TE21 ring's inner and open edges."),
  shortingWall: span
    .optional()
    .describe("For `shorted-ring`, these are the radii of the two faces of the wall that shorts the TE21 ring."),
  probes: span
    .optional()
    .describe("For `shorted-ring`, this is how far from the axis the probes of the two rings stand."),
  probeRadius: size.optional().describe("For `shorted-ring`, this is the radius of each probe."),
  ringGap: size.optional().describe("For `shorted-ring`, this is the air between the floor and the rings."),
  ringThickness: size.optional().describe("For `shorted-ring`, this is the thickness of the rings."),
  capRadius: size.optional().describe("For `shorted-ring`, this is the radius of the cap on each TE21 probe."),
  capHeight: quantity("length", 0, 100)
    .optional()
    .describe("For `shorted-ring`, this is the height of that cap above its ring."),
  groundRadius: size
    .optional()
    .describe("For `shorted-ring`, this is the radius of the floor. The default is the guide's outer radius."),
  band: z
    .tuple([frequency, frequency])
    .optional()
    .describe("This is the band to solve, as [low, high]. The default is the scenario's frequency alone."),
  cellsPerWavelength: between(15, 400)
    .optional()
    .describe("It sets how fine the mesh is at the metal's edges. The default is 60, or 40 for `guide`."),
  periods: between(5, 2000)
    .optional()
    .describe("The solve runs for this many periods after its pulse. The default is 32."),
});
