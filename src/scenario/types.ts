// `npm run docs` writes this file from the schema in scenario.ts and sections/. Edit those.

/** A checked scenario with every default filled in. Numbers are SI, but angles are degrees as in the file. */
export interface Scenario {
  /**
   * Version of the file format.
   * @defaultValue `1`
   */
  version: number;
  /** Title of the reports. */
  name?: string;
  /**
   * Seed of every random stream.
   * @defaultValue `1`
   */
  seed: number;
  /** Carrier frequency. Its unit is Hz. */
  frequency: number;
  /** A dish and its feed, or an array. */
  antenna: AntennaSection;
  /** Waveform, receiver and length of the run. Without it and `platform`, the file describes an antenna alone. */
  radar?: RadarSection;
  /** The aircraft and its flight. Required with `radar`. */
  platform?: PlatformSection;
  /** Ground clutter. An empty section is default ground. For no ground, leave it out or write `clutter: null`. */
  clutter?: ClutterSection;
  /** A real place: its heights, land cover and roads. It needs `platform.origin` or a log. */
  site?: SiteSection;
  /** Seeded vehicles that drive the site's roads. They join the targets. */
  traffic?: TrafficSection;
  /** How the two phase centres are formed and paired. */
  dpca: DpcaSection;
  /** Clutter filters, tapers and detector. */
  processing: ProcessingSection;
  /** Hardware and navigation errors, unknown to the radar. */
  errors: ErrorsSection;
  /**
   * Moving targets.
   * @defaultValue `[]`
   */
  targets: ScenarioTarget[];
  /** Tracker settings. Even an empty section turns the tracker on. */
  tracking?: TrackingSection;
  /** Layout and conventions of a recording made elsewhere. */
  recording?: RecordingSection;
  /** Reference target, and the criteria for predictions and designs. */
  prediction: PredictionSection;
  /** Limits that `run`, `predict` and the lab show as passed or failed. Each is optional. */
  requirements?: RequirementsSection;
  /** Monte Carlo trials for `dpca sweep`. */
  sweep?: SweepSection;
  /** Slow reference methods, for checking the fast ones. */
  simulation: SimulationSection;
}

/** A dish and its feed, or an array. */
export type AntennaSection = {
  /** An offset paraboloid. Required unless `array` has simple elements. */
  reflector?: ReflectorSection;
  /** The feed of the dish. `model` chooses its kind. */
  feed: FeedSection;
  /** Orientation of the two modes. The default is I, or II with a radar or an array. */
  case: "I" | "II" | "III" | "IV";
  /** Rotations of the modes, in place of those of `case`. */
  orientation?: OrientationSection;
  /** Coefficient c2 of the TE21 mode, for `dpca antenna`. A radar takes c2 from `dpca.mix`. */
  te21?: Te21Section;
  /** Coefficient c3 of the TM11 mode, the same in every state. */
  tm11?: Tm11Section;
  /** Asymmetric phase error of the feed. */
  phaseError?: PhaseErrorSection;
  /**
   * What the far field is integrated from: the surface currents, or the field in the focal plane.
   * @defaultValue `"physical-optics"`
   */
  method: "physical-optics" | "aperture-field";
  /**
   * Factor on the number of quadrature points in each direction, to check convergence.
   * @defaultValue `1`
   */
  refinement: number;
  /** Span of the phase-centre fit. */
  phaseCentreWindow?: PhaseCentreWindowSection;
  /**
   * The six-port feed, for `dpca design --hardware`. Where it is given, an analytic feed's modes drift apart along
   * its guide across the chirp.
   */
  hardware?: HardwareSection;
  /** Dimensions of a feed, for `dpca feed` to [solve](feeds.md). No other command reads them. */
  metal?: MetalSection;
  /** A conventional antenna of several apertures, in place of the dual-mode dish. */
  array?: ArraySection;
};

/** An offset paraboloid. Required unless `array` has simple elements. */
export type ReflectorSection = {
  /** Focal length of the parent paraboloid. Its unit is m. */
  focalLength: number;
  /** Size of the projected aperture along x, the direction of the offset. Its unit is m. */
  diameter: number;
  /** Size of the projected aperture along y. The default is `diameter`. Its unit is m. */
  width?: number;
  /**
   * Distance from the paraboloid's axis to the near rim. It is negative if the dish crosses the axis. Its unit is
   * m.
   * @defaultValue `0`
   */
  clearance: number;
  /**
   * Angle of the feed from the paraboloid's axis. `centre` aims at the aperture's centre; `calibrated` puts the
   * TE11 phase centre there. Its unit is deg.
   * @defaultValue `"calibrated"`
   */
  feedTilt: number | "centre" | "calibrated";
};

