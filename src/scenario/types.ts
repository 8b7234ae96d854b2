// `npm run docs` writes this file from the schema in scenario.ts and sections/. Edit those.

/** A checked scenario with every default filled in. Numbers are SI, but angles are degrees as in the file. */
export interface Scenario {
  /**
   * The version of the file format.
   * @defaultValue `1`
   */
  version: number;
  /** The title of reports. */
  name?: string;
  /**
   * The seed of every random stream.
   * @defaultValue `1`
   */
  seed: number;
  /** The carrier frequency. Its unit is Hz. */
  frequency: number;
  /** The dish and its feed, or an array. */
  antenna: AntennaSection;
  /**
   * The waveform, the receiver and the length of the run. Without it and `platform`, the file describes an antenna
   * alone.
   */
  radar?: RadarSection;
  /** What carries the radar. Required with a radar. */
  platform?: PlatformSection;
  /** The ground's echo. Without this section there is no clutter. */
  clutter?: ClutterSection;
  /** How the two phase centres are formed and paired. */
  dpca: DpcaSection;
  /** The clutter filters, the tapers and the detector. */
  processing: ProcessingSection;
  /** Faults that the radar does not know about. */
  errors: ErrorsSection;
  /**
   * The movers to be detected.
   * @defaultValue `[]`
   */
  targets: ScenarioTarget[];
  /** Turns the tracker on. The section may be empty. */
  tracking?: TrackingSection;
  /** What a recording made elsewhere cannot say for itself. */
  recording?: RecordingSection;
  /** The reference target, and the criteria by which predictions and designs are judged. */
  prediction: PredictionSection;
  /** These are the limits that `run`, `predict` and the lab show as passed or failed. Each is optional. */
  requirements?: RequirementsSection;
  /** The Monte Carlo trials that `dpca sweep` runs. */
  sweep?: SweepSection;
  /** Slow reference methods, to check the fast ones against. */
  simulation: SimulationSection;
}

/** The dish and its feed, or an array. */
export type AntennaSection = {
  /** An offset paraboloid. Required unless `array` has simple elements. */
  reflector?: ReflectorSection;
  /** What lights the dish. `model` chooses the kind. */
  feed: FeedSection;
  /** The modes' orientations. Default: I, or II with a radar. */
  case: "I" | "II" | "III" | "IV";
  /** Any rotation of the modes, in place of the case's. */
  orientation?: OrientationSection;
  /** c2, the TE21 mode's coefficient, for `dpca antenna`. A radar takes c2 from `dpca.mix`. */
  te21?: Te21Section;
  /** c3, the TM11 mode's coefficient, the same in every state. */
  tm11?: Tm11Section;
  /** An asymmetric phase error in the feed. */
  phaseError?: PhaseErrorSection;
  /**
   * What the far field is integrated from: surface currents, or the field in the focal plane.
   * @defaultValue `"physical-optics"`
   */
  method: "physical-optics" | "aperture-field";
  /**
   * Multiplies the quadrature's points in each direction, to check convergence.
   * @defaultValue `1`
   */
  refinement: number;
  /** The span of the phase-centre fit. */
  phaseCentreWindow?: PhaseCentreWindowSection;
  /** The six-port feed, for `dpca design --hardware` and the drift over a band. */
  hardware?: HardwareSection;
  /** A feed's dimensions, for `dpca feed` to [solve](feeds.md). No other command reads them. */
  metal?: MetalSection;
  /** A conventional antenna of several apertures, in place of the dual-mode dish. */
  array?: ArraySection;
};

