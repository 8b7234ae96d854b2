// `npm run docs` writes this file from the schema in scenario.ts and sections/. Edit those.

/** A checked scenario with every default filled in. Numbers are SI, but angles are degrees as in the file. */
export interface Scenario {
  /**
   * This is the version of the file format.
   * @defaultValue `1`
   */
  version: number;
  /** Reports have this title. */
  name?: string;
  /**
   * Every random stream starts from this seed.
   * @defaultValue `1`
   */
  seed: number;
  /** This is the carrier frequency. Its unit is Hz. */
  frequency: number;
  /** The antenna is a dish and its feed, or an array. */
  antenna: AntennaSection;
  /**
   * This section sets the waveform, the receiver and the length of the run. Without it and `platform`, the file
   * describes an antenna alone.
   */
  radar?: RadarSection;
  /** The platform carries the radar, and is required with one. */
  platform?: PlatformSection;
  /** The ground's echo. An empty section is default ground. For no ground, leave it out or write `clutter: null`. */
  clutter?: ClutterSection;
  /** A real place: its heights, land cover and roads. It needs `platform.origin` or a log. */
  site?: SiteSection;
  /** Seeded vehicles that drive the site's roads. They join the targets. */
  traffic?: TrafficSection;
  /** This section sets how the two phase centres are formed and paired. */
  dpca: DpcaSection;
  /** This section sets the clutter filters, the tapers and the detector. */
  processing: ProcessingSection;
  /** These are faults that the radar does not know about. */
  errors: ErrorsSection;
  /**
   * Targets are the movers that are to be detected.
   * @defaultValue `[]`
   */
  targets: ScenarioTarget[];
  /** This section turns the tracker on. It may be empty. */
  tracking?: TrackingSection;
  /** This section gives what a recording made elsewhere cannot say for itself. */
  recording?: RecordingSection;
  /** This section sets the reference target, and the criteria by which predictions and designs are judged. */
  prediction: PredictionSection;
  /** These are the limits that `run`, `predict` and the lab show as passed or failed. Each is optional. */
  requirements?: RequirementsSection;
  /** This section sets the Monte Carlo trials that `dpca sweep` runs. */
  sweep?: SweepSection;
  /** This section selects slow reference methods, to check the fast ones against. */
  simulation: SimulationSection;
}

/** The antenna is a dish and its feed, or an array. */
export type AntennaSection = {
  /** The reflector is an offset paraboloid. It is required unless `array` has simple elements. */
  reflector?: ReflectorSection;
  /** The feed lights the dish, and `model` chooses its kind. */
  feed: FeedSection;
  /** The case sets how the two modes are turned. The default is I, or II with a radar or an array. */
  case: "I" | "II" | "III" | "IV";
  /** This section turns the modes by any angles, in place of the case's. */
  orientation?: OrientationSection;
  /** This is c2, the TE21 mode's coefficient, for `dpca antenna`. A radar takes c2 from `dpca.mix`. */
  te21?: Te21Section;
  /** This is c3, the TM11 mode's coefficient, which is the same in every state. */
  tm11?: Tm11Section;
  /** This section gives the feed an asymmetric phase error. */
  phaseError?: PhaseErrorSection;
  /**
   * The far field is integrated from the surface currents, or from the field in the focal plane.
   * @defaultValue `"physical-optics"`
   */
  method: "physical-optics" | "aperture-field";
  /**
   * It multiplies the quadrature's points in each direction, to check convergence.
   * @defaultValue `1`
   */
  refinement: number;
  /** This section sets the span of the phase-centre fit. */
  phaseCentreWindow?: PhaseCentreWindowSection;
  /**
   * The six-port feed, for `dpca design --hardware`. Where it is given, an analytic feed's modes drift apart along
   * its guide across the chirp.
   */
  hardware?: HardwareSection;
  /** These are a feed's dimensions, for `dpca feed` to [solve](feeds.md). No other command reads them. */
  metal?: MetalSection;
  /** An array is a conventional antenna of several apertures, and stands in place of the dual-mode dish. */
  array?: ArraySection;
};

/** The reflector is an offset paraboloid. It is required unless `array` has simple elements. */
export type ReflectorSection = {
  /** This is the focal length of the parent paraboloid. Its unit is m. */
  focalLength: number;
  /** This is the projected aperture's size along x, the direction of the offset. Its unit is m. */
  diameter: number;
  /** This is the projected aperture's size along y. The default is `diameter`. Its unit is m. */
  width?: number;
  /**
   * This is the distance from the paraboloid's axis to the near rim. It is negative if the dish crosses the axis.
   * Its unit is m.
   * @defaultValue `0`
   */
  clearance: number;
  /**
   * This is the feed's angle from the paraboloid's axis. `centre` aims at the aperture's centre; `calibrated` puts
   * the TE11 phase centre there. Its unit is deg.
   * @defaultValue `"calibrated"`
   */
  feedTilt: number | "centre" | "calibrated";
};

/** The feed lights the dish, and `model` chooses its kind. */
export type FeedSection =
  | TrigonometricFeedSection
  | GaussianFeedSection
  | WaveguideFeedSection
  | PresetFeedSection
  | FileFeedSection
  | TableFeedSection;

/** This feed's patterns are powers of sines and cosines. */
export type TrigonometricFeedSection = {
  /** This feed's patterns are powers of sines and cosines. */
  model: "trigonometric";
  /** This is n, or [n1, n2], in TE11's pattern cosⁿθ. By default the pattern is 10 dB down at the rim. */
  taper?: number | [number, number];
  /** This is TE21's exponent p, or its two exponents [p1, p2]. The default is 1. */
  te21Taper?: number | [number, number];
  /** This is the angle θm, which moves TE21's peak. The default is 0. Its unit is deg. */
  peakShift?: number;
};

