// The part of the public library that needs Node's file system.
export { loadPattern } from "./files/load-pattern.js";
export { loadScenario, type Overrides } from "./files/load-scenario.js";
export { openRecording, openRecordingAsync, type RecordingOptions } from "./files/open-recording.js";
export { record, type RecordOptions } from "./files/record.js";