/** An offset paraboloid. Required unless `array` has simple elements. */
export type ReflectorSection = {
  /** The focal length of the parent paraboloid. Its unit is m. */
  focalLength: number;
  /** The projected aperture's size along x, the direction of the offset. Its unit is m. */
  diameter: number;
  /** The projected aperture's size along y. Default: `diameter`. Its unit is m. */
  width?: number;
  /**
   * From the paraboloid's axis to the near rim. Negative if the dish crosses the axis. Its unit is m.
   * @defaultValue `0`
   */
  clearance: number;
  /**
   * The feed's angle from the paraboloid's axis. `centre` aims at the aperture's centre; `calibrated` puts the
   * TE11 phase centre there. Its unit is deg.
   * @defaultValue `"calibrated"`
   */
  feedTilt: number | "centre" | "calibrated";
};

/** What lights the dish. `model` chooses the kind. */
export type FeedSection =
  | TrigonometricFeedSection
  | GaussianFeedSection
  | WaveguideFeedSection
  | PresetFeedSection
  | FileFeedSection
  | TableFeedSection;

/** Patterns that are powers of sines and cosines. */
export type TrigonometricFeedSection = {
  /** Patterns that are powers of sines and cosines. */
  model: "trigonometric";
  /** n, or [n1, n2], in cosⁿθ. Default: 10 dB down at the rim. */
  taper?: number | [number, number];
  /** p, or [p1, p2], TE21's exponents. Default: 1. */
  te21Taper?: number | [number, number];
  /** θm, which moves TE21's peak. Default: 0. Its unit is deg. */
  peakShift?: number;
};

/** A Gaussian beam, set by its level at one angle. */
export type GaussianFeedSection = {
  /** A Gaussian beam, set by its level at one angle. */
  model: "gaussian";
  /**
   * Level at `taperAngle`. Its unit is dB.
   * @defaultValue `-12`
   */
  taperDb: number;
  /**
   * The angle from the feed's axis at which the level is `taperDb`. Default: the half-angle of the rim. Its unit
   * is deg.
   */
  taperAngle?: number;
};

/** The open end of a circular waveguide. */
export type WaveguideFeedSection = {
  /** The open end of a circular waveguide. */
  model: "waveguide";
  /** The radius of the open end. Its unit is m. */
  radius: number;
  /**
   * Half the angle of a conical flare. Its unit is deg.
   * @defaultValue `0`
   */
  flareAngle: number;
};

/** A published feed, by name. */
export type PresetFeedSection = {
  /** A published feed, by name. */
  model: "preset";
  /**
   * The first three are the thesis's own fits, and the first two of those also set `te21` unless it is given. The
   * rest were [solved from their dimensions](feeds.md#presets).
   */
  name: "matched" | "slotted-choke" | "shorted-ring" | "solved-guide" | "solved-choke" | "stepped" | "solved-ring";
  /**
   * Use a solved feed's pattern at this frequency, as if it were scaled. Default: the scenario's frequency. Its
   * unit is Hz.
   */
  frequency?: number;
};

/** Measured or simulated patterns: a file, or a block of a file, for each mode. */
export type FileFeedSection = {
  /** Measured or simulated patterns: a file, or a block of a file, for each mode. */
  model: "file";
  /**
   * TE11's pattern file, relative to the scenario. It is scaled to unit power, and keeps its own phase and
   * orientation.
   */
  te11: string;
  /** TE21's pattern file, read as `te11` is. The feed is te11 + c2·te21. */
  te21?: string;
  /** TM11's pattern file, read as `te11` is. */
  tm11?: string;
  /** Use each file's nearest set. Default: the scenario's frequency. Its unit is Hz. */
  frequency?: number;
  /** The block to use, from 0, for each mode that `block` leaves out. */
  index?: number;
  /** Each mode's own block, in a file that holds several ports. `dpca pattern` lists a file's blocks. */
  block?: FeedBlockSection;
  /**
   * The point on the files' z axis that is put at the focus. `dpca pattern --fit` finds it. Its unit is m.
   * @defaultValue `0`
   */
  phaseCentre: number;
};

/** Each mode's own block, in a file that holds several ports. `dpca pattern` lists a file's blocks. */
export type FeedBlockSection = {
  /** TE11's block: its number from 0, or its name, such as a FEKO configuration's. */
  te11?: number | string;
  /** TE21's block, given as TE11's is. */
  te21?: number | string;
  /** TM11's block, given as TE11's is. */
  tm11?: number | string;
};