/** This feed has a Gaussian beam, which is set by its level at one angle. */
export type GaussianFeedSection = {
  /** This feed has a Gaussian beam, which is set by its level at one angle. */
  model: "gaussian";
  /**
   * The pattern falls to this level at `taperAngle`. Its unit is dB.
   * @defaultValue `-12`
   */
  taperDb: number;
  /**
   * This is the angle from the feed's axis at which the level is `taperDb`. The default is the half-angle of the
   * rim. Its unit is deg.
   */
  taperAngle?: number;
};

/** This feed is the open end of a circular waveguide. */
export type WaveguideFeedSection = {
  /** This feed is the open end of a circular waveguide. */
  model: "waveguide";
  /** This is the radius of the open end. Its unit is m. */
  radius: number;
  /**
   * This is half the angle of a conical flare. Its unit is deg.
   * @defaultValue `0`
   */
  flareAngle: number;
};

/** This is a published feed, which is chosen by name. */
export type PresetFeedSection = {
  /** This is a published feed, which is chosen by name. */
  model: "preset";
  /**
   * The first three are the thesis's own fits, and the first two of those also set `te21` unless it is given. The
   * rest were [solved from their dimensions](feeds.md#presets).
   */
  name: "matched" | "slotted-choke" | "shorted-ring" | "solved-guide" | "solved-choke" | "stepped" | "solved-ring";
  /**
   * A solved feed's pattern is taken at this frequency, as if it were scaled. The default is the scenario's
   * frequency. Its unit is Hz.
   */
  frequency?: number;
};

/** This feed has measured or simulated patterns. Each mode has a file, or a block of a file. */
export type FileFeedSection = {
  /** This feed has measured or simulated patterns. Each mode has a file, or a block of a file. */
  model: "file";
  /**
   * This is TE11's pattern file, relative to the scenario. It is scaled to unit power, and keeps its own phase and
   * orientation.
   */
  te11: string;
  /** This is TE21's pattern file, which is read as `te11` is. The feed is te11 + c2·te21. */
  te21?: string;
  /** This is TM11's pattern file, which is read as `te11` is. */
  tm11?: string;
  /**
   * Each file's set that is nearest to this frequency is used. The default is the scenario's frequency. Its unit
   * is Hz.
   */
  frequency?: number;
  /** This block, counted from 0, is used for each mode that `block` leaves out. */
  index?: number;
  /**
   * This section names each mode's own block, in a file that holds several ports. `dpca pattern` lists a file's
   * blocks.
   */
  block?: FeedBlockSection;
  /**
   * This is the point on the files' z axis that is put at the focus. `dpca pattern --fit` finds it. Its unit is m.
   * @defaultValue `0`
   */
  phaseCentre: number;
};

/**
 * This section names each mode's own block, in a file that holds several ports. `dpca pattern` lists a file's
 * blocks.
 */
export type FeedBlockSection = {
  /** TE11's block is given by its number from 0, or by its name, such as a FEKO configuration's. */
  te11?: number | string;
  /** TE21's block is given as TE11's is. */
  te21?: number | string;
  /** TM11's block is given as TE11's is. */
  tm11?: number | string;
};

/** This is a `file` feed with its data embedded. dpca writes this into recordings and designs. */
export type TableFeedSection = {
  /** This is a `file` feed with its data embedded. dpca writes this into recordings and designs. */
  model: "table";
  /** This is the TE11 mode's pattern. */
  te11: ModeTableSection;
  /** This is the TE21 mode's pattern. */
  te21?: ModeTableSection;
  /** This is the TM11 mode's pattern. */
  tm11?: ModeTableSection;
};

/** One mode's pattern, embedded in a scenario. */
export type ModeTableSection = {
  /** This is the pattern file that the table was made from. */
  file: string;
  /** The table was made from this set of that file, counted from 0. */
  index: number;
  /** This is the set's name, if the file gives one. */
  name?: string;
  /** This is the set's frequency, if the file states one. */
  frequencyHz?: number;
  /**
   * Reading the file gave these warnings.
   * @defaultValue `[]`
   */
  notes: string[];
  /** These are the angles from the feed's axis at which the field is tabulated. */
  thetaDeg: number[];
  /** These are the azimuthal harmonics that are kept. */
  orders: number[];
  /** This is the complex field of each harmonic at each angle, in base64. */
  values: string;
  /** The same port at other frequencies of the file, for the rest of the chirp. */
  band?: ModeBandSection[];
};

/** That mode's pattern at another frequency. */
export type ModeBandSection = {
  /** Frequency of the set. */
  frequencyHz: number;
  /** These are the angles from the feed's axis at which the field is tabulated. */
  thetaDeg: number[];
  /** These are the azimuthal harmonics that are kept. */
  orders: number[];
  /** This is the complex field of each harmonic at each angle, in base64. */
  values: string;
};

/** This section turns the modes by any angles, in place of the case's. */
export type OrientationSection = {
  /** This is δ11, the rotation of TE11. At 0 the feed is y-polarised. Its unit is deg. */
  te11?: number;
  /** This is δ21, the rotation of TE21. Its unit is deg. */
  te21?: number;
};

