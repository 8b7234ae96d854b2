import * as z from "zod";
import { between, quantity, whole } from "./fields.js";
import { slantRange } from "./radar.js";

/** Typical X-band γ in decibels. */
export const TERRAIN_GAMMA_DB = { flatland: -20, farmland: -15, "wooded-hills": -10, mountains: -5 };

const azimuth = quantity("angle", -89, 89)
  .default(0)
  .describe(
    "The angle from broadside, which crab turns and squint does not, at time zero; positive ahead. Its sine is the along-track direction cosine.",
  );
const rcsDbsm = quantity("cross-section", -100, 100);

const squint = quantity("angle", -70, 70);
const groundAxis = quantity("length", -5e6, 5e6);
const MOST_ROUTE_POINTS = 10_000;

export const platformSchema = z.strictObject({
  speed: quantity("speed", 0, 10_000).describe("The speed in level flight, as the radar believes it."),
  altitude: quantity("length", 0, 2e6).describe("The height above the ground."),
  depression: quantity("angle", 0, 89)
    .optional()
    .describe("The beam's angle below the horizon. Default: aimed at the middle of the range window."),
  earth: z
    .enum(["flat", "spherical"])
    .default("flat")
    .describe("The ground's shape. `spherical` has 4/3 of the true radius."),
  squint: squint
    .optional()
    .describe("Yaw of the antenna from broadside, positive ahead. The radar knows it. Default: 0."),
  sector: z
    .tuple([squint, squint])
    .optional()
    .describe("[from, to]. The squint steps back and forth across it from CPI to CPI, in place of `squint`."),
  sectorStep: quantity("angle", 0.001, 140)
    .optional()
    .describe("The greatest step across the sector. Default: half the beam's half-power width."),
  origin: z
    .strictObject({
      latitude: quantity("angle", -90, 90).describe("Of the ground under the platform at time zero, on WGS 84."),
      longitude: quantity("angle", -180, 360).describe("Of the same place, positive east."),
      heading: quantity("angle", -360, 360)
        .default(0)
        .describe("The direction of the track, clockwise from true north."),
      side: z.enum(["right", "left"]).default("right").describe("The side that the radar looks to."),
    })
    .optional()
    .describe("Ties the ground's axes to the earth, for GeoJSON."),
  crab: quantity("angle", -45, 45)
    .default(0)
    .describe("Yaw of the beam toward the direction of travel. The radar does not know it."),
  scanRate: quantity("angular rate", -3600, 3600)
    .default(0)
    .describe("The rate at which the beam turns, positive forward. It crosses broadside in the middle of each CPI."),
});

export const errorsSchema = z.strictObject({
  speed: quantity("speed", -1000, 1000).default(0).describe("True speed less `platform.speed`."),
  modeAmplitudeDb: quantity("level", -40, 40).default(0).describe("TE21's amplitude relative to its setting."),
  modePhase: quantity("angle", -180, 180).default(0).describe("TE21's phase relative to its setting."),
  modeLeakageDb: quantity("level", -120, 0)
    .optional()
    .describe("The share of its power that TE21's port also radiates as TE11. Default: none."),
  modeLeakagePhase: quantity("angle", -180, 180)
    .optional()
    .describe("That leak's phase. At 0 it adds to the fore state's TE11, and takes from the aft's. Default: 0."),
  channelGainDb: quantity("level", -40, 40)
    .default(0)
    .describe("A gain error on reception in the aft state, the TE21 port, or every second element."),
  channelPhase: quantity("angle", -180, 180)
    .default(0)
    .describe("A phase error on reception in the aft state, the TE21 port, or every second element."),
});

export const clutterSchema = z.strictObject({
  gammaDb: quantity("level", -100, 30).optional().describe("γ in σ⁰ = γ·sin(grazing). Default: the terrain's."),
  terrain: z
    .enum(Object.keys(TERRAIN_GAMMA_DB) as (keyof typeof TERRAIN_GAMMA_DB)[])
    .default("farmland")
    .describe("Sets γ to −20, −15, −10 or −5 dB unless `gammaDb` is given."),
  crossPolDb: quantity("level", -100, 10)
    .optional()
    .describe("Depolarised return relative to co-polar. Default: co-polar scattering only."),
  wind: quantity("speed", 0, 60).default(0).describe("The wind's speed. It moves vegetation, by Billingsley's model."),
  textureShape: between(0.05, 1000)
    .optional()
    .describe("Shape ν of K-distributed clutter; smaller is spikier. Default: Rayleigh."),
  rangeAmbiguous: z
    .boolean()
    .default(false)
    .describe("Add the ground that lies whole unambiguous ranges nearer and farther."),
  scatterers: z
    .array(
      z.strictObject({
        range: slantRange.describe("Slant range at time zero."),
        azimuth,
        rcsDbsm: rcsDbsm.describe("Radar cross-section, which is steady."),
      }),
    )
    .max(10_000)
    .default([])
    .describe("Strong stationary points, such as buildings."),
});

export const swerling = whole(0, 4)
  .default(0)
  .describe("The Swerling case. 0 is steady; 1 and 3 change from CPI to CPI; 2 and 4 from pulse to pulse.");

export const targetSchema = z.strictObject({
  id: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe("Its name in results and overrides. Default: `target-1`, `target-2` and so on."),
  range: slantRange.optional().describe("Slant range at time zero. Required without `route`."),
  azimuth,
  route: z
    .array(z.tuple([groundAxis, groundAxis]))
    .min(1)
    .max(MOST_ROUTE_POINTS)
    .optional()
    .describe(
      "Points [x, y] on the ground, in place of `range` and `azimuth`. It is driven at `groundSpeed` from the first, and stops at the last.",
    ),
  waits: z
    .array(quantity("time", 0, 1e6))
    .max(MOST_ROUTE_POINTS)
    .optional()
    .describe("How long it stands at each point of the route, in order. Default: not at all."),
  radialVelocity: quantity("speed", -5000, 5000)
    .optional()
    .describe("Its own motion along the line of sight at time zero, positive away. Default: 0."),
  groundSpeed: quantity("speed", 0, 5000)
    .optional()
    .describe("Its speed over the ground: with `heading` or `route`, in place of `radialVelocity`."),
  heading: quantity("angle", -360, 360)
    .optional()
    .describe(
      "Its direction over the ground. 0 is the platform's way; 90 is straight away from its track. Default: 90.",
    ),
  rcsDbsm: rcsDbsm.default(10).describe("Mean radar cross-section: 10 dBsm is 10 m²."),
  swerling,
});