/** A `file` feed with its data embedded. dpca writes this into recordings and designs. */
export type TableFeedSection = {
  /** A `file` feed with its data embedded. dpca writes this into recordings and designs. */
  model: "table";
  /** The TE11 mode's pattern. */
  te11: ModeTableSection;
  /** The TE21 mode's pattern. */
  te21?: ModeTableSection;
  /** The TM11 mode's pattern. */
  tm11?: ModeTableSection;
};

/** One mode's pattern, embedded in a scenario. */
export type ModeTableSection = {
  /** The pattern file that the table was made from. */
  file: string;
  /** Which set of that file, from 0. */
  index: number;
  /** The set's name, if the file gives one. */
  name?: string;
  /** The set's frequency, if the file states one. */
  frequencyHz?: number;
  /**
   * Warnings from reading the file.
   * @defaultValue `[]`
   */
  notes: string[];
  /** The angles from the feed's axis at which the field is tabulated. */
  thetaDeg: number[];
  /** The azimuthal harmonics that are kept. */
  orders: number[];
  /** The complex field of each harmonic at each angle, in base64. */
  values: string;
};

/** Any rotation of the modes, in place of the case's. */
export type OrientationSection = {
  /** δ11, the rotation of TE11. At 0 the feed is y-polarised. Its unit is deg. */
  te11?: number;
  /** δ21, the rotation of TE21. Its unit is deg. */
  te21?: number;
};

/** c2, the TE21 mode's coefficient, for `dpca antenna`. A radar takes c2 from `dpca.mix`. */
export type Te21Section = {
  /** The magnitude of the mode's coefficient. Give just one of the three ratios. */
  amplitude?: number;
  /** The square of `amplitude`. */
  amplitudeSquared?: number;
  /** The mode's radiated power over TE11's. */
  power?: number;
  /**
   * The mode's phase relative to TE11. Its unit is deg.
   * @defaultValue `90`
   */
  phase: number;
};

/** c3, the TM11 mode's coefficient, the same in every state. */
export type Tm11Section = {
  /** The magnitude of the mode's coefficient. Give just one of the three ratios. */
  amplitude?: number;
  /** The square of `amplitude`. */
  amplitudeSquared?: number;
  /** The mode's radiated power over TE11's. */
  power?: number;
  /**
   * The mode's phase relative to TE11. Its unit is deg.
   * @defaultValue `0`
   */
  phase: number;
};

/** An asymmetric phase error in the feed. */
export type PhaseErrorSection = {
  /**
   * ψ = α·θ or α·θ² in radians, on the half of the feed's pattern past φ = 180°.
   * @defaultValue `"linear"`
   */
  shape: "linear" | "quadratic";
  /** α, the coefficient of the error that `shape` defines. */
  alpha: number;
  /**
   * Which modes it spoils.
   * @defaultValue `"both"`
   */
  modes: "both" | "te21";
};

/** The span of the phase-centre fit. */
export type PhaseCentreWindowSection = {
  /** Fit the beam down to this level. Default: half power. Its unit is dB. */
  levelDb?: number;
  /** Fit this far either side of boresight, in place of `levelDb`. Its unit is deg. */
  halfAngle?: number;
};

/** The six-port feed, for `dpca design --hardware` and the drift over a band. */
export type HardwareSection = {
  /** The guide's radius. Default: a waveguide feed's own, or 18 mm scaled from 10 GHz. Its unit is m. */
  radius?: number;
  /** From the rings to the open end. Default: 45 mm scaled from 10 GHz. Its unit is m. */
  length?: number;
  /** Inner over outer radius of the TE11 and TE21 rings. Default: [0.35, 0.57]. */
  ringRatios?: [number, number];
  /** The thickness of the rings' substrate. Default: 1.6 mm scaled from 10 GHz. Its unit is m. */
  substrateThickness?: number;
  /** The substrate's relative permittivity. Default: 1. */
  permittivity?: number;
};