/** This is c2, the TE21 mode's coefficient, for `dpca antenna`. A radar takes c2 from `dpca.mix`. */
export type Te21Section = {
  /** This is the magnitude of the mode's coefficient. Give just one of the three ratios. */
  amplitude?: number;
  /** This is the square of `amplitude`. */
  amplitudeSquared?: number;
  /** This is the mode's radiated power over TE11's. */
  power?: number;
  /**
   * This is the mode's phase relative to TE11. Its unit is deg.
   * @defaultValue `90`
   */
  phase: number;
};

/** This is c3, the TM11 mode's coefficient, which is the same in every state. */
export type Tm11Section = {
  /** This is the magnitude of the mode's coefficient. Give just one of the three ratios. */
  amplitude?: number;
  /** This is the square of `amplitude`. */
  amplitudeSquared?: number;
  /** This is the mode's radiated power over TE11's. */
  power?: number;
  /**
   * This is the mode's phase relative to TE11. Its unit is deg.
   * @defaultValue `0`
   */
  phase: number;
};

/** This section gives the feed an asymmetric phase error. */
export type PhaseErrorSection = {
  /**
   * The error is ψ = α·θ or α·θ² in radians, on the half of the feed's pattern past φ = 180°.
   * @defaultValue `"linear"`
   */
  shape: "linear" | "quadratic";
  /** This is α, the coefficient of the error that `shape` defines. */
  alpha: number;
  /**
   * The error spoils these modes.
   * @defaultValue `"both"`
   */
  modes: "both" | "te21";
};

/** This section sets the span of the phase-centre fit. */
export type PhaseCentreWindowSection = {
  /** The beam is fitted down to this level. The default is half power. Its unit is dB. */
  levelDb?: number;
  /** The beam is fitted this far either side of boresight, in place of `levelDb`. Its unit is deg. */
  halfAngle?: number;
};

/**
 * The six-port feed, for `dpca design --hardware`. Where it is given, an analytic feed's modes drift apart along
 * its guide across the chirp.
 */
export type HardwareSection = {
  /** This is the guide's radius. The default is a waveguide feed's own, or 18 mm scaled from 10 GHz. Its unit is m. */
  radius?: number;
  /** This is the distance from the rings to the open end. The default is 45 mm scaled from 10 GHz. Its unit is m. */
  length?: number;
  /** These are the ratios of inner to outer radius for the TE11 and TE21 rings. The default is [0.35, 0.57]. */
  ringRatios?: [number, number];
  /** This is the thickness of the rings' substrate. The default is 1.6 mm scaled from 10 GHz. Its unit is m. */
  substrateThickness?: number;
  /** This is the substrate's relative permittivity. The default is 1. */
  permittivity?: number;
};

/** These are a feed's dimensions, for `dpca feed` to [solve](feeds.md). No other command reads them. */
export type MetalSection = {
  /**
   * The feed is a plain or flared guide, or one of the thesis's three feeds. It sets the default of each
   * dimension.
   */
  shape: "guide" | "choke" | "stepped" | "shorted-ring";
  /** This is the inner radius of the guide. For a flared one, it is that of its open end. Its unit is m. */
  radius?: number;
  /** This is the thickness of the outer wall. Its unit is m. */
  wall?: number;
  /**
   * This is the depth from the open end to the floor. For a flared guide, it is the length of the flare. Its unit
   * is m.
   */
  length?: number;
  /** For `guide`, this is half the angle of its conical flare. Its unit is deg. */
  flareAngle?: number;
  /** For `choke`, this is the radius of the choke's outer side. Its unit is m. */
  chokeRadius?: number;
  /** For `choke`, this is its depth from the open end. Its unit is m. */
  chokeDepth?: number;
  /** For `choke`, this is the thickness of the wall between the guide and the choke. Its unit is m. */
  innerWall?: number;
  /** For `choke`, this is how far the slot rises from the choke's floor. Its unit is m. */
  slotLength?: number;
  /** For `choke`, this is half the slot's opening, about φ = 180°. Its unit is deg. */
  slotAngle?: number;
  /** For `stepped`, this is the inner radius of the wide section. Its unit is m. */
  wideRadius?: number;
  /** For `stepped`, this is the length of the wide section. Its unit is m. */
  wideLength?: number;
  /** For `stepped`, this is how far each of the two blocks reaches in from the wall. Its unit is m. */
  blockLength?: number;
  /** For `stepped`, this is each block's size round the wall. Its unit is m. */
  blockWidth?: number;
  /** For `stepped`, this is each block's depth from the open end. Its unit is m. */
  blockHeight?: number;
  /** For `stepped`, the blocks lie at this φ and its negative. Its unit is deg. */
  blockAngle?: number;
  /** For `shorted-ring`, these are the radii of the TE11 ring's shorted and open edges. Its unit is m. */
  innerRing?: [number, number];
  /** For `shorted-ring`, these are the radii of the TE21 ring's inner and open edges. Its unit is m. */
  outerRing?: [number, number];
  /** For `shorted-ring`, these are the radii of the two faces of the wall that shorts the TE21 ring. Its unit is m. */
  shortingWall?: [number, number];
  /** For `shorted-ring`, this is how far from the axis the probes of the two rings stand. Its unit is m. */
  probes?: [number, number];
  /** For `shorted-ring`, this is the radius of each probe. Its unit is m. */
  probeRadius?: number;
  /** For `shorted-ring`, this is the air between the floor and the rings. Its unit is m. */
  ringGap?: number;
  /** For `shorted-ring`, this is the thickness of the rings. Its unit is m. */
  ringThickness?: number;
  /** For `shorted-ring`, this is the radius of the cap on each TE21 probe. Its unit is m. */
  capRadius?: number;
  /** For `shorted-ring`, this is the height of that cap above its ring. Its unit is m. */
  capHeight?: number;
  /** For `shorted-ring`, this is the radius of the floor. The default is the guide's outer radius. Its unit is m. */
  groundRadius?: number;
  /** This is the band to solve, as [low, high]. The default is the scenario's frequency alone. Its unit is Hz. */
  band?: [number, number];
  /** It sets how fine the mesh is at the metal's edges. The default is 60, or 40 for `guide`. */
  cellsPerWavelength?: number;
  /** The solve runs for this many periods after its pulse. The default is 32. */
  periods?: number;
};

