// The public library. Whatever is exported here is supported for good; test/promises pins the signatures.

// Scenarios
export { parseScenario } from "./formats/scenario-file.js";
export { resolveScenario } from "./scenario/resolve.js";
export type { RadarScenario } from "./scenario/scenario.js";
export type { AntennaScenario } from "./sim/world/antenna/build-dish.js";
export { readNavigationLog } from "./formats/site/navigation-log.js";
export { readRoads } from "./formats/site/roads.js";
export { readGeoTiff } from "./formats/site/geotiff.js";
export type { Bounds, LogData, RasterData, RoadData } from "./geometry/site-data.js";
export { embedFeed, type ImportedMode, type PatternLoader } from "./sim/world/antenna/imported-feed.js";
export { type FeedModes, withFeed } from "./sim/world/antenna/own-feed.js";
export { InputError, type InputPlace } from "./support/input-error.js";

// A scenario's sections
export type * from "./scenario/types.js";

// The antenna
export type { ModeName, ModePattern } from "./antenna/feeds/feed.js";
export type { FeedPort, FeedRing, GuideCutoff, HardwareDesign } from "./antenna/feeds/hardware.js";
export type { BeamDirection, BeamFigures, ByPlane, Efficiency, Plane } from "./antenna/measures/analyse.js";
export type { GratingLobe } from "./antenna/array/whole-array.js";
export type { PolarisationEllipse } from "./antenna/feeds/ellipse.js";
export type { PatternGrid } from "./antenna/measures/pattern-grid.js";
export type { Fields } from "./antenna/reflector/dish.js";
export type { AperturePosition } from "./antenna/reflector/reflector.js";
export type { Complex, ComplexArray } from "./math/complex.js";
export { type AntennaCurves, antennaCurves, type BandPoint, type RatioPoint } from "./studies/antenna/curves.js";
export { apertureField, farField, type FarFieldOptions } from "./studies/antenna/fields.js";
export { analyseAntenna, type AntennaResult, type DishGeometry, type ModeRatio } from "./studies/antenna/result.js";
export {
  type AntennaDesign,
  type AntennaSettings,
  type DesignCost,
  designMatchedFeed,
  designPhaseCentre,
  designSteering,
  designTriMode,
} from "./studies/design/antenna.js";
export { designFeedHardware, type FeedHardwareDesign } from "./studies/antenna/hardware.js";

// Simulation
export { type CpiSpan, pulses } from "./sim/plan/pulses.js";
export type { BudgetTerm, LinkBudget } from "./sim/plan/link-budget.js";
export { type Design, type Plan, planScenario } from "./sim/plan/plan.js";
export type { LeftOut } from "./sim/plan/training-supply.js";
export type { Stamps } from "./sim/scoring/stamps.js";
export type { Miss, ProcessorResult, ProcessorResults, ScoredDetection, TargetResult } from "./sim/scoring/score.js";
export type { RunOptions, RunResult } from "./studies/run/process.js";
export { run, runAsync } from "./studies/run/run.js";

// Prediction and design
export { detectionProbability, type Detector, requiredSnrDb } from "./radar/detection/detection-theory.js";
export type { Candidate } from "./studies/design/candidate.js";
export {
  type DesignProgress,
  designRadar,
  type RadarBounds,
  type RadarDesign,
  type RadarDesignOptions,
} from "./studies/design/radar.js";
export type { BandwidthCurves } from "./studies/theory/bandwidth.js";
export type { BudgetEntry } from "./studies/theory/error-budget.js";
export {
  predict,
  type Prediction,
  type PredictOptions,
  type GroundPrediction,
  type ProcessorPrediction,
} from "./studies/predict/predict.js";
export type { ReferenceTarget } from "./studies/theory/slowest.js";
export type { TargetPrediction } from "./studies/theory/targets.js";