/** A feed's dimensions, for `dpca feed` to [solve](feeds.md). No other command reads them. */
export type MetalSection = {
  /** A plain or flared guide, or one of the thesis's three feeds. It sets the default of each dimension. */
  shape: "guide" | "choke" | "stepped" | "shorted-ring";
  /** The inner radius of the guide. For a flared one, that of its open end. Its unit is m. */
  radius?: number;
  /** The thickness of the outer wall. Its unit is m. */
  wall?: number;
  /** The depth from the open end to the floor. For a flared guide, that of the flare. Its unit is m. */
  length?: number;
  /** For `guide`: half the angle of its conical flare. Its unit is deg. */
  flareAngle?: number;
  /** For `choke`: the radius of the choke's outer side. Its unit is m. */
  chokeRadius?: number;
  /** For `choke`: its depth from the open end. Its unit is m. */
  chokeDepth?: number;
  /** For `choke`: the thickness of the wall between the guide and the choke. Its unit is m. */
  innerWall?: number;
  /** For `choke`: how far the slot rises from the choke's floor. Its unit is m. */
  slotLength?: number;
  /** For `choke`: half the slot's opening, about φ = 180°. Its unit is deg. */
  slotAngle?: number;
  /** For `stepped`: the inner radius of the wide section. Its unit is m. */
  wideRadius?: number;
  /** For `stepped`: the length of that section. Its unit is m. */
  wideLength?: number;
  /** For `stepped`: how far each of the two blocks reaches in from the wall. Its unit is m. */
  blockLength?: number;
  /** For `stepped`: each block's size round the wall. Its unit is m. */
  blockWidth?: number;
  /** For `stepped`: each block's depth from the open end. Its unit is m. */
  blockHeight?: number;
  /** For `stepped`: the blocks lie at this φ and its negative. Its unit is deg. */
  blockAngle?: number;
  /** For `shorted-ring`: the radii of the TE11 ring's shorted and open edges. Its unit is m. */
  innerRing?: [number, number];
  /** For `shorted-ring`: the radii of the TE21 ring's inner and open edges. Its unit is m. */
  outerRing?: [number, number];
  /** For `shorted-ring`: the radii of the two faces of the wall that shorts the TE21 ring. Its unit is m. */
  shortingWall?: [number, number];
  /** For `shorted-ring`: how far from the axis the probes of the two rings stand. Its unit is m. */
  probes?: [number, number];
  /** For `shorted-ring`: the radius of each probe. Its unit is m. */
  probeRadius?: number;
  /** For `shorted-ring`: the air between the floor and the rings. Its unit is m. */
  ringGap?: number;
  /** For `shorted-ring`: the thickness of the rings. Its unit is m. */
  ringThickness?: number;
  /** For `shorted-ring`: the radius of the cap on each TE21 probe. Its unit is m. */
  capRadius?: number;
  /** For `shorted-ring`: the height of that cap above its ring. Its unit is m. */
  capHeight?: number;
  /** For `shorted-ring`: the radius of the floor. Default: the guide's outer radius. Its unit is m. */
  groundRadius?: number;
  /** [low, high], the band to solve. Default: the scenario's frequency alone. Its unit is Hz. */
  band?: [number, number];
  /** How fine the mesh is at the metal's edges. Default: 60, or 40 for `guide`. */
  cellsPerWavelength?: number;
  /** How long the solve runs after its pulse, in periods. Default: 32. */
  periods?: number;
};