/** An array is a conventional antenna of several apertures, and stands in place of the dual-mode dish. */
export type ArraySection = {
  /**
   * This many elements lie in a line along track. Element 0 is foremost.
   * @defaultValue `2`
   */
  elements: number;
  /**
   * This is the distance between neighbouring elements. `matched` is the separation that the lag needs. For panels
   * the default is their width. Its unit is m.
   * @defaultValue `"matched"`
   */
  spacing: number | "matched";
  /** Each element has this pattern. The default is `panel` or `reflector` if there is one, else `cosine`. */
  element?: "isotropic" | "cosine" | "reflector" | "panel";
  /** A flat subarray with one receiver. With panels, `dpca.lag` is `matched` by default. */
  panel?: PanelSection;
  /** The illumination along the whole array, within each panel too. The default is `uniform`. */
  taper?: "uniform" | "taylor";
  /** A Taylor taper's sidelobes lie this far under the peak, with either sign. The default is 30. Its unit is dB. */
  sidelobeDb?: number;
  /**
   * With `simultaneous`, either the whole array transmits toward `processing.beams`, or one element does from its
   * centre.
   * @defaultValue `"all"`
   */
  transmit: "all" | "one";
};

/** A flat subarray with one receiver. With panels, `dpca.lag` is `matched` by default. */
export type PanelSection = {
  /** One panel's length along track. Its unit is m. */
  width: number;
  /** Its height. Its unit is m. */
  height: number;
  /**
   * Its gain over that of a lossless panel. Its unit is .
   * @defaultValue `1`
   */
  efficiency: number;
};

/**
 * This section sets the waveform, the receiver and the length of the run. Without it and `platform`, the file
 * describes an antenna alone.
 */
export type RadarSection = {
  /**
   * The radar sends this many pulses a second, counting both states. Its unit is Hz.
   * @defaultValue `4000`
   */
  prf: number;
  /** Successive CPIs cycle through these PRFs, in place of `prf`. `mix: matched` is solved for each. */
  stagger?: number[];
  /**
   * The radar transmits this power during a pulse. Its unit is W.
   * @defaultValue `200`
   */
  peakPower: number;
  /**
   * This is the length of the linear up-chirp. Its unit is s.
   * @defaultValue `0.00001`
   */
  pulseWidth: number;
  /**
   * The chirp sweeps a band of this width. Its unit is Hz.
   * @defaultValue `10000000`
   */
  bandwidth: number;
  /** The receiver takes this many complex samples a second. The default is twice the bandwidth. Its unit is Hz. */
  sampleRate: number;
  /**
   * This is the receiver's noise figure, over 290 K. Its unit is dB.
   * @defaultValue `4`
   */
  noiseFigureDb: number;
  /**
   * Every echo suffers these two-way losses. Its unit is dB.
   * @defaultValue `4`
   */
  lossesDb: number;
  /** One-way loss along the path, in the air. The default is 0. Its unit is dB/km. */
  atmosphereDbPerKm?: number;
  /**
   * The radar listens between these slant ranges, given as [near, far]. The default is 512 gates about the beam's
   * centre. Its unit is m.
   */
  rangeWindow: [number, number];
  /**
   * A coherent processing interval has this many pulses, counting both states.
   * @defaultValue `256`
   */
  pulsesPerCpi: number;
  /**
   * The run has this many coherent processing intervals, back to back.
   * @defaultValue `10`
   */
  cpis: number;
};

/** The platform carries the radar, and is required with one. */
export type PlatformSection = {
  /** Level speed over the ground, as the radar believes it. It is required without `log`. Its unit is m/s. */
  speed: number;
  /**
   * Height at time zero: above the ground, or above sea level with `site.elevation`. It is required without `log`.
   * Its unit is m.
   */
  altitude: number;
  /**
   * This is the beam's angle below the horizon. By default it is aimed at the middle of the range window. Its unit
   * is deg.
   */
  depression: number;
  /**
   * The ground's shape. `spherical` has 4/3 of the true radius. At an altitude of 0 it is always flat.
   * @defaultValue `"spherical"`
   */
  earth: "flat" | "spherical";
  /**
   * The squint is the antenna's yaw from broadside, positive ahead. The radar knows it. The default is 0. Its unit
   * is deg.
   */
  squint?: number;
  /**
   * The squint steps back and forth across this sector, [from, to], from CPI to CPI, in place of `squint`. Its
   * unit is deg.
   */
  sector?: [number, number];
  /** This is the greatest step across the sector. The default is half the beam's half-power width. Its unit is deg. */
  sectorStep?: number;
  /** Ties the ground's axes to the earth, for sites, maps and GeoJSON. A log gives all of it but `side`. */
  origin?: OriginSection;
  /**
   * The crab is the beam's yaw toward the direction of travel. The radar does not know it. Its unit is deg.
   * @defaultValue `0`
   */
  crab: number;
  /**
   * This is the rate at which the beam turns, positive forward. It crosses broadside in the middle of each CPI.
   * Its unit is deg/s.
   * @defaultValue `0`
   */
  scanRate: number;
  /** Steady pitch, nose up. The default is 0. Its unit is deg. */
  pitch?: number;
  /** Steady roll, look side down. A turn's bank adds to it. The default is 0. Its unit is deg. */
  roll?: number;
  /** Steady rate of climb. The default is 0. Its unit is m/s. */
  climb?: number;
  /**
   * Points [x, y], flown from the origin. Coordinated turns round each corner, and the flight goes straight on
   * past the last.
   */
  path?: [number, number][];
  /**
   * Bank of the turns of `path`: 20° by default. It is also the most that `orbit` may need: 60° by default. Its
   * unit is deg.
   */
  bank?: number;
  /** Radius of a circle that is flown toward the look side. Its unit is m. */
  orbit?: number;
  /** A navigation log in CSV, which gives the whole flight: place, velocity and attitude. */
  log?: string | LogSection;
  /** Seconds into the log at which the run starts. The default is 0. Its unit is s. */
  logStart?: number;
  /**
   * By default a gimbal holds the beam's depression, and its squint from the track. `false` fixes the antenna to
   * the airframe.
   */
  stabilised?: boolean;
  /** A point [x, y] that the beam and the middle of the range window follow. Its unit is m. */
  stare?: [number, number];
};