/** The feed of the dish. `model` chooses its kind. */
export type FeedSection =
  | TrigonometricFeedSection
  | GaussianFeedSection
  | WaveguideFeedSection
  | PresetFeedSection
  | FileFeedSection
  | TableFeedSection;

/** A feed whose patterns are powers of sines and cosines. */
export type TrigonometricFeedSection = {
  /** A feed whose patterns are powers of sines and cosines. */
  model: "trigonometric";
  /** Exponent n, or [n1, n2], of TE11's pattern cosⁿθ. By default the pattern is 10 dB down at the rim. */
  taper?: number | [number, number];
  /** Exponent p, or [p1, p2], of TE21's pattern. The default is 1. */
  te21Taper?: number | [number, number];
  /** Angle θm, which moves TE21's peak. The default is 0. Its unit is deg. */
  peakShift?: number;
};

/** A feed with a Gaussian beam, set by its level at one angle. */
export type GaussianFeedSection = {
  /** A feed with a Gaussian beam, set by its level at one angle. */
  model: "gaussian";
  /**
   * Level of the pattern at `taperAngle`. Its unit is dB.
   * @defaultValue `-12`
   */
  taperDb: number;
  /**
   * Angle from the feed's axis at which the level is `taperDb`. The default is the half-angle of the rim. Its unit
   * is deg.
   */
  taperAngle?: number;
};

/** An open-ended circular waveguide. */
export type WaveguideFeedSection = {
  /** An open-ended circular waveguide. */
  model: "waveguide";
  /** Radius of the open end. Its unit is m. */
  radius: number;
  /**
   * Half-angle of a conical flare. Its unit is deg.
   * @defaultValue `0`
   */
  flareAngle: number;
};

/** A published feed, chosen by name. */
export type PresetFeedSection = {
  /** A published feed, chosen by name. */
  model: "preset";
  /**
   * Name of the preset. The first three are the thesis's own fits, and the first two of those also set `te21`
   * unless it is given. The rest were [solved from their dimensions](feeds.md#presets).
   */
  name: "matched" | "slotted-choke" | "shorted-ring" | "solved-guide" | "solved-choke" | "stepped" | "solved-ring";
  /**
   * Frequency at which a solved feed's pattern is taken, as if the feed were scaled. The default is the scenario's
   * frequency. Its unit is Hz.
   */
  frequency?: number;
};

/** A feed with measured or simulated patterns. Each mode has a file, or a block of a file. */
export type FileFeedSection = {
  /** A feed with measured or simulated patterns. Each mode has a file, or a block of a file. */
  model: "file";
  /**
   * Pattern file of TE11, relative to the scenario. It is scaled to unit power, and keeps its own phase and
   * orientation.
   */
  te11: string;
  /** Pattern file of TE21, read as `te11` is. The feed is te11 + c2·te21. */
  te21?: string;
  /** Pattern file of TM11, read as `te11` is. */
  tm11?: string;
  /** Frequency whose nearest block is read from each file. The default is the scenario's frequency. Its unit is Hz. */
  frequency?: number;
  /** Block, counted from 0, for each mode that `block` leaves out. */
  index?: number;
  /** Each mode's block, in a file that holds several ports. `dpca pattern` lists a file's blocks. */
  block?: FeedBlockSection;
  /**
   * Point on the files' z axis that is put at the focus. `dpca pattern --fit` finds it. Its unit is m.
   * @defaultValue `0`
   */
  phaseCentre: number;
};

/** Each mode's block, in a file that holds several ports. `dpca pattern` lists a file's blocks. */
export type FeedBlockSection = {
  /** Block of TE11, by its number from 0 or by its name, such as a FEKO configuration's. */
  te11?: number | string;
  /** Block of TE21, by number or name. */
  te21?: number | string;
  /** Block of TM11, by number or name. */
  tm11?: number | string;
};

/** A `file` feed with its data embedded, as dpca writes it into recordings and designs. */
export type TableFeedSection = {
  /** A `file` feed with its data embedded, as dpca writes it into recordings and designs. */
  model: "table";
  /** Pattern of the TE11 mode. */
  te11: ModeTableSection;
  /** Pattern of the TE21 mode. */
  te21?: ModeTableSection;
  /** Pattern of the TM11 mode. */
  tm11?: ModeTableSection;
};

