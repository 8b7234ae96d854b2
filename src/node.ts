// The part of the public library that needs Node's file system.
export { loadPattern } from "./cli/load-pattern.js";
export { loadScenario } from "./cli/load-scenario.js";
export { openRecording, type RecordingOptions } from "./cli/open-recording.js";
export { record } from "./cli/record.js";