/** Ties the ground's axes to the earth, for sites, maps and GeoJSON. A log gives all of it but `side`. */
export type OriginSection = {
  /**
   * Latitude of the ground under the platform at time zero, on WGS 84. It is required without `log`. Its unit is
   * deg.
   */
  latitude: number;
  /** Its longitude, positive east. It is required without `log`. Its unit is deg. */
  longitude: number;
  /**
   * This is the direction of the track, clockwise from true north. Its unit is deg.
   * @defaultValue `0`
   */
  heading: number;
  /**
   * The radar looks to this side.
   * @defaultValue `"right"`
   */
  side: "right" | "left";
};

/** A navigation log, embedded in a scenario. */
export type LogSection = {
  /** Name of the file that it came from. */
  file: string;
  /** Time of the first row, in ISO 8601. */
  utc?: string;
  /** The columns that it has. */
  columns: (
    "time" | "latitude" | "longitude" | "altitude" | "speed" | "track" | "climb" | "heading" | "pitch" | "roll"
  )[];
  /** Its rows, packed. */
  values: string;
};

/** The ground's echo. An empty section is default ground. For no ground, leave it out or write `clutter: null`. */
export type ClutterSection = {
  /** This is the ground's reflectivity γ, in σ⁰ = γ·sin(grazing). The default is the terrain's. Its unit is dB. */
  gammaDb?: number;
  /**
   * The terrain sets γ to −20, −15, −10 or −5 dB unless `gammaDb` is given.
   * @defaultValue `"farmland"`
   */
  terrain: "flatland" | "farmland" | "wooded-hills" | "mountains";
  /** This is the depolarised return, relative to the co-polar one. By default there is none. Its unit is dB. */
  crossPolDb?: number;
  /**
   * A wind of this speed moves vegetation, by Billingsley's model. Its unit is m/s.
   * @defaultValue `0`
   */
  wind: number;
  /** Irregular fields of differing reflectivity, fixed to the earth. An empty section gives the defaults. */
  fields?: FieldsSection;
  /** Steady points placed at random, fixed to the earth. An empty section gives the defaults. */
  buildings?: BuildingsSection;
  /**
   * Shape ν of K-distributed clutter; a smaller one is spikier. The texture is fixed to the earth, in squares one
   * range resolution wide. By default the clutter is Rayleigh.
   */
  textureShape?: number;
  /**
   * Include the ground that lies whole unambiguous ranges nearer and farther.
   * @defaultValue `true`
   */
  rangeAmbiguous: boolean;
  /**
   * Scatterers are strong stationary points, such as buildings.
   * @defaultValue `[]`
   */
  scatterers: ScenarioScatterer[];
};

/** Irregular fields of differing reflectivity, fixed to the earth. An empty section gives the defaults. */
export type FieldsSection = {
  /**
   * Typical width of a field. Its unit is m.
   * @defaultValue `250`
   */
  size: number;
  /**
   * Standard deviation of the fields' reflectivities, which are log-normal with a median of γ. Its unit is dB.
   * @defaultValue `5`
   */
  spreadDb: number;
  /**
   * Share of the fields that lie in shadow and give no echo. Its unit is .
   * @defaultValue `0.14`
   */
  shadowShare: number;
};

/** Steady points placed at random, fixed to the earth. An empty section gives the defaults. */
export type BuildingsSection = {
  /**
   * Mean number in a square kilometre.
   * @defaultValue `5`
   */
  perKm2: number;
  /**
   * Their radar cross-sections, [low, high], spread evenly in decibels. Its unit is dBsm.
   * @defaultValue `[25,45]`
   */
  rcsDbsm: [number, number];
};

/** A strong stationary point, such as a building. */
export type ScenarioScatterer = {
  /** This is the slant range at time zero. Its unit is m. */
  range: number;
  /**
   * This is the angle from broadside, which crab turns and squint does not, at time zero. It is positive ahead.
   * Its sine is the along-track direction cosine. Its unit is deg.
   * @defaultValue `0`
   */
  azimuth: number;
  /** This is the radar cross-section, which is steady. Its unit is dBsm. */
  rcsDbsm: number;
};