/** One mode's pattern, embedded in a scenario. */
export type ModeTableSection = {
  /** Pattern file that the table was made from. */
  file: string;
  /** Index of the block in that file, from 0. */
  index: number;
  /** Name of the block, if the file gives one. */
  name?: string;
  /** Frequency of the block, if the file states one. */
  frequencyHz?: number;
  /**
   * Warnings from reading the file.
   * @defaultValue `[]`
   */
  notes: string[];
  /** Angles from the feed's axis at which the field is tabulated. */
  thetaDeg: number[];
  /** Azimuthal harmonics that are kept. */
  orders: number[];
  /** Complex field of each harmonic at each angle, in base64. */
  values: string;
  /** The same port at other frequencies of the file, for the rest of the chirp. */
  band?: ModeBandSection[];
};

/** That mode's pattern at another frequency. */
export type ModeBandSection = {
  /** Frequency of the block. */
  frequencyHz: number;
  /** Angles from the feed's axis at which the field is tabulated. */
  thetaDeg: number[];
  /** Azimuthal harmonics that are kept. */
  orders: number[];
  /** Complex field of each harmonic at each angle, in base64. */
  values: string;
};

/** Rotations of the modes, in place of those of `case`. */
export type OrientationSection = {
  /** Rotation δ11 of TE11. At 0 the feed is y-polarised. Its unit is deg. */
  te11?: number;
  /** Rotation δ21 of TE21. Its unit is deg. */
  te21?: number;
};

/** Coefficient c2 of the TE21 mode, for `dpca antenna`. A radar takes c2 from `dpca.mix`. */
export type Te21Section = {
  /** Magnitude of the mode's coefficient. Give just one of the three ratios. */
  amplitude?: number;
  /** Square of `amplitude`. */
  amplitudeSquared?: number;
  /** Radiated power of the mode over that of TE11. */
  power?: number;
  /**
   * Phase of the mode relative to TE11. Its unit is deg.
   * @defaultValue `90`
   */
  phase: number;
};

/** Coefficient c3 of the TM11 mode, the same in every state. */
export type Tm11Section = {
  /** Magnitude of the mode's coefficient. Give just one of the three ratios. */
  amplitude?: number;
  /** Square of `amplitude`. */
  amplitudeSquared?: number;
  /** Radiated power of the mode over that of TE11. */
  power?: number;
  /**
   * Phase of the mode relative to TE11. Its unit is deg.
   * @defaultValue `0`
   */
  phase: number;
};

/** Asymmetric phase error of the feed. */
export type PhaseErrorSection = {
  /**
   * Form of the error: ψ = α·θ or α·θ² in radians, on the half of the feed's pattern past φ = 180°.
   * @defaultValue `"linear"`
   */
  shape: "linear" | "quadratic";
  /** Coefficient α of the error that `shape` defines. */
  alpha: number;
  /**
   * Modes that have the error.
   * @defaultValue `"both"`
   */
  modes: "both" | "te21";
};

/** Span of the phase-centre fit. */
export type PhaseCentreWindowSection = {
  /** Level down to which the beam is fitted. The default is half power. Its unit is dB. */
  levelDb?: number;
  /** Angle either side of boresight over which the beam is fitted, in place of `levelDb`. Its unit is deg. */
  halfAngle?: number;
};

/**
 * The six-port feed, for `dpca design --hardware`. Where it is given, an analytic feed's modes drift apart along
 * its guide across the chirp.
 */
export type HardwareSection = {
  /** Radius of the guide. The default is a waveguide feed's own, or 18 mm scaled from 10 GHz. Its unit is m. */
  radius?: number;
  /** Distance from the rings to the open end. The default is 45 mm scaled from 10 GHz. Its unit is m. */
  length?: number;
  /** Ratios of inner to outer radius for the TE11 and TE21 rings. The default is [0.35, 0.57]. */
  ringRatios?: [number, number];
  /** Thickness of the rings' substrate. The default is 1.6 mm scaled from 10 GHz. Its unit is m. */
  substrateThickness?: number;
  /** Relative permittivity of the substrate. The default is 1. */
  permittivity?: number;
};

