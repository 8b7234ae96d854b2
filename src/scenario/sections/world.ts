import * as z from "zod";
import { between, quantity, whole } from "./fields.js";
import { slantRange } from "./radar.js";
import { logSchema } from "./site.js";

/** Typical X-band γ in decibels. */
export const TERRAIN_GAMMA_DB = { flatland: -20, farmland: -15, "wooded-hills": -10, mountains: -5 };

export const BUILDING_RCS_DBSM: [number, number] = [25, 45];

const azimuth = quantity("angle", -89, 89)
  .default(0)
  .describe(
    "Angle from broadside at time zero, positive ahead. Crab turns that broadside, and squint does not. The angle's sine is the along-track direction cosine.",
  );
const rcsDbsm = quantity("cross-section", -100, 100);

/** Degrees. */
export const WIDEST_SQUINT = 70;

const squint = quantity("angle", -WIDEST_SQUINT, WIDEST_SQUINT);
const groundAxis = quantity("length", -5e6, 5e6);
const place = z.tuple([groundAxis, groundAxis]);
export const MOST_ROUTE_POINTS = 10_000;

export const platformSchema = z.strictObject({
  speed: quantity("speed", 0, 10_000)
    .optional()
    .describe("Level speed over the ground, as the radar believes it. It is required without `log`."),
  altitude: quantity("length", 0, 2e6)
    .optional()
    .describe(
      "Height at time zero: above the ground, or above sea level with `site.elevation`. It is required without `log`.",
    ),
  depression: quantity("angle", 0, 89)
    .optional()
    .describe("Angle of the beam below the horizon. By default it is aimed at the middle of the range window."),
  earth: z
    .enum(["flat", "spherical"])
    .default("spherical")
    .describe("The ground's shape. `spherical` has 4/3 of the true radius. At an altitude of 0 it is always flat."),
  squint: squint
    .optional()
    .describe("Yaw of the antenna from broadside, positive ahead, and known to the radar. The default is 0."),
  sector: z
    .tuple([squint, squint])
    .optional()
    .describe(
      "Sector, [from, to], across which the squint steps back and forth from CPI to CPI, in place of `squint`.",
    ),
  sectorStep: quantity("angle", 0.001, 140)
    .optional()
    .describe("Greatest step across the sector. The default is half the beam's half-power width."),
  origin: z
    .strictObject({
      latitude: quantity("angle", -90, 90)
        .optional()
        .describe("Latitude of the ground under the platform at time zero, on WGS 84. It is required without `log`."),
      longitude: quantity("angle", -180, 360)
        .optional()
        .describe("Longitude of that point, positive east. It is required without `log`."),
      heading: quantity("angle", -360, 360).default(0).describe("Direction of the track, clockwise from true north."),
      side: z.enum(["right", "left"]).default("right").describe("Side to which the radar looks."),
    })
    .optional()
    .describe("Ties the ground's axes to the earth, for sites, maps and GeoJSON. A log gives all of it but `side`."),
  crab: quantity("angle", -45, 45)
    .default(0)
    .describe("Yaw of the beam toward the direction of travel, unknown to the radar."),
  scanRate: quantity("angular rate", -3600, 3600)
    .default(0)
    .describe("Rate at which the beam turns, positive forward. It crosses broadside in the middle of each CPI."),
  pitch: quantity("angle", -45, 45).optional().describe("Steady pitch, nose up. The default is 0."),
  roll: quantity("angle", -60, 60)
    .optional()
    .describe("Steady roll, look side down. A turn's bank adds to it. The default is 0."),
  climb: quantity("speed", -500, 500).optional().describe("Steady rate of climb. The default is 0."),
  path: z
    .array(place)
    .min(1)
    .max(MOST_ROUTE_POINTS)
    .optional()
    .describe(
      "Points [x, y], flown from the origin. Coordinated turns round each corner, and the flight goes straight on past the last.",
    ),
  bank: quantity("angle", 1, 80)
    .optional()
    .describe(
      "Bank of the turns of `path`: 20° by default. It is also the most that `orbit` may need: 60° by default.",
    ),
  orbit: quantity("length", 1, 5e6).optional().describe("Radius of a circle that is flown toward the look side."),
  log: logSchema
    .optional()
    .describe("A navigation log in CSV, which gives the whole flight: place, velocity and attitude."),
  logStart: quantity("time", 0, 1e7)
    .optional()
    .describe("Seconds into the log at which the run starts. The default is 0."),
  stabilised: z
    .boolean()
    .optional()
    .describe(
      "By default a gimbal holds the beam's depression, and its squint from the track. `false` fixes the antenna to the airframe.",
    ),
  stare: place.optional().describe("A point [x, y] that the beam and the middle of the range window follow."),
});