/** A real place: its heights, land cover and roads. It needs `platform.origin` or a log. */
export type SiteSection = {
  /** A GeoTIFF of heights. With it `platform.altitude` is above sea level, and vehicles stand 2 m tall. */
  elevation?: string | RasterSection;
  /** A GeoTIFF of ESA WorldCover classes, which give the ground its γ, its wind and its buildings. */
  landCover?: string | RasterSection;
  /** Changes and additions to the table of land cover. */
  classes?: CoverClassSection[];
  /** A GeoJSON file of lines, for `traffic` and for maps. */
  roads?: string | RoadsSection;
  /**
   * Height of the smooth ground that stands for the site in the link budget and the curves. The default is the
   * footprint's median. Its unit is m.
   */
  level?: number;
  /** The land cover that stands for the site there. The default is the footprint's commonest. */
  typicalClass?: number;
};

/** The part of a GeoTIFF that the flight needs, embedded in a scenario. */
export type RasterSection = {
  /** Name of the file that it came from. */
  file: string;
  /** The projection, as proj4 reads it. */
  crs: string;
  /** Coordinates of the middle of the first cell. */
  first: [number, number];
  /** Their change from one column, and from one row, to the next. */
  step: [number, number];
  /** Cells in a row. */
  columns: number;
  /** Rows of cells. */
  rows: number;
  /** The cells, packed. */
  values: string;
};

/** One class of land cover. */
export type CoverClassSection = {
  /** The class's value in `landCover`. */
  code: number;
  /** Its reflectivity γ. Its unit is dB. */
  gammaDb?: number;
  /** The share of `clutter.wind` that moves it. Its unit is . */
  windShare?: number;
  /** Its mean number of buildings in a square kilometre. */
  buildingsPerKm2?: number;
};

/** The roads near the flight, embedded in a scenario. */
export type RoadsSection = {
  /** Name of the file that it came from. */
  file: string;
  /** Each road's [longitude, latitude] positions. */
  lines: [number, number][][];
};

/** Seeded vehicles that drive the site's roads. They join the targets. */
export type TrafficSection = {
  /**
   * Number of vehicles. They are named `traffic-1` and so on.
   * @defaultValue `20`
   */
  count: number;
  /**
   * Their speeds, [low, high], spread evenly. Its unit is m/s.
   * @defaultValue `[8,25]`
   */
  speed: [number, number];
  /**
   * Their radar cross-sections, [low, high], spread evenly in decibels. Its unit is dBsm.
   * @defaultValue `[5,15]`
   */
  rcsDbsm: [number, number];
};

/** This section sets how the two phase centres are formed and paired. */
export type DpcaSection = {
  /**
   * The antenna either switches state on every pulse, or receives on both ports at once.
   * @defaultValue `"alternating"`
   */
  scheme: "alternating" | "simultaneous";
  /**
   * The two pulses that are subtracted lie this many apart. The lag must be odd with `alternating`. With
   * `simultaneous` it may be fractional, or `matched` to a given separation.
   * @defaultValue `1`
   */
  lag: number | "matched";
  /**
   * This is the amplitude of c2. `matched` gives the separation that the lag needs, and `best` gives the greatest
   * clutter attenuation.
   * @defaultValue `"matched"`
   */
  mix: number | "matched" | "best";
  /**
   * This is the phase of c2 in the fore state. The default is the one that moves the phase centre ahead. Its unit
   * is deg.
   */
  phase?: number;
};

/** This section sets the clutter filters, the tapers and the detector. */
export type ProcessingSection = {
  /**
   * These clutter filters are compared. Each one sees the same scene.
   * @defaultValue `["doppler","mti","dpca"]`
   */
  processors: ("doppler" | "mti" | "dpca" | "equalised" | "adaptive" | "stap")[];
  /**
   * An array's beams are steered to these azimuths from the antenna's own axis. `all` is a fan that covers what it
   * can see. The default is [0].
   */
  beams?: number[] | "all";
  /**
   * Estimate the ground's Doppler centroid and the imbalance between the states from each CPI's echoes, and take
   * out what is significant.
   * @defaultValue `true`
   */
  calibrate: boolean;
  /**
   * The Doppler filter has this taper.
   * @defaultValue `"blackman"`
   */
  window: "rectangular" | "hann" | "hamming" | "blackman" | "chebyshev" | "taylor";
  /**
   * The matched filter has this taper. It lowers range sidelobes, and costs SNR and resolution.
   * @defaultValue `"rectangular"`
   */
  rangeTaper: "rectangular" | "hann" | "hamming" | "blackman" | "chebyshev" | "taylor";
  /**
   * This is the sidelobe depth of `chebyshev` and `taylor`, in either taper. The sign is ignored. Its unit is dB.
   * @defaultValue `60`
   */
  sidelobeDb: number;
  /** This is the Taylor taper's n̄. The default is the least that `sidelobeDb` allows. */
  taylorTerms?: number;
  /**
   * This is the chance of a false alarm in each range–Doppler cell.
   * @defaultValue `0.000001`
   */
  pfa: number;
  /**
   * It chooses the detector. `ground` copes with neighbours, texture and buildings. The rest are the textbook cell
   * averaging, greatest of, smallest of, and order statistic.
   * @defaultValue `"ground"`
   */
  cfar: "ground" | "ca" | "go" | "so" | "os";
  /**
   * This many independent range cells set each threshold. `ground` takes twice as many.
   * @defaultValue `32`
   */
  trainingCells: number;
  /**
   * This many independent cells are skipped on each side of the one under test.
   * @defaultValue `2`
   */
  guardCells: number;
  /** This section sets how the `adaptive` and `stap` processors train their weights. */
  adaptive: AdaptiveSection;
};