/** Dimensions of a feed, for `dpca feed` to [solve](feeds.md). No other command reads them. */
export type MetalSection = {
  /** Kind of feed: a plain or flared guide, or one of the thesis's three. It sets the default of each dimension. */
  shape: "guide" | "choke" | "stepped" | "shorted-ring";
  /** Inner radius of the guide, at the open end if it is flared. Its unit is m. */
  radius?: number;
  /** Thickness of the outer wall. Its unit is m. */
  wall?: number;
  /** Depth from the open end to the floor, or the length of a flare. Its unit is m. */
  length?: number;
  /** For `guide`, the half-angle of its conical flare. Its unit is deg. */
  flareAngle?: number;
  /** For `choke`, the radius of the choke's outer side. Its unit is m. */
  chokeRadius?: number;
  /** For `choke`, its depth from the open end. Its unit is m. */
  chokeDepth?: number;
  /** For `choke`, the thickness of the wall between the guide and the choke. Its unit is m. */
  innerWall?: number;
  /** For `choke`, the height of the slot above the choke's floor. Its unit is m. */
  slotLength?: number;
  /** For `choke`, half the slot's opening, about φ = 180°. Its unit is deg. */
  slotAngle?: number;
  /** For `stepped`, the inner radius of the wide section. Its unit is m. */
  wideRadius?: number;
  /** For `stepped`, the length of the wide section. Its unit is m. */
  wideLength?: number;
  /** For `stepped`, the reach of each of the two blocks in from the wall. Its unit is m. */
  blockLength?: number;
  /** For `stepped`, each block's size round the wall. Its unit is m. */
  blockWidth?: number;
  /** For `stepped`, each block's depth from the open end. Its unit is m. */
  blockHeight?: number;
  /** For `stepped`, the angle φ of one block. The other lies at −φ. Its unit is deg. */
  blockAngle?: number;
  /** For `shorted-ring`, the radii of the TE11 ring's shorted and open edges. Its unit is m. */
  innerRing?: [number, number];
  /** For `shorted-ring`, the radii of the TE21 ring's inner and open edges. Its unit is m. */
  outerRing?: [number, number];
  /** For `shorted-ring`, the radii of the two faces of the wall that shorts the TE21 ring. Its unit is m. */
  shortingWall?: [number, number];
  /** For `shorted-ring`, the distances of the two rings' probes from the axis. Its unit is m. */
  probes?: [number, number];
  /** For `shorted-ring`, the radius of each probe. Its unit is m. */
  probeRadius?: number;
  /** For `shorted-ring`, the air gap between the floor and the rings. Its unit is m. */
  ringGap?: number;
  /** For `shorted-ring`, the thickness of the rings. Its unit is m. */
  ringThickness?: number;
  /** For `shorted-ring`, the radius of the cap on each TE21 probe. Its unit is m. */
  capRadius?: number;
  /** For `shorted-ring`, the height of that cap above its ring. Its unit is m. */
  capHeight?: number;
  /** For `shorted-ring`, the radius of the floor. The default is the guide's outer radius. Its unit is m. */
  groundRadius?: number;
  /** Band to solve, as [low, high]. The default is the scenario's frequency alone. Its unit is Hz. */
  band?: [number, number];
  /** Density of the mesh at the metal's edges. The default is 60, or 40 for `guide`. */
  cellsPerWavelength?: number;
  /** Periods for which the solve runs after its pulse. The default is 32. */
  periods?: number;
};

/** A conventional antenna of several apertures, in place of the dual-mode dish. */
export type ArraySection = {
  /**
   * Number of elements, in a line along track. Element 0 is foremost.
   * @defaultValue `2`
   */
  elements: number;
  /**
   * Distance between neighbouring elements. `matched` is the separation that the lag needs. For panels the default
   * is their width. Its unit is m.
   * @defaultValue `"matched"`
   */
  spacing: number | "matched";
  /** Element pattern. The default is `panel` or `reflector` if there is one, else `cosine`. */
  element?: "isotropic" | "cosine" | "reflector" | "panel";
  /** A flat subarray with one receiver. With panels, `dpca.lag` is `matched` by default. */
  panel?: PanelSection;
  /** The illumination along the whole array, within each panel too. The default is `uniform`. */
  taper?: "uniform" | "taylor";
  /** Level of a Taylor taper's sidelobes under the peak, with either sign. The default is 30. Its unit is dB. */
  sidelobeDb?: number;
  /**
   * What transmits with `simultaneous`: the whole array toward `processing.beams`, or one element at its centre.
   * @defaultValue `"all"`
   */
  transmit: "all" | "one";
};

/** A flat subarray with one receiver. With panels, `dpca.lag` is `matched` by default. */
export type PanelSection = {
  /** Length of one panel along track. Its unit is m. */
  width: number;
  /** Height of a panel. Its unit is m. */
  height: number;
  /**
   * Gain of a panel over that of a lossless one. Its unit is .
   * @defaultValue `1`
   */
  efficiency: number;
};