/** Bounds the work for a spectrum of phase noise or of vibration. */
const MOST_LINES = 100;

export const errorsSchema = z.strictObject({
  speed: quantity("speed", -1000, 1000).default(0).describe("True speed less `platform.speed`."),
  pitch: quantity("angle", -45, 45)
    .optional()
    .describe("Pitch that the radar does not know of, nose up, as `platform.crab` is yaw. The default is 0."),
  modeAmplitudeDb: quantity("level", -40, 40).default(0).describe("Error in the amplitude of TE21."),
  modePhase: quantity("angle", -180, 180).default(0).describe("Error in the phase of TE21."),
  modeLeakageDb: quantity("level", -120, 0)
    .optional()
    .describe("Share of its power that the TE21 port radiates as TE11. By default there is no leak."),
  modeLeakagePhase: quantity("angle", -180, 180)
    .optional()
    .describe(
      "Phase of TE21's leak into TE11. At 0 it adds to the fore state's TE11, and takes from the aft's. The default is 0.",
    ),
  channelGainDb: quantity("level", -40, 40)
    .default(0)
    .describe("Gain error on reception in the aft state, the TE21 port, or every second element."),
  channelPhase: quantity("angle", -180, 180)
    .default(0)
    .describe("Phase error on reception in the aft state, the TE21 port, or every second element."),
  channelDelay: quantity("time", -1e-3, 1e-3)
    .optional()
    .describe(
      "Extra delay on reception, where `channelPhase` applies. It leaves the carrier's phase alone. The default is 0.",
    ),
  phaseJitter: quantity("angle", 0, 90)
    .optional()
    .describe("Each pulse's independent phase error, rms. All the channels share it. The default is 0."),
  phaseNoise: z
    .array(z.tuple([quantity("frequency", 0.01, 1e10), quantity("spectral density", -250, 0)]))
    .min(2, "give at least two points, such as [[100 Hz, -70], [1 MHz, -130]]")
    .max(MOST_LINES)
    .optional()
    .describe(
      "The oscillator's single-sideband spectrum, as rising points [offset, dBc/Hz]. It is straight between them on logarithmic axes, and zero beyond them.",
    ),
  vibration: z
    .array(
      z.strictObject({
        frequency: quantity("frequency", 0.01, 1e5).describe("Frequency of the line."),
        amplitude: quantity("length", 0, 0.1).describe("The antenna's peak movement along its line of sight."),
      }),
    )
    .max(MOST_LINES)
    .optional()
    .describe("Lines of vibration. Each copies every echo to sidebands at its frequency."),
  aperture: z
    .strictObject({
      phaseRms: quantity("angle", 0, 90).describe("One-way phase error at the carrier, rms over the aperture."),
      correlationLength: quantity("length", 1e-5, 1000).describe(
        "Distance at which the error's correlation falls to 1/e.",
      ),
    })
    .optional()
    .describe(
      "A fixed, seeded phase error across the aperture, as from a rough dish or a radome. The nominal patterns lack it.",
    ),
});