// Pulses and maps
export type { Samples } from "./math/samples.js";
export type { Compression, Waveform } from "./radar/stream/pulse.js";
export type { Relief } from "./geometry/flight.js";
export type {
  AntennaResponse,
  Beams,
  Dwell,
  ModeMix,
  Nominal,
  PlatformCourse,
  PlatformPlace,
  Pointing,
} from "./radar/stream/dwell.js";
export {
  type CpiMap,
  type DetectedMap,
  type Detection,
  type MapAxes,
  type PowerCells,
  type PowerMap,
  rangeAt,
  type Spectra,
  velocityAt,
  type Weighting,
} from "./radar/stream/maps.js";
export type { KernelChoice, Pulse, PulseAxes } from "./radar/stream/pulse.js";
export type { DropOptions, DroppedCpi } from "./radar/stream/whole-cpis.js";

// Operators
export { cancelDpca, type DpcaOptions } from "./radar/clutter-filter/cancel-dpca.js";
export { cancelMti, type MtiOptions } from "./radar/clutter-filter/cancel-mti.js";
export { compress, type CompressOptions } from "./radar/compression/compress.js";
export { detect, type ProcessedCpi } from "./radar/detect.js";
export { dopplerFilter, type DopplerOptions } from "./radar/doppler/doppler-filter.js";
export type { WindowChoice } from "./math/windows/windows.js";
export { filterClutter } from "./radar/filter-clutter.js";
export { cluster } from "./radar/detection/cluster.js";
export type {
  AdaptiveSettings,
  BuiltInProcessor,
  ByProcessor,
  CfarOptions,
  Manifold,
  ProcessorName,
  RadarSettings,
  Wiring,
} from "./radar/stream/settings.js";
export { cfar } from "./radar/detection/cfar.js";
export type { TrainingChoice } from "./radar/stream/settings.js";
export type { Pairing, Scheme } from "./radar/stream/taps.js";

// Parts of your own
export { beamTaps, type PulseFilter, type Tap } from "./radar/stream/taps.js";
export type { Extensions, OwnProcessor } from "./radar/stream/settings.js";
export type { OwnDetector } from "./radar/stream/maps.js";

// Files
export { type FeedFit, fitFeed } from "./antenna/feeds/fit.js";
export type {
  LudwigField,
  OffGridField,
  PatternContents,
  PatternSample,
  SampledPattern,
  SphericalField,
} from "./antenna/patterns/sampled-pattern.js";
export { type PatternFile, type PatternFormat, readPattern } from "./formats/patterns/read.js";
export { type WritablePatternFormat, writePattern } from "./formats/patterns/write.js";
export type { Recording } from "./studies/replay/recording.js";
export type { AzimuthLikelihood } from "./radar/stream/maps.js";
export type { PredictedName } from "./studies/theory/responses.js";
export type { StaggerPrediction } from "./studies/theory/stagger.js";
export type { TrackerSettings } from "./radar/stream/settings.js";
export {
  track,
  type TrackedCpi,
  type TrackerInput,
  type TrackPoint,
  type TrackUpdate,
} from "./radar/tracking/track.js";
export type { Track, TrackErrors, TrackScore } from "./sim/scoring/score-tracks.js";
export { lockToGround } from "./radar/compensation/motion-compensation.js";
export type {
  Calibration,
  Dispersion,
  DwellPairing,
  Imbalance,
  Mounting,
  RingPoint,
  SubBandPatterns,
} from "./radar/stream/dwell.js";
export type { CalibrationSummary, ChannelImbalance } from "./studies/calibration-summary.js";
export type { CoverageMap, RoadState, RoadStretch } from "./studies/theory/coverage-map.js";
export type { Coverage } from "./studies/theory/coverage.js";
export { compare, type ComparedDesign, type CompareOptions, type Comparison } from "./studies/compare/compare.js";
export type { Difference } from "./studies/compare/differences.js";
export type { DesignFigures } from "./studies/compare/figures.js";
export { type PredictedSweep, predictSweep } from "./studies/sweep/predicted-sweep.js";
export type { FaultLimit, Tolerance } from "./studies/predict/tolerances.js";
export { replay, replayAsync } from "./studies/replay/replay.js";
export type { SweepAxis } from "./studies/sweep/grid.js";
export { readSweepResult } from "./studies/sweep/result.js";
export type { SweepPoint, SweepProcessor, SweepResult, SweepTarget } from "./studies/sweep/result-format.js";
export type { RequirementResult } from "./studies/predict/requirements.js";
export type { SweepOrigin } from "./studies/sweep/origin.js";