/** This section sets how the `adaptive` and `stap` processors train their weights. */
export type AdaptiveSection = {
  /**
   * This many independent range cells train the weights.
   * @defaultValue `128`
   */
  trainingCells: number;
  /**
   * This many independent cells are left out on each side of the gates being filtered.
   * @defaultValue `3`
   */
  guardCells: number;
  /**
   * This is the diagonal loading, relative to thermal noise. Its unit is dB.
   * @defaultValue `-20`
   */
  loadingDb: number;
  /**
   * Gates that look like targets are left out of training.
   * @defaultValue `true`
   */
  censor: boolean;
  /**
   * `stap` combines this many adjacent Doppler bins.
   * @defaultValue `3`
   */
  bins: number;
};

/** These are faults that the radar does not know about. */
export type ErrorsSection = {
  /**
   * This is the true speed less `platform.speed`. Its unit is m/s.
   * @defaultValue `0`
   */
  speed: number;
  /** Pitch that the radar does not know of, nose up, as `platform.crab` is yaw. The default is 0. Its unit is deg. */
  pitch?: number;
  /**
   * TE21's amplitude differs from its setting by this much. Its unit is dB.
   * @defaultValue `0`
   */
  modeAmplitudeDb: number;
  /**
   * TE21's phase differs from its setting by this much. Its unit is deg.
   * @defaultValue `0`
   */
  modePhase: number;
  /** TE21's port also radiates this share of its power as TE11. By default there is no leak. Its unit is dB. */
  modeLeakageDb?: number;
  /**
   * This is the phase of TE21's leak into TE11. At 0 it adds to the fore state's TE11, and takes from the aft's.
   * The default is 0. Its unit is deg.
   */
  modeLeakagePhase?: number;
  /**
   * This gain error applies on reception in the aft state, the TE21 port, or every second element. Its unit is dB.
   * @defaultValue `0`
   */
  channelGainDb: number;
  /**
   * This phase error applies on reception in the aft state, the TE21 port, or every second element. Its unit is
   * deg.
   * @defaultValue `0`
   */
  channelPhase: number;
  /**
   * Extra delay on reception, where `channelPhase` applies. It leaves the carrier's phase alone. The default is 0.
   * Its unit is s.
   */
  channelDelay?: number;
  /** Each pulse's independent phase error, rms. All the channels share it. The default is 0. Its unit is deg. */
  phaseJitter?: number;
  /**
   * The oscillator's single-sideband spectrum, as rising points [offset, dBc/Hz]. It is straight between them on
   * logarithmic axes, and zero beyond them.
   */
  phaseNoise?: [number, number][];
  /** Lines of vibration. Each copies every echo to sidebands at its frequency. */
  vibration?: VibrationSection[];
  /**
   * A fixed, seeded phase error across the aperture, as from a rough dish or a radome. The nominal patterns lack
   * it.
   */
  aperture?: ApertureErrorSection;
};

/** One line of vibration. */
export type VibrationSection = {
  /** Frequency of the line. Its unit is Hz. */
  frequency: number;
  /** The antenna's peak movement along its line of sight. Its unit is m. */
  amplitude: number;
};

/**
 * A fixed, seeded phase error across the aperture, as from a rough dish or a radome. The nominal patterns lack
 * it.
 */
export type ApertureErrorSection = {
  /** One-way phase error at the carrier, rms over the aperture. Its unit is deg. */
  phaseRms: number;
  /** Distance at which the error's correlation falls to 1/e. Its unit is m. */
  correlationLength: number;
};

/** A mover to be detected. */
export type ScenarioTarget = {
  /** The target has this name in results and overrides. The defaults are `target-1`, `target-2` and so on. */
  id: string;
  /** This is the slant range at time zero. It is required without `route`. Its unit is m. */
  range: number;
  /**
   * This is the angle from broadside, which crab turns and squint does not, at time zero. It is positive ahead.
   * Its sine is the along-track direction cosine. Its unit is deg.
   * @defaultValue `0`
   */
  azimuth: number;
  /**
   * The route is a list of points [x, y] on the ground, in place of `range` and `azimuth`. It is driven at
   * `groundSpeed` from the first, and stops at the last.
   */
  route?: [number, number][];
  /** The target stands for these times at the points of its route, in order. By default it does not wait. */
  waits?: number[];
  /**
   * This is the target's own motion along the line of sight at time zero, positive away. The default is 0. Its
   * unit is m/s.
   */
  radialVelocity?: number;
  /**
   * This is the target's speed over the ground. It goes with `heading` or `route`, in place of `radialVelocity`.
   * Its unit is m/s.
   */
  groundSpeed?: number;
  /**
   * This is the target's direction over the ground. 0 is the platform's way, and 90 is straight away from its
   * track. The default is 90. Its unit is deg.
   */
  heading?: number;
  /**
   * This is the mean radar cross-section, and 10 dBsm is 10 m². Its unit is dBsm.
   * @defaultValue `10`
   */
  rcsDbsm: number;
  /**
   * Length along the direction of travel, over which several scatterers share the cross-section. The default is 0,
   * a point. Its unit is m.
   */
  length?: number;
  /**
   * Swerling case 0 is steady. Cases 1 and 3 change from CPI to CPI, and 2 and 4 change from pulse to pulse.
   * @defaultValue `0`
   */
  swerling: number;
};