/** A conventional antenna of several apertures, in place of the dual-mode dish. */
export type ArraySection = {
  /**
   * The number of elements, in a line along track. Element 0 is foremost.
   * @defaultValue `2`
   */
  elements: number;
  /**
   * The distance between neighbouring elements. `matched` is the separation that the lag needs. Its unit is m.
   * @defaultValue `"matched"`
   */
  spacing: number | "matched";
  /** Each element's pattern. Default: `reflector` if there is one, else `cosine`. */
  element?: "isotropic" | "cosine" | "reflector";
  /**
   * What transmits, with `simultaneous`: the whole array, toward `processing.beams`, or one element at its centre.
   * @defaultValue `"all"`
   */
  transmit: "all" | "one";
};

/**
 * The waveform, the receiver and the length of the run. Without it and `platform`, the file describes an antenna
 * alone.
 */
export type RadarSection = {
  /**
   * Pulses a second, both states counted. Its unit is Hz.
   * @defaultValue `4000`
   */
  prf: number;
  /** PRFs that successive CPIs cycle through, in place of `prf`. `mix: matched` is solved for each. */
  stagger?: number[];
  /**
   * The power transmitted during a pulse. Its unit is W.
   * @defaultValue `200`
   */
  peakPower: number;
  /**
   * The length of the linear up-chirp. Its unit is s.
   * @defaultValue `0.00001`
   */
  pulseWidth: number;
  /**
   * The band that the chirp sweeps. Its unit is Hz.
   * @defaultValue `10000000`
   */
  bandwidth: number;
  /** Complex samples a second. Default: twice the bandwidth. Its unit is Hz. */
  sampleRate: number;
  /**
   * The receiver's noise figure, over 290 K. Its unit is dB.
   * @defaultValue `4`
   */
  noiseFigureDb: number;
  /**
   * Two-way losses, on every echo. Its unit is dB.
   * @defaultValue `4`
   */
  lossesDb: number;
  /** [near, far] slant range. Default: 512 gates about the beam's centre. Its unit is m. */
  rangeWindow: [number, number];
  /**
   * Pulses in a coherent processing interval, both states counted.
   * @defaultValue `256`
   */
  pulsesPerCpi: number;
  /**
   * Coherent processing intervals, back to back.
   * @defaultValue `10`
   */
  cpis: number;
};

/** What carries the radar. Required with a radar. */
export type PlatformSection = {
  /** The speed in level flight, as the radar believes it. Its unit is m/s. */
  speed: number;
  /** The height above the ground. Its unit is m. */
  altitude: number;
  /** The beam's angle below the horizon. Default: aimed at the middle of the range window. Its unit is deg. */
  depression: number;
  /**
   * The ground's shape. `spherical` has 4/3 of the true radius.
   * @defaultValue `"flat"`
   */
  earth: "flat" | "spherical";
  /** Yaw of the antenna from broadside, positive ahead. The radar knows it. Default: 0. Its unit is deg. */
  squint?: number;
  /** [from, to]. The squint steps back and forth across it from CPI to CPI, in place of `squint`. Its unit is deg. */
  sector?: [number, number];
  /** The greatest step across the sector. Default: half the beam's half-power width. Its unit is deg. */
  sectorStep?: number;
  /** Ties the ground's axes to the earth, for GeoJSON. */
  origin?: OriginSection;
  /**
   * Yaw of the beam toward the direction of travel. The radar does not know it. Its unit is deg.
   * @defaultValue `0`
   */
  crab: number;
  /**
   * The rate at which the beam turns, positive forward. It crosses broadside in the middle of each CPI. Its unit
   * is deg/s.
   * @defaultValue `0`
   */
  scanRate: number;
};

/** Ties the ground's axes to the earth, for GeoJSON. */
export type OriginSection = {
  /** Of the ground under the platform at time zero, on WGS 84. Its unit is deg. */
  latitude: number;
  /** Of the same place, positive east. Its unit is deg. */
  longitude: number;
  /**
   * The direction of the track, clockwise from true north. Its unit is deg.
   * @defaultValue `0`
   */
  heading: number;
  /**
   * The side that the radar looks to.
   * @defaultValue `"right"`
   */
  side: "right" | "left";
};

