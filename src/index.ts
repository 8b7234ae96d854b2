// The public library. Whatever is exported here is supported for good; test/exports.test.ts pins the list.

// Scenarios
export { parseScenario } from "./formats/scenario-file.js";
export { InputError } from "./math/input-error.js";
export { embedFeed } from "./sim/imported-feed.js";
export { resolveScenario } from "./sim/schema/resolve.js";
export type { Scenario } from "./sim/schema/scenario.js";

// The antenna
export { type AntennaCurves, antennaCurves } from "./sim/antenna-curves.js";
export { apertureField, farField } from "./sim/antenna-fields.js";
export { analyseAntenna, type AntennaResult } from "./sim/antenna-result.js";
export {
  type AntennaDesign,
  designMatchedFeed,
  designPhaseCentre,
  designSteering,
  designTriMode,
} from "./sim/design/antenna.js";
export { designFeedHardware } from "./sim/design/hardware.js";

// Simulation and prediction
export { detectionProbability, requiredSnrDb } from "./radar/detection-theory.js";
export { designRadar, type RadarBounds, type RadarDesign } from "./sim/design/radar.js";
export { type Plan, planScenario } from "./sim/plan.js";
export { predict, type Prediction } from "./sim/predict/predict.js";
export { type CpiSpan, pulses } from "./sim/pulses.js";
export { run, type RunOptions, type RunResult } from "./sim/run.js";

// Operators
export { detect, filterClutter, type ProcessedCpi } from "./radar/detect.js";
export {
  type DetectedMap,
  type Detection,
  type MapAxes,
  type PowerMap,
  rangeAt,
  type Spectra,
  velocityAt,
} from "./radar/maps.js";
export { cancelDpca } from "./radar/operators/cancel-dpca.js";
export { cancelMti } from "./radar/operators/cancel-mti.js";
export { cfar } from "./radar/operators/cfar.js";
export { cluster } from "./radar/operators/cluster.js";
export { compress } from "./radar/operators/compress.js";
export { dopplerFilter } from "./radar/operators/doppler-filter.js";
export type { Pulse, PulseAxes } from "./radar/pulse.js";
export type { Waveform } from "./radar/waveform.js";

// Files
export { type FeedFit, fitFeed } from "./antenna/feeds/fit.js";
export type { SampledPattern } from "./antenna/sampled-pattern.js";
export { type PatternFile, readPattern } from "./formats/patterns/read.js";
export { writePattern } from "./formats/patterns/write.js";
export { type Recording, replay } from "./formats/sigmf/recording.js";
export { readSweepResult, type SweepResult } from "./sim/sweep/result.js";