/** This section turns the tracker on. It may be empty. */
export type TrackingSection = {
  /**
   * A track needs this many detections before it is confirmed.
   * @defaultValue `4`
   */
  confirmHits: number;
  /**
   * No vehicle is taken to go faster than this. Every fold of velocity up to it is tried. Its unit is m/s.
   * @defaultValue `50`
   */
  maxSpeed: number;
  /**
   * A vehicle's velocity wanders by this much in one second, apart from turns and stops. Its unit is m/s.
   * @defaultValue `0.3`
   */
  acceleration: number;
  /**
   * A track lasts this long without a detection while the beam is on it. Its unit is s.
   * @defaultValue `4`
   */
  coast: number;
  /**
   * A track lasts this long without a detection in all, as between visits. Its unit is s.
   * @defaultValue `20`
   */
  revisit: number;
};

/** This section gives what a recording made elsewhere cannot say for itself. */
export type RecordingSection = {
  /**
   * This array is read from a `.mat`, `.npz` or HDF5 file. `a.b` reaches into a struct or group. A list, a cell
   * array or a struct array adds a first axis. The default is the only array that fits.
   */
  variable?: string | string[];
  /**
   * These are the array's axes, in the order that numpy's `shape` or MATLAB's `size` shows them. `iq` is a real
   * axis of length 2. A nested list is one axis that holds several, slowest first. `channel` may be named twice,
   * and the two merge with the earlier slowest.
   */
  axes?: ("pulse" | "sample" | "channel" | "cpi" | "iq" | ("pulse" | "sample" | "channel" | "cpi" | "iq")[])[];
  /** This is the SigMF datatype of a bare binary file, such as `ci16_le`. */
  datatype?: string;
  /** Width of the converter, where its words are wider. By default it is judged from the values. */
  bits?: number;
  /** This many bytes are skipped at the start of a bare binary file. The default is 0. */
  headerBytes?: number;
  /** This many I values come together before their Qs, so it is 2 for the order I, I, Q, Q. The default is 1. */
  iqRun?: number;
  /**
   * This is the time from one step of the `cpi` axis to the next. By default there is no pause between them. Its
   * unit is s.
   */
  burstInterval?: number;
  /** This is the length of a pulse, where the file does not show it. `--samples-per-pulse` overrides it. */
  samplesPerPulse?: number;
  /**
   * A pulse holds echoes as received, echoes after the matched filter, or an FMCW beat signal.
   * @defaultValue `"raw"`
   */
  domain: "raw" | "compressed" | "dechirped";
  /**
   * The samples are conjugated first, which reverses the sign of Doppler.
   * @defaultValue `false`
   */
  conjugate: boolean;
  /**
   * The channels are taken from last to first, for an array whose foremost element is the last. The default is
   * false.
   */
  reverseChannels?: boolean;
  /**
   * This is the direction of the chirp, after any conjugation.
   * @defaultValue `"up"`
   */
  chirp: "up" | "down";
};

/** This section sets the reference target, and the criteria by which predictions and designs are judged. */
export type PredictionSection = {
  /**
   * This SINR loss defines the notch's width, `mdvMps`, and blind speeds. Its unit is dB.
   * @defaultValue `-12`
   */
  mdvLossDb: number;
  /**
   * This is the radar cross-section of the reference target, which the slowest detected speed and the plotted
   * curves are for. Its unit is dBsm.
   * @defaultValue `5`
   */
  rcsDbsm: number;
  /**
   * This is the reference target's Swerling case: 0, 1 or 3.
   * @defaultValue `1`
   */
  swerling: number;
  /**
   * This probability of detection counts as seeing the reference target.
   * @defaultValue `0.5`
   */
  pd: number;
};

/** These are the limits that `run`, `predict` and the lab show as passed or failed. Each is optional. */
export type RequirementsSection = {
  /** This processor is judged. The default is the last of `processing.processors`. */
  processor?: "doppler" | "mti" | "dpca" | "equalised" | "adaptive" | "stap";
  /** The reference target must be detected at this speed or a lower one. Its unit is m/s. */
  slowestDetected?: number;
  /** No blind speed may lie below this one. Its unit is m/s. */
  firstBlindSpeed?: number;
  /** At least this much clutter must be cancelled. Its unit is dB. */
  clutterAttenuationDb?: number;
  /** The mode mix may cost at most this much one-way gain. Its unit is dB. */
  gainLossDb?: number;
  /** Every target must be detected in at least this share of its CPIs. */
  detectionProbability?: number;
  /** There may be at most this many false alarms in a CPI, on average. Only a run can judge it. */
  falseAlarmsPerCpi?: number;
};

/** This section sets the Monte Carlo trials that `dpca sweep` runs. */
export type SweepSection = {
  /**
   * Each point has this many independent CPIs, all with the scene as it is at time zero.
   * @defaultValue `200`
   */
  trials: number;
  /**
   * Each of these scenario keys has a list or `{from, to, step}`. Every combination is run.
   * @defaultValue `{}`
   */
  vary: Record<string, unknown>;
};

/** This section selects slow reference methods, to check the fast ones against. */
export type SimulationSection = {
  /**
   * It sets how the ground's echo is drawn. `direct` is a slow reference that sums every patch on every pulse.
   * @defaultValue `"spectral"`
   */
  clutter: "spectral" | "direct";
  /**
   * `carrier` gives every frequency of the chirp the carrier's patterns, to show what bandwidth costs. The default
   * is `chirp`.
   */
  patterns?: "chirp" | "carrier";
  /**
   * It sets which code does the arithmetic. `portable` is a slow reference in plain JavaScript.
   * @defaultValue `"simd"`
   */
  kernels: "simd" | "portable";
};