/** The ground's echo. Without this section there is no clutter. */
export type ClutterSection = {
  /** γ in σ⁰ = γ·sin(grazing). Default: the terrain's. Its unit is dB. */
  gammaDb?: number;
  /**
   * Sets γ to −20, −15, −10 or −5 dB unless `gammaDb` is given.
   * @defaultValue `"farmland"`
   */
  terrain: "flatland" | "farmland" | "wooded-hills" | "mountains";
  /** Depolarised return relative to co-polar. Default: co-polar scattering only. Its unit is dB. */
  crossPolDb?: number;
  /**
   * The wind's speed. It moves vegetation, by Billingsley's model. Its unit is m/s.
   * @defaultValue `0`
   */
  wind: number;
  /** Shape ν of K-distributed clutter; smaller is spikier. Default: Rayleigh. */
  textureShape?: number;
  /**
   * Add the ground that lies whole unambiguous ranges nearer and farther.
   * @defaultValue `false`
   */
  rangeAmbiguous: boolean;
  /**
   * Strong stationary points, such as buildings.
   * @defaultValue `[]`
   */
  scatterers: ScenarioScatterer[];
};

/** A strong stationary point, such as a building. */
export type ScenarioScatterer = {
  /** Slant range at time zero. Its unit is m. */
  range: number;
  /**
   * The angle from broadside, which crab turns and squint does not, at time zero; positive ahead. Its sine is the
   * along-track direction cosine. Its unit is deg.
   * @defaultValue `0`
   */
  azimuth: number;
  /** Radar cross-section, which is steady. Its unit is dBsm. */
  rcsDbsm: number;
};

/** How the two phase centres are formed and paired. */
export type DpcaSection = {
  /**
   * Switch state every pulse, or receive both ports at once.
   * @defaultValue `"alternating"`
   */
  scheme: "alternating" | "simultaneous";
  /**
   * Pulses between the two that are subtracted. Odd when alternating. With `simultaneous` it may be fractional, or
   * `matched` to a given separation.
   * @defaultValue `1`
   */
  lag: number | "matched";
  /**
   * The amplitude of c2. `matched` gives the separation that the lag needs; `best` the greatest clutter
   * attenuation.
   * @defaultValue `"matched"`
   */
  mix: number | "matched" | "best";
  /** The phase of c2 in the fore state. Default: the one that moves the phase centre ahead. Its unit is deg. */
  phase?: number;
};

/** The clutter filters, the tapers and the detector. */
export type ProcessingSection = {
  /**
   * The clutter filters to compare. Each one sees the same scene.
   * @defaultValue `["doppler","mti","dpca"]`
   */
  processors: ("doppler" | "mti" | "dpca" | "equalised" | "adaptive" | "stap")[];
  /**
   * The azimuths from the antenna's own axis that an array's beams are steered to, or `all` for a fan that covers
   * what it can see. Default: [0].
   */
  beams?: number[] | "all";
  /**
   * Find the ground's Doppler and the imbalance between the states in each CPI's echoes, and take them out.
   * Default: false.
   */
  calibrate?: boolean;
  /**
   * The Doppler filter's taper.
   * @defaultValue `"blackman"`
   */
  window: "rectangular" | "hann" | "hamming" | "blackman" | "chebyshev" | "taylor";
  /**
   * The matched filter's taper. It lowers range sidelobes, and costs SNR and resolution.
   * @defaultValue `"rectangular"`
   */
  rangeTaper: "rectangular" | "hann" | "hamming" | "blackman" | "chebyshev" | "taylor";
  /**
   * Sidelobe depth of `chebyshev` and `taylor`, in either taper. The sign is ignored. Its unit is dB.
   * @defaultValue `60`
   */
  sidelobeDb: number;
  /** Taylor's n̄. Default: the least that `sidelobeDb` allows. */
  taylorTerms?: number;
  /**
   * Chance of a false alarm in each range–Doppler cell.
   * @defaultValue `0.000001`
   */
  pfa: number;
  /**
   * The detector. `ground` copes with neighbours, texture and buildings. The rest are the textbook cell averaging,
   * greatest of, smallest of, and order statistic.
   * @defaultValue `"ground"`
   */
  cfar: "ground" | "ca" | "go" | "so" | "os";
  /**
   * Independent range cells that set each threshold. `ground` takes four times as many.
   * @defaultValue `32`
   */
  trainingCells: number;
  /**
   * Independent cells skipped on each side of the one under test.
   * @defaultValue `2`
   */
  guardCells: number;
  /** How the `adaptive` and `stap` processors train their weights. */
  adaptive: AdaptiveSection;
};