/** Waveform, receiver and length of the run. Without it and `platform`, the file describes an antenna alone. */
export type RadarSection = {
  /**
   * Pulse repetition frequency, counting both states. Its unit is Hz.
   * @defaultValue `4000`
   */
  prf: number;
  /** PRFs that successive CPIs cycle through, in place of `prf`. `mix: matched` is solved for each. */
  stagger?: number[];
  /**
   * Peak transmitted power. Its unit is W.
   * @defaultValue `200`
   */
  peakPower: number;
  /**
   * Duration of the linear up-chirp. Its unit is s.
   * @defaultValue `0.00001`
   */
  pulseWidth: number;
  /**
   * Bandwidth of the chirp. Its unit is Hz.
   * @defaultValue `10000000`
   */
  bandwidth: number;
  /** Complex sample rate of the receiver. The default is twice the bandwidth. Its unit is Hz. */
  sampleRate: number;
  /**
   * Noise figure of the receiver, referred to 290 K. Its unit is dB.
   * @defaultValue `4`
   */
  noiseFigureDb: number;
  /**
   * Two-way system losses. Its unit is dB.
   * @defaultValue `4`
   */
  lossesDb: number;
  /** One-way atmospheric attenuation. The default is 0. Its unit is dB/km. */
  atmosphereDbPerKm?: number;
  /** Slant ranges that are sampled, [near, far]. The default is 512 gates about the beam's centre. Its unit is m. */
  rangeWindow: [number, number];
  /**
   * Pulses in a coherent processing interval (CPI), counting both states.
   * @defaultValue `256`
   */
  pulsesPerCpi: number;
  /**
   * Number of CPIs in the run, back to back.
   * @defaultValue `10`
   */
  cpis: number;
};

