// The public library. Whatever is exported here is supported for good; test/promises/exports.test.ts pins the list.

// Scenarios
export { parseScenario } from "./formats/scenario-file.js";
export { InputError } from "./support/input-error.js";
export { embedFeed } from "./sim/world/antenna/imported-feed.js";
export { resolveScenario } from "./scenario/resolve.js";
export type { Scenario } from "./scenario/scenario.js";

// The antenna
export { type AntennaCurves, antennaCurves } from "./studies/antenna/curves.js";
export { apertureField, farField } from "./studies/antenna/fields.js";
export { analyseAntenna, type AntennaResult } from "./studies/antenna/result.js";
export {
  type AntennaDesign,
  designMatchedFeed,
  designPhaseCentre,
  designSteering,
  designTriMode,
} from "./studies/design/antenna.js";
export { designFeedHardware } from "./studies/design/hardware.js";

// Simulation and prediction
export { detectionProbability, requiredSnrDb } from "./radar/thresholds/detection-theory.js";
export { designRadar, type RadarBounds, type RadarDesign } from "./studies/design/radar.js";
export { type Plan, planScenario } from "./sim/plan/plan.js";
export { predict, type Prediction } from "./studies/predict/predict.js";
export { type CpiSpan, pulses } from "./sim/echoes/pulses.js";
export { type RunOptions, type RunResult } from "./studies/run/process.js";
export { run, runAsync } from "./studies/run/run.js";

// Operators
export { detect, type ProcessedCpi } from "./radar/detect.js";
export { filterClutter } from "./radar/filter-clutter.js";
export { beamTaps } from "./radar/cancelling/taps.js";
export {
  type DetectedMap,
  type Detection,
  type MapAxes,
  type PowerMap,
  rangeAt,
  type Spectra,
  velocityAt,
} from "./radar/stream/maps.js";
export { cancelDpca } from "./radar/cancelling/cancel-dpca.js";
export { cancelMti } from "./radar/cancelling/cancel-mti.js";
export { cfar } from "./radar/thresholds/cfar.js";
export { cluster } from "./radar/peaks/cluster.js";
export { compress } from "./radar/compression/compress.js";
export { dopplerFilter } from "./radar/doppler/doppler-filter.js";
export type { Pulse, PulseAxes } from "./radar/stream/pulse.js";
export type { Waveform } from "./radar/compression/waveform.js";

// Files
export { type FeedFit, fitFeed } from "./antenna/feeds/fit.js";
export type { SampledPattern } from "./antenna/patterns/sampled-pattern.js";
export { type PatternFile, readPattern } from "./formats/patterns/read.js";
export { writePattern } from "./formats/patterns/write.js";
export type { Recording } from "./formats/sigmf/recording.js";
export { replay, replayAsync } from "./formats/sigmf/replay.js";
export { readSweepResult, type SweepResult } from "./studies/sweep/result.js";