/** How the `adaptive` and `stap` processors train their weights. */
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
   * Leave gates that look like targets out of training.
   * @defaultValue `true`
   */
  censor: boolean;
  /**
   * Adjacent Doppler bins that `stap` combines.
   * @defaultValue `3`
   */
  bins: number;
};

/** Faults that the radar does not know about. */
export type ErrorsSection = {
  /**
   * True speed less `platform.speed`. Its unit is m/s.
   * @defaultValue `0`
   */
  speed: number;
  /**
   * TE21's amplitude relative to its setting. Its unit is dB.
   * @defaultValue `0`
   */
  modeAmplitudeDb: number;
  /**
   * TE21's phase relative to its setting. Its unit is deg.
   * @defaultValue `0`
   */
  modePhase: number;
  /** The share of its power that TE21's port also radiates as TE11. Default: none. Its unit is dB. */
  modeLeakageDb?: number;
  /**
   * That leak's phase. At 0 it adds to the fore state's TE11, and takes from the aft's. Default: 0. Its unit is
   * deg.
   */
  modeLeakagePhase?: number;
  /**
   * A gain error on reception in the aft state, the TE21 port, or every second element. Its unit is dB.
   * @defaultValue `0`
   */
  channelGainDb: number;
  /**
   * A phase error on reception in the aft state, the TE21 port, or every second element. Its unit is deg.
   * @defaultValue `0`
   */
  channelPhase: number;
};

/** A mover to be detected. */
export type ScenarioTarget = {
  /** Its name in results and overrides. Default: `target-1`, `target-2` and so on. */
  id: string;
  /** Slant range at time zero. Required without `route`. Its unit is m. */
  range: number;
  /**
   * The angle from broadside, which crab turns and squint does not, at time zero; positive ahead. Its sine is the
   * along-track direction cosine. Its unit is deg.
   * @defaultValue `0`
   */
  azimuth: number;
  /**
   * Points [x, y] on the ground, in place of `range` and `azimuth`. It is driven at `groundSpeed` from the first,
   * and stops at the last.
   */
  route?: [number, number][];
  /** How long it stands at each point of the route, in order. Default: not at all. */
  waits?: number[];
  /** Its own motion along the line of sight at time zero, positive away. Default: 0. Its unit is m/s. */
  radialVelocity?: number;
  /** Its speed over the ground: with `heading` or `route`, in place of `radialVelocity`. Its unit is m/s. */
  groundSpeed?: number;
  /**
   * Its direction over the ground. 0 is the platform's way; 90 is straight away from its track. Default: 90. Its
   * unit is deg.
   */
  heading?: number;
  /**
   * Mean radar cross-section: 10 dBsm is 10 m². Its unit is dBsm.
   * @defaultValue `10`
   */
  rcsDbsm: number;
  /**
   * The Swerling case. 0 is steady; 1 and 3 change from CPI to CPI; 2 and 4 from pulse to pulse.
   * @defaultValue `0`
   */
  swerling: number;
};