/** The aircraft and its flight. Required with `radar`. */
export type PlatformSection = {
  /** Level speed over the ground, as the radar believes it. It is required without `log`. Its unit is m/s. */
  speed: number;
  /**
   * Height at time zero: above the ground, or above sea level with `site.elevation`. It is required without `log`.
   * Its unit is m.
   */
  altitude: number;
  /**
   * Angle of the beam below the horizon. By default it is aimed at the middle of the range window. Its unit is
   * deg.
   */
  depression: number;
  /**
   * The ground's shape. `spherical` has 4/3 of the true radius. At an altitude of 0 it is always flat.
   * @defaultValue `"spherical"`
   */
  earth: "flat" | "spherical";
  /** Yaw of the antenna from broadside, positive ahead, and known to the radar. The default is 0. Its unit is deg. */
  squint?: number;
  /**
   * Sector, [from, to], across which the squint steps back and forth from CPI to CPI, in place of `squint`. Its
   * unit is deg.
   */
  sector?: [number, number];
  /** Greatest step across the sector. The default is half the beam's half-power width. Its unit is deg. */
  sectorStep?: number;
  /** Ties the ground's axes to the earth, for sites, maps and GeoJSON. A log gives all of it but `side`. */
  origin?: OriginSection;
  /**
   * Yaw of the beam toward the direction of travel, unknown to the radar. Its unit is deg.
   * @defaultValue `0`
   */
  crab: number;
  /**
   * Rate at which the beam turns, positive forward. It crosses broadside in the middle of each CPI. Its unit is
   * deg/s.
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
  /** Longitude of that point, positive east. It is required without `log`. Its unit is deg. */
  longitude: number;
  /**
   * Direction of the track, clockwise from true north. Its unit is deg.
   * @defaultValue `0`
   */
  heading: number;
  /**
   * Side to which the radar looks.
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

/** Ground clutter. An empty section is default ground. For no ground, leave it out or write `clutter: null`. */
export type ClutterSection = {
  /** Reflectivity γ of the ground, in σ⁰ = γ·sin(grazing). The default is the terrain's. Its unit is dB. */
  gammaDb?: number;
  /**
   * Kind of ground, which sets γ to −20, −15, −10 or −5 dB unless `gammaDb` is given.
   * @defaultValue `"farmland"`
   */
  terrain: "flatland" | "farmland" | "wooded-hills" | "mountains";
  /** Depolarised return, relative to the co-polar one. By default there is none. Its unit is dB. */
  crossPolDb?: number;
  /**
   * Wind speed, which gives internal clutter motion by Billingsley's model. Its unit is m/s.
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
   * Whether to include range-ambiguous clutter, from whole unambiguous ranges nearer and farther.
   * @defaultValue `true`
   */
  rangeAmbiguous: boolean;
  /**
   * Clutter discretes: strong stationary points, such as buildings.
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
   * Radar cross-sections, [low, high], spread evenly in decibels. Its unit is dBsm.
   * @defaultValue `[25,45]`
   */
  rcsDbsm: [number, number];
};

/** A strong stationary point, such as a building. */
export type ScenarioScatterer = {
  /** Slant range at time zero. Its unit is m. */
  range: number;
  /**
   * Angle from broadside at time zero, positive ahead. Crab turns that broadside, and squint does not. The angle's
   * sine is the along-track direction cosine. Its unit is deg.
   * @defaultValue `0`
   */
  azimuth: number;
  /** Steady radar cross-section. Its unit is dBsm. */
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
  /** Reflectivity γ of the class. Its unit is dB. */
  gammaDb?: number;
  /** The share of `clutter.wind` that moves it. Its unit is . */
  windShare?: number;
  /** Mean number of buildings in a square kilometre. */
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
   * Speeds, [low, high], spread evenly. Its unit is m/s.
   * @defaultValue `[8,25]`
   */
  speed: [number, number];
  /**
   * Radar cross-sections, [low, high], spread evenly in decibels. Its unit is dBsm.
   * @defaultValue `[5,15]`
   */
  rcsDbsm: [number, number];
};

/** How the two phase centres are formed and paired. */
export type DpcaSection = {
  /**
   * `alternating` switches state on every pulse, and `simultaneous` receives on both ports at once.
   * @defaultValue `"alternating"`
   */
  scheme: "alternating" | "simultaneous";
  /**
   * Pulse intervals between the two pulses that are subtracted. Odd with `alternating`. With `simultaneous` it may
   * be fractional, or `matched` to a given separation.
   * @defaultValue `1`
   */
  lag: number | "matched";
  /**
   * Mode mix, the amplitude of c2. `matched` gives the separation that the lag needs, and `best` gives the
   * greatest clutter attenuation.
   * @defaultValue `"matched"`
   */
  mix: number | "matched" | "best";
  /** Phase of c2 in the fore state. The default is the one that moves the phase centre ahead. Its unit is deg. */
  phase?: number;
};

/** Clutter filters, tapers and detector. */
export type ProcessingSection = {
  /**
   * Clutter filters to compare on the same scene.
   * @defaultValue `["doppler","mti","dpca"]`
   */
  processors: ("doppler" | "mti" | "dpca" | "equalised" | "adaptive" | "stap")[];
  /**
   * Azimuths of an array's beams, from the antenna's own axis. `all` is a fan that covers what it can see. The
   * default is [0].
   */
  beams?: number[] | "all";
  /**
   * Whether to estimate the Doppler centroid and the channel imbalance from each CPI's clutter, and correct what
   * is significant.
   * @defaultValue `true`
   */
  calibrate: boolean;
  /**
   * Taper of the Doppler filter bank.
   * @defaultValue `"blackman"`
   */
  window: "rectangular" | "hann" | "hamming" | "blackman" | "chebyshev" | "taylor";
  /**
   * Taper of the matched filter. It lowers range sidelobes, and costs SNR and resolution.
   * @defaultValue `"rectangular"`
   */
  rangeTaper: "rectangular" | "hann" | "hamming" | "blackman" | "chebyshev" | "taylor";
  /**
   * Sidelobe depth of `chebyshev` and `taylor`, in either taper. The sign is ignored. Its unit is dB.
   * @defaultValue `60`
   */
  sidelobeDb: number;
  /** Parameter n̄ of the Taylor taper. The default is the least that `sidelobeDb` allows. */
  taylorTerms?: number;
  /**
   * Probability of false alarm in each range–Doppler cell.
   * @defaultValue `0.000001`
   */
  pfa: number;
  /**
   * CFAR detector. `ground` copes with neighbours, texture and buildings. The rest are the textbook cell
   * averaging, greatest of, smallest of, and order statistic.
   * @defaultValue `"ground"`
   */
  cfar: "ground" | "ca" | "go" | "so" | "os";
  /**
   * Independent range cells that set each CFAR threshold. `ground` takes twice as many.
   * @defaultValue `32`
   */
  trainingCells: number;
  /**
   * Independent cells skipped on each side of the cell under test.
   * @defaultValue `2`
   */
  guardCells: number;
  /** Training of the `adaptive` and `stap` weights. */
  adaptive: AdaptiveSection;
};

/** Training of the `adaptive` and `stap` weights. */
export type AdaptiveSection = {
  /**
   * Independent range cells that train the weights.
   * @defaultValue `128`
   */
  trainingCells: number;
  /**
   * Independent cells left out on each side of the gates being filtered.
   * @defaultValue `3`
   */
  guardCells: number;
  /**
   * Diagonal loading, relative to thermal noise. Its unit is dB.
   * @defaultValue `-20`
   */
  loadingDb: number;
  /**
   * Whether to leave gates that look like targets out of training.
   * @defaultValue `true`
   */
  censor: boolean;
  /**
   * Adjacent Doppler bins that `stap` combines.
   * @defaultValue `3`
   */
  bins: number;
};

/** Hardware and navigation errors, unknown to the radar. */
export type ErrorsSection = {
  /**
   * True speed less `platform.speed`. Its unit is m/s.
   * @defaultValue `0`
   */
  speed: number;
  /** Pitch that the radar does not know of, nose up, as `platform.crab` is yaw. The default is 0. Its unit is deg. */
  pitch?: number;
  /**
   * Error in the amplitude of TE21. Its unit is dB.
   * @defaultValue `0`
   */
  modeAmplitudeDb: number;
  /**
   * Error in the phase of TE21. Its unit is deg.
   * @defaultValue `0`
   */
  modePhase: number;
  /** Share of its power that the TE21 port radiates as TE11. By default there is no leak. Its unit is dB. */
  modeLeakageDb?: number;
  /**
   * Phase of TE21's leak into TE11. At 0 it adds to the fore state's TE11, and takes from the aft's. The default
   * is 0. Its unit is deg.
   */
  modeLeakagePhase?: number;
  /**
   * Gain error on reception in the aft state, the TE21 port, or every second element. Its unit is dB.
   * @defaultValue `0`
   */
  channelGainDb: number;
  /**
   * Phase error on reception in the aft state, the TE21 port, or every second element. Its unit is deg.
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

/** A moving target. */
export type ScenarioTarget = {
  /** Name in results and overrides. The defaults are `target-1`, `target-2` and so on. */
  id: string;
  /** Slant range at time zero. It is required without `route`. Its unit is m. */
  range: number;
  /**
   * Angle from broadside at time zero, positive ahead. Crab turns that broadside, and squint does not. The angle's
   * sine is the along-track direction cosine. Its unit is deg.
   * @defaultValue `0`
   */
  azimuth: number;
  /**
   * Points [x, y] on the ground, in place of `range` and `azimuth`. The target drives from the first at
   * `groundSpeed`, and stops at the last.
   */
  route?: [number, number][];
  /** Times for which the target stands at the points of its route, in order. By default it does not wait. */
  waits?: number[];
  /**
   * The target's own velocity along the line of sight at time zero, positive away. The default is 0. Its unit is
   * m/s.
   */
  radialVelocity?: number;
  /** Speed over the ground. It goes with `heading` or `route`, in place of `radialVelocity`. Its unit is m/s. */
  groundSpeed?: number;
  /**
   * Direction over the ground. 0 is the platform's way, and 90 is straight away from its track. The default is 90.
   * Its unit is deg.
   */
  heading?: number;
  /**
   * Mean radar cross-section: 10 dBsm is 10 m². Its unit is dBsm.
   * @defaultValue `10`
   */
  rcsDbsm: number;
  /**
   * Length along the direction of travel, over which several scatterers share the cross-section. The default is 0,
   * a point. Its unit is m.
   */
  length?: number;
  /**
   * Swerling case. 0 is steady, 1 and 3 change from CPI to CPI, and 2 and 4 from pulse to pulse.
   * @defaultValue `0`
   */
  swerling: number;
};

/** Tracker settings. Even an empty section turns the tracker on. */
export type TrackingSection = {
  /**
   * Detections needed to confirm a track.
   * @defaultValue `4`
   */
  confirmHits: number;
  /**
   * Greatest speed of a vehicle. Every velocity ambiguity up to it is tried. Its unit is m/s.
   * @defaultValue `50`
   */
  maxSpeed: number;
  /**
   * Process noise: the change in a vehicle's velocity in one second, apart from turns and stops. Its unit is m/s.
   * @defaultValue `0.3`
   */
  acceleration: number;
  /**
   * Time that a track lasts without a detection while the beam is on it. Its unit is s.
   * @defaultValue `4`
   */
  coast: number;
  /**
   * Time that a track lasts without a detection in all, as between visits. Its unit is s.
   * @defaultValue `20`
   */
  revisit: number;
};

/** Layout and conventions of a recording made elsewhere. */
export type RecordingSection = {
  /**
   * Array to read from a `.mat`, `.npz` or HDF5 file. `a.b` reaches into a struct or group. A list, a cell array
   * or a struct array adds a first axis. The default is the only array that fits.
   */
  variable?: string | string[];
  /**
   * Axes of the array, in the order that numpy's `shape` or MATLAB's `size` shows them. `iq` is a real axis of
   * length 2. A nested list is one axis that holds several, slowest first. `channel` may be named twice, and the
   * two merge with the earlier slowest.
   */
  axes?: ("pulse" | "sample" | "channel" | "cpi" | "iq" | ("pulse" | "sample" | "channel" | "cpi" | "iq")[])[];
  /** SigMF datatype of a bare binary file, such as `ci16_le`. */
  datatype?: string;
  /** Width of the converter, where its words are wider. By default it is judged from the values. */
  bits?: number;
  /** Bytes to skip at the start of a bare binary file. The default is 0. */
  headerBytes?: number;
  /** Number of I values that come together before their Qs: 2 for the order I, I, Q, Q. The default is 1. */
  iqRun?: number;
  /** Time from one step of the `cpi` axis to the next. By default there is no pause between them. Its unit is s. */
  burstInterval?: number;
  /** Length of a pulse, where the file does not show it. `--samples-per-pulse` overrides it. */
  samplesPerPulse?: number;
  /**
   * What a pulse holds: raw echoes, echoes after the matched filter, or an FMCW beat signal.
   * @defaultValue `"raw"`
   */
  domain: "raw" | "compressed" | "dechirped";
  /**
   * Whether to conjugate the samples, which reverses the sign of Doppler.
   * @defaultValue `false`
   */
  conjugate: boolean;
  /**
   * Whether to take the channels from last to first, for an array whose foremost element is the last. The default
   * is false.
   */
  reverseChannels?: boolean;
  /**
   * Direction of the chirp, after any conjugation.
   * @defaultValue `"up"`
   */
  chirp: "up" | "down";
};

/** Reference target, and the criteria for predictions and designs. */
export type PredictionSection = {
  /**
   * SINR loss that defines the minimum detectable velocity, `mdvMps`, and the blind speeds. Its unit is dB.
   * @defaultValue `-12`
   */
  mdvLossDb: number;
  /**
   * Radar cross-section of the reference target, to which the slowest detected speed and the plotted curves refer.
   * Its unit is dBsm.
   * @defaultValue `5`
   */
  rcsDbsm: number;
  /**
   * Swerling case of the reference target: 0, 1 or 3.
   * @defaultValue `1`
   */
  swerling: number;
  /**
   * Probability of detection at which the reference target counts as detected.
   * @defaultValue `0.5`
   */
  pd: number;
};

/** Limits that `run`, `predict` and the lab show as passed or failed. Each is optional. */
export type RequirementsSection = {
  /** Processor to judge. The default is the last of `processing.processors`. */
  processor?: "doppler" | "mti" | "dpca" | "equalised" | "adaptive" | "stap";
  /** Upper limit on the slowest detected speed of the reference target. Its unit is m/s. */
  slowestDetected?: number;
  /** Lower limit on the first blind speed. Its unit is m/s. */
  firstBlindSpeed?: number;
  /** Least clutter attenuation. Its unit is dB. */
  clutterAttenuationDb?: number;
  /** Greatest one-way loss of gain from the mode mix. Its unit is dB. */
  gainLossDb?: number;
  /** Least share of its CPIs in which every target is detected. */
  detectionProbability?: number;
  /** Greatest mean number of false alarms in a CPI. Only a run can judge it. */
  falseAlarmsPerCpi?: number;
};

/** Monte Carlo trials for `dpca sweep`. */
export type SweepSection = {
  /**
   * Independent CPIs at each point, all with the scene as it is at time zero.
   * @defaultValue `200`
   */
  trials: number;
  /**
   * Scenario keys to vary, each with a list or `{from, to, step}`. Every combination is run.
   * @defaultValue `{}`
   */
  vary: Record<string, unknown>;
};

/** Slow reference methods, for checking the fast ones. */
export type SimulationSection = {
  /**
   * Method of generating clutter. `direct` is a slow reference that sums every patch on every pulse.
   * @defaultValue `"spectral"`
   */
  clutter: "spectral" | "direct";
  /**
   * `carrier` gives every frequency of the chirp the carrier's patterns, to show what bandwidth costs. The default
   * is `chirp`.
   */
  patterns?: "chirp" | "carrier";
  /**
   * Implementation of the arithmetic. `portable` is a slow reference in plain JavaScript.
   * @defaultValue `"simd"`
   */
  kernels: "simd" | "portable";
};