export const clutterSchema = z.strictObject({
  gammaDb: quantity("level", -100, 30)
    .optional()
    .describe("Reflectivity γ of the ground, in σ⁰ = γ·sin(grazing). The default is the terrain's."),
  terrain: z
    .enum(Object.keys(TERRAIN_GAMMA_DB) as (keyof typeof TERRAIN_GAMMA_DB)[])
    .default("farmland")
    .describe("Kind of ground, which sets γ to −20, −15, −10 or −5 dB unless `gammaDb` is given."),
  crossPolDb: quantity("level", -100, 10)
    .optional()
    .describe("Depolarised return, relative to the co-polar one. By default there is none."),
  wind: quantity("speed", 0, 60)
    .default(0)
    .describe("Wind speed, which gives internal clutter motion by Billingsley's model."),
  fields: z
    .strictObject({
      size: quantity("length", 1, 1e5).default(250).describe("Typical width of a field."),
      spreadDb: quantity("level", 0, 15)
        .default(5)
        .describe("Standard deviation of the fields' reflectivities, which are log-normal with a median of γ."),
      shadowShare: quantity("fraction", 0, 0.9)
        .default(0.14)
        .describe("Share of the fields that lie in shadow and give no echo."),
    })
    .optional()
    .describe("Irregular fields of differing reflectivity, fixed to the earth. An empty section gives the defaults."),
  buildings: z
    .strictObject({
      perKm2: between(0, 10_000).default(5).describe("Mean number in a square kilometre."),
      rcsDbsm: z
        .tuple([rcsDbsm, rcsDbsm])
        .default(BUILDING_RCS_DBSM)
        .describe("Radar cross-sections, [low, high], spread evenly in decibels."),
    })
    .optional()
    .describe("Steady points placed at random, fixed to the earth. An empty section gives the defaults."),
  textureShape: between(0.05, 1000)
    .optional()
    .describe(
      "Shape ν of K-distributed clutter; a smaller one is spikier. The texture is fixed to the earth, in squares one range resolution wide. By default the clutter is Rayleigh.",
    ),
  rangeAmbiguous: z
    .boolean()
    .default(true)
    .describe("Whether to include range-ambiguous clutter, from whole unambiguous ranges nearer and farther."),
  scatterers: z
    .array(
      z.strictObject({
        range: slantRange.describe("Slant range at time zero."),
        azimuth,
        rcsDbsm: rcsDbsm.describe("Steady radar cross-section."),
      }),
    )
    .max(10_000)
    .default([])
    .describe("Clutter discretes: strong stationary points, such as buildings."),
});

const swerling = whole(0, 4)
  .default(0)
  .describe("Swerling case. 0 is steady, 1 and 3 change from CPI to CPI, and 2 and 4 from pulse to pulse.");

export const targetSchema = z.strictObject({
  id: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe("Name in results and overrides. The defaults are `target-1`, `target-2` and so on."),
  range: slantRange.optional().describe("Slant range at time zero. It is required without `route`."),
  azimuth,
  route: z
    .array(place)
    .min(1)
    .max(MOST_ROUTE_POINTS)
    .optional()
    .describe(
      "Points [x, y] on the ground, in place of `range` and `azimuth`. The target drives from the first at `groundSpeed`, and stops at the last.",
    ),
  waits: z
    .array(quantity("time", 0, 1e6))
    .max(MOST_ROUTE_POINTS)
    .optional()
    .describe("Times for which the target stands at the points of its route, in order. By default it does not wait."),
  radialVelocity: quantity("speed", -5000, 5000)
    .optional()
    .describe("The target's own velocity along the line of sight at time zero, positive away. The default is 0."),
  groundSpeed: quantity("speed", 0, 5000)
    .optional()
    .describe("Speed over the ground. It goes with `heading` or `route`, in place of `radialVelocity`."),
  heading: quantity("angle", -360, 360)
    .optional()
    .describe(
      "Direction over the ground. 0 is the platform's way, and 90 is straight away from its track. The default is 90.",
    ),
  rcsDbsm: rcsDbsm.default(10).describe("Mean radar cross-section: 10 dBsm is 10 m²."),
  length: quantity("length", 0, 2000)
    .optional()
    .describe(
      "Length along the direction of travel, over which several scatterers share the cross-section. The default is 0, a point.",
    ),
  swerling,
});