/** Turns the tracker on. The section may be empty. */
export type TrackingSection = {
  /**
   * Detections that a track needs before it is confirmed.
   * @defaultValue `4`
   */
  confirmHits: number;
  /**
   * The fastest that a vehicle is taken to go. Every fold of velocity up to it is tried. Its unit is m/s.
   * @defaultValue `50`
   */
  maxSpeed: number;
  /**
   * How much a vehicle's velocity wanders in one second, apart from turns and stops. Its unit is m/s.
   * @defaultValue `0.3`
   */
  acceleration: number;
  /**
   * How long a track lasts without a detection while the beam is on it. Its unit is s.
   * @defaultValue `4`
   */
  coast: number;
  /**
   * How long it lasts without one in all, as between visits. Its unit is s.
   * @defaultValue `20`
   */
  revisit: number;
};

/** What a recording made elsewhere cannot say for itself. */
export type RecordingSection = {
  /**
   * The array to read from a `.mat`, `.npz` or HDF5 file. `a.b` reaches into a struct or group. Default: the only
   * array that fits.
   */
  variable?: string;
  /**
   * The array's axes, in the order that numpy's `shape` or MATLAB's `size` shows them. `iq` is a real axis of
   * length 2. A nested list is one axis that holds several, slowest first.
   */
  axes?: ("pulse" | "sample" | "channel" | "cpi" | "iq" | ("pulse" | "sample" | "channel" | "cpi" | "iq")[])[];
  /** The SigMF datatype of a bare binary file, such as `ci16_le`. */
  datatype?: string;
  /** Bytes to skip at the start of a bare binary file. Default: 0. */
  headerBytes?: number;
  /** How many I values come together before their Qs: 2 for the order I, I, Q, Q. Default: 1. */
  iqRun?: number;
  /** The time from one step of the `cpi` axis to the next. Default: no pause between them. Its unit is s. */
  burstInterval?: number;
  /** The length of a pulse, where the file does not show it. `--samples-per-pulse` overrides it. */
  samplesPerPulse?: number;
  /**
   * What a pulse holds: echoes as received, echoes after the matched filter, or an FMCW beat signal.
   * @defaultValue `"raw"`
   */
  domain: "raw" | "compressed" | "dechirped";
  /**
   * Conjugate the samples first, which reverses the sign of Doppler.
   * @defaultValue `false`
   */
  conjugate: boolean;
  /** Take the channels from last to first, for an array whose foremost element is the last. Default: false. */
  reverseChannels?: boolean;
  /**
   * The direction of the chirp, after any conjugation.
   * @defaultValue `"up"`
   */
  chirp: "up" | "down";
};

/** The reference target, and the criteria by which predictions and designs are judged. */
export type PredictionSection = {
  /**
   * The SINR loss that defines the notch's width, `mdvMps`, and blind speeds. Its unit is dB.
   * @defaultValue `-12`
   */
  mdvLossDb: number;
  /**
   * The radar cross-section of the reference target, which the slowest detected speed and the plotted curves are
   * for. Its unit is dBsm.
   * @defaultValue `5`
   */
  rcsDbsm: number;
  /**
   * The reference target's Swerling case: 0, 1 or 3.
   * @defaultValue `1`
   */
  swerling: number;
  /**
   * The probability of detection that counts as seeing it.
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

/** The Monte Carlo trials that `dpca sweep` runs. */
export type SweepSection = {
  /**
   * Independent CPIs at each point, all with the scene as it is at time zero.
   * @defaultValue `200`
   */
  trials: number;
  /**
   * Scenario keys, each with a list or `{from, to, step}`. Every combination is run.
   * @defaultValue `{}`
   */
  vary: Record<string, unknown>;
};

/** Slow reference methods, to check the fast ones against. */
export type SimulationSection = {
  /**
   * How the ground's echo is drawn. `direct` sums every patch on every pulse: a slow reference.
   * @defaultValue `"spectral"`
   */
  clutter: "spectral" | "direct";
  /**
   * Which code does the arithmetic. `portable` is plain JavaScript: a slow reference.
   * @defaultValue `"simd"`
   */
  kernels: "simd" | "portable";
};
